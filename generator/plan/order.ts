// The order of a factory's keys.
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, warning } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import type { FactoryModel } from "../model/model.js";
import { sortedBy } from "../text/order.js";

const OTHERS = "*";

/** Sorted by key, but for the keys that `order` names. */
export function inOrder<T>(items: Iterable<T>, keyOf: (item: T) => string, order: readonly string[]): T[] {
  const positions = new Map([...new Set([...order, OTHERS])].map((key, index) => [key, index]));
  const positionOf = (item: T): number => positions.get(keyOf(item)) ?? positions.get(OTHERS) ?? 0;
  return sortedBy(items, keyOf).sort((a, b) => positionOf(a) - positionOf(b));
}

export function unknownKeys({ products }: FactoryModel, factory: FactoryConfig): Diagnostic[] {
  const keys = products.flatMap((product) => product.keys);
  const known = new Set([...keys, OTHERS]);
  return factory.order
    .filter((key) => !known.has(key))
    .map((key) => {
      const likely = nearest(key, keys);
      const fix = likely === undefined ? 'remove it from "order"' : `did you mean ${JSON.stringify(likely)}?`;
      return warning(
        "unknown-key",
        factory.placeOf("order"),
        `"order" has ${JSON.stringify(key)}, which is no product's key`,
        fix,
      );
    });
}
