// By which member the project tells the entries of a list apart.
import { ts } from "ts-morph";
import { nodesIn, pathText } from "../../scan/shared.js";
import { outermost } from "./usage.js";
import { returnedBy } from "./written.js";

const WALKING_METHODS = /^(?:find|findLast|findIndex|filter|some|map|flatMap|forEach|reduce)$/;

/**
 * The members by which the project picks among a list's entries, as `id` in `list.find((each) => each.id === text)`.
 * `readersOf` gives the getters and methods that only return a member.
 * Those in a walk over the list itself come first, then those in any walk over things that `isOfProduct`.
 */
export function lookupsIn(
  files: readonly ts.SourceFile[],
  uses: readonly ts.Node[],
  members: readonly string[],
  isOfProduct: (member: ts.Node) => boolean,
  readersOf: (member: string) => string[],
): string[] {
  const isUse = (node: ts.Node): boolean =>
    uses.some((use) => use.getSourceFile() === node.getSourceFile() && use.pos >= node.pos && use.end <= node.end);
  const scored = members.map((member) => {
    const reads = [member, ...readersOf(member)]
      .flatMap((text) =>
        files.flatMap((file) => nodesIn(file, ts.isMemberName, text).filter((name) => name.text === text)),
      )
      .flatMap((name) => (picks(name) ? callsOfMethodAround(name, files) : []));
    const walked = reads.flatMap((name) => {
      const list = walkedAround(name);
      return list ? { name, isOwn: isUse(list) } : [];
    });
    const own = walked.filter(({ isOwn }) => isOwn).length;
    return { member, own, others: own > 0 ? 0 : walked.filter(({ name }) => isOfProduct(name)).length };
  });
  return scored
    .filter(({ own, others }) => own + others > 0)
    .sort((a, b) => b.own - a.own || b.others - a.others)
    .map(({ member }) => member);
}

/** The name; and where a method such as `matches(text)` compares a member of its own object, the calls of that. */
function callsOfMethodAround(name: ts.Node, files: readonly ts.SourceFile[]): ts.Node[] {
  const { parent } = name;
  const isOwn = ts.isPropertyAccessExpression(parent) && parent.expression.kind === ts.SyntaxKind.ThisKeyword;
  const method = isOwn && givesResult(name) ? ts.findAncestor(name, ts.isMethodDeclaration)?.name.getText() : undefined;
  const named =
    method === undefined ? [] : files.flatMap((file) => nodesIn(file, ts.isPropertyAccessExpression, method));
  return [name, ...named.map((each) => each.name).filter(({ text }) => text === method)];
}

/** True if the node is part of what its method returns, or of the condition under which it returns. */
function givesResult(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  return !!statement && returnedBy([statement]).length > 0;
}

/** True if the value of a member is compared, searched, or made the key of something. */
function picks(name: ts.Node): boolean {
  let node: ts.Node = name;
  const goesOn = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent)
      ? parent.name === node || /^(?:to\w+Case|trim)$/.test(parent.name.text)
      : ts.isCallExpression(parent) && parent.expression === node && parent.arguments.length === 0;
  while (goesOn(outermost(node))) node = outermost(node).parent;
  const { parent } = outermost(node);
  if (ts.isBinaryExpression(parent)) return /^[!=]==?$/.test(parent.operatorToken.getText());
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "includes";
  if (ts.isCallExpression(parent))
    return /\.(?:set|includes|has)$/.test(pathText(parent.expression)) && parent.arguments[0] === node;
  if (ts.isArrayLiteralExpression(parent)) return parent.elements.length === 2 && parent.elements[0] === node;
  return (
    ts.isComputedPropertyName(parent) || (ts.isElementAccessExpression(parent) && parent.argumentExpression === node)
  );
}

/** The list that the nearest loop or callback around a node goes through. */
function walkedAround(node: ts.Node): ts.Node | undefined {
  const walk = ts.findAncestor(node, (above) => ts.isForOfStatement(above) || ts.isFunctionLike(above));
  if (!walk || ts.isForOfStatement(walk)) return walk?.expression;
  const callee = ts.isCallExpression(walk.parent) ? walk.parent.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && WALKING_METHODS.test(callee.name.text)
    ? callee.expression
    : undefined;
}
