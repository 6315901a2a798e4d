// The texts that a registry's file could have, with its plain entries coming from the generated file.
import { ts } from "ts-morph";
import { nodesIn } from "../../scan/source/symbols.js";
import { groupBy } from "../../text/order.js";
import { withLineFeeds } from "../../write/compare.js";
import { keepsOrder } from "../propose/options.js";
import type { Taken } from "../propose/verdicts.js";
import type { Entry, Range, Registry } from "../read/registry.js";
import { withEdits } from "./edits.js";
import { Habits } from "./habits.js";
import { importedFrom, parseText, specifierFor, withImports, withoutLeftovers } from "./imports.js";
import { type Inferred, inferredFrom } from "./inferred.js";
import { type Moving, type Offer, movingEntries } from "./moving.js";
import { Phrases } from "./phrases.js";
import type { Part, Rule, Site } from "./rule.js";
import { callsRule } from "./rules/calls.js";
import { chainRule } from "./rules/chain.js";
import { ifsRule } from "./rules/ifs.js";
import { listRule } from "./rules/list.js";
import { mapRule } from "./rules/map.js";
import { objectRule } from "./rules/object.js";
import { switchRule } from "./rules/switch.js";

const RULES: readonly Rule[] = [switchRule, ifsRule, objectRule, mapRule, listRule, callsRule, chainRule];

export interface Candidate {
  /** The file's text, with line feeds for line endings. With `pins` it keeps its imports for their order. */
  text(pins: boolean): string;
  readonly gone: readonly string[];
  /** The declaration that takes its type from the code that was changed, if one does. */
  readonly inferred: Inferred | undefined;
}

export interface Candidates {
  /** The best first. */
  readonly candidates: readonly Candidate[];
  /** By key, why an entry cannot go whichever is taken. */
  readonly stays: ReadonlyMap<string, string>;
}

/** `original` is the text of the registry's file, as the compiler reads it. */
export function rewirings(registry: Registry, taken: readonly Taken[], offer: Offer, original: string): Candidates {
  const file = parseText(registry.file, withLineFeeds(original));
  const { moving, stays } = movingEntries(registry, taken, offer);
  const habits = new Habits(file);
  const specifier = specifierFor(file, offer.output, registry.style);
  const phrases = new Phrases(file, habits, offer, registry.keyEnum, importedFrom(file, specifier));
  const { parts, entries } = withSyntax(file, original, registry.entries, moving);
  const directed = parts.filter(({ node }) => /@ts-(?:ignore|expect-error)/.test(node.getFullText()));
  for (const { key } of directed) stays.set(key, "it silences an error of the compiler");
  const site: Site = {
    parts: parts.filter((part) => !directed.includes(part)),
    taken,
    entries,
    keepsOrder: keepsOrder(registry, taken, true),
    phrases,
    habits,
  };
  const rewrites = RULES.flatMap((rule) => rule(site)).sort((a, b) => b.gone.length - a.gone.length);
  const candidates = rewrites.map(({ edits, gone, changed }) => ({
    text: (pins: boolean) =>
      withImports(
        file,
        withoutLeftovers(file, withEdits(file.text, edits)),
        { specifier, names: phrases.imports },
        habits,
        pins,
      ),
    gone: gone.map(({ key }) => key),
    inferred: inferredFrom(changed),
  }));
  return { candidates, stays };
}

/** Finds the entries again in `file`, whose offsets are those of `original` less its carriage returns. */
function withSyntax(
  file: ts.SourceFile,
  original: string,
  all: readonly Entry[],
  moving: readonly Moving[],
): Pick<Site, "parts" | "entries"> {
  const returns = Array.from(original.matchAll(/\r\n/g), ({ index }) => index);
  const moved = (offset: number): number => offset - returns.filter((at) => at < offset).length;
  const shifted = ({ start, end }: Range): Range => ({ start: moved(start), end: moved(end) });
  // Of nodes with one range, such as a shorthand property and its name, the outermost is the part. A statement never is.
  const nodes = nodesIn(file, (node): node is ts.Node => !ts.isExpressionStatement(node) && !ts.isSourceFile(node));
  const byRange = new Map(nodes.toReversed().map((node) => [`${String(node.getStart())} ${String(node.end)}`, node]));
  const nodeOf = ({ ranges }: Pick<Entry, "ranges">): ts.Node | undefined =>
    ranges && byRange.get(Object.values(shifted(ranges.part)).join(" "));
  const parts = moving.flatMap((each): Part[] => {
    const [node, { part, key, value }] = [nodeOf(each), each.ranges];
    return node
      ? [{ ...each, node, ranges: { part: shifted(part), key: key && shifted(key), value: value && shifted(value) } }]
      : [];
  });
  const entries = new Map([...groupBy(all, nodeOf)].flatMap(([node, own]) => (node ? [[node, own] as const] : [])));
  return { parts, entries };
}
