// What the rules for an object, a `Map` and a list share: a spread takes the place of a stretch of entries.
import { ts } from "ts-morph";
import { isIdentifierName, isReservedWord, lowerFirst, pascalName } from "../../text/identifiers.js";
import type { AdoptedEntry } from "../propose/verdicts.js";
import type { Entry } from "../read/registry.js";
import { statementsAround } from "../read/written.js";
import type { Safety } from "../safety/safety.js";
import { type Code, type Piece, code } from "./code.js";
import { type Edit, edit, editList, extentOf, gapAt, insert, replace, startWithComments } from "./edits.js";
import { bestStretch, keysIn, without } from "./entries.js";
import type { FactoryCode } from "./factory-code.js";
import type { Entries, Rewrite } from "./rule.js";
import { freeIn } from "./style.js";

/** What is spread into a table. Unless it `isNew`, it is the generated file's own object. */
export interface Spread {
  readonly code: Code;
  readonly isNew: boolean;
  /** True for one call, with no other in its arguments. */
  readonly isOneCall?: boolean;
}

export interface Table {
  readonly node: ts.Node;
  readonly items: ts.NodeArray<ts.Node>;
  /** The code of an item, with another value. */
  withValue(entry: AdoptedEntry, value: Piece): Piece;
  /** The table, if a spread is all that it has. Undefined if it has to keep its brackets. */
  whole(spread: Spread): Spread | undefined;
}

/** The table's replaceable entries, and the longest stretch of items within which they can be reordered safely. */
export function stretchOf(
  { items }: Table,
  entries: Entries,
  safety: Safety,
  holdsPlace: (own: readonly Entry[]) => boolean,
): { replaceable: AdoptedEntry[]; stretch: ts.Node[] } {
  const replaceable = [...entries.members];
  const nodes = new Set(replaceable.map(({ node }) => node));
  const mayPass = ({ key, pinned, values }: Entry): boolean =>
    key !== undefined &&
    !pinned &&
    values.every((value) => replaceable.every(({ values: [own = value] }) => safety.mayMovePast(own, value)));
  const divides = (item: ts.Node): boolean => {
    const own = entries.byNode.get(item) ?? [];
    return !nodes.has(item) && (own.length === 0 || !own.every(mayPass) || (entries.keepsOrder && holdsPlace(own)));
  };
  return { replaceable, stretch: bestStretch(items, [...nodes], divides) };
}

/** Replaces the `replaced` entries in the stretch with `spread`, at its start. Those outside it get the value that `outside` gives. */
export function spreadOver(
  table: Table,
  stretch: readonly ts.Node[],
  replaced: readonly AdoptedEntry[],
  spread: Spread,
  outside: (entry: AdoptedEntry) => Piece,
  more: readonly Edit[] = [],
): Rewrite[] {
  const [first] = stretch;
  if (!first) return [];
  const changes = new Map<ts.Node, Piece | null>(
    replaced.map((entry) => [entry.node, stretch.includes(entry.node) ? null : table.withValue(entry, outside(entry))]),
  );
  const whole = table.items.every((item) => changes.get(item) === null) ? table.whole(spread) : undefined;
  const { start, end } = extentOf(first);
  const comment = ts.getTrailingCommentRanges(first.getSourceFile().text, first.end + 1)?.[0];
  const own = [edit(start, first.getStart()), ...(comment && comment.end <= end ? [edit(first.end + 1, end)] : [])];
  const edits = changes.has(first)
    ? [...own, ...editList(table.items, changes.set(first, code`...${spread.code}`))]
    : [insert(start, code`...${spread.code},${gapAt(first)}`), ...editList(table.items, changes)];
  const rewrite = { edits: [...more, ...edits], replaced, changed: table.node };
  if (!whole) return [rewrite];
  return [
    { ...rewrite, edits: [...more, replace(table.node, whole.code)], isOneCall: whole.isOneCall === true },
    rewrite,
  ];
}

/**
 * Spreads a collection over the longest stretch that it can cover. A custom entry in the stretch overrides its key
 * there. The keys outside it are taken out of the collection first, by a statement before the table's.
 */
export function overridden(
  table: Table,
  entries: Entries,
  factory: FactoryCode,
  safety: Safety,
  spreadOf: (collection: Spread) => Spread,
): Rewrite[] {
  const { adopted } = entries;
  const { style } = factory;
  const isUnsupported = (own: readonly Entry[]): boolean =>
    !own.every(({ shown }) => adopted.some((each) => each.shown === shown));
  const { replaceable, stretch } = stretchOf(table, entries, safety, isUnsupported);
  const collection = factory.collection("record", replaceable, without(adopted, replaceable));
  const omitted = adopted.filter(({ node }) => !stretch.includes(node));
  if (!collection || !replaceable.some(({ node }) => stretch.includes(node))) return [];
  if (omitted.length === 0)
    return spreadOver(table, stretch, replaceable, spreadOf({ ...collection, isOneCall: collection.isNew }), () => "");

  const holder = ts.findAncestor(
    table.node,
    (node) => statementsAround(node).length > 0 || ts.isFunctionLike(node) || ts.isClassLike(node),
  );
  const builds = replaceable.some(({ form }) => form.gives === "instance" && !form.parameters);
  if (!holder || ts.isFunctionLike(holder) || ts.isClassLike(holder) || builds) return [];
  const variables = variablesFor(omitted, replaceable, table.node.getSourceFile());
  const rest = freeIn([table.node.getSourceFile()], ["others", "otherEntries"]);
  const fields = [...variables].map(([key, name]) =>
    key === name ? name : `${isIdentifierName(key) ? key : style.string(key)}: ${name}`,
  );
  const declaration = code`const ${style.braces([...fields, `...${rest}`].join(", "))} = ${collection.code}${style.semicolon}`;
  const spread = spreadOf({ code: code`${rest}`, isNew: false });
  const before = insert(startWithComments(holder), code`${declaration}${gapAt(holder)}`);
  return spreadOver(table, stretch, replaceable, spread, ({ key }) => variables.get(key) ?? "", [before]);
}

/** A name for each key. That of one which is only taken out starts with `_`. */
function variablesFor(
  entries: readonly AdoptedEntry[],
  used: readonly AdoptedEntry[],
  file: ts.SourceFile,
): Map<string, string> {
  const variables = new Map<string, string>();
  for (const { key } of entries) {
    const word = lowerFirst(pascalName(key));
    const stem = keysIn(used).includes(key) && !isReservedWord(word) ? word : `_${word}`;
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

/** Spreads what is made from the keys of the longest stretch. `spreadOf` is given that list of keys, the name for one of them, and its value. */
export function mapped(
  table: Table,
  entries: Entries,
  factory: FactoryCode,
  safety: Safety,
  spreadOf: (names: Code, name: string, value: Code) => Code,
): Rewrite[] {
  const { replaceable, stretch } = stretchOf(table, entries, safety, () => true);
  const inside = replaceable.filter(({ node }) => stretch.includes(node));
  const name = nameForKey(replaceable);
  const run = stretch.slice(stretch.findIndex((item) => item === inside[0]?.node));
  const lists = factory.nameLists(
    name,
    keysIn(without(entries.adopted, inside)),
    entries.keepsOrder ? keysIn(inside) : undefined,
  );
  return (inside.length > 0 ? lists : []).flatMap((names) => {
    const spread = { code: spreadOf(names, name, factory.value(inside, name)), isNew: true };
    return spreadOver(table, run, replaceable, spread, (entry) => factory.valueFor(entry));
  });
}

/** A name for the key in a loop or a callback. It hides nothing that the entries, or the code around them, have. */
export function nameForKey(entries: readonly AdoptedEntry[], wanted = ["name", "key"]): string {
  const around = entries.slice(0, 1).flatMap(({ node }) => ts.findAncestor(node.parent, ts.isFunctionLike) ?? []);
  const code = entries.flatMap(({ node, form }) => [
    node,
    ...(form.parameters ?? []),
    ...form.args.map((each) => each.node),
  ]);
  return freeIn([...around, ...code], wanted);
}

/** True for the operand of `as const`, which has to be a literal. */
export function isConstOperand({ parent }: ts.Node): boolean {
  return ts.isAssertionExpression(parent) && ts.isConstTypeReference(parent.type);
}
