// Walks from a type to all that it extends, implements or aliases, carrying type arguments along.
import { ts } from "ts-morph";
import { declaredSymbol } from "../source/internals.js";
import { type Name, asReference, isStandard, symbolAt } from "../source/symbols.js";
import {
  NO_SCOPE,
  type Scope,
  type Typed,
  argumentFor,
  bind,
  checkerType,
  isReference,
  ownTypeArguments,
  substituted,
  typeParametersOf,
} from "./typed.js";

/** One class, interface or alias among a type's ancestors. */
export interface Ancestor {
  readonly symbol: ts.Symbol;
  readonly typeArguments: readonly Typed[];
  readonly scope: Scope;
  /** The ancestor that named this one. */
  readonly subtype: Ancestor | undefined;
  /** True if `Omit`, `Pick` or `Partial` stands in between, so that members may be missing. */
  readonly partial: boolean;
}

export interface Lineage {
  /** Nearest first, starting with the type itself. */
  readonly ancestors: readonly Ancestor[];
  /** The names along the way that lead nowhere. */
  readonly unresolved: readonly Name[];
}

/** Standard types that keep the members of their first argument: all of them, or maybe not. */
const WRAPPERS = new Map([
  ["Readonly", "all"],
  ["Required", "all"],
  ["NonNullable", "all"],
  ["Omit", "some"],
  ["Pick", "some"],
  ["Partial", "some"],
]);
const DECLARES_TYPE = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;

/** A class starts with the arguments that `bind` gives by default. Cyclic heritage ends. */
export function lineageOf(checker: ts.TypeChecker, ...starts: (ts.Symbol | Typed)[]): Lineage {
  const ancestors: Ancestor[] = [];
  const unresolved: Name[] = [];
  const seen = new Map<ts.Symbol, Set<string>>();

  function reach(
    symbol: ts.Symbol,
    given: readonly Typed[],
    subtype: Ancestor | undefined,
    partial: boolean,
    outer = NO_SCOPE,
  ): void {
    const wrapper = WRAPPERS.get(symbol.name);
    if (wrapper && given[0] && symbol.declarations?.some(isStandard)) {
      follow(given[0], subtype, partial || wrapper === "some");
      return;
    }
    const { scope, typeArguments } = bind(checker, typeParametersOf(symbol), given, outer);
    // A second path to an ancestor is worth following only if it may be explicit where the first was not.
    const shape = [partial, ...typeArguments.map((argument) => substituted(checker, argument).implicit)].join();
    const shapes = seen.get(symbol) ?? new Set();
    if (!shapes.has(shape)) ancestors.push({ symbol, typeArguments, scope, subtype, partial });
    seen.set(symbol, shapes.add(shape));
  }

  function follow(typed: Typed, subtype: Ancestor | undefined, partial: boolean): void {
    const argument = argumentFor(checker, typed);
    if (argument) follow(argument, subtype, partial);
    else if ("type" in typed) followType(typed.type, typed.scope, subtype, partial);
    else followNode(typed.node, typed.scope, subtype, partial);
  }

  function followNode(node: ts.TypeNode, scope: Scope, subtype: Ancestor | undefined, partial: boolean): void {
    if (ts.isParenthesizedTypeNode(node) || ts.isIntersectionTypeNode(node)) {
      for (const part of "types" in node ? node.types : [node.type]) follow({ node: part, scope }, subtype, partial);
      return;
    }
    const reference = asReference(node);
    const symbol = reference && symbolAt(checker, reference.name);
    if (reference && !symbol) unresolved.push(reference.name);
    else if (reference && symbol && namesType(symbol, node) && !isConditional(symbol)) {
      const written = reference.typeArguments.map((argument): Typed => ({ node: argument, scope }));
      // In JavaScript a type argument that is left out is `any`.
      const needed =
        node.flags & ts.NodeFlags.JavaScriptFile ? typeParametersOf(symbol).filter((each) => !each.default) : [];
      reach(
        symbol,
        [
          ...written,
          ...needed.slice(written.length).map((): Typed => ({ type: checker.getAnyType(), scope, implicit: true })),
        ],
        subtype,
        partial,
      );
    } else if (isClassBase(node)) {
      const heirSymbol = declaredSymbol(checker, node.parent.parent);
      const type = heirSymbol && checker.getDeclaredTypeOfSymbol(heirSymbol);
      for (const base of type?.getBaseTypes() ?? []) follow({ type: base, scope }, subtype, partial);
    } else if (!ts.isTypeLiteralNode(node)) {
      followType(checkerType(checker, { node, scope }), scope, subtype, partial);
    }
  }

  function followType(type: ts.Type, scope: Scope, subtype: Ancestor | undefined, partial: boolean): void {
    const typed = (each: ts.Type): Typed => ({ type: each, scope });
    const symbol = type.getSymbol();
    if (type.aliasSymbol) reach(type.aliasSymbol, type.aliasTypeArguments?.map(typed) ?? [], subtype, partial);
    if (type.isIntersection()) for (const part of type.types) follow(typed(part), subtype, partial);
    else if (symbol && symbol.flags & DECLARES_TYPE && !isConstructorOf(checker, type, symbol)) {
      const all = isReference(type) ? checker.getTypeArguments(type) : [];
      const outer = (isReference(type) ? (type.target.outerTypeParameters ?? []) : []).flatMap((parameter, index) =>
        all[index] ? [[parameter.symbol, typed(all[index])] as const] : [],
      );
      reach(symbol, ownTypeArguments(checker, type).map(typed), subtype, partial, new Map(outer));
    }
  }

  for (const start of starts) {
    if ("scope" in start) follow(start, undefined, false);
    else reach(start, [], undefined, false);
  }
  for (const ancestor of ancestors) {
    for (const node of supertypesOf(ancestor.symbol))
      follow({ node, scope: ancestor.scope }, ancestor, ancestor.partial);
  }
  return { ancestors, unresolved };
}

/** The direct supertypes. `implements` comes before `extends`, because it states the type arguments for this very class. */
function supertypesOf(symbol: ts.Symbol): ts.TypeNode[] {
  return (symbol.declarations ?? []).flatMap((node) => {
    if (ts.isTypeAliasDeclaration(node)) return [node.type];
    if (ts.isJSDocTypedefTag(node))
      return node.typeExpression && ts.isJSDocTypeExpression(node.typeExpression) ? [node.typeExpression.type] : [];
    if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) return [];
    const written = (node.heritageClauses ?? []).toReversed().flatMap((clause): ts.TypeNode[] => [...clause.types]);
    return [...jsDocHeritage(node), ...written];
  });
}

/** The `@implements` and `@extends` of a class in JavaScript. In TypeScript they mean nothing. */
export function jsDocHeritage(node: ts.Node): ts.TypeNode[] {
  if (!(node.flags & ts.NodeFlags.JavaScriptFile)) return [];
  return [...ts.getJSDocImplementsTags(node), ts.getJSDocAugmentsTag(node)].flatMap((tag) => tag?.class ?? []);
}

export function isClassBase(node: ts.Node): boolean {
  const { parent } = node;
  return ts.isHeritageClause(parent) && parent.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(parent.parent);
}

/** A class extends a value, and only a class is sure to construct the type of its own name. */
function namesType(symbol: ts.Symbol, node: ts.Node): boolean {
  return (symbol.flags & (isClassBase(node) ? ts.SymbolFlags.Class : DECLARES_TYPE)) !== 0;
}

/** True for a generic alias of a conditional or indexed type, such as `InstanceType`, which only the checker can evaluate. */
function isConditional(symbol: ts.Symbol): boolean {
  const [node] = symbol.declarations ?? [];
  return (
    node !== undefined &&
    ts.isTypeAliasDeclaration(node) &&
    node.typeParameters !== undefined &&
    (ts.isConditionalTypeNode(node.type) || ts.isIndexedAccessTypeNode(node.type))
  );
}

function isConstructorOf(checker: ts.TypeChecker, type: ts.Type, symbol: ts.Symbol): boolean {
  return (
    (symbol.flags & ts.SymbolFlags.Class) !== 0 &&
    !isReference(type) &&
    type !== checker.getDeclaredTypeOfSymbol(symbol)
  );
}

/** Each path from a type to the contract, nearest first. Paths that keep every member win over those that may not. */
export function pathsTo(contract: ts.Symbol, { ancestors }: Lineage): Ancestor[] {
  const paths = ancestors.filter(({ symbol }) => symbol === contract);
  const whole = paths.filter(({ partial }) => !partial);
  return whole.length > 0 ? whole : paths;
}

/** For each associated type, the nearest explicit argument, or else the nearest default. */
export function associatedArguments(checker: ts.TypeChecker, paths: readonly Ancestor[]): Typed[] {
  return (paths[0]?.typeArguments ?? []).map((nearest, index) => {
    const all = paths.map(({ typeArguments }) => substituted(checker, typeArguments[index] ?? nearest));
    return all.find(({ implicit }) => !implicit) ?? substituted(checker, nearest);
  });
}

/** The meaning of the type parameters around a member or constructor that the type has inherited. */
export function scopeAt(checker: ts.TypeChecker, member: ts.Declaration, { ancestors }: Lineage): Scope {
  const owner = declaredSymbol(checker, ts.isTypeLiteralNode(member.parent) ? member.parent.parent : member.parent);
  return ancestors.find(({ symbol }) => symbol === owner)?.scope ?? NO_SCOPE;
}

/** The contract, and every type between it and the start of the path. */
export function symbolsOn(path: Ancestor | undefined): ts.Symbol[] {
  const symbols: ts.Symbol[] = [];
  for (let step = path; step; step = step.subtype) symbols.push(step.symbol);
  return symbols;
}
