// The signature of a generic class or function with its own type parameters, so that a call with its key infers them.
import { ts } from "ts-morph";
import { type TypeText, sameCode } from "../../model/code.js";
import type { Builder, Parameter } from "../../model/model.js";
import { applied, compound, concat, joined } from "../../model/type-text.js";
import { type Importer, nameText } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import { declaredSymbol } from "../source/internals.js";
import { NO_SCOPE, type Typed } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";
import type { Callee } from "./callee.js";
import { scopeAround } from "./parameters.js";

/** The generic signature of a product. It is undefined if no parameter has a type parameter in it, if there are overloads, or if a type has no name that the output could import. */
export function genericOf(
  importer: Importer,
  construction: Construction,
  callee: Callee,
  plain: readonly Parameter[],
): Builder["generic"] {
  const { checker } = importer;
  const { typeParameters, signatures, results, kind } = construction;
  const [signature, overload] = signatures;
  if (typeParameters.length === 0 || !signature || overload || (kind !== "new" && results.length === 0))
    return undefined;
  const names = typeParameters.map(({ name }): TypeText => [{ kind: "bound", name: name.text }]);
  const parameters = new Map(
    typeParameters.flatMap((each, index) => {
      const symbol = declaredSymbol(checker, each);
      return symbol ? [[symbol, names[index] ?? []] as const] : [];
    }),
  );
  const write = (typed: Typed): TypeText | undefined => writeNamed(importer, typed, { parameters });
  const clause = (word: string, node: ts.TypeNode | undefined): TypeText | undefined =>
    node ? concat(word, write({ node, scope: NO_SCOPE })) : [];
  const declared = typeParameters.map((each, index) => {
    const modifier = each.modifiers?.some((word) => word.kind === ts.SyntaxKind.ConstKeyword) ? "const " : "";
    return concat(modifier, names[index], clause(" extends ", each.constraint), clause(" = ", each.default));
  });
  const written = plain.flatMap((parameter, index) => {
    const node = signature.parameters[index]?.declarations?.find(ts.isParameter);
    const isUndefinedToo = parameter.kind === "required" && node?.initializer !== undefined;
    const type = node?.type
      ? write({ node: node.type, scope: scopeAround(checker, node, construction) })
      : parameter.type;
    return type
      ? { ...parameter, type: isUndefinedToo && node.type ? compound("(", type, ") | undefined") : type }
      : [];
  });
  const [result] = results;
  const type = result ? write(result) : applied(nameText(callee.imported), names);
  const list = joined(declared, ", ");
  const infers = written.some((each, index) => !sameCode(each.type, plain[index]?.type));
  return list && type && infers && written.length === plain.length
    ? { typeParameters: list, parameters: written, type }
    : undefined;
}
