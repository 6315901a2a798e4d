// Which entries are plain, which are custom, and which are left.
import type { Place } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../text/order.js";
import { handedOn } from "../read/argument-text.js";
import type { Argument, GivingEntry } from "../read/registry.js";

/** An entry under one of its keys. */
export interface Keyed {
  readonly key: string;
  readonly entry: GivingEntry;
}

export interface Taken extends Keyed {
  /** What it does that the factory does not. Undefined for a plain entry. */
  readonly custom: string | undefined;
}

export interface LeftEntry {
  readonly key: string;
  readonly place: Place;
  readonly reason: string;
}

export interface Verdicts {
  /** The registry's arguments. */
  readonly args: readonly Argument[];
  readonly taken: readonly Taken[];
  readonly left: readonly LeftEntry[];
}

export function verdictsOf(keyed: readonly Keyed[]): Verdicts {
  const byProduct = groupBy(keyed, ({ entry }) => entry.product);
  const args = registryArguments([...new Set(keyed.map(({ entry }) => entry))]);
  const judged = keyed.map((each): Taken => ({ ...each, custom: differenceOf(each.entry, args) }));
  const isLeft = ({ entry, custom }: Taken): boolean =>
    custom !== undefined && (byProduct.get(entry.product) ?? []).some((other) => other.entry.code !== entry.code);
  return {
    args,
    taken: judged.filter((each) => !isLeft(each)),
    left: judged.filter(isLeft).map(({ key, entry, custom = "" }) => ({
      key,
      place: entry.place,
      reason: `another key gives ${entry.product.name} in another way, and ${custom}`,
    })),
  };
}

/** The list that makes the most entries plain. Of two that do as well, the simpler. */
function registryArguments(entries: readonly GivingEntry[]): readonly Argument[] {
  const building = entries.filter(({ way }) => way.gives === "instance" && way.extra === undefined);
  const lists = [...groupBy(building, ({ way }) => way.args.map(({ id }) => id).join(" , ")).values()];
  const choices = [[], ...lists.filter((users) => !isOneProducts(users, building)).map(([{ way }]) => way.args)];
  const scored = choices.map((args) => ({
    args,
    plain: entries.filter((entry) => differenceOf(entry, args) === undefined).length,
    size: args.reduce((sum, { id }) => sum + id.split(" ").length, 0),
  }));
  return scored.sort((a, b) => b.plain - a.plain || a.size - b.size)[0]?.args ?? [];
}

/** True for arguments that set one product up, as `42` does in `new Sears(config, 42)`, and that the registry is not given. */
function isOneProducts(
  [first, ...others]: readonly [GivingEntry, ...GivingEntry[]],
  all: readonly GivingEntry[],
): boolean {
  if (others.some(({ product }) => product !== first.product)) return false;
  const hasOtherWays = all.some(({ product, code }) => product === first.product && code !== first.code);
  return first.way.args.some(({ source }) => source === "fixed" || (source === "named" && hasOtherWays));
}

/** What an entry does that a call of the factory with these arguments would not. */
function differenceOf({ way, product }: GivingEntry, args: readonly Argument[]): string | undefined {
  if (way.extra !== undefined || way.gives !== "instance") return way.extra;
  const { arity = Infinity, name } = product;
  if (way.passesAll)
    return args.every(({ id }, index) => id === handedOn(index).id) ? undefined : "it hands on its own arguments";
  if (!way.args.every(({ id }, index) => id === args[index]?.id)) return "it has arguments of its own";
  if (way.args.length > arity && !way.args.some(({ text }) => text.startsWith("...")))
    return `it passes more arguments than ${name} declares`;
  return way.args.length < Math.min(args.length, arity)
    ? `${name} could take an argument that it is not given`
    : undefined;
}

export function customEntries(taken: readonly Taken[]): LeftEntry[] {
  return taken.flatMap(({ key, entry, custom }) =>
    custom === undefined ? [] : { key, place: entry.place, reason: custom },
  );
}
