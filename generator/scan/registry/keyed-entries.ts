import type { LeftEntry } from "../../model/registry.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { placeOf } from "../source/symbols.js";
import { writtenText } from "../types/from-source.js";
import type { ChosenRegistry } from "./choose.js";
import type { ResolvedEntry } from "./contract.js";
import { keyText } from "./entry.js";

export interface KeyedEntry extends ResolvedEntry {
  readonly text: string;
}

/** One for each key that counts. `carriedBy` gives the keys of a product in a list. */
export function keyedEntries(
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
