// What the rules for calls share: one call in a loop takes the place of a stretch of them.
import { ts } from "ts-morph";
import { isAssignment, unwrapped } from "../../scan/shared.js";
import type { AdoptedEntry } from "../propose/verdicts.js";
import type { Safety } from "../safety/safety.js";
import { type Code, type Piece, code } from "./code.js";
import { type Edit, copyWith, edit, replace } from "./edits.js";
import { keysIn, without } from "./entries.js";
import type { FactoryCode } from "./factory-code.js";
import type { Entries } from "./rule.js";
import { nameForKey } from "./table.js";

/** The loops that add these entries. `addition` gives the expression that adds one. */
export function loopsFor(
  { adopted, keepsOrder }: Entries,
  inside: readonly AdoptedEntry[],
  factory: FactoryCode,
  addition: (key: Piece, value: Code) => Code,
  indent: string,
): Code[] {
  // A loop over keys would add a product that carries its own once for each.
  if (new Set(inside.map(({ node }) => node)).size < inside.length) return [];
  const { style } = factory;
  const name = nameForKey(inside);
  const body = style.block(
    [code`${addition(factory.translated(name), factory.value(inside, name))}${style.semicolon}`],
    indent,
  );
  const lists = factory.nameLists(
    nameForKey(inside, ["each", "key"]),
    keysIn(without(adopted, inside)),
    keepsOrder ? keysIn(inside) : undefined,
  );
  return lists.map((names) => code`for (const ${name} of ${names}) ${body}`);
}

/** The entries that are not `inside` the loop keep their calls, and take their values from the generated file. */
export function inPlace(
  replaced: readonly AdoptedEntry[],
  inside: readonly AdoptedEntry[],
  factory: FactoryCode,
): Edit[] {
  const outside = new Map(replaced.filter((entry) => !inside.includes(entry)).map((entry) => [entry.node, entry]));
  return [...outside].map(([node, entry]) => replace(entry.values[0] ?? node, factory.valueFor(entry)));
}

/** The entry's call or assignment, with another key and value. With `from`, only the code after that. */
export function additionOf({ node, writtenKey, values }: AdoptedEntry, key: Piece, value: Piece, from?: number): Code {
  const left = isAssignment(node) ? unwrapped(node.left) : undefined;
  const edits = [
    ...(left && ts.isPropertyAccessExpression(left) ? [edit(left.expression.end, left.end, code`[${key}]`)] : []),
    ...(typeof writtenKey === "object" ? [replace(writtenKey, key)] : []),
    ...values.map((each) => replace(each, value)),
  ];
  return copyWith(node, edits, from);
}

/** The same for calls and assignments that differ only in their keys and values, and in the `ignored` parts. */
export function additionIdentity(
  { node, writtenKey, values }: AdoptedEntry,
  safety: Safety,
  ...ignored: ts.Node[]
): string {
  const left = isAssignment(node) ? unwrapped(node.left) : undefined;
  if (left && (ts.isPropertyAccessExpression(left) || ts.isElementAccessExpression(left)))
    return safety.identityOf(left.expression);
  const holes = [...(typeof writtenKey === "object" ? [writtenKey] : []), ...values, ...ignored];
  return safety.identityOf(node, (each) => (holes.includes(each) ? holes.indexOf(each) : undefined));
}
