// What the rules for an object, a `Map` and a list share: a spread takes the place of a stretch of entries.
import { ts } from "ts-morph";
import { isIdentifierName, isReservedWord, lowerFirst, pascalName } from "../../../text/identifiers.js";
import type { Taken } from "../../propose/verdicts.js";
import type { Entry } from "../../read/registry.js";
import { statementsAround } from "../../read/written.js";
import {
  type Edit,
  editList,
  gapAt,
  indentOf,
  insert,
  remove,
  replace,
  startWithComments,
  startsLine,
} from "../edits.js";
import { freeIn } from "../phrases.js";
import { type Part, type Rewrite, type Site, bestStretch, keysBeside } from "../rule.js";

export interface Table {
  readonly node: ts.Node;
  readonly items: ts.NodeArray<ts.Node>;
  /** The text of an item, with another value. */
  withValue(part: Part, value: string): string;
}

/** The entries that can go and are items of this table. */
export function partsIn({ items }: Table, { parts }: Site): Part[] {
  return parts.filter(({ node }) => items.includes(node));
}

/** True for an item that no entry may pass: what it adds is not known, or its place has to stay. */
function isFixed(item: ts.Node, site: Site, holdsPlace: (entries: readonly Entry[]) => boolean): boolean {
  if (site.parts.some(({ node }) => node === item)) return false;
  const entries = site.entries.get(item) ?? [];
  const isKnown =
    entries.length > 0 &&
    entries.every(
      ({ key }) => key !== undefined && site.taken.every((each) => each.key !== key || entries.includes(each.entry)),
    );
  const isTwice = entries.some((entry) => entry.product && entry.way.tie !== undefined);
  return !isKnown || isTwice || (site.keepsOrder && holdsPlace(entries));
}

/** Puts `spread` in the place of the stretch's entries that go, before all that stay. Those outside it are changed by `outside`. */
export function spreadOver(
  table: Table,
  stretch: readonly ts.Node[],
  parts: readonly Part[],
  spread: string,
  outside: (part: Part) => string,
): Edit[] {
  const going = new Set(parts.map(({ node }) => node));
  const changes = new Map<ts.Node, string | null>(
    parts.map((part) => [part.node, stretch.includes(part.node) ? null : table.withValue(part, outside(part))]),
  );
  const [first] = stretch;
  if (!first) return [];
  if (!going.has(first))
    return [insert(startWithComments(first), `${spread},${gapAt(first)}`), ...editList(table.items, changes)];
  const { start } = remove(first);
  const comments = startsLine(first) ? [{ start, end: first.getStart() - indentOf(first).length, text: "" }] : [];
  return [...comments.filter(({ end }) => end > start), ...editList(table.items, changes.set(first, spread))];
}

/**
 * Spreads a collection over the longest stretch that it can cover. A custom entry in the stretch overrides its key
 * there. The keys outside it are taken out of the collection first, by a statement before the table's.
 */
export function overridden(table: Table, site: Site, spreadOf: (collection: string) => string): Rewrite[] {
  const { taken, phrases, habits } = site;
  const parts = partsIn(table, site);
  const collection = phrases.collection("record", parts, keysBeside(taken, parts));
  const isLeft = (entries: readonly Entry[]): boolean => !taken.some(({ entry }) => entries.includes(entry));
  const stretch = bestStretch(table.items, parts, (item) => isFixed(item, site, isLeft));
  const inside = taken.filter(({ entry }) => stretch.some((item) => site.entries.get(item)?.includes(entry)));
  const omitted = keysBeside(taken, inside);
  if (collection === undefined || !parts.some(({ node }) => stretch.includes(node))) return [];
  if (omitted.length === 0)
    return [
      { edits: spreadOver(table, stretch, parts, spreadOf(collection), () => ""), gone: parts, changed: table.node },
    ];

  const statement = ts.findAncestor(
    table.node,
    (node) => statementsAround(node).length > 0 || ts.isFunctionLike(node) || ts.isClassLike(node),
  );
  const builds = parts.some(({ entry: { way } }) => way.gives === "instance" && !way.parameters);
  if (!statement || !ts.isStatement(statement) || ts.isFunctionLike(statement) || ts.isClassLike(statement) || builds)
    return [];
  const variables = variablesFor(omitted, parts, table.node.getSourceFile());
  const rest = freeIn([table.node.getSourceFile()], ["others", "otherEntries"]);
  const fields = [...variables].map(([key, name]) =>
    key === name ? name : `${isIdentifierName(key) ? key : habits.string(key)}: ${name}`,
  );
  const declaration = `const ${habits.braces([...fields, `...${rest}`].join(", "))} = ${collection}${habits.semicolon}`;
  const edits = spreadOver(table, stretch, parts, spreadOf(rest), ({ key }) => variables.get(key) ?? "");
  return [
    {
      edits: [insert(startWithComments(statement), declaration + gapAt(statement)), ...edits],
      gone: parts,
      changed: table.node,
    },
  ];
}

/** A name for each key. That of one which is only taken out starts with `_`. */
function variablesFor(keys: readonly Taken[], used: readonly Part[], file: ts.SourceFile): Map<string, string> {
  const variables = new Map<string, string>();
  for (const { key } of keys) {
    const word = lowerFirst(pascalName(key));
    const stem = used.some((part) => part.key === key) && !isReservedWord(word) ? word : `_${word}`;
    const wanted = [stem, `${stem}Entry`, `${stem}Entry${String(variables.size)}_`];
    variables.set(
      key,
      freeIn(
        [file],
        wanted.filter((name) => ![...variables.values()].includes(name)),
      ),
    );
  }
  return variables;
}

/**
 * Spreads a list that is made from the keys of the longest stretch. `spreadOf` is given that list of keys, the name for
 * one of them, and its value.
 */
export function mapped(
  table: Table,
  site: Site,
  spreadOf: (names: string, name: string, value: string) => string,
): Rewrite[] {
  const { phrases, taken, keepsOrder } = site;
  const parts = partsIn(table, site);
  const { stretch, inside } = runIn(table, site);
  const name = freeIn(
    parts.map(({ node }) => node),
    ["name", "key"],
  );
  const lists = phrases.nameLists(
    name,
    keysBeside(taken, inside).map(({ key }) => key),
    keepsOrder ? inside.map(({ key }) => key) : undefined,
  );
  return lists.flatMap((names) =>
    phrases.values(inside, name).map((value, index, { length }) => ({
      edits: spreadOver(
        table,
        stretch,
        parts,
        spreadOf(names, name, value),
        (part) => phrases.valuesOf(part).at(index === length - 1 && index > 0 ? -1 : 0) ?? "",
      ),
      gone: parts,
      changed: table.node,
    })),
  );
}

/** The longest stretch in which no entry that stays has to keep its place, from its first entry that goes. */
export function runIn(table: Table, site: Site): { stretch: ts.Node[]; inside: Part[] } {
  const parts = partsIn(table, site);
  const whole = bestStretch(table.items, parts, (item) => isFixed(item, site, () => true));
  const inside = parts.filter(({ node }) => whole.includes(node));
  return { stretch: whole.slice(whole.findIndex((item) => inside.some(({ node }) => node === item))), inside };
}

/** The text of a part, with something else in the place of its value. */
export function withValueIn({ node, ranges }: Part, value: string): string {
  const { text } = node.getSourceFile();
  const { start, end } = ranges.value ?? ranges.part;
  return text.slice(ranges.part.start, start) + value + text.slice(end, ranges.part.end);
}

/** If a spread is all that is left of the table: the same rewrite, with `whole` in the place of the table. */
export function asWhole(rewrite: Rewrite, table: Table, whole: (spread: string) => string | undefined): Rewrite[] {
  const spread = rewrite.edits.find(({ text }) => text.startsWith("..."))?.text;
  const isAll = table.items.every((item) => rewrite.gone.some(({ node }) => node === item));
  const text = spread !== undefined && isAll ? whole(spread.slice("...".length)) : undefined;
  return text === undefined ? [] : [{ ...rewrite, edits: [replace(table.node, text)] }];
}
