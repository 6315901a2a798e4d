// `const shops = new Map().set("amazon", Amazon).set("ebay", Ebay);` loses its last calls to a loop after it.
import { ts } from "ts-morph";
import { pathText, statementOf } from "../../../scan/source/symbols.js";
import { withoutLayout } from "../../read/argument-text.js";
import { statementsAround } from "../../read/written.js";
import { gapAt, indentOf, insert, replace } from "../edits.js";
import { largest } from "../moving.js";
import type { Part, Rule } from "../rule.js";
import { additionOf, isLink, loopsFor } from "./calls.js";

export const chainRule: Rule = (site) => {
  const chained = site.parts.filter(({ node }) => isLink(node) || ts.isPropertyAccessExpression(node.parent));
  const [first] = largest(chained, ({ node }) => lastCall(node));
  if (!first) return [];
  const top = lastCall(first.node);
  const calls = callsIn(top);
  const partAt = (call: ts.Node): Part[] => chained.filter(({ node }) => node === call);
  const formOf = (part: Part): string => withoutLayout(linkText(part, "_", "_"));
  const [last] = partAt(top);
  const staying = calls.findLastIndex((call) => !last || !partAt(call).some((part) => formOf(part) === formOf(last)));
  const gone = calls.slice(staying + 1).flatMap(partAt);
  const kept = receiverOf(calls[staying + 1]);
  const place = placeOfChain(top, receiverOf(calls[0]));
  if (!last || !kept || !place) return [];
  const { statement, receiver } = place;
  const isAll = ts.isExpressionStatement(statement) && staying < 0;
  return loopsFor(site, gone, (key, value) => receiver + linkText(last, key, value), indentOf(statement)).map(
    ({ loop }) => ({
      edits: isAll
        ? [replace(statement, loop)]
        : [{ start: kept.end, end: top.end, text: "" }, insert(statement.end, gapAt(statement) + loop)],
      gone,
      changed: top,
    }),
  );
};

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
