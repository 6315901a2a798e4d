// Writes a construction down as plain data: what to call, with which parameters, and the type that results.
import { ts } from "ts-morph";
import type { Builder, Parameter } from "../../model/model.js";
import { type TypeText, applied, concat, globalType, joined, operand } from "../../model/type-text.js";
import { type ImportedName, type Importer, nameText } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { isCommonJs } from "../source/internals.js";
import { nodesIn } from "../source/symbols.js";
import type { Origin } from "../types/derive.js";
import type { Typed } from "../types/typed.js";
import { type Unnameable, writeNamed, writeType } from "../types/write-type.js";
import { genericOf } from "./generic.js";
import { parametersOf } from "./parameters.js";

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
    return { imported: name, typeArguments: [], query: undefined, type: ["typeof ", ...nameText(name)] };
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
  const query = concat("typeof ", applied(nameText(imported), written.every(Boolean) ? written : typeArguments));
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
  return unique.length > 1 ? joined(unique.map(operand), " | ") : unique[0];
}

export function builderOf(
  importer: Importer,
  construction: Construction,
  callee: Callee,
  origin: Origin,
): Builder | Unnameable {
  const { head, members } = callee.imported;
  if (head.kind !== "import") return { unnameable: undefined };
  if (construction.kind === "value") {
    return {
      kind: "value",
      value: head,
      members,
      typeArguments: [],
      signatures: [[]],
      needsArguments: false,
      countsArguments: false,
    };
  }
  const signatures: Parameter[][] = [];
  for (const signature of construction.signatures) {
    const parameters = parametersOf(importer, construction, signature, callee.query, origin);
    if ("unnameable" in parameters) return parameters;
    signatures.push(parameters);
  }
  const needsArguments = construction.signatures.every(
    (signature, index) =>
      signatures[index]?.some(({ kind }) => kind === "required") === true || endsInTuple(importer.checker, signature),
  );
  const kind = construction.kind === "new" ? "new" : "call";
  const countsArguments = construction.signatures.some(
    ({ declaration }) =>
      declaration &&
      (hasOwnImplementation(declaration) ||
        nodesIn(declaration, ts.isIdentifier, "arguments").some(({ text }) => text === "arguments")),
  );
  const generic = genericOf(importer, construction, callee, signatures[0] ?? []);
  return {
    kind,
    value: head,
    members,
    typeArguments: callee.typeArguments,
    signatures,
    needsArguments,
    countsArguments,
    generic,
  };
}

/** True for an overload in a source file, whose implementation has parameters of its own. */
function hasOwnImplementation(declaration: ts.Node): boolean {
  const isOverload =
    (ts.isConstructorDeclaration(declaration) ||
      ts.isFunctionDeclaration(declaration) ||
      ts.isMethodDeclaration(declaration)) &&
    !declaration.body;
  return isOverload && !declaration.getSourceFile().isDeclarationFile;
}

/** True for `...args: [url: string]`, a rest parameter that cannot be left out. */
function endsInTuple(checker: ts.TypeChecker, { parameters }: ts.Signature): boolean {
  const last = parameters.at(-1);
  const node = last?.valueDeclaration;
  if (!last || !node || !ts.isParameter(node) || !node.dotDotDotToken) return false;
  const type = checker.getTypeOfSymbol(last);
  const members = type.isUnion() ? type.types : [type];
  return members.every(
    (member) => checker.isTupleType(member) && (member as ts.TupleTypeReference).target.minLength > 0,
  );
}
