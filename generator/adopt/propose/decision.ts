// From a registry to the products that a factory should have, with their keys and the options that find them.
import { type KindName, OPTIONS } from "../../config/options.js";
import { type KeyOptions, isImportCall } from "../../scan/shared.js";
import { groupBy, sameKeys } from "../../text/order.js";
import { because } from "../read/reasons.js";
import {
  type Entry,
  type EntryProduct,
  type Implementer,
  KIND_NAMES,
  type Registry,
  productsIn,
} from "../read/registry.js";
import { bestKeyOptions, carriedKeyOptions } from "./key-options.js";
import { type AdoptedEntry, type Remark, type Verdicts, verdictsOf } from "./verdicts.js";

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
  const carried = registry.isList ? carriedKeyOptions(productsIn(entries), registry, givenKey) : undefined;
  const { keyed, rejected } = keyedEntries(entries, carried?.options);
  const verdicts = verdictsOf(keyed);
  const groups = groupBy(verdicts.adopted, ({ product }) => product);
  const wanted = new Map([...groups].map(([product, adopted]) => [product, adopted.map(({ key }) => key)]));
  const keyOptions = carried?.options ?? bestKeyOptions(wanted, registry, givenKey);
  const kinds = kindsFor([...wanted.keys()], registry.others);
  const products = [...wanted].map(([product, keys]): KeyedProduct => {
    const found = product.keysUnder(keyOptions);
    const without =
      found.length > 0
        ? `else its key would be ${found.map((key) => JSON.stringify(key)).join(", ")}`
        : "else it would have no key";
    const needsTag = whyUnseen(product, kinds, registry.contract.name) ?? (sameKeys(found, keys) ? undefined : without);
    return { ...product, held: product, keys, needsTag };
  });
  const unsupported = [...rejected, ...verdicts.unsupported];
  return { ...verdicts, unsupported, products, kinds, keyOptions, keyReason: carried?.reason };
}

/** Sorts the entries into those that the factory can have, by key, and the rest. `carried` says where a list's products have their keys. */
function keyedEntries(
  entries: readonly Entry[],
  carried: KeyOptions | undefined,
): { keyed: AdoptedEntry[]; rejected: Remark[] } {
  const products = productsIn(entries);
  const areModules = products.filter(({ kind }) => kind === "module").length > products.length / 2;
  const keyed = new Map<string, AdoptedEntry>();
  const rejected: Remark[] = [];
  for (const entry of entries) {
    const { label, place } = entry;
    if (entry.kind === "unsupported") {
      rejected.push({ key: label, place, reason: entry.reason });
      continue;
    }
    const { product } = entry;
    const keys = entry.key === undefined && carried ? product.keysUnder(carried) : [label];
    const rival = keys.map((key) => keyed.get(key)?.product).find((other) => other && other !== product);
    const reason = [
      product.obstacle !== undefined && because("rejected", product.obstacle),
      (product.kind === "module") !== areModules && because("other-kind", product.name, product.kind),
      rival && because("shared-key", rival.name),
      keys.length === 0 && because("unreadable-key", product.name, carried?.key ?? ""),
    ].find(Boolean);
    if (reason) rejected.push({ key: (!rival && keys[0]) || label, place, reason });
    for (const key of reason ? [] : keys) {
      const first = keyed.get(key);
      keyed.set(
        key,
        first ? { ...first, kind: "custom", reason: because("listed-twice", product.name) } : { ...entry, key },
      );
    }
  }
  return { keyed: [...keyed.values()], rejected };
}

/** A generated file loads all of its products at once, or each on first use. One that would load sooner is left out of it. */
function loadingAlike(entries: readonly Entry[]): readonly Entry[] {
  const supported = entries.filter((entry) => entry.kind !== "unsupported");
  const promised: Entry[] = supported.filter(({ form, product }) => form.loads.some(isImportCall) || product.promised);
  if (promised.length * 2 > supported.length) return entries;
  return entries.map((entry) =>
    entry.kind !== "unsupported" && (promised.includes(entry) || entry.form.loads.length > 0)
      ? { ...entry, kind: "unsupported", reason: because("loads-later") }
      : entry,
  );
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

/** The kinds to look for. The rarer of two kinds is tagged, if that needs fewer tags than keeping its other implementers out. */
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
