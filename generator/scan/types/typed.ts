import { ts } from "ts-morph";
import type { TypeCategory } from "../../model/model.js";
import { declaredSymbol, isErrorType } from "../source/internals.js";
import { asReference, symbolAt } from "../source/symbols.js";

/** What each type parameter stands for. */
export type Scope = ReadonlyMap<ts.Symbol, Typed>;

/**
 * A type, with the meaning of the type parameters in it. It is source where there is any, because source keeps what
 * the checker forgets: aliases, the order of unions, and imports that do not resolve.
 */
export type Typed = {
  readonly scope: Scope;
  /** True if it fills in for a type argument that nobody wrote. */
  readonly implicit?: boolean;
} & ({ readonly node: ts.TypeNode } | { readonly type: ts.Type });

export const NO_SCOPE: Scope = new Map();

export function typeParametersOf(symbol: ts.Symbol): readonly ts.TypeParameterDeclaration[] {
  const lists = (symbol.declarations ?? []).filter(isTypeDeclaration).map(ts.getEffectiveTypeParameterDeclarations);
  return (
    lists.find((list) => list.some((parameter) => parameter.default)) ?? lists.find((list) => list.length > 0) ?? []
  );
}

function isTypeDeclaration(
  node: ts.Node,
): node is ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.JSDocTypedefTag {
  return (
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isJSDocTypedefTag(node)
  );
}

/**
 * Binds parameters to arguments. One with no argument takes its default, else its constraint, else `unknown`.
 * A constraint that names its own parameter cannot stand in for it; only `never` is sure to meet that.
 */
export function bind(
  checker: ts.TypeChecker,
  parameters: readonly ts.TypeParameterDeclaration[],
  given: readonly Typed[],
  outer: Scope = NO_SCOPE,
): { scope: Scope; typeArguments: Typed[] } {
  const scope = new Map(outer);
  const symbols = parameters.map((parameter) => declaredSymbol(checker, parameter));
  const fillers = parameters.map((parameter, index) =>
    given[index] ? undefined : (parameter.default ?? ts.getEffectiveConstraintOfTypeParameter(parameter)),
  );
  const leadsBack = (start: number): boolean => {
    const reached = new Set<number>();
    const visit = (node: ts.Node | undefined): void => {
      const named =
        node &&
        ts.isTypeReferenceNode(node) &&
        parameters.findIndex(({ name }) => name.text === node.typeName.getText());
      if (typeof named === "number" && named >= 0 && !reached.has(named)) {
        reached.add(named);
        visit(fillers[named]);
      }
      node?.forEachChild(visit);
    };
    visit(fillers[start]);
    return reached.has(start);
  };
  const typeArguments = symbols.map((symbol, index): Typed => {
    const node = fillers[index];
    const filler = !node
      ? { type: checker.getUnknownType() }
      : leadsBack(index)
        ? { type: checker.getNeverType() }
        : { node };
    const argument = given[index] ?? { ...filler, scope, implicit: true };
    if (symbol) scope.set(symbol, argument);
    return argument;
  });
  return { scope, typeArguments };
}

/** The argument that a bare type parameter stands for, if this is one. */
export function argumentFor(checker: ts.TypeChecker, typed: Typed): Typed | undefined {
  if (typed.scope.size === 0) return undefined;
  if ("type" in typed) return typed.type.isTypeParameter() ? typed.scope.get(typed.type.symbol) : undefined;
  const name = asReference(typed.node)?.name;
  const symbol = name && ts.isIdentifier(name) ? symbolAt(checker, name) : undefined;
  return symbol && typed.scope.get(symbol);
}

/** Follows parentheses and bare type parameters to the type itself. It is implicit if any step was. */
export function substituted(checker: ts.TypeChecker, typed: Typed): Typed {
  const inner =
    "node" in typed && ts.isParenthesizedTypeNode(typed.node)
      ? { ...typed, node: typed.node.type }
      : argumentFor(checker, typed);
  if (!inner) return typed;
  const end = substituted(checker, inner);
  return typed.implicit ? { ...end, implicit: true } : end;
}

export function checkerType(checker: ts.TypeChecker, typed: Typed): ts.Type {
  return "type" in typed ? typed.type : checker.getTypeFromTypeNode(typed.node);
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0
  );
}

/** A class's or interface's own type arguments: not those of functions around it, nor `this`. */
export function ownTypeArguments(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!isReference(type)) return [];
  const { outerTypeParameters = [], typeParameters = [] } = type.target;
  return checker.getTypeArguments(type).slice(outerTypeParameters.length, typeParameters.length);
}

export function categoryOf(type: ts.Type): TypeCategory {
  const { Any, Unknown, StringLike, NumberLike, BooleanLike, BigIntLike, NonPrimitive, Never } = ts.TypeFlags;
  if (type.flags & Any) return isErrorType(type) ? "other" : "any";
  if (type.flags & Unknown) return "unknown";
  const primitive = StringLike | NumberLike | BooleanLike | BigIntLike | NonPrimitive | Never;
  return (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & primitive) ? "primitive" : "other";
}
