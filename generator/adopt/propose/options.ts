// The options of the adopted factory, each with its reason. `files.ts` has those that choose files.
import type { OptionName } from "../../config/options.js";
import { compareText } from "../../text/order.js";
import type { Registry } from "../read/registry.js";
import type { Decision } from "./decision.js";
import type { Taken } from "./verdicts.js";

export interface Setting {
  readonly name: OptionName;
  readonly value: unknown;
  readonly reason: string;
}

/** What a product that takes whatever the others do not is usually called. */
const FALLBACK = /Default|Fallback|Generic|Unknown|CatchAll|^(?:default|fallback|generic|unknown|catchAll)/;

/** `taken` are the entries that the factory ends up with. A registry that is to be rewired needs more of the options. */
export function settingsFor(
  registry: Registry,
  { kinds, keyOptions, keyReason }: Decision,
  taken: readonly Taken[],
  rewires: boolean,
): Setting[] {
  const { contract } = registry;
  const entries = taken.map(({ entry }) => entry);
  const packages = [...new Set(entries.flatMap(({ product }) => product.package ?? []))].sort();
  const name = contract.name.replace(/^(?:I(?=\p{Lu}\p{Ll})|(?:Abstract|Base)(?=\p{Lu}))+/u, "");
  const settings: [OptionName, unknown, string][] = [
    ["contract", contract.option, contract.declared ? "the registry's declared type" : "what its entries share"],
    ["name", name !== contract.name && name, "the contract's name, less its prefix"],
    ["products", kinds.some((kind) => kind !== "classes") && kinds, "what its entries are"],
    ["packages", packages.length > 0 && packages, "some entries come from there"],
    ["key", keyOptions.key, keyReason ?? "where the products have their keys"],
    ["keyPattern", keyOptions.keyPattern, "the names have more than the key"],
    ["keyCase", keyOptions.keyCase !== "kebab" && keyOptions.keyCase, "how the keys are spelled"],
    ["order", keepsOrder(registry, taken, rewires) && orderOf(registry, taken), "the registry's order can be seen"],
    [
      "classLookup",
      entries.some(({ way }) => way.gives === "class") && entries.every(({ product }) => product.kind === "class"),
      "it hands out the classes themselves",
    ],
    [
      "registry",
      !rewires && entries.some(({ way }) => way.shared && way.gives === "instance" && !way.parameters),
      "the program shares one instance of each",
    ],
    ["lazy", entries.some(({ way, product }) => way.imports || product.promised), "its products arrive in promises"],
    ["collections", rewires, "the registry takes its entries from them"],
  ];
  return settings.filter(([, value]) => value).map(([option, value, reason]) => ({ name: option, value, reason }));
}

/** A table that is rewired has to keep any order that could show, that in which it builds its instances included. */
export function keepsOrder({ order, shape }: Registry, taken: readonly Taken[], rewires: boolean): boolean {
  if (!rewires || shape === "switch" || shape === "chain of ifs") return order === "seen";
  return order !== "unseen" || taken.some(({ entry: { way } }) => way.gives === "instance" && !way.parameters);
}

/** Undefined if the keys are sorted already. A new product goes last, or in a list before a fallback that ends it. */
function orderOf({ isList }: Registry, taken: readonly Taken[]): string[] | undefined {
  const keys = taken.map(({ key }) => key);
  const last = taken.at(-1)?.entry.product;
  if (isList && last && FALLBACK.test(last.name) && !taken.every(({ entry }) => FALLBACK.test(entry.product.name))) {
    return keys.toSpliced(
      taken.findIndex(({ entry }) => entry.product === last),
      0,
      "*",
    );
  }
  return keys.every((key, index) => index === 0 || compareText(keys[index - 1] ?? "", key) < 0) ? undefined : keys;
}
