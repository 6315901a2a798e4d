// Small operations on lists of entries.
import { groupBy } from "../../text/order.js";
import type { AdoptedEntry } from "../propose/verdicts.js";

/** The entries of `all` whose keys are not among these. */
export function without(all: readonly AdoptedEntry[], some: readonly AdoptedEntry[]): AdoptedEntry[] {
  const keys = new Set(keysIn(some));
  return all.filter(({ key }) => !keys.has(key));
}

export function keysIn(entries: readonly AdoptedEntry[]): string[] {
  return entries.map(({ key }) => key);
}

/** The biggest group, and of two as big the first. */
export function largest<T>(items: readonly T[], groupOf: (item: T) => unknown): T[] {
  return [...groupBy(items, groupOf).values()].sort((a, b) => b.length - a.length)[0] ?? [];
}

/** Of the stretches between the items that `divides`, the one with the most of `wanted`. */
export function bestStretch<T>(items: readonly T[], wanted: readonly unknown[], divides: (item: T) => boolean): T[] {
  const stretches: T[][] = [[]];
  for (const item of items) {
    if (divides(item)) stretches.push([]);
    else stretches.at(-1)?.push(item);
  }
  const all = new Set(wanted);
  const size = (stretch: readonly T[]): number => stretch.filter((item) => all.has(item)).length;
  return stretches.sort((a, b) => size(b) - size(a))[0] ?? [];
}
