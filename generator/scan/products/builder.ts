// Writes a construction down as plain data: what to call, and with which parameters.
import { ts } from "ts-morph";
import type { Builder, Parameter } from "../../model/model.js";
import type { Importer } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import { nodesIn } from "../source/symbols.js";
import type { Origin } from "../types/derive.js";
import type { Unnameable } from "../types/write-type.js";
import type { Callee } from "./callee.js";
import { genericOf } from "./generic.js";
import { parametersOf } from "./parameters.js";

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
