// Turns an admitted subject into a product, or into the errors that stand in the way.
import type { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model.js";
import { pathsTo } from "../heritage.js";
import { placeOf } from "../symbols.js";
import type { Origin } from "../types/derive.js";
import type { Admitted } from "./admit.js";
import { type Fit, associatedTypesOf } from "./associated-types.js";
import { builderOf, calleeOf } from "./builder.js";
import { mayNotConform } from "./conformance.js";
import { structuralFit } from "./structural.js";
import type { Subject } from "./subjects.js";
import type { Target } from "./target.js";
import { type Rejection, UNRELATED, failed } from "./verdict.js";

export function productOf(
  target: Target,
  { subject, paths, reach, keys }: Admitted,
): { readonly kind: "product"; readonly product: Product } | Rejection {
  const { site, contract, factory } = target;
  const { name, doc } = subject;
  const maker = subject.maker();
  if (!maker) return subject.kind === "class" ? cannotConstruct(subject, "no public static create") : UNRELATED;
  const callee = calleeOf(site, subject, maker, reach);
  if (!callee) return failed(unnameable(subject, "the type arguments", undefined));

  const made = maker.kind === "create" ? pathsTo(target.symbol, maker.lineage) : paths;
  const inferred = made.length > 0 ? undefined : structuralFit(target, callee.type);
  const fit: Fit | undefined = made.length > 0 ? { paths: made } : inferred && { inferred };
  if (!fit)
    return paths.length > 0 ? cannotConstruct(subject, `its static create returns no ${contract.name}`) : UNRELATED;

  const place = placeOf(subject.node);
  const errors: Diagnostic[] = [];
  if (maker.promised && !factory.lazy) {
    const message = `${name}${maker.kind === "create" ? ".create" : ""} returns a promise, which only a lazy factory can wait for`;
    errors.push(error("async-product", place, message, 'set "lazy": true, or make it synchronous'));
  }
  const origin: Origin = { type: maker.type, text: callee.type, preferred: target.members };
  const builder = builderOf(site, maker, callee, origin);
  if ("unnameable" in builder) errors.push(unnameable(subject, "a parameter", builder.unnameable));
  const associated = associatedTypesOf(target, maker, fit, origin).flatMap((each, index) => {
    if (!("unnameable" in each)) return [each];
    errors.push(unnameable(subject, `the ${contract.parameters[index]?.name ?? "type"}`, each.unnameable));
    return [];
  });
  if ("unnameable" in builder || errors.length > 0) return failed(...errors);
  const { summary, deprecated } = doc;
  const unchecked = mayNotConform(maker.lineage);
  return {
    kind: "product",
    product: { name, place, keys, summary, deprecated, type: callee.type, associated, builder, unchecked },
  };
}

function cannotConstruct({ name, node }: Subject, cause: string): Rejection {
  const fix = `add a public static create that returns ${name}, or leave it out with /** @factoryIgnore */ and offer it with a @factory function`;
  return failed(error("private-constructor", placeOf(node), `${name} has no public constructor, and ${cause}`, fix));
}

function unnameable({ name, node }: Subject, what: string, type: ts.Node | undefined): Diagnostic {
  const fix = "export the types that it uses, or mend the imports that they come from";
  const diagnostic = error("unnameable-type", placeOf(node), `the output cannot name ${what} of ${name} exactly`, fix);
  return { ...diagnostic, related: type ? [{ ...placeOf(type), label: "the type" }] : [] };
}
