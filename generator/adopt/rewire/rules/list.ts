// `[new Amazon(), new Ebay()]` becomes `serviceList()`, and so do the arguments of `register(Amazon, Ebay)`.
import { ts } from "ts-morph";
import { largest } from "../moving.js";
import { type Rule, keysBeside } from "../rule.js";
import { type Table, asWhole, mapped, runIn, spreadOver } from "./table.js";

export const listRule: Rule = (site) => {
  const keyless = site.parts.filter(({ entry }) => entry.key === undefined);
  const holder = largest(keyless, ({ node }) => node.parent)[0]?.node.parent;
  if (!holder || !(ts.isArrayLiteralExpression(holder) || ts.isCallExpression(holder))) return [];
  const items = ts.isCallExpression(holder) ? holder.arguments : holder.elements;
  const table: Table = { node: holder, items, withValue: (_, value) => value };
  const { stretch, inside } = runIn(table, site);
  const collection =
    keysBeside(site.taken, inside).length === 0 ? site.phrases.collection("list", inside, []) : undefined;
  const whole =
    collection === undefined
      ? []
      : [{ edits: spreadOver(table, stretch, inside, `...${collection}`, () => ""), gone: inside, changed: holder }];
  // A list that is made from keys would have a product once for each of its own.
  const hasOneKeyEach = new Set(inside.map(({ node }) => node)).size === inside.length;
  const byName = (names: string, name: string, value: string): string =>
    `...${names}.map(${site.habits.arrow([name], value)})`;
  const rewrites = [...whole, ...(hasOneKeyEach ? mapped(table, site, byName) : [])];
  if (ts.isCallExpression(holder)) return rewrites;
  // A tuple stands for a list only where the list's type is written down, or it is only gone through.
  const { parent } = holder;
  const isTyped = (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) && parent.type !== undefined;
  const mayBeTuple = isTyped || ts.isForOfStatement(parent) || ts.isPropertyAccessExpression(parent);
  return rewrites.flatMap(
    (rewrite) => asWhole(rewrite, table, (spread) => (mayBeTuple ? spread : `[...${spread}]`))[0] ?? rewrite,
  );
};
