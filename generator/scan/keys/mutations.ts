// Finds code that changes an array or an object after its declaration, so that its initialiser is not its value.
import { ts } from "ts-morph";
import { heldValue } from "../kinds/declaration.js";
import { changedBy, declaredName, isAssignment, nodesIn, pathText, symbolAt, unwrapped } from "../source/symbols.js";
import type { PropertyPath } from "./literal-types.js";

const MUTATING = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;

/** The first code in these files that may change what `path` leads to inside a variable or a member. */
export function mutationOf(
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  path: PropertyPath,
  files: Iterable<ts.SourceFile>,
): ts.Node | undefined {
  const name = declaredName(symbol);
  const isFunction = ts.isFunctionLike(
    symbol.valueDeclaration && (heldValue(symbol.valueDeclaration) ?? symbol.valueDeclaration),
  );
  for (const use of [...files].flatMap((file) => nodesIn(file, ts.isMemberName, name))) {
    if (use.text !== name) continue;
    const { node, members } = accessFrom(
      ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use,
    );
    const changed = changedMembers(node, members, isFunction ? 1 : 0);
    const overlaps = changed?.every((member, index) => member === undefined || member === (path[index] ?? member));
    if (overlaps && symbolAt(checker, use) === symbol) return node.parent;
  }
  return undefined;
}

/** The whole chain of member accesses that starts at a node. A computed member is undefined. */
function accessFrom(start: ts.Node): { node: ts.Node; members: (string | undefined)[] } {
  const members: (string | undefined)[] = [];
  for (let node = start; ; node = node.parent) {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent)) members.push(parent.name.text);
    else if (ts.isElementAccessExpression(parent) && parent.expression === node) members.push(undefined);
    else if (!ts.isExpression(parent) || unwrapped(parent) === parent) return { node, members };
  }
}

/** The members that lead to what the code around an access changes. Undefined if it changes nothing. */
function changedMembers(
  node: ts.Node,
  members: readonly (string | undefined)[],
  depth: number,
): readonly (string | undefined)[] | undefined {
  const { parent } = node;
  // A plain assignment to the member itself, or to a property of a function, gives it the value that the evaluator reads.
  if (changedBy(parent) === node) return members.length > depth || !isAssignment(parent) ? members : undefined;
  if (!ts.isCallExpression(parent)) return undefined;
  if (parent.expression === node) return MUTATING.test(members.at(-1) ?? "") ? members.slice(0, -1) : undefined;
  return parent.arguments[0] === node && /^Object\.(?:assign|definePropert)/.test(pathText(parent.expression))
    ? members
    : undefined;
}
