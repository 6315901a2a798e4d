// `{ amazon: (config) => new Amazon(config), … }` becomes `{ ...serviceBuilders, … }`.
import { ts } from "ts-morph";
import { largest } from "../moving.js";
import type { Rule } from "../rule.js";
import { type Table, asWhole, mapped, overridden } from "./table.js";

export const objectRule: Rule = (site) => {
  const [first] = largest(
    site.parts.filter(({ node }) => ts.isObjectLiteralElement(node)),
    ({ node }) => node.parent,
  );
  const literal = first?.node.parent;
  if (!literal || !ts.isObjectLiteralExpression(literal)) return [];
  const { habits, phrases } = site;
  const table: Table = {
    node: literal,
    items: literal.properties,
    withValue: ({ node }, value) => {
      const name = (node as ts.ObjectLiteralElement).name?.getText() ?? "";
      return name === value ? name : `${name}: ${value}`;
    },
  };
  const fromEntries = (names: string, name: string, value: string): string =>
    `...Object.fromEntries(${names}.map(${habits.arrow([name], `[${phrases.translated(name)}, ${value}]`)}))`;
  // What a function has just made needs no copy. The builders are shared, and the registry may be changed.
  const whole = (spread: string): string =>
    spread.endsWith(")") && !isConstant(literal) ? spread : habits.braces(`...${spread}`);
  return [...overridden(table, site, (collection) => `...${collection}`), ...mapped(table, site, fromEntries)].flatMap(
    (rewrite) => asWhole(rewrite, table, whole)[0] ?? rewrite,
  );
};

/** True for the operand of `as const`, which has to be a literal. */
export function isConstant({ parent }: ts.Node): boolean {
  return ts.isAssertionExpression(parent) && ts.isConstTypeReference(parent.type);
}
