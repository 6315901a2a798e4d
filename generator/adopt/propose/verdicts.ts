// Decides which entries are plain and which are custom, by the arguments that most of them pass.
import { ts } from "ts-morph";
import type { Place } from "../../diagnostics/diagnostic.js";
import { some } from "../../text/lists.js";
import { groupBy } from "../../text/order.js";
import { type Argument, isParameterAt } from "../read/form.js";
import { type Reason, because } from "../read/reasons.js";
import type { Entry } from "../read/registry.js";

const REASONS_SHOWN = 3;

/** An entry that the factory has, under one of its keys. */
export type AdoptedEntry = Entry & { readonly kind: "plain" | "custom"; readonly key: string };

/** An entry as the report has it. */
export interface Remark {
  readonly key: string;
  readonly place: Place;
  readonly reason: Reason;
}

export interface Verdicts {
  readonly adopted: readonly AdoptedEntry[];
  readonly unsupported: readonly Remark[];
}

export function verdictsOf(entries: readonly AdoptedEntry[]): Verdicts {
  const byProduct = groupBy(entries, ({ product }) => product);
  const args = registryArguments([...new Map(entries.map((entry) => [entry.shown, entry])).values()]);
  const adopted: AdoptedEntry[] = [];
  const unsupported: Remark[] = [];
  for (const entry of entries) {
    const { key, place, product, identity } = entry;
    const reason = differenceOf(entry, args);
    if (reason && byProduct.get(product)?.some((other) => other.identity !== identity))
      unsupported.push({ key, place, reason: because("second-way", product.name, reason.text) });
    else adopted.push(reason ? { ...entry, kind: "custom", reason } : entry);
  }
  return { adopted, unsupported };
}

/** The list that makes the most entries plain. Of two that do as well, the simpler. */
function registryArguments(entries: readonly AdoptedEntry[]): readonly Argument[] {
  const building = entries.filter(({ form, kind }) => form.gives === "instance" && kind === "plain");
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
  [first, ...others]: readonly [AdoptedEntry, ...AdoptedEntry[]],
  all: readonly AdoptedEntry[],
): boolean {
  if (others.some(({ product }) => product !== first.product)) return false;
  const hasOtherWays = all.some(({ product, identity }) => product === first.product && identity !== first.identity);
  return first.form.args.some(({ source }) => source === "fixed" || (source === "named" && hasOtherWays));
}

/** What an entry does that a call of the factory with these arguments would not. */
function differenceOf(entry: AdoptedEntry, args: readonly Argument[]): Reason | undefined {
  const { form, product } = entry;
  if (entry.kind === "custom") return entry.reason;
  if (form.gives !== "instance") return undefined;
  const given = form.args.length;
  if (form.passesAll) return args.every(isParameterAt) ? undefined : because("own-arguments");
  if (!form.args.every(({ identity }, index) => identity === args[index]?.identity)) return because("own-arguments");
  if (form.args.some(({ node }) => ts.isSpreadElement(node)))
    return given < args.length ? because("own-arguments") : undefined;
  if (given > product.arity) return because("more-arguments", product.name);
  return given < Math.min(args.length, product.arity) ? because("fewer-arguments", product.name) : undefined;
}

export function customEntries(adopted: readonly AdoptedEntry[]): Remark[] {
  return adopted.flatMap((entry) => (entry.kind === "custom" ? entry : []));
}

/** The entry that passes the most arguments. All other plain ones pass the first few of those. */
export function longestOf(entries: readonly AdoptedEntry[]): AdoptedEntry | undefined {
  return entries.toSorted((a, b) => b.form.args.length - a.form.args.length)[0];
}

/** The first few reasons, each with the keys that it holds for. */
export function reasonsOf(entries: readonly Remark[]): string {
  const keysOf = (all: readonly Remark[]): string =>
    some(
      all.map(({ key }) => JSON.stringify(key)),
      REASONS_SHOWN,
    );
  return [...groupBy(entries, ({ reason }) => reason.text)]
    .slice(0, REASONS_SHOWN)
    .map(([reason, all]) => `${keysOf(all)}: ${reason}`)
    .join("; ");
}
