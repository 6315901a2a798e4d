// Turns an implementer into a product, or into the errors that stand in the way.
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { ScannedContract } from "../contract/describe.js";
import type { Importer } from "../imports/importer.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { placeOf } from "../source/symbols.js";
import type { Origin } from "../types/derive.js";
import { pathsTo } from "../types/heritage.js";
import { type Fit, associatedTypesOf } from "./associated-types.js";
import { builderOf, calleeOf } from "./builder.js";
import type { KeyedImplementer, Outcome } from "./collect.js";
import { mayNotConform } from "./conformance.js";
import { moduleMismatch } from "./implementer.js";
import { type NoProduct, failed } from "./no-product.js";
import { structuralFit, unfitMember } from "./structural.js";

/** Undefined if it turns out not to fit the contract. */
export function productOf(
  importer: Importer,
  contract: ScannedContract,
  declaration: ProductDeclaration,
  { paths, imported, keys }: KeyedImplementer,
  { lazy, classLookup }: Pick<FactoryConfig, "lazy" | "classLookup">,
): Outcome | undefined {
  const { name, doc } = declaration;
  const construction = declaration.construction();
  if (!construction) return cannotConstruct(declaration, "no public static create");
  const callee = calleeOf(importer, declaration, construction, imported);

  const made = construction.kind === "create" ? pathsTo(contract.symbol, construction.lineage) : paths;
  const inferred = made.length > 0 ? undefined : structuralFit(importer.program, contract.model, callee.type);
  const fit: Fit | undefined = made.length > 0 ? { paths: made } : inferred && { inferred };
  if (!fit && declaration.kind === "module") {
    const member = unfitMember(importer.program, contract.model, construction.type);
    return moduleMismatch(
      declaration,
      contract.model.name,
      member === undefined ? "its exports disagree" : `its ${member} has another type`,
    );
  }
  if (!fit)
    return paths.length > 0
      ? cannotConstruct(declaration, `its static create returns no ${contract.model.name}`)
      : undefined;

  const place = placeOf(declaration.node);
  const errors: Diagnostic[] = [];
  if (construction.promised && !lazy) {
    const message = `${name}${construction.kind === "create" ? ".create" : ""} returns a promise, which only a lazy factory can wait for`;
    errors.push(error("async-product", place, message, 'set "lazy": true, or make it synchronous'));
  }
  if (classLookup && construction.kind !== "new" && construction.kind !== "create") {
    const fix = 'leave it out with /** @factoryIgnore */, or give it a factory of its own without "classLookup"';
    errors.push(error("not-a-class", place, `${name} is no class, and "classLookup" needs one for each key`, fix));
  }
  const origin: Origin = { type: construction.type, text: callee.type, preferred: contract.members };
  const builder = builderOf(importer, construction, callee, origin);
  if ("unnameable" in builder) errors.push(unnameable(declaration, "a parameter", builder.unnameable));
  const associated = associatedTypesOf(importer, contract.model, construction, fit, origin).flatMap((each, index) => {
    if (!("unnameable" in each)) return [each];
    errors.push(unnameable(declaration, `the ${contract.model.parameters[index]?.name ?? "type"}`, each.unnameable));
    return [];
  });
  if ("unnameable" in builder || errors.length > 0) return failed(...errors);
  const { summary, deprecated } = doc;
  const unchecked = mayNotConform(construction.lineage);
  return {
    kind: "product",
    product: {
      name,
      place,
      keys,
      summary,
      deprecated,
      type: callee.type,
      associated: associated.map(({ text, named, shown }) => ({ text, named, shown })),
      builder,
      unchecked,
    },
    associatedTypes: associated.map(({ typed }) => typed),
  };
}

function cannotConstruct({ name, node }: ProductDeclaration, cause: string): NoProduct {
  const fix = `add a public static create that returns ${name}, or leave it out with /** @factoryIgnore */ and offer it with a @factory function`;
  return failed(error("private-constructor", placeOf(node), `${name} has no public constructor, and ${cause}`, fix));
}

function unnameable({ name, node }: ProductDeclaration, what: string, type: ts.Node | undefined): Diagnostic {
  const fix = "export the types that it uses, or mend the imports that they come from";
  const diagnostic = error("unnameable-type", placeOf(node), `the output cannot name ${what} of ${name} exactly`, fix);
  return { ...diagnostic, related: type ? [{ ...placeOf(type), label: "the type" }] : [] };
}
