// Gathers one factory's products, and what became of every other implementer.
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { FactoryModel, Product, Skipped } from "../../model/model.js";
import { sortedBy } from "../../text/order.js";
import type { ScannedContract } from "../contract/describe.js";
import type { ImportedName, Importer } from "../imports/importer.js";
import { type FoundKeys, keysOf } from "../keys/keys.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { placeOf } from "../source/symbols.js";
import { pathsTo, symbolsOn } from "../types/heritage.js";
import { type Implementer, asImplementer, notExported } from "./implementer.js";
import { type NoProduct, skipped } from "./no-product.js";
import { productOf } from "./product.js";

export type Outcome = { readonly kind: "product"; readonly product: Product } | NoProduct;

/** An implementer that the output can import, and that has keys. */
export interface KeyedImplementer extends Implementer, FoundKeys {
  readonly imported: ImportedName;
}

/** A declaration that is nothing to this contract has no entry. `all` are the contracts of all factories. */
export function outcomesOf(
  importer: Importer,
  factory: FactoryConfig,
  contract: ScannedContract,
  declarations: readonly ProductDeclaration[],
  all: readonly ScannedContract[],
): Map<ProductDeclaration, Outcome> {
  const functions = declarations.filter(({ kind }) => kind === "function");
  const offered = new Set(functions.flatMap(({ lineage }) => lineage.ancestors.map(({ symbol }) => symbol)));

  function keyed(declaration: ProductDeclaration): KeyedImplementer | NoProduct | undefined {
    const { exported, classSymbol } = declaration;
    const implementer = asImplementer(importer, declaration, contract, all);
    if (implementer?.kind !== "implementer") return implementer;
    const imported = exported && importer.symbol(exported, "value");
    if (imported?.head.kind !== "import") {
      return notExported(declaration, contract.model.name, classSymbol !== undefined && offered.has(classSymbol));
    }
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
  for (const { declaration, found } of implementers) {
    const outcome =
      found?.kind === "implementer"
        ? (borrowedKey(declaration, found) ?? productOf(importer, contract, declaration, found, factory.lazy))
        : found;
    if (outcome) outcomes.set(declaration, outcome);
  }
  return outcomes;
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
    ...[...outcomes].flatMap(([{ exported }, { kind }]) => (kind === "product" && exported ? exported : [])),
  ]);
}
