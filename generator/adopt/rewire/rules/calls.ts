// Before:  shops.set("amazon", new Amazon());
//          shops.set("ebay", new Ebay());
// After:   for (const name of serviceNames) { shops.set(name, serviceBuilders[name]()); }
//
// No call moves past other code. One moves past another entry only if the order cannot be seen, and that entry's value
// is harmless.
import { ts } from "ts-morph";
import { statementsAround } from "../../read/written.js";
import { edit, extentOf, indentOf, remove } from "../edits.js";
import { bestStretch, largest } from "../entries.js";
import { additionIdentity, additionOf, inPlace, loopsFor } from "../loops.js";
import type { Rule } from "../rule.js";

export const callsRule: Rule = (_block, entries, factory, safety) => {
  const replaced = largest(entries.members, (entry) => additionIdentity(entry, safety));
  const [first] = replaced;
  if (!first) return [];
  const statements = replaced.map(({ node }) => node.parent);
  const mayPass = (statement: ts.Statement): boolean =>
    !entries.keepsOrder &&
    ts.isExpressionStatement(statement) &&
    (entries.byNode
      .get(statement.expression)
      ?.every(
        ({ key, pinned, values }) =>
          key !== undefined && !pinned && values.every((value) => safety.mayMovePast(first.node, value)),
      ) ??
      false);
  const stretch: ts.Node[] = bestStretch(
    statementsAround(first.node.parent),
    statements,
    (each) => !statements.includes(each) && !mayPass(each),
  );
  const inside = replaced.filter(({ node }) => stretch.includes(node.parent));
  const [host, ...others] = new Set(inside.map(({ node }) => node.parent));
  if (!host) return [];
  const { start, end } = extentOf(host);
  return loopsFor(entries, inside, factory, (key, value) => additionOf(first, key, value), indentOf(host)).map(
    (loop) => ({
      edits: [edit(start, end, loop), ...others.map(remove), ...inPlace(replaced, inside, factory)],
      replaced,
      changed: host,
    }),
  );
};
