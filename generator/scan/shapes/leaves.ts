// The shapes of types that have no other types in them.
import { ts } from "ts-morph";
import { CASES, type Hole, type Opaque, type Shape } from "../../model/shapes.js";
import { combined } from "../../model/type-text.js";
import { exportPath } from "../imports/exports.js";
import { Importer } from "../imports/importer.js";
import { isErrorType } from "../source/internals.js";
import { declaredName, isStandard } from "../source/symbols.js";
import { NO_SCOPE } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";

const { TypeFlags, SymbolFlags } = ts;
const WITHOUT_JSON: readonly [ts.TypeFlags, Opaque][] = [
  [TypeFlags.BigIntLike, opaque("a bigint")],
  [TypeFlags.ESSymbolLike, opaque("a symbol")],
  [TypeFlags.VoidLike, opaque("undefined", "empty")],
  [TypeFlags.Never, opaque("never", "empty")],
];
const UNCHECKED = opaque("a type that no schema can check", "unchecked");
export const UNRESOLVED = opaque("a type that does not resolve", "unchecked");

const JSON_VALUE = { kind: "json" } as const;
const COMPOUNDS: readonly Shape[] = [
  { kind: "object", members: [], indexes: [{ key: { kind: "string" }, value: JSON_VALUE }] },
  { kind: "array", item: JSON_VALUE },
];
/** What `{}` takes. */
export const NOT_NULL: Shape = {
  kind: "union",
  members: [{ kind: "string" }, { kind: "number" }, { kind: "boolean" }, ...COMPOUNDS],
};

export function opaque(what: string, cause: Opaque["cause"] = "no-json"): Opaque {
  return { kind: "opaque", what, cause };
}

/** Undefined for an object, a list, an enum or a union, which has to be looked into. */
export function leafOf(checker: ts.TypeChecker, type: ts.Type): Shape | undefined {
  const { flags } = type;
  if (isErrorType(type)) return UNRESOLVED;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return JSON_VALUE;
  if (flags & TypeFlags.String) return { kind: "string" };
  if (flags & TypeFlags.Number) return { kind: "number" };
  if (flags & TypeFlags.Boolean) return { kind: "boolean" };
  if (type.isUnion() || flags & TypeFlags.EnumLike) return undefined;
  if (flags & TypeFlags.Null) return { kind: "literals", values: [null] };
  if (flags & TypeFlags.BooleanLiteral) return { kind: "literals", values: [checker.typeToString(type) === "true"] };
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: "literals", values: [type.value] };
  if (flags & TypeFlags.TemplateLiteral) return templateOf(type as ts.TemplateLiteralType);
  if (flags & TypeFlags.StringMapping) {
    const by = CASES.find((name) => name === type.symbol.name);
    return by && (type as ts.StringMappingType).type.flags & TypeFlags.String
      ? { kind: "cased", by }
      : templateOf({ texts: ["", ""], types: [type] });
  }
  if (flags & TypeFlags.NonPrimitive) return { kind: "union", members: COMPOUNDS };
  if (type.isIntersection()) return intersectionLeaf(checker, type);
  if (flags & TypeFlags.Object) return objectLeaf(checker, type);
  return WITHOUT_JSON.find(([flag]) => flags & flag)?.[1] ?? UNCHECKED;
}

/** Some or all members of one enum. */
export function enumOf(importer: Importer, members: readonly ts.Type[], whole?: ts.Type): Shape {
  const values = members.flatMap((member) =>
    member.isStringLiteral() || member.isNumberLiteral() ? [member.value] : [],
  );
  if (values.length < members.length) return opaque("an enum with computed members", "unchecked");
  const names = (whole ? [whole] : members).map((type) => writeNamed(importer, { type, scope: NO_SCOPE }));
  return { kind: "enum", values, type: combined(names, "|") };
}

/** What JSON has of a type with methods: the primitives that have them all, as a string has those of `Omit<string, "a">`. */
export function primitivesIn(checker: ts.TypeChecker, type: ts.Type): Shape | undefined {
  const types = { string: checker.getStringType(), number: checker.getNumberType(), boolean: checker.getBooleanType() };
  const kinds = (["string", "number", "boolean"] as const).filter((kind) =>
    checker.isTypeAssignableTo(types[kind], type),
  );
  if (kinds.length === 3 && type.getSymbol()?.name === "Object") return NOT_NULL;
  return kinds.length > 0 ? { kind: "union", members: kinds.map((kind) => ({ kind })) } : undefined;
}

function objectLeaf(checker: ts.TypeChecker, type: ts.Type): Shape | undefined {
  if (checker.isArrayType(type) || checker.isTupleType(type)) return undefined;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return opaque("a function");
  const symbol = type.getSymbol();
  if (!symbol) return undefined;
  const isBuiltIn = symbol.declarations?.some(isStandard) ?? false;
  if (isBuiltIn && symbol.name === "Date") return { kind: "date" };
  if (symbol.name === "URL" && isPlatformUrl(checker, symbol)) return { kind: "url" };
  // The standard library declares its classes as an interface and a variable.
  const isInstance = symbol.flags & SymbolFlags.Class || (symbol.flags & SymbolFlags.Variable && isBuiltIn);
  if (!isInstance) return undefined;
  return (isBuiltIn ? primitivesIn(checker, type) : undefined) ?? opaque(`an instance of ${declaredName(symbol)}`);
}

function isPlatformUrl(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const path = exportPath(checker, symbol, "type");
  return path?.kind === "global" || (path?.kind === "ambient" && /^(?:node:)?url$/.test(path.specifier));
}

function templateOf({ texts, types }: Pick<ts.TemplateLiteralType, "texts" | "types">): Shape {
  const holes = types.flatMap((type) => holeOf(type) ?? []);
  if (holes.length < types.length) return UNCHECKED;
  const shape: Shape = { kind: "template", texts, holes };
  const isPlain = types.every(({ flags }) => flags & (TypeFlags.String | TypeFlags.Any | TypeFlags.Number));
  return isPlain ? shape : { kind: "branded", shape };
}

function holeOf(written: ts.Type): Hole | undefined {
  const type = written.isIntersection() ? primitiveOf(written) : written;
  if (!type || isErrorType(type)) return undefined;
  const { flags } = type;
  if (flags & TypeFlags.StringMapping) {
    const [inner, by] = [holeOf((type as ts.StringMappingType).type), CASES.find((name) => name === type.symbol.name)];
    return inner && by && { of: inner.of, cases: [...inner.cases, by] };
  }
  if (flags & TypeFlags.TemplateLiteral) {
    const { texts, types } = type as ts.TemplateLiteralType;
    return types[0] && types.length === 1 && texts.join("") === "" ? holeOf(types[0]) : undefined;
  }
  if (flags & (TypeFlags.String | TypeFlags.Any)) return { of: "string", cases: [] };
  return flags & (TypeFlags.Number | TypeFlags.BigInt)
    ? { of: flags & TypeFlags.Number ? "number" : "bigint", cases: [] }
    : undefined;
}

/** The one part of an intersection that is no object. */
function primitiveOf({ types }: ts.IntersectionType): ts.Type | undefined {
  const [primitive, ...others] = types.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  return others.length === 0 ? primitive : undefined;
}

/** A primitive, `Date` or `URL` with a brand, or else what rules out one of its parts. */
function intersectionLeaf(checker: ts.TypeChecker, type: ts.IntersectionType): Shape | undefined {
  const { types } = type;
  if (types.every(({ flags }) => flags & (TypeFlags.Object | TypeFlags.NonPrimitive))) {
    const leaves = types.map((part) => leafOf(checker, part));
    const text = leaves.find((leaf) => leaf?.kind === "date" || leaf?.kind === "url");
    return leaves.find((leaf) => leaf?.kind === "opaque") ?? (text && { kind: "branded", shape: text });
  }
  const primitive = primitiveOf(type);
  const isMember = primitive && (primitive.isStringLiteral() || primitive.isNumberLiteral());
  const shape: Shape | undefined = isMember
    ? { kind: "literals", values: [primitive.value] }
    : primitive && leafOf(checker, primitive);
  if (!shape || shape.kind === "opaque") return shape ?? UNCHECKED;
  const isBranded = isMember || types.some((part) => part !== primitive && part.getProperties().length > 0);
  return isBranded ? { kind: "branded", shape } : shape;
}
