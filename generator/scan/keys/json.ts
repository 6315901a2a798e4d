// Evaluates the literals that JSON can hold, and arithmetic on them, for the fields of `serviceInfo`.
import { ts } from "ts-morph";
import type { Value } from "./literal-types.js";

const ARITHMETIC: Partial<Record<ts.SyntaxKind, (a: number, b: number) => number>> = {
  [ts.SyntaxKind.PlusToken]: (a, b) => a + b,
  [ts.SyntaxKind.MinusToken]: (a, b) => a - b,
  [ts.SyntaxKind.AsteriskToken]: (a, b) => a * b,
  [ts.SyntaxKind.SlashToken]: (a, b) => a / b,
  [ts.SyntaxKind.PercentToken]: (a, b) => a % b,
  [ts.SyntaxKind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [ts.SyntaxKind.LessThanLessThanToken]: (a, b) => a << b,
  [ts.SyntaxKind.BarToken]: (a, b) => a | b,
};

/**
 * The node as JSON, in a list of one text. Undefined if it is no literal.
 * `read` gives the same for a part, and `nameOf` a property's name.
 */
export function jsonOf(
  node: ts.Expression,
  read: (part: ts.Expression) => Value,
  nameOf: (name: ts.PropertyName) => string | undefined,
): Value | undefined {
  if (ts.isStringLiteralLike(node)) return [JSON.stringify(node.text)];
  if (ts.isNumericLiteral(node)) return Number.isFinite(Number(node.text)) ? [node.text] : "unreadable";
  if ([ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(node.kind))
    return [node.getText()];
  const parts: Value[] = [];
  const valueOf = (part: ts.Expression | undefined): unknown => {
    const value = part ? read(part) : "unreadable";
    parts.push(value);
    return typeof value === "string" ? undefined : JSON.parse(value.join(""));
  };
  const whole = (value: unknown): Value =>
    value === undefined || parts.includes("unreadable") ? "unreadable" : [JSON.stringify(value)];
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = valueOf(node.operand);
    return whole(typeof operand === "number" ? -operand : undefined);
  }
  const calculate = ts.isBinaryExpression(node) ? ARITHMETIC[node.operatorToken.kind] : undefined;
  if (calculate && ts.isBinaryExpression(node)) {
    const [left, right] = [valueOf(node.left), valueOf(node.right)];
    if (typeof left === "number" && typeof right === "number")
      return Number.isFinite(calculate(left, right)) ? whole(calculate(left, right)) : "unreadable";
    const isText =
      node.operatorToken.kind === ts.SyntaxKind.PlusToken && [left, right].some((side) => typeof side === "string");
    return isText && [left, right].every((side) => side === null || typeof side !== "object")
      ? whole(String(left) + String(right))
      : "unreadable";
  }
  if (ts.isArrayLiteralExpression(node))
    return whole(
      node.elements.flatMap((each) => (ts.isSpreadElement(each) ? valueOf(each.expression) : [valueOf(each)])),
    );
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const fields = node.properties.flatMap((each): [string, unknown][] => {
    if (ts.isSpreadAssignment(each)) return Object.entries(valueOf(each.expression) ?? {});
    const name = nameOf(each.name);
    const source = ts.isPropertyAssignment(each)
      ? each.initializer
      : ts.isShorthandPropertyAssignment(each)
        ? each.name
        : undefined;
    return [[name ?? "", valueOf(name === undefined ? undefined : source)]];
  });
  return whole(Object.fromEntries(fields));
}
