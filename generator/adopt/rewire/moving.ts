// Which entries can give way to the generated file.
import type { FactoryConfig } from "../../config/config.js";
import { groupBy } from "../../text/order.js";
import type { Taken } from "../propose/verdicts.js";
import type { Entry, Registry, Way } from "../read/registry.js";

/** A plain entry that can go. */
export interface Moving extends Taken {
  readonly ranges: NonNullable<Entry["ranges"]>;
}

/** What the generated file offers. */
export interface Offer extends Pick<FactoryConfig, "lazy" | "classLookup"> {
  readonly output: string;
  /** What stands for `Service` in its names. */
  readonly base: string;
  /** False if the project's compiler does not learn from the test in a `filter` what is left of a list. */
  readonly filterNarrows: boolean;
  /** False if the compiler cannot tell that a cast is needless. */
  readonly mayDropCasts: boolean;
}

/** One piece of code takes the place of all that go, so they have to give their products alike. `stays` has why any other cannot. */
export function movingEntries(
  { keyEnum }: Registry,
  taken: readonly Taken[],
  offer: Offer,
): { moving: Moving[]; stays: Map<string, string> } {
  const stays = new Map<string, string>();
  const free = taken.flatMap((each): Moving[] => {
    const {
      key,
      custom,
      entry: { ranges, way },
    } = each;
    const isEnumOdd = keyEnum?.isNumeric === true && !keyEnum.keys;
    const reason =
      custom ??
      way.tie ??
      mismatch(way, offer) ??
      (isEnumOdd ? `the values of ${keyEnum.text} do not lead back to the keys` : undefined);
    if (reason === undefined && ranges) return [{ ...each, ranges }];
    stays.set(key, reason ?? "it is written in another file");
    return [];
  });
  const alike = largest(free, ({ entry }) => mannerOf(entry.way));
  // An argument that runs code must not be worked out for an entry that did not pass it.
  const running = longestWay(alike)?.args.findLastIndex(({ work }) => work === "runs") ?? -1;
  const moving = alike.filter(({ entry }) => entry.way.args.length > running);
  for (const { key } of free.filter((each) => !moving.includes(each))) {
    stays.set(
      key,
      alike.some((each) => each.key === key)
        ? "the others' arguments would be worked out for it too"
        : "it gives its product in another form than the others",
    );
  }
  return { moving, stays };
}

function mismatch(
  { gives, imports, isAsync, parameters, awaits }: Way,
  { lazy, classLookup }: Offer,
): string | undefined {
  if (gives === "class" && !classLookup) return "it gives a class, and not every product is one";
  const isPromised = imports || awaits || (isAsync && parameters !== undefined);
  if (lazy && !isPromised) return "it gives its product at once, and the factory gives promises";
  return !lazy && imports ? "it loads its product only when it is asked for" : undefined;
}

function mannerOf({ gives, parameters, isAsync, imports, awaits, assigns }: Way): string {
  const timing = parameters ? isAsync || imports : awaits;
  return JSON.stringify([gives === "class", parameters !== undefined, timing, assigns]);
}

/** The biggest group, and of two as big the first. */
export function largest<T>(items: readonly T[], groupOf: (item: T) => unknown): T[] {
  return [...groupBy(items, groupOf).values()].sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The way of the entry that passes the most arguments. All others pass the first few of those. */
export function longestWay(entries: readonly Taken[]): Way | undefined {
  return entries.map(({ entry }) => entry.way).sort((a, b) => b.args.length - a.args.length)[0];
}
