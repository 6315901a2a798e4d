// Writes a construction down as plain data: what to call, with which parameters, and the type that results.
import { ts } from "ts-morph";
import type { Builder, Parameter, TypeText } from "../../model/model.js";
import { type ImportedName, type Importer, nameText } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { isDeprecated } from "../source/doc-comment.js";
import type { Origin } from "../types/derive.js";
import { writtenText } from "../types/from-source.js";
import { scopeAt } from "../types/heritage.js";
import { applied, concat, globalType, joined, lint, operand } from "../types/text.js";
import { type Typed, bind } from "../types/typed.js";
import { type Unnameable, writeNamed, writeType } from "../types/write-type.js";

/** A construction with its names settled. */
export interface Callee {
  readonly imported: ImportedName;
  readonly typeArguments: readonly TypeText[];
  /** `typeof` the class or function, with its type arguments. */
  readonly query: TypeText | undefined;
  /** The product's type. */
  readonly type: TypeText;
}

/** Undefined if a type argument cannot be written. */
export function calleeOf(
  importer: Importer,
  declaration: ProductDeclaration,
  construction: Construction,
  exported: ImportedName,
): Callee | undefined {
  const imported =
    construction.kind === "create" ? { ...exported, members: [...exported.members, "create"] } : exported;
  // Defaults at the end are left for the compiler to fill in, as their types may have no importable name.
  const count = construction.typeParameters.findLastIndex((parameter) => !parameter.default) + 1;
  const written = construction.typeArguments.map((argument) => writeType(importer, argument));
  const typeArguments = written.slice(0, count).filter((text) => text !== undefined);
  if (typeArguments.length < count) return undefined;
  const isInstantiated = written.every(Boolean) || count > 0;
  const query = concat("typeof ", applied(nameText(imported), written.every(Boolean) ? written : typeArguments));
  const result = globalType(construction.kind === "new" ? "InstanceType" : "ReturnType", query);
  const derived = construction.promised ? globalType("Awaited", result) : result;
  const isDeclaredClass = declaration.exported === declaration.classSymbol && construction.results.length === 0;
  const type = isDeclaredClass
    ? applied(nameText(exported), typeArguments)
    : (declaredResult(importer, construction) ?? derived);
  return type && { imported, typeArguments, query: isInstantiated ? query : undefined, type };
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
  const signatures: Parameter[][] = [];
  for (const signature of construction.signatures) {
    const parameters: Parameter[] = [];
    for (const [index, symbol] of signature.parameters.entries()) {
      const parameter = parameterOf(importer, construction, callee, origin, signature, index);
      if (!parameter) return { unnameable: symbol.valueDeclaration };
      parameters.push(parameter);
    }
    signatures.push(parameters);
  }
  const needsArguments = construction.signatures.every(
    (signature, index) =>
      signatures[index]?.some(({ kind }) => kind === "required") === true || endsInTuple(importer.checker, signature),
  );
  const kind = construction.kind === "new" ? "new" : "call";
  return { kind, value: head, members, typeArguments: callee.typeArguments, signatures, needsArguments };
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

function parameterOf(
  importer: Importer,
  construction: Construction,
  callee: Callee,
  origin: Origin,
  signature: ts.Signature,
  index: number,
): Parameter | undefined {
  const { checker } = importer;
  const symbol = signature.parameters[index];
  if (!symbol) return undefined;
  const node = symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
  const type = checker.getTypeOfSymbol(symbol);
  const isLoose =
    node && !node.type && /\.[cm]?jsx?$/.test(node.getSourceFile().fileName) && type.flags & ts.TypeFlags.Any;
  const kind = node?.dotDotDotToken
    ? "rest"
    : node && (isLoose || checker.isOptionalParameter(node))
      ? "optional"
      : "required";
  const outer =
    construction.kind === "new" && node
      ? new Map([...scopeAt(checker, node.parent, construction.lineage), ...construction.scope])
      : construction.scope;
  const own = construction.kind === "new" ? [] : (node?.parent.typeParameters ?? []);
  const { scope } = bind(checker, own, [], outer);
  const inferred: Typed = { type, scope };
  const typed: Typed = node?.type ? { node: node.type, scope } : inferred;
  const list = globalType(construction.kind === "new" ? "ConstructorParameters" : "Parameters", callee.query);
  const item = construction.signatures.length === 1 ? concat(list, `[${String(index)}]`) : undefined;
  const path =
    kind === "rest" ? (checker.isArrayType(type) ? concat(item, "[]") : index === 0 && item ? list : undefined) : item;
  const derived = path && [{ kind: "derived", written: node?.type ? writtenText(node.type) : "", text: path } as const];
  const text =
    writeNamed(importer, typed) ??
    derived ??
    writeType(importer, typed, { origin }) ??
    writeType(importer, inferred, { origin });
  // A default in front of a required parameter is asked for by passing `undefined`.
  const full =
    kind === "required" && node?.initializer && text !== derived ? concat(operand(text), " | undefined") : text;
  const deprecated = node && isDeprecated([node.parent]);
  const name =
    node && !ts.isIdentifier(node.name) ? (ts.isObjectBindingPattern(node.name) ? "options" : "items") : symbol.name;
  return full && { name, kind, type: deprecated ? [lint("no-deprecated"), ...full] : full };
}
