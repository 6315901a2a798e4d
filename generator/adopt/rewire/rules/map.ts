// `new Map([["amazon", Amazon], …])` becomes `new Map([...Object.entries(serviceClassRecord()), …])`.
import { ts } from "ts-morph";
import { pathText, unwrapped } from "../../../scan/source/symbols.js";
import { largest } from "../moving.js";
import { type Rule, keysBeside } from "../rule.js";
import { isConstant } from "./object.js";
import { type Table, asWhole, mapped, overridden, withValueIn } from "./table.js";

export const mapRule: Rule = (site) => {
  const pairs = site.parts.filter(({ node }) => ts.isExpression(node) && ts.isArrayLiteralExpression(unwrapped(node)));
  const literal = largest(pairs, ({ node }) => node.parent)[0]?.node.parent;
  if (!literal || !ts.isArrayLiteralExpression(literal)) return [];
  const { habits, phrases } = site;
  const table: Table = { node: literal, items: literal.elements, withValue: withValueIn };
  const pairsOf = (names: string, name: string, value: string): string =>
    `...${names}.map(${habits.arrow([name], `[${phrases.translated(name)}, ${value}] as const`)})`;
  // Only in a `Map` does a later pair take the place of an earlier one.
  const { parent } = literal;
  const isMap =
    (ts.isNewExpression(parent) || ts.isCallExpression(parent)) &&
    /^(?:Map|Object\.fromEntries)$/.test(pathText(parent.expression));
  const overrides = isMap || keysBeside(site.taken, pairs).length === 0;
  const rewrites = [
    ...(overrides ? overridden(table, site, (collection) => `...Object.entries(${collection})`) : []),
    ...mapped(table, isMap ? site : { ...site, keepsOrder: true }, pairsOf),
  ];
  return rewrites.flatMap(
    (rewrite) => asWhole(rewrite, table, (spread) => (isConstant(literal) ? undefined : spread))[0] ?? rewrite,
  );
};
