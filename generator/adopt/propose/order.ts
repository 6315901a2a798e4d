// The option `order` that gives a registry's keys in their order, and names as few of them as it can.
import { compareText } from "../../text/order.js";
import { commentsAbove, isDirective } from "../read/comments.js";
import type { Registry } from "../read/registry.js";
import type { TakenEntry } from "./verdicts.js";

/** What a product that takes whatever the others do not is usually called. */
const FALLBACK = /Default|Fallback|Generic|Unknown|CatchAll|^(?:default|fallback|generic|unknown|catchAll)/;

/** A table that is rewired has to keep any order that could show, that in which it builds its instances included. */
export function keepsOrder({ order, shape }: Registry, taken: readonly TakenEntry[], rewires: boolean): boolean {
  if (!rewires || shape === "switch" || shape === "chain of ifs") return order === "seen";
  return order !== "unseen" || taken.some(({ form }) => form.gives === "instance" && !form.parameters);
}

/** Empty if the keys are sorted, and a new one may stand anywhere. */
export function orderOf(registry: Registry, taken: readonly TakenEntry[]): string[] {
  return shortestOrder(
    taken.map(({ key }) => key),
    registry.isList ? startOfLast(registry, taken) : undefined,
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
function startOfLast({ firstMatchWins, lookups }: Registry, taken: readonly TakenEntry[]): number | undefined {
  const last = taken.at(-1);
  const commented = taken.findLastIndex(({ node }) =>
    commentsAbove(node).some(({ pos, end }) => !isDirective(node.getSourceFile().text.slice(pos, end))),
  );
  const isNamedSo = (entry: TakenEntry): boolean => FALLBACK.test(entry.product.name);
  const endsApart = commented === taken.length - 1 && lookups.length === 0;
  if (!last || !(firstMatchWins || endsApart || (isNamedSo(last) && !taken.every(isNamedSo)))) return undefined;
  return taken.findIndex(({ node }) => node === (commented > 0 ? taken[commented] : last)?.node);
}
