// Names what builds a product, and the type that results.
import type { TypeText } from "../../model/code.js";
import { applied, combined, compound, globalType } from "../../model/type-text.js";
import { type ImportedName, type Importer, nameText } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { isCommonJs } from "../source/internals.js";
import type { Typed } from "../types/typed.js";
import { writeNamed, writeType } from "../types/write-type.js";

/** A construction with its names settled. */
export interface Callee {
  readonly imported: ImportedName;
  readonly typeArguments: readonly TypeText[];
  /** `typeof` the class or function, with its type arguments. */
  readonly query: TypeText | undefined;
  /** The product's type. */
  readonly type: TypeText;
}

export function calleeOf(
  importer: Importer,
  { exported, classSymbol, node }: ProductDeclaration,
  construction: Construction,
  name: ImportedName,
): Callee {
  if (construction.kind === "value") {
    return { imported: name, typeArguments: [], query: undefined, type: compound("typeof ", nameText(name)) };
  }
  const imported = construction.kind === "create" ? { ...name, members: [...name.members, "create"] } : name;
  // Defaults at the end are left for the compiler to fill in, as their types may have no importable name.
  const count = construction.typeParameters.findLastIndex((parameter) => !parameter.default) + 1;
  const written = construction.typeArguments.map((argument) => writeType(importer, argument));
  const needed = written.slice(0, count).filter((text) => text !== undefined);
  // Without any, the compiler takes each parameter's constraint.
  const isWritten = needed.length === count;
  const typeArguments = isWritten ? needed : [];
  const isInstantiated = written.every(Boolean) || count > 0;
  const query = compound("typeof ", applied(nameText(imported), written.every(Boolean) ? written : typeArguments));
  const result = globalType(construction.kind === "new" ? "InstanceType" : "ReturnType", query);
  const derived = construction.promised ? globalType("Awaited", result) : result;
  // What JavaScript assigns to `module.exports` is a value, and not always the name of a type too.
  // Nor is what a package has in a namespace.
  const isTypeName =
    exported &&
    exported === classSymbol &&
    isWritten &&
    !isCommonJs(node.getSourceFile()) &&
    importer.symbol(exported) !== undefined;
  const type =
    isTypeName && construction.results.length === 0
      ? applied(nameText(name), typeArguments)
      : (declaredResult(importer, construction) ?? derived);
  return { imported, typeArguments, query: isInstantiated ? query : undefined, type: type ?? [] };
}

/** The result by its own name, where it has one. That of an overloaded function is the union of all. */
function declaredResult(importer: Importer, { results }: Construction): TypeText | undefined {
  const write = results.length > 1 ? writeType : writeNamed;
  const hasName = (typed: Typed): boolean =>
    "node" in typed ||
    results.length > 1 ||
    typed.type.aliasSymbol !== undefined ||
    !typed.type.getSymbol()?.name.startsWith("__");
  const texts = results.map((typed) => (hasName(typed) ? write(importer, typed) : undefined));
  const unique = [...new Map(texts.map((text) => [JSON.stringify(text), text])).values()];
  return unique.length > 0 ? combined(unique, "|") : undefined;
}
