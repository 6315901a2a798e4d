// Turns an implementer that has keys into a product, or into the errors that stand in the way.
import { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { AssociatedType, Product, Witness } from "../../model.js";
import { type Ancestor, associatedArguments, scopeAt } from "../heritage.js";
import { placeOf } from "../symbols.js";
import type { Origin } from "../types/derive.js";
import { namedType } from "../types/named-type.js";
import { sameText } from "../types/text.js";
import type { Typed } from "../types/typed.js";
import { writeType } from "../types/write-type.js";
import { type Callee, builderOf } from "./builder.js";
import type { Candidate } from "./candidates.js";
import type { Maker } from "./maker.js";
import type { Target } from "./target.js";
import { annotationAt } from "./witness.js";

/** How an implementer meets the contract: along paths of heritage, or by its shape. */
export type Fit = { readonly paths: readonly Ancestor[] } | { readonly inferred: readonly ts.Type[] };

export interface Draft {
  readonly candidate: Candidate;
  readonly keys: readonly string[];
  readonly maker: Maker;
  readonly callee: Callee;
  readonly fit: Fit;
}

export function productOf(target: Target, draft: Draft, diagnostics: Diagnostic[]): Product | undefined {
  const { site, contract, factory } = target;
  const { candidate, keys, maker, callee, fit } = draft;
  const { checker } = site.round;
  const { name, doc } = candidate;
  const place = placeOf(candidate.node);
  const before = diagnostics.length;
  const unnameable = (what: string, node: ts.Node | undefined): void => {
    const fix = "export the types that it uses, or mend the imports that they come from";
    const diagnostic = error("unnameable-type", place, `the output cannot name ${what} of ${name} exactly`, fix);
    diagnostics.push({ ...diagnostic, related: node ? [{ ...placeOf(node), label: "the type" }] : [] });
  };

  if (maker.promised && !factory.lazy) {
    const message = `${name}${maker.kind === "create" ? ".create" : ""} returns a promise, which only a lazy factory can wait for`;
    diagnostics.push(error("async-product", place, message, 'set "lazy": true, or make it synchronous'));
  }
  const preferred = [
    ...contract.parameters.flatMap(({ witness }) => witness?.member ?? []),
    ...checker.getDeclaredTypeOfSymbol(target.symbol).getProperties().map((property) => property.name),
  ];
  const origin: Origin = { type: maker.type, text: callee.type, preferred };
  const builder = builderOf(site, maker, callee, origin);
  if ("unnameable" in builder) unnameable("a parameter", builder.unnameable);

  const given = "paths" in fit ? associatedArguments(checker, fit.paths) : [];
  const associated = contract.parameters.flatMap(({ name: parameter, witness }, index): AssociatedType[] => {
    const annotated = witness && annotationOf(checker, maker, witness);
    const typed = "paths" in fit ? given[index] : inferredArgument(checker, fit.inferred[index], annotated, maker);
    const text = typed && writeType(site, typed, { origin });
    if (!text) {
      unnameable(`the ${parameter}`, typed && "node" in typed ? typed.node : undefined);
      return [];
    }
    const witnessed = annotated !== undefined && maker.results.length <= 1 && sameText(writeType(site, annotated, { origin }), text);
    return [{ text, named: namedType(site, typed), witnessed }];
  });
  if ("unnameable" in builder || diagnostics.length > before) return undefined;
  return { name, place, keys, summary: doc.summary, deprecated: doc.deprecated, type: callee.type, associated, builder };
}

function annotationOf(checker: ts.TypeChecker, { type, lineage }: Maker, witness: Witness): Typed | undefined {
  const found = annotationAt(type.getProperty(witness.member), witness);
  return found && { node: found.type, scope: scopeAt(checker, found.member, lineage) };
}

/** The source of an inferred type, where a member spells it out, is the better text. */
function inferredArgument(checker: ts.TypeChecker, type: ts.Type | undefined, annotated: Typed | undefined, maker: Maker): Typed | undefined {
  const written = annotated && "node" in annotated ? checker.getTypeFromTypeNode(annotated.node) : undefined;
  const agrees = written && type && (written === type || written.flags & type.flags & ts.TypeFlags.Any);
  return agrees ? annotated : type && { type, scope: maker.scope };
}
