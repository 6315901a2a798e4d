// The shapes of types that have no other types in them.
import { ts } from "ts-morph";
import type { Shape } from "../../model/shapes.js";
import { joined } from "../../model/type-text.js";
import type { Importer } from "../imports/importer.js";
import { isErrorType } from "../source/internals.js";
import { declaredName, isStandard } from "../source/symbols.js";
import { NO_SCOPE } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";

const { TypeFlags, SymbolFlags } = ts;
const WITHOUT_JSON: readonly [ts.TypeFlags, string][] = [
  [TypeFlags.BigIntLike, "a bigint"],
  [TypeFlags.ESSymbolLike, "a symbol"],
  [TypeFlags.VoidLike, "undefined"],
  [TypeFlags.Never, "never"],
];

export function opaque(what: string): Shape {
  return { kind: "opaque", what };
}

/** Undefined for an object or a union that has to be looked into. */
export function leafOf(importer: Importer, type: ts.Type): Shape | undefined {
  const { checker } = importer;
  const { flags } = type;
  if (isErrorType(type)) return opaque("a type that does not resolve");
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return { kind: "json" };
  if (flags & TypeFlags.String) return { kind: "string" };
  if (flags & TypeFlags.Number) return { kind: "number" };
  if (flags & TypeFlags.Boolean) return { kind: "boolean" };
  if (type.isUnion()) return undefined;
  if (flags & TypeFlags.EnumLike) return enumOf(importer, [type]);
  if (flags & TypeFlags.Null) return { kind: "literals", values: [null] };
  if (flags & TypeFlags.BooleanLiteral) return { kind: "literals", values: [checker.typeToString(type) === "true"] };
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: "literals", values: [type.value] };
  if (flags & TypeFlags.TemplateLiteral) return templateOf(type as ts.TemplateLiteralType);
  if (flags & TypeFlags.StringMapping && (type as ts.StringMappingType).type.flags & TypeFlags.String) {
    const kind = type.symbol.name.toLowerCase();
    if (kind === "lowercase" || kind === "uppercase") return { kind };
  }
  if (flags & TypeFlags.NonPrimitive) {
    const value = { kind: "json" } as const;
    return {
      kind: "union",
      members: [
        { kind: "object", members: [], index: { key: { kind: "string" }, value } },
        { kind: "array", item: value },
      ],
    };
  }
  if (type.isIntersection()) return intersectionLeaf(importer, type);
  if (!(flags & TypeFlags.Object))
    return opaque(WITHOUT_JSON.find(([flag]) => flags & flag)?.[1] ?? "a type that no schema can check");
  if (checker.isArrayType(type) || checker.isTupleType(type)) return undefined;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return opaque("a function");
  // The standard library declares its classes as an interface and a variable.
  const symbol = type.getSymbol();
  const isInstance =
    symbol &&
    (symbol.flags & SymbolFlags.Class ||
      (symbol.flags & SymbolFlags.Variable && symbol.declarations?.some(isStandard)));
  return isInstance ? opaque(`an instance of ${declaredName(symbol)}`) : undefined;
}

/** Some or all members of one enum. */
export function enumOf(importer: Importer, members: readonly ts.Type[], whole?: ts.Type): Shape {
  const values = members.flatMap((member) =>
    member.isStringLiteral() || member.isNumberLiteral() ? [member.value] : [],
  );
  if (values.length < members.length) return opaque("an enum with computed members");
  const names = (whole ? [whole] : members).map((type) => writeNamed(importer, { type, scope: NO_SCOPE }));
  return { kind: "enum", values, type: joined(names, " | ") };
}

function templateOf({ texts, types }: ts.TemplateLiteralType): Shape {
  const holes = types.flatMap(({ flags }) =>
    flags & (TypeFlags.String | TypeFlags.Any) ? "string" : flags & TypeFlags.Number ? "number" : [],
  );
  return holes.length === types.length ? { kind: "template", texts, holes } : opaque("a type that no schema can check");
}

/** A primitive with a brand, or else what rules out one of its parts. */
function intersectionLeaf(importer: Importer, { types }: ts.IntersectionType): Shape | undefined {
  const [primitive, ...others] = types.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  if (!primitive) return types.map((part) => leafOf(importer, part)).find((shape) => shape?.kind === "opaque");
  const shape = others.length === 0 ? leafOf(importer, primitive) : undefined;
  const isBranded = types.some((part) => part !== primitive && part.getProperties().length > 0);
  return !shape
    ? opaque("a type that no schema can check")
    : isBranded && shape.kind !== "opaque"
      ? { kind: "branded", shape }
      : shape;
}
