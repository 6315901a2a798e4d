// Where in the source a member gets its value.
import { ts } from "ts-morph";
import { declaredSymbol } from "../source/internals.js";

/** A member's initialiser, or its single `return`. */
export function valueOfMember(node: ts.Node): ts.Expression | undefined {
  if (ts.isPropertyAssignment(node) || ts.isParameter(node) || ts.isPropertyDeclaration(node)) return node.initializer;
  if (ts.isBinaryExpression(node.parent) && node.parent.left === node) return node.parent.right;
  if (!ts.isGetAccessor(node) && !(ts.isMethodDeclaration(node) && node.parameters.length === 0)) return undefined;
  const [statement, ...more] = node.body?.statements ?? [];
  return statement && more.length === 0 && ts.isReturnStatement(statement) ? statement.expression : undefined;
}

/** The class, interface or namespace that declares a member. */
export function ownerOf(checker: ts.TypeChecker, member: ts.Node): ts.Symbol | undefined {
  const isOwner = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isModuleDeclaration(node);
  return declaredSymbol(checker, ts.findAncestor(member, isOwner) ?? member);
}

/**
 * The `this.name = value` that has the last word on a member: that of the nearest constructor, from the class up to
 * where the member is initialised. It counts only if it always runs, and its class assigns the member nowhere else.
 */
export function assignmentTo(
  checker: ts.TypeChecker,
  start: ts.Symbol,
  member: ts.Symbol,
): ts.BinaryExpression | undefined {
  const initialised = member.declarations?.find(valueOfMember);
  const classes = new Set([start]);
  for (const symbol of classes) {
    const node = symbol.declarations?.find(ts.isClassLike);
    const [first, ...more] = node ? assignmentsIn(node, `this.${member.name}`) : [];
    if (first) return more.length === 0 && alwaysRuns(first) ? first : undefined;
    if (initialised && ownerOf(checker, initialised) === symbol) return undefined;
    const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
    for (const base of bases.flatMap((type) => (type.isIntersection() ? type.types : [type]))) {
      const next = base.getSymbol();
      if (next && next.flags & ts.SymbolFlags.Class) classes.add(next);
    }
  }
  return undefined;
}

function assignmentsIn(owner: ts.ClassLikeDeclaration, target: string): ts.BinaryExpression[] {
  const found: ts.BinaryExpression[] = [];
  const visit = (node: ts.Node): void => {
    const assigns = ts.isBinaryExpression(node) && node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment;
    if (assigns && node.left.getText() === target) found.push(node);
    ts.forEachChild(node, visit);
  };
  if (owner.getText().includes(target)) visit(owner);
  return found;
}

function alwaysRuns({ operatorToken, parent }: ts.BinaryExpression): boolean {
  return (
    operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isExpressionStatement(parent) &&
    ts.isConstructorDeclaration(parent.parent.parent)
  );
}
