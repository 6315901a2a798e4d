// The few bodies that are known to do nothing but give one value.
import { ts } from "ts-morph";
import { declarationAt, isAssignment, isImportCall, isRequireCall, pathText, unwrapped } from "../../scan/shared.js";

export interface Result {
  readonly value: ts.Expression;
  /** What it is assigned to, if it is not returned. */
  readonly target?: ts.Expression;
  /** The calls in the statements before it, which only import. */
  readonly loads: readonly ts.CallExpression[];
}

/** `return x`, `const a = x; return a` or `a = x`, after any statements that only import. Undefined for any other code. */
export function soleResultOf(checker: ts.TypeChecker, code: readonly ts.Statement[]): Result | undefined {
  const all = flattened(code).filter(
    (each, at, list) => !(ts.isBreakStatement(each) && !each.label && at === list.length - 1),
  );
  const loads = all.flatMap(loadsOf);
  const [first, second, ...more] = all.filter((each) => loadsOf(each).length === 0);
  if (!first || more.length > 0) return undefined;
  if (second) {
    const [variable, ...others] = ts.isVariableStatement(first) ? first.declarationList.declarations : [];
    const returned = ts.isReturnStatement(second) ? second.expression : undefined;
    const isReturned = returned && others.length === 0 && declarationAt(checker, unwrapped(returned)) === variable;
    const isUsing = ts.isVariableStatement(first) && first.declarationList.flags & ts.NodeFlags.Using;
    return isReturned && !isUsing && variable?.initializer ? { value: variable.initializer, loads } : undefined;
  }
  if (ts.isReturnStatement(first)) return first.expression && { value: first.expression, loads };
  const assignment = ts.isExpressionStatement(first) && isAssignment(first.expression) ? first.expression : undefined;
  return assignment && /^[^.]/.test(pathText(assignment.left))
    ? { value: assignment.right, target: assignment.left, loads }
    : undefined;
}

/** What a reference such as `shops.Amazon` or `(await import("./amazon.js")).Amazon` starts with. Undefined for anything else. */
export function rootOf(written: ts.Expression): ts.Expression | undefined {
  const node = unwrapped(written);
  if (ts.isPropertyAccessExpression(node) || ts.isAwaitExpression(node)) return rootOf(node.expression);
  if (ts.isElementAccessExpression(node))
    return ts.isStringLiteralLike(node.argumentExpression) ? rootOf(node.expression) : undefined;
  return isLoad(node) || ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword ? node : undefined;
}

export function isLoad(node: ts.Node | undefined): node is ts.CallExpression {
  return node !== undefined && (isImportCall(node) || isRequireCall(node));
}

function flattened(statements: readonly ts.Statement[]): ts.Statement[] {
  return statements.flatMap((each) =>
    ts.isBlock(each) ? flattened(each.statements) : ts.isEmptyStatement(each) ? [] : each,
  );
}

/** The calls of a statement such as `const { Amazon } = await import("./amazon.js")`. None if it does anything else. */
export function loadsOf(statement: ts.Statement): ts.CallExpression[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const roots = declarations.map(({ initializer }) => initializer && rootOf(initializer));
  return roots.every(isLoad) ? roots : [];
}
