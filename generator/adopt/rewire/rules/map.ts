// Before:  new Map([["amazon", Amazon], ["ebay", Ebay]])
// After:   new Map(Object.entries(serviceClassRecord()))
//
// An object would put keys such as "404" first, so with those the pairs are made from the list of keys. A custom pair
// overrides a generated one only in a `Map`, and in no other list of pairs.
import { ts } from "ts-morph";
import { isStandard, pathText, symbolAt } from "../../../scan/shared.js";
import { code } from "../code.js";
import { copyWith, replace } from "../edits.js";
import { without } from "../entries.js";
import type { Rule } from "../rule.js";
import { type Table, isConstOperand, mapped, overridden } from "../table.js";

export const mapRule: Rule<ts.ArrayLiteralExpression> = (literal, entries, factory, safety) => {
  const table: Table = {
    node: literal,
    items: literal.elements,
    withValue: ({ node, values: [old = node] }, value) => copyWith(node, [replace(old, value)]),
    whole: (spread) => (isConstOperand(literal) ? undefined : spread),
  };
  const { parent } = literal;
  const isMap =
    ts.isCallOrNewExpression(parent) &&
    /^(?:Map|Object\.fromEntries)$/.test(pathText(parent.expression)) &&
    symbolAt(safety.checker, parent.expression)?.declarations?.some(isStandard) === true;
  const ordered = isMap ? entries : { ...entries, keepsOrder: true };
  const reorders = ordered.keepsOrder && entries.adopted.some(({ key }) => /^\d+$/.test(key));
  const mayOverride = !reorders && (isMap || without(entries.adopted, entries.members).length === 0);
  return [
    ...(mayOverride
      ? overridden(table, ordered, factory, safety, (record) => ({
          code: code`Object.entries(${record.code})`,
          isNew: true,
        }))
      : []),
    ...mapped(
      table,
      ordered,
      factory,
      safety,
      (names, name, value) =>
        code`${names}.map(${factory.style.arrow([name], code`[${factory.translated(name)}, ${value}] as const`)})`,
    ),
  ];
};
