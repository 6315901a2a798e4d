// Before:  [new Amazon(config), new Ebay(config)]      register(Amazon, Ebay)
// After:   serviceList(config)                         register(...serviceClassList())
//
// Every entry keeps its place. An argument that is not the same each time is still evaluated once for each product.
import { ts } from "ts-morph";
import { code } from "../code.js";
import { without } from "../entries.js";
import type { Rule } from "../rule.js";
import { type Table, isConstOperand, mapped, spreadOver, stretchOf } from "../table.js";

export const listRule: Rule<ts.ArrayLiteralExpression | ts.CallExpression> = (holder, entries, factory, safety) => {
  const table: Table = {
    node: holder,
    items: ts.isCallExpression(holder) ? holder.arguments : holder.elements,
    withValue: (_, value) => value,
    whole: (spread) => {
      if (ts.isCallExpression(holder) || isConstOperand(holder)) return undefined;
      return mayBeTuple(holder, safety.checker) ? spread : { code: code`[...${spread.code}]`, isNew: true };
    },
  };
  const { replaceable, stretch } = stretchOf(table, entries, safety, () => true);
  const inside = replaceable.filter(({ node }) => stretch.includes(node));
  const collection = without(entries.adopted, inside).length === 0 ? factory.collection("list", inside, []) : undefined;
  // A list that is made from keys would have a product once for each of its own.
  const hasOneKeyEach = new Set(replaceable.map(({ node }) => node)).size === replaceable.length;
  return [
    ...(collection ? spreadOver(table, stretch, inside, { ...collection, isOneCall: true }, () => "") : []),
    ...(hasOneKeyEach
      ? mapped(
          table,
          entries,
          factory,
          safety,
          (names, name, value) => code`${names}.map(${factory.style.arrow([name], value)})`,
        )
      : []),
  ];
};

/** A tuple stands for a list only where the list's type is written down, or it is only gone through. */
function mayBeTuple(list: ts.ArrayLiteralExpression, checker: ts.TypeChecker): boolean {
  const { parent } = list;
  if (ts.isForOfStatement(parent) || ts.isPropertyAccessExpression(parent)) return true;
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike)?.type !== undefined;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return parent.type !== undefined;
  return ts.isBinaryExpression(parent) && checker.getContextualType(list) !== undefined;
}
