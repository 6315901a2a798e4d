// Gathers one factory's products, and what became of every other implementer.
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { FactoryModel, Failure, Product, Skipped } from "../../model/model.js";
import { sortedBy } from "../../text/order.js";
import { isInstalled } from "../../text/paths.js";
import type { FoundKeys } from "../keys/keys.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { placeOf } from "../source/symbols.js";
import { pathsTo, symbolsOn } from "../types/heritage.js";
import { keysTakenFromInstalled, withoutErrors } from "./installed.js";
import { type NoProduct, type Outcome, skipped } from "./outcome.js";
import type { KeyedImplementer } from "./product.js";

/** Says of a declaration that it is an implementer with keys, or why it is no product. It gives undefined if the declaration is unrelated to the contract. */
export type Judge = (declaration: ProductDeclaration) => KeyedImplementer | NoProduct | undefined;

/** What becomes of each declaration that is related to the contract. `build` describes an implementer as a product. */
export function outcomesOf(
  declarations: readonly ProductDeclaration[],
  judge: Judge,
  build: (declaration: ProductDeclaration, found: KeyedImplementer) => Outcome | undefined,
): Map<ProductDeclaration, Outcome> {
  const implementers = declarations.map((declaration): Judged => ({ declaration, found: judge(declaration) }));
  const byClass = new Map(implementers.map((each) => [each.declaration.classSymbol, each]));
  const outcomes = new Map<ProductDeclaration, Outcome>();
  const products = new Map<ts.Node, ProductDeclaration>();
  const settled = new Set<ts.Node>();
  for (const { declaration, found } of implementers.toSorted((a, b) => rank(a) - rank(b))) {
    const { node, original, doc } = declaration;
    if (!found || settled.has(node)) continue;
    const twin = original && !doc.keys ? products.get(original) : undefined;
    const own = twin ? skipped(`it is the same value as ${twin.name}`) : found;
    const outcome =
      own.kind === "implementer" ? (borrowedKey(declaration, own, byClass) ?? build(declaration, own)) : own;
    if (!outcome) continue;
    settled.add(node);
    if (original && outcome.kind === "product") products.set(original, declaration);
    outcomes.set(declaration, isInstalled(node.getSourceFile().fileName) ? withoutErrors(outcome) : outcome);
  }
  for (const [declaration, outcome] of keysTakenFromInstalled(outcomes)) outcomes.set(declaration, outcome);
  const order = new Map(declarations.map((each, index) => [each, index]));
  return new Map([...outcomes].sort(([a], [b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0)));
}

interface Judged {
  readonly declaration: ProductDeclaration;
  readonly found: ReturnType<Judge>;
}

function borrowedKey(
  subtype: ProductDeclaration,
  { keys, inherited }: FoundKeys,
  byClass: ReadonlyMap<ts.Symbol | undefined, Judged>,
): NoProduct | undefined {
  const owner = (inherited ? subtype.lineage.ancestors : [])
    .flatMap(({ symbol }) => byClass.get(symbol) ?? [])
    .findLast(
      ({ declaration, found }) =>
        declaration !== subtype && found?.kind === "implementer" && found.keys.some((key) => keys.includes(key)),
    );
  return owner && skipped(`it only inherits the key of ${owner.declaration.name}`);
}

/**
 * The precedence of two declarations of the same thing. Among the aliases of a value, the tagged one comes first, and then
 * the original. A callable constant is read as a function or as a value, whichever names the contract.
 */
function rank({ declaration, found }: Judged): number {
  const { doc, original, node } = declaration;
  if (doc.keys) return found?.kind === "implementer" && found.paths.length > 0 ? 0 : 1;
  return original && original !== node.parent ? 3 : 2;
}

export function collect(
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
  diagnostics: Diagnostic[],
): Pick<FactoryModel, "products" | "skipped" | "failures"> {
  const products: Product[] = [];
  const skips: Skipped[] = [];
  const failures: Failure[] = [];
  for (const [{ name, node }, outcome] of outcomes) {
    if (outcome.kind === "product") products.push(outcome.product);
    else if (outcome.kind === "failed") {
      failures.push({ name, place: placeOf(node), reason: outcome.errors[0]?.message ?? "" });
      diagnostics.push(...outcome.errors);
    } else {
      skips.push({ name, place: placeOf(node), reason: outcome.reason });
      if (outcome.warning) diagnostics.push(outcome.warning);
    }
  }
  return { products: sortedBy(products, ({ keys }) => keys[0] ?? ""), skipped: skips, failures };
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
