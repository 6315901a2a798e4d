// The options of the adopted factory, each with its reason. `files.ts` has those that choose files.
import type { OptionName } from "../../config/options.js";
import { isImportCall } from "../../scan/shared.js";
import type { Registry } from "../read/registry.js";
import type { Decision } from "./decision.js";
import { keepsOrder, orderOf } from "./order.js";
import type { AdoptedEntry } from "./verdicts.js";

export interface Setting {
  readonly name: OptionName;
  readonly value: unknown;
  readonly reason: string;
}

/** `adopted` are the entries that the factory ends up with. A registry that is to be rewired needs more of the options. */
export function settingsFor(
  registry: Registry,
  { kinds, keyOptions, keyReason }: Decision,
  adopted: readonly AdoptedEntry[],
  rewires: boolean,
): Setting[] {
  const { contract } = registry;
  const isBarrel = registry.shape === "file of exports";
  const order = keepsOrder(registry, adopted, rewires) ? orderOf(registry, adopted) : [];
  const packages = [...new Set(adopted.flatMap(({ product }) => product.package ?? []))].sort();
  const name = contract.name.replace(/^(?:I(?=\p{Lu}\p{Ll})|(?:Abstract|Base)(?=\p{Lu}))+/u, "");
  const settings: [OptionName, unknown, string][] = [
    ["contract", contract.option, "the type of its entries"],
    ["name", name !== contract.name && name, "the contract's name, less its prefix"],
    ["products", kinds.some((kind) => kind !== "classes") && kinds, "what its entries are"],
    ["packages", packages.length > 0 && packages, "some entries come from there"],
    ["key", keyOptions.key, keyReason ?? "where the products have their keys"],
    ["keyPattern", keyOptions.keyPattern, "the names have more than the key"],
    ["keyCase", keyOptions.keyCase !== "kebab" && keyOptions.keyCase, "how the keys are spelled"],
    ["order", order.length > 0 && order, "the registry's order can be seen"],
    [
      "classLookup",
      !rewires &&
        adopted.some(({ form }) => form.gives === "class") &&
        adopted.every(({ product }) => product.kind === "class"),
      "it hands out the classes themselves",
    ],
    [
      "registry",
      !rewires && adopted.some(({ form }) => form.shared && form.gives === "instance" && !form.parameters),
      "the program shares one instance of each",
    ],
    [
      "lazy",
      adopted.some(({ form, product }) => form.loads.some(isImportCall) || product.promised),
      "its products arrive in promises",
    ],
    ["importExtension", registry.lacksEndings && "none", "the registry's imports have no endings"],
    ["exportProducts", rewires && isBarrel, "the file exports each product"],
    isBarrel
      ? ["exports", rewires && [], "and nothing else"]
      : ["exports", rewires && "used", "only what the project imports is generated"],
  ];
  return settings.filter(([, value]) => value).map(([option, value, reason]) => ({ name: option, value, reason }));
}
