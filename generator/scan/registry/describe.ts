// From a chosen registry to plain data: its products with their keys, the options for them, and what it lacks.
import { ts } from "ts-morph";
import { type KindName, OPTIONS, type OptionName } from "../../config/options.js";
import type { Adoptable, Registered, Registry } from "../../model/registry.js";
import { groupBy, sameKeys } from "../../text/order.js";
import { isInstalled } from "../../text/paths.js";
import { contractOption } from "../contract/likely.js";
import type { Importer } from "../imports/importer.js";
import { type KeyOptions, keysOf } from "../keys/keys.js";
import { ONLY_DECLARED, type ProductDeclaration } from "../kinds/declaration.js";
import { declarationsIn } from "../kinds/kinds.js";
import { declaredName, nodesIn, placeOf } from "../source/symbols.js";
import { pathsTo } from "../types/heritage.js";
import type { ChosenRegistry } from "./choose.js";
import { declarationsOf } from "./contract.js";
import { bestKeyOptions, carriedKeyOptions, keyChoices } from "./key-options.js";
import { keyedEntries } from "./keyed-entries.js";
import { tagPlaceOf } from "./tag-place.js";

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
  const all = declarationsOf(chosen.resolved);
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
  const held = new Set(entries.map(({ product: { declaration } }) => declaration.original ?? declaration.node));
  const lacking = (kinds: readonly KindName[]): ProductDeclaration[] =>
    scope
      .flatMap((source) =>
        declarationsIn(
          checker,
          source,
          kinds.filter((kind) => kind !== "modules"),
        ),
      )
      .filter((each) => !held.has(each.original ?? each.node) && pathsTo(contract, each.lineage).length > 0)
      .filter((each) => each.obstacle === undefined && obstacleTo(importer, each, contract, false) === undefined);
  const kinds = kindsFor([...wanted.keys()], lacking);
  const whyUnseen = ({ kind, doc, lineage }: ProductDeclaration): string | undefined => {
    if (kind === "module" || doc.keys) return undefined;
    if (kind === "function") return "a function is a product only with a tag";
    if (pathsTo(contract, lineage).length === 0) return `it does not say that it implements ${contractName}`;
    return kinds.includes(KIND_NAMES[kind]) ? undefined : `few of the products are ${KIND_NAMES[kind]}`;
  };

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
      needsTag: whyUnseen(declaration) ?? (isRight ? undefined : without),
      hasArguments: group.some(({ product }) => product.hasArguments),
    };
  });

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
    unregistered: lacking(kinds).map(adoptable),
    fallback: chosen.fallback && placeOf(chosen.fallback),
  };
}

/** The kinds to look for. The rarer of two is taken by tags, if looking for it would need more to keep others out. */
function kindsFor(
  products: readonly ProductDeclaration[],
  lacking: (kinds: readonly KindName[]) => ProductDeclaration[],
): KindName[] {
  const count = (name: KindName): number =>
    products.filter(({ kind }) => kind !== "function" && KIND_NAMES[kind] === name).length;
  const present = OPTIONS.products.items.filter(count);
  const [, rarer] = present.toSorted((a, b) => count(b) - count(a));
  const files = new Set(products.map(({ node }) => node.getSourceFile()));
  const inTheWay = rarer ? lacking([rarer]).filter(({ node }) => files.has(node.getSourceFile())).length : 0;
  return present.filter((name) => name !== rarer || count(name) > inTheWay);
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
