// Where in the source a member gets its value.
import { ts } from "ts-morph";
import { declaredSymbol } from "../source/internals.js";
import { hasModifier, isAssignment, nodesIn, pathText } from "../source/symbols.js";

/** A member's initialiser, or its single `return`. */
export function valueOfMember(node: ts.Node): ts.Expression | undefined {
  if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) return node.initializer;
  if (!ts.isSourceFile(node) && ts.isBinaryExpression(node.parent) && node.parent.left === node)
    return node.parent.right;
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

/** A class, then the classes that it extends, nearest first. */
export function classChain(checker: ts.TypeChecker, start: ts.Symbol): ts.ClassLikeDeclaration[] {
  const classes = new Set([start]);
  for (const symbol of classes) {
    const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
    for (const base of bases.flatMap((type) => (type.isIntersection() ? type.types : [type]))) {
      const next = base.getSymbol();
      if (next && next.flags & ts.SymbolFlags.Class) classes.add(next);
    }
  }
  return [...classes].flatMap((symbol) => symbol.declarations?.find(ts.isClassLike) ?? []);
}

/** An expression that gives a member its value, and the class that it belongs to. */
export interface Assignment {
  readonly owner: ts.ClassLikeDeclaration;
  readonly value: ts.Expression;
}

/**
 * The assignment that decides the final value of a member: that of the nearest class, up to the one that initialises it.
 * In a constructor it counts only if it always runs, and its class assigns the member nowhere else.
 */
export function assignmentTo(
  chain: readonly ts.ClassLikeDeclaration[],
  isStatic: boolean,
  name: string,
): Assignment | undefined {
  const initialises = (owner: ts.ClassLikeDeclaration, test: (member: ts.Node) => boolean): boolean =>
    owner.members
      .flatMap((member): readonly (ts.ClassElement | ts.ParameterDeclaration)[] =>
        ts.isConstructorDeclaration(member)
          ? member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
          : [member],
      )
      .some(
        (member) =>
          literalName(member.name) === name &&
          hasModifier(member, ts.ModifierFlags.Static) === isStatic &&
          test(member),
      );
  const isField = (member: ts.Node): boolean =>
    ts.isParameter(member) || (ts.isPropertyDeclaration(member) && !!member.initializer);

  // An own property of an instance shadows those of its prototypes.
  for (const owner of isStatic ? [] : chain) {
    const [first, ...more] = assignmentsIn(owner, `this.${name}`);
    if (first) return more.length === 0 && alwaysRuns(first) ? { owner, value: first.right } : undefined;
    if (initialises(owner, isField)) return undefined;
  }
  for (const owner of chain) {
    const value = assignedOnClass(owner, isStatic, name);
    if (value) return { owner, value };
    if (initialises(owner, (member) => valueOfMember(member) !== undefined)) return undefined;
  }
  return undefined;
}

/** The last value for a static member or one of the prototype, from a static block or a statement after the class. */
function assignedOnClass(owner: ts.ClassLikeDeclaration, isStatic: boolean, name: string): ts.Expression | undefined {
  const holder = ts.findAncestor(
    owner,
    (node) => ts.isSourceFile(node.parent) || ts.isBlock(node.parent) || ts.isModuleBlock(node.parent),
  );
  const names = [owner.name, ts.getNameOfDeclaration(owner), ts.findAncestor(owner, ts.isVariableDeclaration)?.name];
  const targets = (inBlock: boolean): string[] =>
    [...names.flatMap((each) => literalName(each) ?? []), ...(inBlock ? ["this"] : [])].map((each) =>
      isStatic ? each : `${each}.prototype`,
    );
  // A static initialiser overwrites what the blocks above it have assigned.
  const field = owner.members.find(
    (member) =>
      isStatic &&
      literalName(member.name) === name &&
      hasModifier(member, ts.ModifierFlags.Static) &&
      valueOfMember(member),
  );
  const blocks = owner.members.filter(ts.isClassStaticBlockDeclaration).filter(({ pos }) => pos > (field?.pos ?? -1));
  const after = holder ? (holder.parent as ts.Block).statements.filter(({ pos }) => pos >= holder.end) : [];
  return [
    ...blocks.flatMap(({ body }) => body.statements.map((statement) => assignedBy(statement, targets(true), name))),
    ...after.map((statement) => assignedBy(statement, targets(false), name)),
  ].findLast(Boolean);
}

/** The value in `target.name = value`, `Object.assign(target, { name: value })` or `Object.defineProperty`. */
function assignedBy(statement: ts.Statement, targets: readonly string[], name: string): ts.Expression | undefined {
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (node && isAssignment(node)) {
    return targets.some((target) => pathText(node.left) === `${target}.${name}`) ? node.right : undefined;
  }
  if (!node || !ts.isCallExpression(node)) return undefined;
  const [target, second, third] = node.arguments;
  if (!target || !targets.includes(pathText(target))) return undefined;
  const property = (object: ts.Expression | undefined, wanted: string): ts.Expression | undefined => {
    const found =
      object && ts.isObjectLiteralExpression(object)
        ? object.properties.findLast((each) => literalName(each.name) === wanted)
        : undefined;
    return found && (ts.isShorthandPropertyAssignment(found) ? found.name : valueOfMember(found));
  };
  const callee = pathText(node.expression);
  if (callee === "Object.assign") return property(second, name);
  return callee === "Object.defineProperty" && literalName(second) === name ? property(third, "value") : undefined;
}

function literalName(node: ts.Node | undefined): string | undefined {
  return node && (ts.isMemberName(node) || ts.isStringLiteralLike(node)) ? node.text : undefined;
}

/** Every assignment to `target`, but those of static code, where `this` is the class. */
export function assignmentsIn(root: ts.Node, target: string): ts.BinaryExpression[] {
  const assigns = (node: ts.Node): node is ts.BinaryExpression =>
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment &&
    pathText(node.left) === target;
  return nodesIn(root, assigns, target.split(".").at(-1)).filter((node) => !isInStaticCode(node));
}

export function isInStaticCode(node: ts.Node): boolean {
  const member = ts.findAncestor(node, ts.isClassElement);
  return (
    member !== undefined && (ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.ModifierFlags.Static))
  );
}

function alwaysRuns({ operatorToken, parent }: ts.BinaryExpression): boolean {
  return (
    operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isExpressionStatement(parent) &&
    ts.isConstructorDeclaration(parent.parent.parent)
  );
}
