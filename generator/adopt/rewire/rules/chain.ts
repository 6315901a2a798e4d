// `const shops = new Map().set("amazon", Amazon).set("ebay", Ebay);` loses its longest stretch of calls to a loop.
// The calls after that stretch become a statement after the loop.
import { ts } from "ts-morph";
import { pathText, statementOf } from "../../../scan/source/symbols.js";
import { withoutLayout } from "../../read/argument-text.js";
import { statementsAround } from "../../read/written.js";
import { gapAt, indentOf } from "../edits.js";
import { largest } from "../moving.js";
import { type Part, type Rule, bestStretch } from "../rule.js";
import { additionOf, inPlace, isLink, loopsFor } from "./calls.js";

export const chainRule: Rule = (site) => {
  const linked = site.parts.filter(({ node }) => isLink(node) || ts.isPropertyAccessExpression(node.parent));
  const chained = largest(linked, ({ node }) => lastCall(node));
  const parts = largest(chained, (part) => withoutLayout(linkText(part, "_", "_")));
  const [first] = parts;
  if (!first) return [];
  const top = lastCall(first.node);
  const calls = callsIn(top);
  const place = placeOfChain(top, receiverOf(calls[0]));
  // Only the entries' own method is known to give its receiver back.
  const lastOther = calls.findLastIndex((call) => methodOf(call) !== methodOf(first.node));
  const stretch = bestStretch(calls.slice(lastOther + 1), parts, (call) => !parts.some(({ node }) => node === call));
  const [kept, end] = [receiverOf(stretch[0]), stretch.at(-1)];
  if (!place || !kept || !end || (lastOther >= 0 && ts.isExpressionStatement(place.statement))) return [];
  const { statement, receiver } = place;
  const inside = parts.filter(({ node }) => stretch.includes(node));
  const gap = gapAt(statement);
  const isFirst = ts.isExpressionStatement(statement) && stretch[0] === calls[0];
  const [start, before] = isFirst ? [statement.getStart(), ""] : [kept.end, site.habits.semicolon + gap];
  const [stop, after] = end === top ? [statement.end, ""] : [end.end + blankAfter(end), gap + receiver];
  const loops = loopsFor(site, inside, (key, value) => receiver + linkText(first, key, value), indentOf(statement));
  return loops.map(({ loop, hasCasts }) => ({
    edits: [{ start, end: stop, text: before + loop + after }, ...inPlace(parts, inside, hasCasts, site)],
    gone: parts,
    changed: top,
  }));
};

/** The length of the blank lines that follow a node. */
function blankAfter(node: ts.Node): number {
  return /^\s*(?=\n)/.exec(node.getSourceFile().text.slice(node.end))?.[0].length ?? 0;
}

function methodOf(call: ts.Node): string | undefined {
  return ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression)
    ? call.expression.name.text
    : undefined;
}

function lastCall(node: ts.Node): ts.Node {
  const { parent } = node;
  return ts.isPropertyAccessExpression(parent) &&
    ts.isCallExpression(parent.parent) &&
    parent.parent.expression === parent
    ? lastCall(parent.parent)
    : node;
}

/** First to last. */
function callsIn(node: ts.Node | undefined): ts.Node[] {
  return node && receiverOf(node) ? [...callsIn(receiverOf(node)), node] : [];
}

function receiverOf(call: ts.Node | undefined): ts.Expression | undefined {
  return call && ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression)
    ? call.expression.expression
    : undefined;
}

function linkText(part: Part, key: string, value: string): string {
  const callee = (part.node as ts.CallExpression).expression;
  return `.${additionOf(part, key, value, ts.isPropertyAccessExpression(callee) ? callee.name.getStart() : undefined)}`;
}

/** The statement that ends with the chain, and what its receiver is called after that. */
function placeOfChain(
  { parent }: ts.Node,
  root: ts.Expression | undefined,
): { statement: ts.Node; receiver: string } | undefined {
  const isOnlyVariable =
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    ts.isVariableDeclarationList(parent.parent) &&
    parent.parent.declarations.length === 1;
  const statement = isOnlyVariable ? statementOf(parent) : parent;
  const isNamed = ts.isExpressionStatement(parent) && root && !/^$|^\./.test(pathText(root));
  const receiver = isOnlyVariable ? parent.name.getText() : isNamed && root.getText();
  return receiver && statementsAround(statement).length > 0 ? { statement, receiver } : undefined;
}
