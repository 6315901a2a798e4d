// The option `order` that gives a registry's keys in their order, and names as few of them as it can.
import { compareText } from "../../text/order.js";
import { commentsAbove, isDirective } from "../read/comments.js";
import type { Registry } from "../read/registry.js";
import type { AdoptedEntry } from "./verdicts.js";

/** What a product that takes whatever the others do not is usually called. */
const FALLBACK = /Default|Fallback|Generic|Unknown|CatchAll|^(?:default|fallback|generic|unknown|catchAll)/;

/** A table that is rewired has to keep any order that could show, that in which it builds its instances included. */
export function keepsOrder({ order, shape }: Registry, adopted: readonly AdoptedEntry[], rewires: boolean): boolean {
  if (!rewires || shape === "switch" || shape === "chain of ifs") return order === "seen";
  return order !== "unseen" || adopted.some(({ form }) => form.gives === "instance" && !form.parameters);
}

/** Empty if the keys are sorted, and a new one may stand anywhere. */
export function orderOf(registry: Registry, adopted: readonly AdoptedEntry[]): string[] {
  return shortestOrder(
    adopted.map(({ key }) => key),
    registry.isList ? startOfLast(registry, adopted) : undefined,
  );
}

/** `"*"` stands for the longest sorted run of keys, or else for the one that ends at `end`. */
export function shortestOrder(keys: readonly string[], end?: number): string[] {
  const startOf = (stop: number): number =>
    Math.max(
      0,
      keys.slice(0, stop).findLastIndex((key, at) => at > 0 && compareText(keys[at - 1] ?? "", key) > 0),
    );
  const stops = end === undefined ? keys.map((_, index) => keys.length - index) : [end];
  const [stop = 0] = stops.sort((a, b) => b - startOf(b) - (a - startOf(a)));
  return [...keys.slice(0, startOf(stop)), ...(stop < keys.length ? ["*", ...keys.slice(stop)] : [])];
}

/** Where the first match may win, a new product goes before the last entry, or the last group that a comment sets apart. */
function startOfLast({ firstMatchWins, lookups }: Registry, adopted: readonly AdoptedEntry[]): number | undefined {
  const last = adopted.at(-1);
  const commented = adopted.findLastIndex(({ node }) =>
    commentsAbove(node).some(({ pos, end }) => !isDirective(node.getSourceFile().text.slice(pos, end))),
  );
  const isNamedSo = (entry: AdoptedEntry): boolean => FALLBACK.test(entry.product.name);
  const endsApart = commented === adopted.length - 1 && lookups.length === 0;
  if (!last || !(firstMatchWins || endsApart || (isNamedSo(last) && !adopted.every(isNamedSo)))) return undefined;
  return adopted.findIndex(({ node }) => node === (commented > 0 ? adopted[commented] : last)?.node);
}
