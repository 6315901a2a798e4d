import { ts } from "ts-morph";
import { sameCode } from "../../model/code.js";
import type { AssociatedType, Contract, Witness } from "../../model/model.js";
import { annotationAt } from "../contract/witness.js";
import type { Importer } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import type { Program } from "../loading/program.js";
import { finalSymbol } from "../source/symbols.js";
import type { Origin } from "../types/derive.js";
import { isClosed } from "../types/from-source.js";
import { type Ancestor, associatedArguments, scopeAt } from "../types/heritage.js";
import { namedType } from "../types/named-type.js";
import { NO_SCOPE, type Typed, checkerType } from "../types/typed.js";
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
  return contract.parameters.map(({ witness }, index) => {
    const annotated = witness && annotationOf(checker, construction, witness);
    const inferred = "paths" in fit ? undefined : fit.inferred[index];
    const typed =
      given[index] ??
      inferredArgument(checker, inferred, annotated ?? parameterOf(checker, construction, inferred), construction);
    const text =
      typed && (writeType(importer, typed, { origin }) ?? byInference(program, contract, origin.text, typed, index));
    if (!text) return { unnameable: typed && "node" in typed ? typed.node : undefined };
    const agrees = (other: Typed): boolean =>
      isSameSource(other, typed) || sameCode(writeType(importer, other, { origin }), text);
    const isWitnessed = annotated !== undefined && construction.results.length <= 1 && agrees(annotated);
    return { text, named: namedType(importer, typed), isWitnessed, typed };
  });
}

/** True if one class has the same source text for both types, without type parameters. That spares writing the second to compare it. */
function isSameSource(a: Typed, b: Typed): boolean {
  if (!("node" in a) || !("node" in b) || a.scope.size + b.scope.size > 0) return false;
  return (
    ts.findAncestor(a.node, ts.isClassLike) === ts.findAncestor(b.node, ts.isClassLike) &&
    a.node.getSourceFile() === b.node.getSourceFile() &&
    a.node.getText() === b.node.getText()
  );
}

function annotationOf(checker: ts.TypeChecker, { type, lineage }: Construction, witness: Witness): Typed | undefined {
  const found = annotationAt(finalSymbol(checker, type.getProperty(witness.member)), witness);
  return found && { node: found.type, scope: scopeAt(checker, found.member, lineage) };
}

/** The annotation of the one parameter of a function product that has this very type. */
function parameterOf(
  checker: ts.TypeChecker,
  { type: product }: Construction,
  type: ts.Type | undefined,
): Typed | undefined {
  const nodes = product
    .getCallSignatures()
    .flatMap(({ parameters }) =>
      parameters.flatMap(({ declarations }) => declarations?.find(ts.isParameter)?.type ?? []),
    );
  const [node, ...others] = nodes.filter(
    (each) => isClosed(checker, each) && checker.getTypeFromTypeNode(each) === type,
  );
  return node && others.length === 0 ? { node, scope: NO_SCOPE } : undefined;
}

/** Prefers the annotation of a member to the inferred type, where the two agree. */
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
