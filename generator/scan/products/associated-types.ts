import { ts } from "ts-morph";
import type { AssociatedType, Contract, ShowingMember } from "../../model/model.js";
import { sameText } from "../../model/type-text.js";
import { annotationAt } from "../contract/showing-member.js";
import type { Importer } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import type { Program } from "../loading/program.js";
import { finalSymbol } from "../source/symbols.js";
import type { Origin } from "../types/derive.js";
import { type Ancestor, associatedArguments, scopeAt } from "../types/heritage.js";
import { namedType } from "../types/named-type.js";
import { type Typed, checkerType } from "../types/typed.js";
import { type Unnameable, writeType } from "../types/write-type.js";
import { byInference } from "./structural.js";

/** How an implementer meets the contract: along paths of heritage, or by its shape. */
export type Fit = { readonly paths: readonly Ancestor[] } | { readonly inferred: readonly ts.Type[] };

/** One for each of the contract's type parameters. */
export function associatedTypesOf(
  program: Program,
  importer: Importer,
  contract: Contract,
  construction: Construction,
  fit: Fit,
  origin: Origin,
): ((AssociatedType & { readonly typed: Typed }) | Unnameable)[] {
  const { checker } = program;
  const given = "paths" in fit ? associatedArguments(checker, fit.paths) : [];
  return contract.parameters.map(({ shownBy }, index) => {
    const annotated = shownBy && annotationOf(checker, construction, shownBy);
    const typed =
      "paths" in fit ? given[index] : inferredArgument(checker, fit.inferred[index], annotated, construction);
    const text =
      typed && (writeType(importer, typed, { origin }) ?? byInference(program, contract, origin.text, typed, index));
    if (!text) return { unnameable: typed && "node" in typed ? typed.node : undefined };
    const agrees = (other: Typed): boolean =>
      isSameSource(other, typed) || sameText(writeType(importer, other, { origin }), text);
    const shown = annotated !== undefined && construction.results.length <= 1 && agrees(annotated);
    return { text, named: namedType(importer, typed), shown, typed };
  });
}

/** The usual case, which needs no second writing: one class spells the type twice, with no type parameters about. */
function isSameSource(a: Typed, b: Typed): boolean {
  if (!("node" in a) || !("node" in b) || a.scope.size + b.scope.size > 0) return false;
  return (
    ts.findAncestor(a.node, ts.isClassLike) === ts.findAncestor(b.node, ts.isClassLike) &&
    a.node.getSourceFile() === b.node.getSourceFile() &&
    a.node.getText() === b.node.getText()
  );
}

function annotationOf(
  checker: ts.TypeChecker,
  { type, lineage }: Construction,
  shownBy: ShowingMember,
): Typed | undefined {
  const found = annotationAt(finalSymbol(checker, type.getProperty(shownBy.member)), shownBy);
  return found && { node: found.type, scope: scopeAt(checker, found.member, lineage) };
}

/** The source of an inferred type, where a member spells it out, is the better text. */
function inferredArgument(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  annotated: Typed | undefined,
  construction: Construction,
): Typed | undefined {
  const written = annotated && checkerType(checker, annotated);
  const agrees = written && type && (written === type || written.flags & type.flags & ts.TypeFlags.Any);
  return agrees ? annotated : type && { type, scope: construction.scope };
}
