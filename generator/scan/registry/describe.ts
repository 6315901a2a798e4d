// From a chosen registry to plain data: its products with their keys, the options for them, and what it lacks.
import { ts } from "ts-morph";
import { OPTIONS, type OptionName } from "../../config/options.js";
import type { Adoptable, LeftEntry, Registered, Registry } from "../../model/registry.js";
import { groupBy, sameKeys } from "../../text/order.js";
import { isInstalled } from "../../text/paths.js";
import { contractOption } from "../contract/likely.js";
import type { Importer } from "../imports/importer.js";
import { type KeyOptions, keysOf } from "../keys/keys.js";
import { ONLY_DECLARED, type ProductDeclaration } from "../kinds/declaration.js";
import { declarationsIn } from "../kinds/kinds.js";
import type { Program } from "../loading/program.js";
import { declaredName, nodesIn, placeOf } from "../source/symbols.js";
import { writtenText } from "../types/from-source.js";
import { pathsTo } from "../types/heritage.js";
import type { ChosenRegistry } from "./choose.js";
import type { ResolvedEntry } from "./contract.js";
import { keyText } from "./entry.js";
import { bestKeyOptions, carriedKeyOptions, keyChoices } from "./key-options.js";
import { tagPlaceOf } from "./tag-place.js";

interface KeyedEntry extends ResolvedEntry {
  readonly text: string;
}

const KIND_NAMES = { class: "classes", value: "values", module: "modules" } as const;

/** `scope` has the files that may hold products, and `givenKey` is a `key` that the user has named. */
export function describeRegistry(
  importer: Importer,
  chosen: ChosenRegistry,
  scope: readonly ts.SourceFile[],
  file: ts.SourceFile,
  givenKey: string | undefined,
  root: string,
): Registry {
  const { program, checker } = importer;
  const { symbol: contract, declared } = chosen.contract;
  const contractName = declaredName(contract);
  const keysUnder = (declaration: ProductDeclaration, options: KeyOptions): readonly string[] => {
    const found = keysOf(importer, declaration, options, contractName);
    return "keys" in found ? found.keys : [];
  };
  const all = [
    ...new Map(chosen.resolved.map(({ product: { declaration } }) => [declaration.node, declaration])).values(),
  ];
  const choices =
    givenKey === undefined
      ? keyChoices(checker, all)
      : [{ key: givenKey, keyCase: "kebab", keyPattern: undefined } as const];
  const isList = chosen.resolved.some(({ key }) => key === undefined);
  const keyNodes = isList ? [file] : chosen.resolved.flatMap(({ key }) => (typeof key === "object" ? key : []));
  const mentioned = keyNodes
    .flatMap((node) => nodesIn(node, ts.isPropertyAccessExpression))
    .map(({ name }) => name.text);
  const carried = isList ? carriedKeyOptions(all, choices, mentioned, keysUnder) : undefined;
  const { entries, left } = keyedEntries(program, chosen, (declaration) =>
    carried ? keysUnder(declaration, carried) : [],
  );

  const isMostlyModules = all.filter(({ kind }) => kind === "module").length > all.length / 2;
  const taken = entries.filter(({ text, node, product: { declaration } }) => {
    const reason = obstacleTo(importer, declaration, contract, isMostlyModules);
    if (reason !== undefined) left.push({ key: text, place: placeOf(node), reason });
    return reason === undefined;
  });
  const groups = [...groupBy(taken, ({ product }) => product.declaration.node).values()];
  const wanted = new Map(groups.map((group) => [group[0].product.declaration, group.map(({ text }) => text)]));
  const keyOptions = carried ??
    bestKeyOptions(wanted, choices, mentioned, keysUnder) ?? {
      key: undefined,
      keyCase: "kebab",
      keyPattern: undefined,
    };
  const isFound = ({ kind, doc, lineage }: ProductDeclaration): boolean =>
    kind === "module" || doc.keys !== undefined || (kind !== "function" && pathsTo(contract, lineage).length > 0);
  const kinds = OPTIONS.products.items.filter((name) =>
    [...wanted.keys()].some((each) => each.kind !== "function" && KIND_NAMES[each.kind] === name),
  );

  const adoptable = (declaration: ProductDeclaration): Adoptable => {
    const { name, kind, node } = declaration;
    const source = node.getSourceFile();
    return {
      name,
      kind,
      place: placeOf(node),
      tagPlace: source === file || isInstalled(source.fileName) ? undefined : tagPlaceOf(declaration),
    };
  };
  const registered = groups.map((group): Registered => {
    const { declaration } = group[0].product;
    const keys = keysUnder(declaration, keyOptions);
    const without =
      keys.length > 0
        ? `else its key would be ${keys.map((key) => JSON.stringify(key)).join(", ")}`
        : "else it would have no key";
    const isRight = sameKeys(keys, wanted.get(declaration) ?? []);
    return {
      ...adoptable(declaration),
      entries: group.map(({ text, node }) => ({ key: text, place: placeOf(node) })),
      needsTag: !isFound(declaration)
        ? `it does not say that it implements ${contractName}`
        : isRight
          ? undefined
          : without,
      hasArguments: group.some(({ product }) => product.hasArguments),
    };
  });
  const held = new Set(entries.map(({ product: { declaration } }) => declaration.original ?? declaration.node));
  const unregistered = scope
    .flatMap((source) =>
      declarationsIn(
        checker,
        source,
        kinds.filter((kind) => kind !== "modules"),
      ),
    )
    .filter((each) => !held.has(each.original ?? each.node) && pathsTo(contract, each.lineage).length > 0)
    .filter((each) => obstacleTo(importer, each, contract, false) === undefined && each.obstacle === undefined);

  const products = taken.map(({ product }) => product);
  const packages = [...wanted.keys()].flatMap(({ exported, node }) => {
    const head =
      exported && isInstalled(node.getSourceFile().fileName) ? importer.symbol(exported, "value")?.head : undefined;
    return head?.kind === "import" && head.module.kind === "package" ? head.module.specifier : [];
  });
  const settings: [OptionName, unknown, string][] = [
    [
      "contract",
      contractOption(importer, contract, root) ?? contractName,
      declared ? "the registry's declared type" : "what its entries share",
    ],
    ["products", kinds.some((kind) => kind !== "classes") && kinds, "what its entries are"],
    ["packages", packages.length > 0 && [...new Set(packages)].sort(), "some entries come from there"],
    ["key", keyOptions.key, "where the products have their keys"],
    ["keyCase", keyOptions.keyCase !== "kebab" && keyOptions.keyCase, "how the keys are spelled"],
    [
      "classLookup",
      products.some(({ form }) => form === "class") &&
        products.every(({ declaration }) => declaration.kind === "class"),
      "it hands out the classes themselves",
    ],
    ["registry", products.some(({ form }) => form === "shared"), "it keeps one instance of each"],
    [
      "lazy",
      products.some(({ lazy, declaration }) => lazy || declaration.construction()?.promised),
      "its products arrive in promises",
    ],
  ];
  const set = settings.filter(([, value]) => value);
  return {
    name: chosen.name,
    shape: chosen.shape,
    contractName,
    options: Object.fromEntries(set.map(([name, value]) => [name, value])),
    reasons: Object.fromEntries(set.map(([name, , reason]) => [name, reason])),
    registered,
    left,
    unregistered: unregistered.map(adoptable),
    fallback: chosen.fallback && placeOf(chosen.fallback),
  };
}

/** One for each key that counts. `carriedBy` gives the keys of a product in a list. */
function keyedEntries(
  program: Program,
  { resolved, unresolved, entries: inOrder }: ChosenRegistry,
  carriedBy: (declaration: ProductDeclaration) => readonly string[],
): { entries: KeyedEntry[]; left: LeftEntry[] } {
  const byKey = new Map<string, KeyedEntry | LeftEntry>();
  const position = new Map(inOrder.map(({ node }, index) => [node, index]));
  for (const entry of [...resolved, ...unresolved].sort(
    (a, b) => (position.get(a.node) ?? 0) - (position.get(b.node) ?? 0),
  )) {
    const written = keyText(program, entry.key);
    const own = entry.key === undefined && "product" in entry ? carriedBy(entry.product.declaration) : [];
    const keys = written === undefined ? own : [written];
    const place = placeOf(entry.node);
    const label = written ?? writtenText(entry.node).slice(0, 60);
    if ("reason" in entry) byKey.set(label, { key: label, place, reason: entry.reason });
    else if (keys.length === 0) byKey.set(label, { key: label, place, reason: "its key is no constant string" });
    else for (const text of keys) byKey.set(text, { ...entry, text });
  }
  const all = [...byKey.values()];
  return { entries: all.filter((each) => "product" in each), left: all.filter((each) => "reason" in each) };
}

/** Why it cannot be a product of this contract, as far as that is plain before any scan. */
function obstacleTo(
  importer: Importer,
  declaration: ProductDeclaration,
  contract: ts.Symbol,
  amongModules: boolean,
): string | undefined {
  const { name, kind, doc, exported, classSymbol, obstacle, node } = declaration;
  if (classSymbol === contract) return `${name} is the contract, which is never a product`;
  if (doc.ignored) return `${name} has @factoryIgnore`;
  if (obstacle !== undefined && !(obstacle === ONLY_DECLARED && isInstalled(node.getSourceFile().fileName)))
    return `${name} can be no product: ${obstacle}`;
  if (!exported || importer.symbol(exported, "value")?.head.kind !== "import") return `${name} is not exported`;
  if ((kind === "module") === amongModules) return undefined;
  return `${name} is a ${kind}, and the other entries are ${amongModules ? "" : "no "}modules; it needs a factory of its own`;
}
