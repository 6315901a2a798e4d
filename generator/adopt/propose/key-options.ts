// Learns the project's convention: the options `key`, `keyPattern` and `keyCase` that leave the fewest products odd.
import { OPTIONS } from "../../config/options.js";
import { type KeyOptions, nameAt } from "../../scan/shared.js";
import { escaped } from "../../select/text-filter.js";
import { groupBy, sameKeys } from "../../text/order.js";
import { lastName } from "../read/key-members.js";
import type { EntryProduct, Registry } from "../read/registry.js";
import { KEY_NAMES } from "../read/written.js";
import { shortestOrder } from "./order.js";

const USUAL: KeyOptions = { key: undefined, keyPattern: undefined, keyCase: "kebab" };

/** The options that give the most products their keys. `givenKey` is the user's own choice of `key`. */
export function bestKeyOptions(
  wanted: ReadonlyMap<EntryProduct, readonly string[]>,
  { keySources, lookups }: Registry,
  givenKey: string | undefined,
): KeyOptions {
  const products = [...wanted.keys()];
  const all = [...cased(undefined), ...memberOptions(keySources), ...cased("file name"), ...patternOptions(wanted)];
  const choices = givenKey === undefined ? all : [...cased(givenKey), ...all.filter(({ key }) => key === givenKey)];
  const scored = choices.map((options, index) => {
    const hits = [...wanted].filter(
      ([product, keys]) => !product.tag?.length && sameKeys(product.keysUnder(options), keys),
    ).length;
    // One product that fits is chance, and no convention.
    const counts = index === 0 || hits > 1 || hits === products.length;
    return { options, score: counts ? hits + (hits > 0 && lookups.includes(lastName(options.key)) ? 0.5 : 0) : -1 };
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.options ?? USUAL;
}

/** For a list: where its products carry their keys, and why that is taken to be so. */
export function carriedKeyOptions(
  products: readonly EntryProduct[],
  { keySources, lookups }: Registry,
  givenKey: string | undefined,
): { options: KeyOptions; reason: string } {
  if (givenKey !== undefined) return { options: { ...USUAL, key: givenKey }, reason: "as you said" };
  const firstKeys = (options: KeyOptions): string[] =>
    products.flatMap((product) => product.keysUnder(options)[0] ?? []);
  const members = memberOptions(keySources).map((options) => ({
    options,
    name: lastName(options.key),
    keys: firstKeys(options),
  }));
  const [lookedUp] = lookups.flatMap((lookup) =>
    members.filter(({ name, keys }) => name === lookup && new Set(keys).size > products.length / 2),
  );
  if (lookedUp) return { options: lookedUp.options, reason: "the project looks its entries up by that member" };
  const why =
    lookups[0] === undefined
      ? "no look-up by a member was found"
      : `the project looks its entries up by ${lookups[0]}, which cannot be read`;
  // Text with spaces in it is more likely a label.
  const usable = members.filter(
    ({ keys }) => new Set(keys).size === products.length && !keys.some((key) => /\s/.test(key)),
  );
  const likely =
    usable.find(({ name }) => KEY_NAMES.includes(name)) ??
    usable.find(({ name }) => KEY_NAMES.some((usual) => name.toLowerCase().endsWith(usual)));
  return {
    options: likely?.options ?? namingOptions(products, firstKeys),
    reason: `${why}, so the keys come from ${likely ? `the member ${likely.name}` : "the products' names"}`,
  };
}

/** Of the ways to make keys of names, the one that needs the shortest `order`. A change of case must not split a word. */
function namingOptions(products: readonly EntryProduct[], keysOf: (options: KeyOptions) => string[]): KeyOptions {
  const asDeclared: KeyOptions = { ...USUAL, key: "declared name", keyCase: "none" };
  const splitsWords = products.some(({ name }) =>
    /\p{Lu}{2}\p{Ll}/u.test(name.replace(/\p{Lu}{3,}(?=\p{Lu}\p{Ll})/gu, "")),
  );
  const choices = splitsWords ? [asDeclared] : [USUAL, asDeclared, { ...USUAL, key: "file name" }];
  const usable = choices.filter((options) => new Set(keysOf(options)).size === products.length);
  // A few keys more are no reason for one more option.
  const cost = (options: KeyOptions): number => shortestOrder(keysOf(options)).length + (options === USUAL ? 0 : 3);
  return usable.sort((a, b) => cost(a) - cost(b))[0] ?? USUAL;
}

function cased(key: string | undefined, keyPattern?: string): KeyOptions[] {
  return OPTIONS.keyCase.type.map((keyCase) => ({ key, keyPattern, keyCase }));
}

function memberOptions(keySources: readonly string[]): KeyOptions[] {
  return keySources.map((key) => ({ ...USUAL, key }));
}

/** For names, and then files' names, that have their keys between a common start and end. */
function patternOptions(wanted: ReadonlyMap<EntryProduct, readonly string[]>): KeyOptions[] {
  return ["declared name", "file name"].flatMap((key) => {
    const patterns = [...wanted].flatMap(
      ([{ names }, [first = ""]]) => patternAround(nameAt(key, names) ?? "", first) ?? [],
    );
    const common = [...groupBy(patterns, (pattern) => pattern).values()].filter(
      ({ length }) => length > 1 || wanted.size === 1,
    );
    return common.flatMap(([pattern]) => cased(key, pattern === "" ? undefined : pattern));
  });
}

/** A pattern that cuts the name to the words of the key, and leaves a name that lacks the rest whole. Empty if the name is those words. */
function patternAround(name: string, key: string): string | undefined {
  const letters = key.match(/[\p{L}\d]/gu) ?? [];
  const zeros = /^\d+$/.test(key) ? "0*" : "";
  const match = new RegExp(zeros + letters.join(String.raw`[^\p{L}\d]*`), "iu").exec(name);
  if (!match || letters.length === 0) return undefined;
  const [start, end] = [name.slice(0, match.index), name.slice(match.index + match[0].length)];
  const optional = (text: string): string => (text === "" ? "" : `(?:${escaped(text)})?`);
  return start + end === "" ? "" : `^${optional(start)}${zeros}(.+?)${optional(end)}$`;
}
