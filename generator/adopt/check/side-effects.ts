// How much a module's own code does as it loads.
import { ts } from "ts-morph";
import {
  changedBy,
  declarationAt,
  heldValue,
  isStandard,
  partsRunWith,
  pathText,
  readsVariable,
  symbolAt,
  unwrapped,
} from "../../scan/shared.js";

/**
 * A module that only `declares` is the same whenever it loads. One that `runs` code could observe a side effect of another.
 * One with a side `effect` may change state outside of itself.
 */
export type Activity = "declares" | "runs" | "effect";

/** A call in the initialiser of a constant or field, or in a decorator, counts as running code and not as a side effect. */
export function activityOf(checker: ts.TypeChecker, root: ts.Node): Activity {
  let activity: Activity = "declares";
  const pending: ts.Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isEffect(checker, node)) return "effect";
    if (activity === "declares" && dependsOnTime(checker, node)) activity = "runs";
    for (const part of partsRunWith(node, false)) pending.push(part);
  }
  return activity;
}

function isEffect(checker: ts.TypeChecker, node: ts.Node): boolean {
  const changed = changedBy(node);
  if (changed) return !isOwn(checker, changed);
  if (!ts.isExpressionStatement(node)) return ts.isThrowStatement(node);
  const expression = unwrapped(node.expression);
  return !ts.isStringLiteral(expression) && !changedBy(expression) && !changesOnlyOwn(checker, expression);
}

/** True for a call of the standard library, such as `table.set(…)` or `Object.freeze(table)`, on an object of the module's own. */
function changesOnlyOwn(checker: ts.TypeChecker, node: ts.Expression): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: receiver, name } = node.expression;
  const target = pathText(receiver) === "Object" ? node.arguments[0] : receiver;
  return (
    /^(?:set|add|push|unshift|freeze|seal|assign|defineProperty)$/.test(name.text) &&
    symbolAt(checker, name)?.declarations?.every(isStandard) === true &&
    target !== undefined &&
    isOwn(checker, target)
  );
}

/** True for a variable of the module, for an object that the module has made itself, and for a member of that. */
function isOwn(checker: ts.TypeChecker, written: ts.Expression): boolean {
  const node = unwrapped(written);
  const isMember = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  const root = isMember ? unwrapped(node.expression) : node;
  if (root.kind === ts.SyntaxKind.ThisKeyword || /^(?:module|exports)$/.test(pathText(root))) return true;
  if (ts.isPropertyAccessExpression(root)) return root.name.text === "prototype" && isOwn(checker, root);
  const declaration = ts.isIdentifier(root) ? declarationAt(checker, root) : undefined;
  if (declaration?.getSourceFile() !== node.getSourceFile()) return false;
  const held = heldValue(declaration);
  if (!held) return !isMember || ts.isClassLike(declaration) || ts.isFunctionLike(declaration);
  return [
    ts.isObjectLiteralExpression,
    ts.isArrayLiteralExpression,
    ts.isNewExpression,
    ts.isFunctionLike,
    ts.isClassLike,
    ts.isLiteralExpression,
  ].some((test) => test(held));
}

/** True if evaluating the node could give another result after a side effect of another module. */
function dependsOnTime(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (ts.isNewExpression(node)) return !/^(?:Weak)?(?:Map|Set)$|^RegExp$/.test(pathText(node.expression));
  if (ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node)) return true;
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return true;
  if (ts.isBindingElement(node) || ts.isElementAccessExpression(node)) return true;
  if (!ts.isPropertyAccessExpression(node) && !(ts.isIdentifier(node) && readsVariable(node))) return false;
  const declaration = declarationAt(checker, node);
  if (!declaration) return pathText(node) !== "undefined";
  if (ts.isVariableDeclaration(declaration))
    return !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) && !isStandard(declaration);
  const isDeclared = ts.isIdentifier(node) || ts.isEnumMember(declaration) || ts.isClassLike(declaration);
  return !isDeclared && !isOwn(checker, node);
}
