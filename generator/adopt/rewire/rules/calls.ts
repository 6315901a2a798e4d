// `shops.set("amazon", amazon); shops.set("ebay", ebay);` becomes one such call in a loop over the keys.
import { ts } from "ts-morph";
import { isAssignment, pathText, unwrapped } from "../../../scan/source/symbols.js";
import { withoutLayout } from "../../read/argument-text.js";
import { statementsAround } from "../../read/written.js";
import { type Edit, indentOf, remove, replace, startWithComments, withEdits } from "../edits.js";
import { largest } from "../moving.js";
import { freeIn } from "../phrases.js";
import { type Part, type Rule, type Site, bestStretch, keysBeside } from "../rule.js";

export const callsRule: Rule = (site) => {
  const standing = site.parts.filter(({ node }) => ts.isExpressionStatement(node.parent) && !isLink(node));
  const parts = largest(
    standing,
    (part) => `${String(part.node.parent.parent.pos)} ${withoutLayout(additionOf(part, "_", "_"))}`,
  );
  const [first] = parts;
  if (!first) return [];
  const going = new Set(parts.map(({ node }) => node.parent));
  const isKnown = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) &&
    (site.entries.get(statement.expression)?.every(({ key }) => key !== undefined) ?? false);
  const stretch = bestStretch(
    statementsAround(first.node.parent),
    parts,
    (each) => !going.has(each) && (site.keepsOrder || !isKnown(each)),
  );
  const inside = parts.filter(({ node }) => stretch.some((each) => each === node.parent));
  const [host, ...others] = new Set(inside.map(({ node }) => node.parent));
  if (!host) return [];
  return loopsFor(site, inside, (name, value) => additionOf(first, name, value), indentOf(host)).map(
    ({ loop, hasCasts }) => ({
      edits: [
        { ...replace(host, loop), start: startWithComments(host) },
        ...others.map((statement) => remove(statement)),
        ...inPlace(parts, inside, hasCasts, site),
      ],
      gone: parts,
      changed: host,
    }),
  );
};

/** The entries that are not `inside` the loop keep their calls, and take their values from the generated file. */
export function inPlace(parts: readonly Part[], inside: readonly Part[], hasCasts: boolean, { phrases }: Site): Edit[] {
  const outside = new Map(parts.filter((part) => !inside.includes(part)).map((part) => [part.node, part]));
  return [...outside.values()].map((part) => ({
    ...(part.ranges.value ?? part.ranges.part),
    text: phrases.valuesOf(part).at(hasCasts ? -1 : 0) ?? "",
  }));
}

/** True for a call whose receiver is another call. */
export function isLink(node: ts.Node): boolean {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee !== undefined && ts.isPropertyAccessExpression(callee) && pathText(callee).startsWith(".");
}

/** The loops that add these entries. `addition` gives the expression that adds one. */
export function loopsFor(
  { phrases, habits, taken, keepsOrder }: Site,
  parts: readonly Part[],
  addition: (key: string, value: string) => string,
  indent: string,
): { loop: string; hasCasts: boolean }[] {
  // A loop over keys would add a product that carries its own once for each.
  if (new Set(parts.map(({ node }) => node)).size < parts.length) return [];
  const name = freeIn(
    parts.map(({ node }) => node),
    ["name", "key"],
  );
  const lists = phrases.nameLists(
    name,
    keysBeside(taken, parts).map(({ key }) => key),
    keepsOrder ? parts.map(({ key }) => key) : undefined,
  );
  return lists.flatMap((names) =>
    phrases.values(parts, name).map((value, index, { length }) => ({
      loop: `for (const ${name} of ${names}) ${habits.block([addition(phrases.translated(name), value) + habits.semicolon], indent)}`,
      hasCasts: index > 0 && index === length - 1,
    })),
  );
}

/** The entry's call or assignment, with another key and value. With `from`, only the text after that. */
export function additionOf({ node, ranges }: Part, key: string, value: string, from = node.getStart()): string {
  const left = isAssignment(node) ? unwrapped(node.left) : undefined;
  const named =
    left && ts.isPropertyAccessExpression(left)
      ? [{ start: left.expression.end, end: left.end, text: `[${key}]` }]
      : [];
  const edits = [
    ...named,
    ...(ranges.key ? [{ ...ranges.key, text: key }] : []),
    ...(ranges.value ? [{ ...ranges.value, text: value }] : []),
  ];
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - from, end: edit.end - from }));
  return withEdits(node.getSourceFile().text.slice(from, node.end), shifted);
}
