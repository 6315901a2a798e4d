// The piece of syntax that holds an entry. A registry may have several, such as a `Map` and the calls that add to it.
import { ts } from "ts-morph";
import { unwrapped } from "../../scan/shared.js";
import type { Link, WrittenEntry } from "./written.js";

export type Container =
  | { readonly shape: "switch"; readonly node: ts.SwitchStatement }
  | { readonly shape: "object"; readonly node: ts.ObjectLiteralExpression }
  | { readonly shape: "pairs"; readonly node: ts.ArrayLiteralExpression }
  | { readonly shape: "list"; readonly node: ts.ArrayLiteralExpression | ts.CallExpression }
  | { readonly shape: "ifs" | "exports"; readonly node: ts.SourceFile }
  /** The block that has the calls, or the last call of the chain. */
  | { readonly shape: "calls" | "chain"; readonly node: ts.Node };

export function containerOf({ node, writtenKey }: WrittenEntry): Container | undefined {
  const { parent } = node;
  if (ts.isCaseClause(node)) return { shape: "switch", node: node.parent.parent };
  if (ts.isObjectLiteralExpression(parent)) return { shape: "object", node: parent };
  if (ts.isArrayLiteralExpression(parent) && ts.isArrayLiteralExpression(unwrapped(node as ts.Expression)))
    return { shape: "pairs", node: parent };
  if (writtenKey === undefined && (ts.isArrayLiteralExpression(parent) || ts.isCallExpression(parent)))
    return { shape: "list", node: parent };
  if (isConditionalLink(node)) return { shape: "ifs", node: node.getSourceFile() };
  if (ts.findAncestor(node, ts.isExportDeclaration)) return { shape: "exports", node: node.getSourceFile() };
  const receiver = receiverOf(node);
  if (receiver && (ts.isCallOrNewExpression(unwrapped(receiver)) || ts.isPropertyAccessExpression(parent)))
    return { shape: "chain", node: lastCall(node) };
  return ts.isExpressionStatement(parent) ? { shape: "calls", node: parent.parent } : undefined;
}

export function isConditionalLink(node: ts.Node): node is Link {
  return ts.isIfStatement(node) || ts.isConditionalExpression(node);
}

/** What a method is called on. Undefined for anything but the call of a method. */
export function receiverOf(call: ts.Node | undefined): ts.Expression | undefined {
  return call && ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression)
    ? call.expression.expression
    : undefined;
}

function lastCall(node: ts.Node): ts.Node {
  return receiverOf(node.parent.parent) === node ? lastCall(node.parent.parent) : node;
}
