// Before:  [new Amazon(config), new Ebay(config)]      register(Amazon, Ebay)
// After:   serviceList(config)                         register(...serviceClassList())
//
// Every entry keeps its place. An argument that is not the same each time is still worked out once for each product.
import { ts } from "ts-morph";
import { code } from "../code.js";
import { type Rule, beside, largest } from "../rule.js";
import { type Table, isConstOperand, mapped, spreadOver, stretchOf } from "../table.js";

export const listRule: Rule = (entries, factory, safety) => {
  const keyless = entries.going.filter(({ writtenKey }) => writtenKey === undefined);
  const holder = largest(keyless, ({ node }) => node.parent)[0]?.node.parent;
  if (!holder || !(ts.isArrayLiteralExpression(holder) || ts.isCallExpression(holder))) return [];
  const table: Table = {
    node: holder,
    items: ts.isCallExpression(holder) ? holder.arguments : holder.elements,
    withValue: (_, value) => value,
    whole: (spread) => {
      if (ts.isCallExpression(holder) || isConstOperand(holder)) return undefined;
      return mayBeTuple(holder, safety.checker) ? spread : { code: code`[...${spread.code}]`, isNew: true };
    },
  };
  const { going, stretch } = stretchOf(table, entries, safety, () => true);
  const inside = going.filter(({ node }) => stretch.includes(node));
  const collection = beside(entries.taken, inside).length === 0 ? factory.collection("list", inside, []) : undefined;
  // A list that is made from keys would have a product once for each of its own.
  const hasOneKeyEach = new Set(going.map(({ node }) => node)).size === going.length;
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
