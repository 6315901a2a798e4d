// Which entries are plain, which are custom, and which are left.
import { ts } from "ts-morph";
import type { Place } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../text/order.js";
import { type Argument, handedOn } from "../read/form.js";
import type { Entry, EntryProduct } from "../read/registry.js";

/** An entry that the factory has, under one of its keys. It is plain unless it is `custom`. */
export interface TakenEntry extends Entry {
  readonly key: string;
  readonly product: EntryProduct;
}

/** An entry as the report has it. */
export interface Remark {
  readonly key: string;
  readonly place: Place;
  readonly reason: string;
}

export interface Verdicts {
  readonly taken: readonly TakenEntry[];
  readonly left: readonly Remark[];
}

export function verdictsOf(entries: readonly TakenEntry[]): Verdicts {
  const byProduct = groupBy(entries, ({ product }) => product);
  const args = registryArguments([...new Map(entries.map((entry) => [entry.shown, entry])).values()]);
  const judged = entries.map((entry) => ({ ...entry, custom: differenceOf(entry, args) }));
  const isLeft = ({ product, identity, custom }: TakenEntry): boolean =>
    custom !== undefined && (byProduct.get(product) ?? []).some((other) => other.identity !== identity);
  return {
    taken: judged.filter((entry) => !isLeft(entry)),
    left: judged.filter(isLeft).map(({ key, place, product, custom = "" }) => ({
      key,
      place,
      reason: `another key gives ${product.name} in another way, and ${custom}`,
    })),
  };
}

/** The list that makes the most entries plain. Of two that do as well, the simpler. */
function registryArguments(entries: readonly TakenEntry[]): readonly Argument[] {
  const building = entries.filter(({ form, custom }) => form.gives === "instance" && custom === undefined);
  const lists = [...groupBy(building, ({ form }) => form.args.map(({ identity }) => identity).join(" , ")).values()];
  const choices = [[], ...lists.filter((users) => !isOneProducts(users, building)).map(([{ form }]) => form.args)];
  const scored = choices.map((args) => ({
    args,
    plain: entries.filter((entry) => differenceOf(entry, args) === undefined).length,
    size: args.reduce((sum, { node }) => sum + node.getWidth(), 0),
  }));
  return scored.sort((a, b) => b.plain - a.plain || a.size - b.size)[0]?.args ?? [];
}

/** True for arguments that set one product up, as `42` does in `new Sears(config, 42)`, and that the registry is not given. */
function isOneProducts(
  [first, ...others]: readonly [TakenEntry, ...TakenEntry[]],
  all: readonly TakenEntry[],
): boolean {
  if (others.some(({ product }) => product !== first.product)) return false;
  const hasOtherWays = all.some(({ product, identity }) => product === first.product && identity !== first.identity);
  return first.form.args.some(({ source }) => source === "fixed" || (source === "named" && hasOtherWays));
}

/** What an entry does that a call of the factory with these arguments would not. */
function differenceOf({ form, product, custom }: TakenEntry, args: readonly Argument[]): string | undefined {
  if (custom !== undefined || form.gives !== "instance") return custom;
  const { arity, name } = product;
  const given = form.args.length;
  if (form.passesAll)
    return args.every(({ identity }, index) => identity === handedOn(index))
      ? undefined
      : "it hands on its own arguments";
  if (!form.args.every(({ identity }, index) => identity === args[index]?.identity))
    return "it has arguments of its own";
  if (form.args.some(({ node }) => ts.isSpreadElement(node)))
    return given < args.length ? "it has arguments of its own" : undefined;
  if (given > arity) return `it passes more arguments than ${name} declares`;
  return given < Math.min(args.length, arity) ? `${name} could take an argument that it is not given` : undefined;
}

export function customEntries(taken: readonly TakenEntry[]): Remark[] {
  return taken.flatMap(({ key, place, custom }) => (custom === undefined ? [] : { key, place, reason: custom }));
}

/** The entry that passes the most arguments. All other plain ones pass the first few of those. */
export function longestOf(entries: readonly TakenEntry[]): TakenEntry | undefined {
  return entries.toSorted((a, b) => b.form.args.length - a.form.args.length)[0];
}
