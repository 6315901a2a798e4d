// From a registry to the products that a factory should have, with their keys and the options that find them.
import { type KindName, OPTIONS } from "../../config/options.js";
import { isImportCall } from "../../scan/modules/imports.js";
import type { KeyOptions } from "../../scan/keys/names.js";
import { groupBy, sameKeys } from "../../text/order.js";
import { type Entry, type Implementer, type EntryProduct, KIND_NAMES, type Registry } from "../read/registry.js";
import { bestKeyOptions, carriedKeyOptions, keysUnder } from "./key-options.js";
import { type Remark, type TakenEntry, type Verdicts, verdictsOf } from "./verdicts.js";

export interface KeyedProduct extends EntryProduct {
  /** The product as its entries have it. */
  readonly held: EntryProduct;
  readonly keys: readonly string[];
  /** Why the options alone do not give it those keys, if they do not. */
  readonly needsTag: string | undefined;
}

export interface Decision extends Verdicts {
  readonly products: readonly KeyedProduct[];
  readonly kinds: readonly KindName[];
  readonly keyOptions: KeyOptions;
  /** For a list, why its keys are what they are. */
  readonly keyReason: string | undefined;
}

export function decide(registry: Registry, givenKey: string | undefined, rewires: boolean): Decision {
  const entries = rewires ? loadingAlike(registry.entries) : registry.entries;
  const carried = registry.isList
    ? carriedKeyOptions([...new Set(entries.flatMap(({ product }) => product ?? []))], registry, givenKey)
    : undefined;
  const { keyed, left } = keyedEntries(entries, registry.contract.name, carried?.options);
  const verdicts = verdictsOf(keyed);
  const groups = groupBy(verdicts.taken, ({ product }) => product);
  const wanted = new Map([...groups].map(([product, taken]) => [product, taken.map(({ key }) => key)]));
  const keyOptions = carried?.options ?? bestKeyOptions(wanted, registry, givenKey);
  const kinds = kindsFor([...wanted.keys()], registry.others);
  const products = [...wanted].map(([product, keys]): KeyedProduct => {
    const found = keysUnder(product, keyOptions, registry.contract.name);
    const without =
      found.length > 0
        ? `else its key would be ${found.map((key) => JSON.stringify(key)).join(", ")}`
        : "else it would have no key";
    const needsTag = whyUnseen(product, kinds, registry.contract.name) ?? (sameKeys(found, keys) ? undefined : without);
    return { ...product, held: product, keys, needsTag };
  });
  return { ...verdicts, left: [...left, ...verdicts.left], products, kinds, keyOptions, keyReason: carried?.reason };
}

/** Each key of the entries that can be taken at all. `carried` says where the products of a list have theirs. */
function keyedEntries(
  entries: readonly Entry[],
  contractName: string,
  carried: KeyOptions | undefined,
): { keyed: TakenEntry[]; left: Remark[] } {
  const products = new Set(entries.flatMap(({ product }) => product ?? []));
  const areModules = [...products].filter(({ kind }) => kind === "module").length > products.size / 2;
  const keyed = new Map<string, TakenEntry>();
  const left: Remark[] = [];
  for (const entry of entries) {
    const { label, place, product } = entry;
    if (!product) {
      left.push({ key: label, place, reason: entry.left ?? "" });
      continue;
    }
    const keys = entry.key === undefined && carried ? keysUnder(product, carried, contractName) : [label];
    const rival = keys.map((key) => keyed.get(key)?.product).find((other) => other && other !== product);
    const reason =
      product.obstacle ??
      kindClash(product, areModules) ??
      (rival && `${rival.name} has the same key`) ??
      (keys.length === 0 ? `${product.name} has no constant in "${carried?.key ?? ""}"` : undefined);
    if (reason !== undefined) left.push({ key: (!rival && keys[0]) || label, place, reason });
    else for (const key of keys) keyed.set(key, withTwin({ ...entry, key, product }, keyed.get(key)));
  }
  return { keyed: [...keyed.values()], left };
}

/** A list may have one product twice. */
function withTwin(entry: TakenEntry, first: TakenEntry | undefined): TakenEntry {
  return first ? { ...first, custom: `the list has ${entry.product.name} more than once` } : entry;
}

/** A generated file loads all of its products at once, or each on first use. One that would load sooner is left out of it. */
function loadingAlike(entries: readonly Entry[]): Entry[] {
  const giving = entries.filter(({ product }) => product);
  const isPromised = ({ form, product }: Entry): boolean => form.loads.some(isImportCall) || product?.promised === true;
  const isLazy = giving.filter(isPromised).length * 2 > giving.length;
  return entries.map((entry) =>
    entry.product && !isLazy && (isPromised(entry) || entry.form.loads.length > 0)
      ? {
          ...entry,
          product: undefined,
          left: "its product arrives only when it is asked for, and the others are there at once",
        }
      : entry,
  );
}

function kindClash({ name, kind }: EntryProduct, areModules: boolean): string | undefined {
  if ((kind === "module") === areModules) return undefined;
  return `${name} is a ${kind}, and the other entries are ${areModules ? "" : "no "}modules; it needs a factory of its own`;
}

function whyUnseen(
  { kind, tag, namesContract }: EntryProduct,
  kinds: readonly KindName[],
  contractName: string,
): string | undefined {
  if (kind === "module" || tag) return undefined;
  if (kind === "function") return "a function is a product only with a tag";
  if (!namesContract) return `it does not say that it implements ${contractName}`;
  return kinds.includes(KIND_NAMES[kind]) ? undefined : `few of the products are ${KIND_NAMES[kind]}`;
}

/** The kinds to look for. The rarer of two is taken by tags, if looking for it would need more to keep others out. */
function kindsFor(products: readonly Implementer[], others: readonly Implementer[]): KindName[] {
  const count = (name: KindName): number => products.filter((each) => isOfKind(each, [name])).length;
  const present = OPTIONS.products.items.filter(count);
  const [, rarer] = present.toSorted((a, b) => count(b) - count(a));
  const files = new Set(products.map(({ place }) => place.file));
  const inTheWay = others.filter((each) => rarer && isOfKind(each, [rarer]) && files.has(each.place.file)).length;
  return present.filter((name) => name !== rarer || count(name) > inTheWay);
}

export function isOfKind({ kind }: Implementer, kinds: readonly KindName[]): boolean {
  return kind !== "function" && kinds.includes(KIND_NAMES[kind]);
}
