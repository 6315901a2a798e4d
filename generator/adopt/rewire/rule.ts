// What a rule is given, and what it gives. A rule that is not sure gives nothing.
import type { ts } from "ts-morph";
import { groupBy } from "../../text/order.js";
import type { TakenEntry } from "../propose/verdicts.js";
import type { Entry } from "../read/registry.js";
import type { Safety } from "../safety/safety.js";
import type { Edit } from "./edits.js";
import type { FactoryCode } from "./factory-code.js";

export interface Entries {
  /** The plain ones that one piece of code can stand for. One with several keys is there for each. */
  readonly going: readonly TakenEntry[];
  /** Every key of the factory, in the registry's order. */
  readonly taken: readonly TakenEntry[];
  /** Every entry, by its syntax. */
  readonly byNode: ReadonlyMap<ts.Node, readonly Entry[]>;
  /** True if they have to stay in their order. */
  readonly keepsOrder: boolean;
  readonly isEsModule: boolean;
}

export interface Rewrite {
  readonly edits: readonly Edit[];
  /** The entries that now come from the generated file. */
  readonly gone: readonly TakenEntry[];
  /** The code that was changed. What it is the value of has to keep its type. */
  readonly changed: ts.Node;
  /** True if one call takes the place of all of that. */
  readonly isOneCall?: boolean;
}

/** Gives the ways to rewire a registry, the best first. The first that passes the checks is taken. */
export type Rule = (entries: Entries, factory: FactoryCode, safety: Safety) => Rewrite[];

/** The entries of `all` whose keys are not among these. */
export function beside(all: readonly TakenEntry[], some: readonly TakenEntry[]): TakenEntry[] {
  const keys = new Set(keysOf(some));
  return all.filter(({ key }) => !keys.has(key));
}

export function keysOf(entries: readonly TakenEntry[]): string[] {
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
