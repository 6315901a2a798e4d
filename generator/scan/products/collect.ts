// Gathers one factory's products, and what became of every other implementer.
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { FactoryModel, Product, Skipped } from "../../model/model.js";
import { sortedBy } from "../../text/order.js";
import { isInstalled } from "../../text/paths.js";
import type { ScannedContract } from "../contract/describe.js";
import type { Importer } from "../imports/importer.js";
import { type FoundKeys, keysOf } from "../keys/keys.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { placeOf } from "../source/symbols.js";
import { pathsTo, symbolsOn } from "../types/heritage.js";
import { asImplementer, notExported } from "./implementer.js";
import { keysTakenFromInstalled, withoutErrors } from "./installed.js";
import { LoadTimeUses } from "./load-cycle.js";
import { type NoProduct, type Outcome, skipped } from "./outcome.js";
import { type KeyedImplementer, productOf } from "./product.js";

/** A declaration that is nothing to this contract has no entry. `all` are the contracts of all factories. */
export function outcomesOf(
  importer: Importer,
  factory: FactoryConfig,
  contract: ScannedContract,
  declarations: readonly ProductDeclaration[],
  all: readonly ScannedContract[],
  loadTimeUses: LoadTimeUses | undefined,
): Map<ProductDeclaration, Outcome> {
  const offering = declarations.filter(({ kind }) => kind === "function" || kind === "value");
  const offered = new Map(
    offering.flatMap(({ kind, lineage }) => lineage.ancestors.map(({ symbol }) => [symbol, kind] as const)),
  );

  function keyed(declaration: ProductDeclaration): KeyedImplementer | NoProduct | undefined {
    const { exported, classSymbol } = declaration;
    const implementer = asImplementer(importer, declaration, contract, all);
    if (implementer?.kind !== "implementer") return implementer;
    const imported = exported && importer.symbol(exported, "value");
    if (imported?.head.kind !== "import") {
      return notExported(declaration, contract.model.name, classSymbol && offered.get(classSymbol));
    }
    const cycle = loadTimeUses?.ofValue(declaration);
    if (cycle) return cycle;
    const keys = keysOf(importer, declaration, factory, contract.model.name);
    return "keys" in keys ? { ...implementer, ...keys, imported } : keys;
  }

  const implementers = declarations.map((declaration) => ({ declaration, found: keyed(declaration) }));
  const byClass = new Map(implementers.map((each) => [each.declaration.classSymbol, each]));

  function borrowedKey(heir: ProductDeclaration, { keys, inherited }: FoundKeys): NoProduct | undefined {
    const owner = (inherited ? heir.lineage.ancestors : [])
      .flatMap(({ symbol }) => byClass.get(symbol) ?? [])
      .findLast(
        ({ declaration, found }) =>
          declaration !== heir && found?.kind === "implementer" && found.keys.some((key) => keys.includes(key)),
      );
    return owner && skipped(`it only inherits the key of ${owner.declaration.name}`);
  }

  const outcomes = new Map<ProductDeclaration, Outcome>();
  const products = new Map<ts.Node, ProductDeclaration>();
  const settled = new Set<ts.Node>();
  for (const { declaration, found } of implementers.toSorted((a, b) => rank(a) - rank(b))) {
    const { node, original, doc } = declaration;
    if (!found || settled.has(node)) continue;
    const twin = original && !doc.keys ? products.get(original) : undefined;
    const outcome = twin
      ? skipped(`it is the same value as ${twin.name}`)
      : found.kind === "implementer"
        ? (borrowedKey(declaration, found) ?? productOf(importer, contract, declaration, found, factory))
        : found;
    if (!outcome) continue;
    settled.add(node);
    if (original && outcome.kind === "product") products.set(original, declaration);
    outcomes.set(declaration, isInstalled(node.getSourceFile().fileName) ? withoutErrors(outcome) : outcome);
  }
  for (const [declaration, outcome] of keysTakenFromInstalled(outcomes)) outcomes.set(declaration, outcome);
  const order = new Map(declarations.map((each, index) => [each, index]));
  return new Map([...outcomes].sort(([a], [b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0)));
}

/**
 * Who goes first where two declarations are one thing. Of the names of a value: the tagged one, then its own. Of a
 * constant that can be called: the reading in which it names the contract.
 */
function rank({
  declaration,
  found,
}: {
  declaration: ProductDeclaration;
  found: KeyedImplementer | NoProduct | undefined;
}): number {
  const { doc, original, node } = declaration;
  if (doc.keys) return found?.kind === "implementer" && found.paths.length > 0 ? 0 : 1;
  return original && original !== node.parent ? 3 : 2;
}

export function collect(
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
  diagnostics: Diagnostic[],
): Pick<FactoryModel, "products" | "skipped"> {
  const products: Product[] = [];
  const skips: Skipped[] = [];
  for (const [{ name, node }, outcome] of outcomes) {
    if (outcome.kind === "product") products.push(outcome.product);
    else if (outcome.kind === "failed") diagnostics.push(...outcome.errors);
    else {
      skips.push({ name, place: placeOf(node), reason: outcome.reason });
      if (outcome.warning) diagnostics.push(outcome.warning);
    }
  }
  return { products: sortedBy(products, ({ keys }) => keys[0] ?? ""), skipped: skips };
}

/** The contract, its implementers and the types between them. */
export function familyOf(
  contract: ts.Symbol,
  declarations: readonly ProductDeclaration[],
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
): Set<ts.Symbol> {
  return new Set([
    contract,
    ...declarations.flatMap(({ lineage }) => pathsTo(contract, lineage).flatMap(symbolsOn)),
    ...[...outcomes].flatMap(([{ exported, kind }, outcome]) =>
      (outcome.kind === "product" || kind === "module") && exported ? exported : [],
    ),
  ]);
}
