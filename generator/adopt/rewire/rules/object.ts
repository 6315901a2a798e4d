// Before:  { amazon: (config) => new Amazon(config), ebay: (config) => new Ebay(config), odd: … }
// After:   { ...serviceBuilders, odd: … }
//
// No entry moves past a spread, a computed key that is not known, or, where the order can be seen, an entry that is left.
import { ts } from "ts-morph";
import { code } from "../code.js";
import type { Rule } from "../rule.js";
import { type Table, isConstOperand, mapped, overridden } from "../table.js";

export const objectRule: Rule<ts.ObjectLiteralExpression> = (literal, entries, factory, safety) => {
  const { style } = factory;
  const table: Table = {
    node: literal,
    items: literal.properties,
    withValue: ({ shown, key }, value) => {
      if (!ts.isIdentifier(shown)) return code`${shown}: ${value}`;
      return value === key ? key : code`${key}: ${value}`;
    },
    // What a function has just made needs no copy. The builders are shared, and the registry may be changed.
    whole: (spread) =>
      spread.isNew && !isConstOperand(literal) ? spread : { code: style.braces(code`...${spread.code}`), isNew: true },
  };
  return [
    ...overridden(table, entries, factory, safety, (collection) => collection),
    ...mapped(
      table,
      entries,
      factory,
      safety,
      (names, name, value) =>
        code`Object.fromEntries(${names}.map(${style.arrow([name], code`[${factory.translated(name)}, ${value}]`)}))`,
    ),
  ];
};
