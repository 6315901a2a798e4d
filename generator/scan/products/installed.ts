// An installed package's product never stops the run.
import { error } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import { isInstalled } from "../../text/paths.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { type Outcome, failed, skipped } from "./outcome.js";

/** Nobody can mend or tag what an installed package declares, so its faults only leave it out. */
export function withoutErrors(outcome: Outcome): Outcome {
  const [fault] = outcome.kind === "failed" ? outcome.errors : [];
  const fix = 'offer it with a @factory function of your own, or leave its file out with "exclude"';
  return fault ? skipped(fault.message, { ...fault, severity: "warning", fix }) : outcome;
}

/** An installed package's product gives way to any other that has one of its keys. */
export function keysTakenFromInstalled(
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
): [ProductDeclaration, Outcome][] {
  const products = [...outcomes].flatMap(([declaration, outcome]) =>
    outcome.kind === "product" ? { declaration, ...outcome.product } : [],
  );
  const rank = ({ place, builder }: Product): number => (isInstalled(place.file) ? 1 + builder.members.length : 0);
  const owners = new Map<string, Product>();
  return products
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((product): [ProductDeclaration, Outcome][] => {
      const key = rank(product) > 0 ? product.keys.find((each) => owners.has(each)) : undefined;
      const owner = key === undefined ? undefined : owners.get(key);
      if (!owner) {
        for (const each of product.keys) owners.set(each, product);
        return [];
      }
      const fault = error(
        "duplicate-key",
        product.place,
        `${product.name} has the key ${JSON.stringify(key)}, which ${owner.name} has too`,
        "",
      );
      return [
        [product.declaration, withoutErrors(failed({ ...fault, related: [{ ...owner.place, label: owner.name }] }))],
      ];
    });
}
