// Before:  const shops = new Map().set("amazon", Amazon).set("ebay", Ebay);
// After:   const shops = new Map();
//          for (const name of serviceNames) { shops.set(name, serviceClass(name)); }
//
// The calls after the loop's stretch become a statement after it. It leaves a chain whose method is not known to give
// its receiver back, and one whose receiver could be another object when it is read again.
import { ts } from "ts-morph";
import { statementOf } from "../../../scan/shared.js";
import { receiverOf } from "../../read/container.js";
import { statementsAround } from "../../read/written.js";
import type { Safety } from "../../safety/safety.js";
import { type Piece, code } from "../code.js";
import { edit, gapAt, indentOf } from "../edits.js";
import { bestStretch, largest } from "../entries.js";
import { additionIdentity, additionOf, inPlace, loopsFor } from "../loops.js";
import type { Rule } from "../rule.js";

export const chainRule: Rule = (top, entries, factory, safety) => {
  const replaced = largest(entries.members, (entry) =>
    additionIdentity(entry, safety, receiverOf(entry.node) ?? entry.node),
  );
  const [first] = replaced;
  if (!first) return [];

  const calls = callsIn(top);
  const nodes = replaced.map(({ node }) => node);
  const place = placeOfChain(top, receiverOf(calls[0]), safety);
  // Only the entries' own method is known to give its receiver back.
  const lastOther = calls.findLastIndex((call) => methodOf(call)?.text !== methodOf(first.node)?.text);
  const stretch = bestStretch(calls.slice(lastOther + 1), nodes, (call) => !nodes.includes(call));
  const [kept, end] = [receiverOf(stretch[0]), stretch.at(-1)];
  if (!place || !kept || !end || (lastOther >= 0 && ts.isExpressionStatement(place.statement))) return [];
  const { statement, receiver } = place;
  const inside = replaced.filter(({ node }) => stretch.includes(node));
  const gap = gapAt(statement);
  const isFirst = ts.isExpressionStatement(statement) && stretch[0] === calls[0];
  const [start, before] = isFirst ? [statement.getStart(), ""] : [kept.end, factory.style.semicolon + gap];
  const [stop, after] = end === top ? [statement.end, ""] : [end.end + blankAfter(end), code`${gap}${receiver}`];
  const from = methodOf(first.node)?.getStart();
  const loops = loopsFor(
    entries,
    inside,
    factory,
    (key, value) => code`${receiver}.${additionOf(first, key, value, from)}`,
    indentOf(statement),
  );
  return loops.map((loop) => ({
    edits: [edit(start, stop, code`${before}${loop}${after}`), ...inPlace(replaced, inside, factory)],
    replaced,
    changed: top,
  }));
};

/** The length of the blank lines that follow a node. */
function blankAfter(node: ts.Node): number {
  return /^\s*(?=\n)/.exec(node.getSourceFile().text.slice(node.end))?.[0].length ?? 0;
}

function methodOf(call: ts.Node): ts.MemberName | undefined {
  return ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) ? call.expression.name : undefined;
}

/** First to last. */
function callsIn(node: ts.Node | undefined): ts.Node[] {
  return node && receiverOf(node) ? [...callsIn(receiverOf(node)), node] : [];
}

/** The statement that ends with the chain, and what its receiver is called after that. */
function placeOfChain(
  top: ts.Node,
  root: ts.Expression | undefined,
  safety: Safety,
): { statement: ts.Node; receiver: Piece } | undefined {
  const { parent } = top;
  const statement = statementOf(parent);
  if (statementsAround(statement).length === 0) return undefined;
  if (ts.isExpressionStatement(parent))
    return root && safety.mayRepeat(root, [top]) ? { statement, receiver: root } : undefined;
  const isOnly = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  return isOnly && ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)
    ? { statement, receiver: parent.name.text }
    : undefined;
}
