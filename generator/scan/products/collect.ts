// Gathers one factory's products, and what became of every other implementer.
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Product, Skipped } from "../../model.js";
import { sortedBy } from "../../order.js";
import { pathsTo, symbolsOn } from "../heritage.js";
import { placeOf } from "../symbols.js";
import { type Admitted, admit } from "./admit.js";
import { productOf } from "./product.js";
import type { Subject } from "./subjects.js";
import type { Target } from "./target.js";
import { type Rejection, skipped as skip } from "./verdict.js";

export interface Collected {
  readonly products: readonly Product[];
  readonly skipped: readonly Skipped[];
  /** Every subject that this factory has dealt with, as a product, a skip or an error. */
  readonly claimed: readonly Subject[];
  /** The contract, its implementers and the types between them. */
  readonly family: ReadonlySet<ts.Symbol>;
}

/** `subjects` are in the order of their files and lines. */
export function collect(
  target: Target,
  subjects: readonly Subject[],
  contracts: readonly ts.Symbol[],
  diagnostics: Diagnostic[],
): Collected {
  const functions = subjects.filter(({ kind }) => kind === "function");
  const offered = new Set(functions.flatMap(({ lineage }) => lineage.ancestors.map(({ symbol }) => symbol)));
  const verdicts = new Map(subjects.map((subject) => [subject, admit(target, subject, { contracts, offered })]));
  const byClass = new Map([...verdicts].map(([{ classSymbol }, verdict]) => [classSymbol, verdict]));

  const products: Product[] = [];
  const skipped: Skipped[] = [];
  const claimed: Subject[] = [];
  const family = new Set([target.symbol]);
  for (const [subject, first] of verdicts) {
    const verdict = first.kind === "admitted" ? (borrowedKey(first, byClass) ?? productOf(target, first)) : first;
    for (const symbol of pathsTo(target.symbol, subject.lineage).flatMap(symbolsOn)) family.add(symbol);
    if (verdict.kind !== "unrelated") claimed.push(subject);
    if (verdict.kind === "failed") diagnostics.push(...verdict.errors);
    else if (verdict.kind === "skipped") {
      skipped.push({ name: subject.name, place: placeOf(subject.node), reason: verdict.reason });
      if (verdict.warning) diagnostics.push(verdict.warning);
    } else if (verdict.kind === "product") {
      products.push(verdict.product);
      if (subject.symbol) family.add(subject.symbol);
    }
  }
  return { products: sortedBy(products, ({ keys }) => keys[0] ?? ""), skipped, claimed, family };
}

function borrowedKey(
  { subject, keys, inherited }: Admitted,
  byClass: ReadonlyMap<ts.Symbol | undefined, Admitted | Rejection>,
): Rejection | undefined {
  const owner = (inherited ? subject.lineage.ancestors : [])
    .flatMap(({ symbol }) => byClass.get(symbol) ?? [])
    .filter((other) => other.kind === "admitted")
    .findLast((other) => other.subject !== subject && other.keys.some((key) => keys.includes(key)));
  return owner && skip(`it only inherits the key of ${owner.subject.name}`);
}
