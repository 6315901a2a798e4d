// The code that runs as a module loads, and the names that it uses. Code counts as running unless it is known to be deferred.
import { ts } from "ts-morph";
import { heldValue } from "../kinds/declaration.js";
import {
  declarationAt,
  hasModifier,
  isName,
  isStandard,
  nodesIn,
  readsVariable,
  symbolAt,
  unwrapped,
} from "../source/symbols.js";

/** A name that is read on loading. */
export interface Use {
  readonly name: ts.Identifier;
  /** Where the loading code has it: the name itself, or the call that leads to it. */
  readonly at: ts.Node;
  /** False if it is in a function that is only handed to a call, which may or may not run it. */
  readonly isCertain: boolean;
}

/** The methods of the standard library that call their callback at once. */
const WALKING_METHOD = /^(?:map|flatMap|filter|find|findLast|findIndex|some|every|reduce|forEach|sort|from)$/;

/** The parts of a node that run when it does. With `hasMetadata`, the types of what is decorated are among them. */
export function partsRunWith(node: ts.Node, hasMetadata: boolean): ts.Node[] {
  if (neverRuns(node)) return [];
  const parts: ts.Node[] = hasMetadata ? metadataOf(node) : [];
  if (!waits(node)) {
    ts.forEachChild(node, (child) => void parts.push(child));
    return parts;
  }
  const decorated = [node, ...(ts.isFunctionLike(node) ? node.parameters : [])];
  const name = node.name && ts.isComputedPropertyName(node.name) ? [node.name] : [];
  return [...decorated.flatMap(decoratorsOf), ...name, ...parts];
}

/** The function or instance field that defers the evaluation of a node. It is undefined if the node runs as its module loads. */
export function deferredBy(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, (above) => waits(above) && !isCalledAtOnce(above));
}

/** Every name that `root` reads when it runs, and that what it calls does. */
export function usesIn(checker: ts.TypeChecker, root: ts.Node, hasMetadata: boolean): Use[] {
  const uses: Use[] = [];
  const entered = new Map<ts.Node, boolean>();
  const pending: { node: ts.Node; at?: ts.Node; isCertain: boolean }[] = [{ node: root, isCertain: true }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, at, isCertain } = next;
    if (ts.isIdentifier(node) && readsVariable(node)) uses.push({ name: node, at: at ?? node, isCertain });
    for (const { code, isSure } of codeCalledBy(checker, node)) {
      if (entered.get(code) === true || entered.get(code) === (isCertain && isSure)) continue;
      entered.set(code, isCertain && isSure);
      const caller = at ?? (isCalledAtOnce(code) ? undefined : calleeOf(node));
      pending.push(...bodyOf(code).map((part) => ({ node: part, at: caller, isCertain: isCertain && isSure })));
    }
    const parts = partsRunWith(node, hasMetadata).toReversed();
    for (const part of parts) pending.push({ node: part, at, isCertain });
  }
  return uses;
}

/** The names in the types that `emitDecoratorMetadata` makes values of. */
export function metadataOf(node: ts.Node): ts.Node[] {
  const member = ts.isClassLike(node) ? node.members.find(ts.isConstructorDeclaration) : node;
  if (!member || !ts.isClassElement(member)) return [];
  const typed = [member, ...(ts.isFunctionLike(member) ? member.parameters : [])];
  if (![node, ...typed].some((each) => decoratorsOf(each).length > 0)) return [];
  const namesIn = (type: ts.Node | undefined): ts.Node[] => {
    if (type && ts.isUnionTypeNode(type)) return type.types.flatMap(namesIn);
    return type && ts.isTypeReferenceNode(type) ? [type.typeName] : [];
  };
  return typed.flatMap((each) => namesIn((each as Partial<ts.ParameterDeclaration>).type));
}

/** True for types, for what is only declared, and for the statements that link modules. */
export function neverRuns(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) && !ts.isToken(node);
  return (
    isType ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    (ts.canHaveModifiers(node) && (node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword) ?? false))
  );
}

function waits(node: ts.Node): node is ts.SignatureDeclaration | ts.PropertyDeclaration {
  return ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.ModifierFlags.Static));
}

function isCalledAtOnce(node: ts.Node): boolean {
  const call = ts.findAncestor(node.parent, (above) => !ts.isParenthesizedExpression(above));
  if (!call || !ts.isCallExpression(call)) return false;
  const callee = unwrapped(call.expression);
  return callee === node || (ts.isPropertyAccessExpression(callee) && WALKING_METHOD.test(callee.name.text));
}

function decoratorsOf(node: ts.Node): readonly ts.Node[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

function calleeOf(node: ts.Node): ts.Node {
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  return ts.isCallOrNewExpression(node) || ts.isDecorator(node) ? unwrapped(node.expression) : node;
}

/** The functions and classes that a node calls, and those that it hands to its callee. */
function codeCalledBy(checker: ts.TypeChecker, node: ts.Node): { code: ts.Node; isSure: boolean }[] {
  if (ts.isPropertyAccessExpression(node)) {
    const getter = symbolAt(checker, node)?.declarations?.find(ts.isGetAccessor);
    return getter ? [{ code: getter, isSure: true }] : [];
  }
  const callee = calleeOf(node);
  if (callee === node) return [];
  const given = ts.isCallOrNewExpression(node) ? (node.arguments ?? []) : [];
  const handed = given.flatMap((each) =>
    isName(each) ? calledDeclarations(checker, each) : nodesIn(each, (inner) => ts.isFunctionLike(inner)),
  );
  // A decorator that is made by a call is a function inside what it calls.
  const made =
    ts.isDecorator(node) && ts.isCallExpression(callee) ? calledDeclarations(checker, callee.expression) : [];
  const inner = made.flatMap((each) => nodesIn(each, (part) => ts.isFunctionLike(part)));
  return [
    ...calledDeclarations(checker, callee).map((code) => ({ code, isSure: true })),
    ...[...handed, ...inner].map((code) => ({ code, isSure: isCalledAtOnce(code) })),
  ];
}

/** The function that a callee stands for, or the class with those that it extends. */
function calledDeclarations(checker: ts.TypeChecker, callee: ts.Node, seen = new Set<ts.Node>()): ts.Node[] {
  if (seen.has(callee) || isStandard(callee)) return [];
  seen.add(callee);
  if (ts.isFunctionLike(callee)) return [callee];
  if (ts.isClassLike(callee)) {
    const base = callee.heritageClauses?.find((clause) => !neverRuns(clause))?.types[0];
    return [callee, ...(base ? calledDeclarations(checker, base.expression, seen) : [])];
  }
  if (!ts.isExpression(callee)) {
    const held = heldValue(callee) ?? (callee as Partial<ts.PropertyAssignment>).initializer;
    return held ? calledDeclarations(checker, held, seen) : [];
  }
  const overloads = symbolAt(checker, callee)?.declarations?.filter(ts.isFunctionLike) ?? [];
  const target = overloads.at(-1) ?? declarationAt(checker, callee);
  return target ? calledDeclarations(checker, target, seen) : [];
}

/** What runs when a function is called, or a class is built. */
function bodyOf(code: ts.Node): ts.Node[] {
  if (ts.isClassLike(code))
    return code.members
      .filter((each) => waits(each) && (ts.isConstructorDeclaration(each) || !ts.isFunctionLike(each)))
      .flatMap(bodyOf);
  if (ts.isPropertyDeclaration(code)) return code.initializer ? [code.initializer] : [];
  const { parameters, body } = code as ts.FunctionLikeDeclaration;
  return body ? [...parameters.flatMap(({ initializer }) => initializer ?? []), body] : [];
}
