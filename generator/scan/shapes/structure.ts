// The shapes of objects and lists, one level deep.
import path from "node:path";
import { ts } from "ts-morph";
import type { Member, Shape, Slot } from "../../model/shapes.js";
import { sortedBy } from "../../text/order.js";
import { docCommentOf } from "../source/doc-comment.js";
import { isErrorType } from "../source/internals.js";
import { isOptional, isStandard } from "../source/symbols.js";
import { lineageOf } from "../types/heritage.js";
import { NO_SCOPE, type Scope, type Typed, ownTypeArguments } from "../types/typed.js";
import { NOT_NULL, opaque, primitivesIn } from "./leaves.js";

export type Written = Typed & { readonly node: ts.TypeNode };

/** Gives the shape of a type. `written` is its source, where that is known. */
export type ShapeOf = (type: ts.Type, written?: Written) => Shape;

/** Matches the name of a brand, which is a member that exists only in the type. */
const BRAND = /^_|brand/i;

export function slotOf(type: ts.Type, shapeOf: ShapeOf, written?: Written): Slot {
  const open = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.VoidLike;
  const takesUndefined = !isErrorType(type) && (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & open);
  return { shape: shapeOf(type, written), takesUndefined };
}

/** Undefined for a type that is no list. */
export function listShape(checker: ts.TypeChecker, type: ts.Type, shapeOf: ShapeOf): Shape | undefined {
  if (checker.isTupleType(type)) return tupleShape(checker, type as ts.TupleTypeReference, shapeOf);
  const symbol = type.getSymbol();
  const isAbstract = /^(?:Iterable|ArrayLike)$/.test(symbol?.name ?? "") && symbol?.declarations?.some(isStandard);
  const [item] = isAbstract || checker.isArrayType(type) ? ownTypeArguments(checker, type) : [];
  if (item) return { kind: "array", item: shapeOf(item) };
  return checker.isArrayLikeType(type) ? extendedList(checker, type, shapeOf) : undefined;
}

function tupleShape(checker: ts.TypeChecker, type: ts.TupleTypeReference, shapeOf: ShapeOf): Shape {
  const { elementFlags, fixedLength } = type.target;
  if (elementFlags.length > fixedLength + 1) return opaque("a tuple with elements after its rest", "unchecked");
  const shapes = checker
    .getTypeArguments(type)
    .slice(0, elementFlags.length)
    .map((each) => shapeOf(each));
  const items = shapes
    .slice(0, fixedLength)
    .map((shape, index) => element(index, shape, elementFlags[index] === ts.ElementFlags.Optional));
  return { kind: "tuple", items, rest: shapes[fixedLength] };
}

/** JSON writes `null` for an element that is `undefined`, which the type does not take. */
function element(index: number, shape: Shape, optional: boolean): Member {
  return { name: String(index), shape, optional, takesUndefined: false, description: "" };
}

/** An interface that extends a list, or an intersection with one. It may fix some elements, or the length. */
function extendedList(checker: ts.TypeChecker, type: ts.Type, shapeOf: ShapeOf): Shape {
  const item = shapeOf(type.getNumberIndexType() ?? checker.getUnknownType());
  const array = checker.resolveName("Array", undefined, ts.SymbolFlags.Type, false);
  const usual = new Set(
    array &&
      checker
        .getDeclaredTypeOfSymbol(array)
        .getProperties()
        .map(({ escapedName }) => escapedName),
  );
  const added = type.getProperties().filter(({ escapedName }) => !usual.has(escapedName));
  const needed = added.find((member) => !isOptional(member) && !/^\d+$/.test(member.name) && !BRAND.test(member.name));
  if (needed) return opaque(`a list with the member ${needed.name}`);
  const lengthMember = type.getProperty("length");
  const length = lengthMember && checker.getTypeOfSymbol(lengthMember);
  const lengths = (length?.isUnion() ? length.types : [length]).flatMap((each) =>
    each?.isNumberLiteral() ? each.value : [],
  );
  const indexed = added.filter(({ name }) => /^\d+$/.test(name));
  const least = Math.max(
    lengths.length > 0 ? Math.min(...lengths) : 0,
    ...indexed.filter((each) => !isOptional(each)).map(({ name }) => Number(name) + 1),
  );
  const count = Math.max(0, ...lengths, ...indexed.map(({ name }) => Number(name) + 1));
  const items = Array.from({ length: count }, (_, index) => {
    const member = type.getProperty(String(index));
    return element(index, member ? shapeOf(checker.getTypeOfSymbol(member)) : item, index >= least);
  });
  const isPlain = count === 0 && lengths.length === 0;
  const shape: Shape = isPlain
    ? { kind: "array", item }
    : { kind: "tuple", items, rest: lengths.length > 0 ? undefined : item };
  return isPlain && added.every(isOptional) && !type.isIntersection() ? shape : { kind: "branded", shape };
}

/** `omitted` are the names of members that are injected, and `scope` binds the type parameters in their annotations. */
export function objectShape(
  checker: ts.TypeChecker,
  type: ts.Type,
  omitted: readonly string[],
  shapeOf: ShapeOf,
  scope: Scope = NO_SCOPE,
): Shape {
  // The checker's order of a mapped type's members depends on the files that are loaded.
  const all = sortedBy(checker.getPropertiesOfType(type), sourceOrder).filter(({ name }) => !omitted.includes(name));
  // JSON cannot hold an object with a required method, so its other members need not be read.
  const method = all.find((each) => !isOptional(each) && checker.getTypeOfSymbol(each).getCallSignatures().length > 0);
  if (method) {
    const name = isSymbol(method) ? checker.symbolToString(method) : method.name;
    return primitivesIn(checker, type) ?? opaque(`an object with the method ${name}`);
  }
  const indexes = checker
    .getIndexInfosOfType(type)
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map((index) => ({
      key: shapeOf(index.keyType),
      value: shapeOf(index.type, sourceOf(checker, index.type, index.declaration?.type, scope)),
    }));
  const unseenBase = lineageOf(checker, { type, scope: NO_SCOPE }).unresolved[0]?.getText();
  if (all.length + indexes.length + omitted.length === 0 && unseenBase === undefined) return NOT_NULL;
  const members = all.filter((each) => !isSymbol(each)).map((each) => memberOf(checker, each, shapeOf, scope));
  const shape: Shape = {
    kind: "object",
    members,
    indexes: sortedBy(indexes, ({ key }) => JSON.stringify(key)),
    unseenBase,
  };
  const saysMore = unseenBase !== undefined || all.some((each) => isSymbol(each) && !isOptional(each));
  return saysMore ? { kind: "branded", shape } : shape;
}

function memberOf(checker: ts.TypeChecker, property: ts.Symbol, shapeOf: ShapeOf, scope: Scope): Member {
  const { name, declarations = [] } = property;
  const type = checker.getTypeOfSymbol(property);
  const slot = slotOf(type, shapeOf, sourceOf(checker, type, declarations.find(ts.isPropertySignature)?.type, scope));
  return {
    name,
    ...slot,
    ...(name === "__proto__" && { shape: opaque("a field that Zod passes over", "unchecked") }),
    optional: isOptional(property),
    description: docCommentOf(...declarations).summary,
  };
}

/** The annotation of a member, unless a mapped type has given the member another type. */
function sourceOf(
  checker: ts.TypeChecker,
  type: ts.Type,
  node: ts.TypeNode | undefined,
  scope: Scope,
): Written | undefined {
  const isAsWritten =
    node &&
    (scope.size > 0 ||
      checker.getNonNullableType(checker.getTypeFromTypeNode(node)) === checker.getNonNullableType(type));
  return isAsWritten ? { node, scope } : undefined;
}

function isSymbol({ escapedName }: ts.Symbol): boolean {
  return String(escapedName).startsWith("__@");
}

function sourceOrder({ name, declarations }: ts.Symbol): string {
  const node = declarations?.[0];
  return node ? `${path.basename(node.getSourceFile().fileName)} ${String(node.pos).padStart(9)} ${name}` : name;
}
