// What a rule is given, and what it gives. A rule that is not sure gives nothing.
import { ts } from "ts-morph";
import type { Taken } from "../propose/verdicts.js";
import type { Entry } from "../read/registry.js";
import type { Edit } from "./edits.js";
import { Habits } from "./habits.js";
import type { Moving } from "./moving.js";
import { Phrases } from "./phrases.js";

/** An entry that can go, with its syntax. */
export interface Part extends Moving {
  readonly node: ts.Node;
}

export interface Site {
  /** The entries that can go. One with several keys is there for each. */
  readonly parts: readonly Part[];
  /** Every key of the factory, in the registry's order. */
  readonly taken: readonly Taken[];
  /** Every entry that is written in this file, by its syntax. */
  readonly entries: ReadonlyMap<ts.Node, readonly Entry[]>;
  /** True if the entries have to stay in their order. */
  readonly keepsOrder: boolean;
  readonly phrases: Phrases;
  readonly habits: Habits;
}

export interface Rewrite {
  readonly edits: readonly Edit[];
  /** The entries that now come from the generated file. */
  readonly gone: readonly Part[];
  /** The code that was changed. What it is the value of has to keep its type. */
  readonly changed: ts.Node;
}

/** Gives the ways to rewire a registry, the best first. The first that passes the checks is taken. */
export type Rule = (site: Site) => Rewrite[];

/** The factory's keys that are not among these. */
export function keysBeside(taken: readonly Taken[], some: readonly Taken[]): Taken[] {
  const keys = new Set(some.map(({ key }) => key));
  return taken.filter(({ key }) => !keys.has(key));
}

/** Of the stretches between the items that `divides`, the one with the most entries that can go. */
export function bestStretch<T extends ts.Node>(
  items: readonly T[],
  parts: readonly Part[],
  divides: (item: T) => boolean,
): T[] {
  const stretches: T[][] = [[]];
  for (const item of items) {
    if (divides(item)) stretches.push([]);
    else stretches.at(-1)?.push(item);
  }
  const size = (stretch: readonly ts.Node[]): number =>
    parts.filter(
      ({ node }) => stretch.includes(node) || (ts.isExpressionStatement(node.parent) && stretch.includes(node.parent)),
    ).length;
  return (
    stretches.map((stretch) => ({ stretch, size: size(stretch) })).sort((a, b) => b.size - a.size)[0]?.stretch ?? []
  );
}
