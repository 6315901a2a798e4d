// Reaches a type that has no importable name through the members of a type that has one:
// `Parameters<Amazon["run"]>[0]`. The checker confirms that the path ends at the very same type.
import { ts } from "ts-morph";
import type { TypeText } from "../../model/code.js";
import { compound, concat, globalType, operand } from "../../model/type-text.js";
import { stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import { exportPath } from "../imports/exports.js";
import { isPublic, isStandard } from "../source/symbols.js";
import { ownTypeArguments } from "./typed.js";

export interface Origin {
  readonly type: ts.Type;
  readonly text: TypeText;
  /** The members to try first. */
  readonly preferred: readonly string[];
}

interface Path {
  readonly type: ts.Type;
  readonly text: TypeText | undefined;
}

const MAX_DEPTH = 6;
const MAX_TYPES = 300;
/** A simpler type, such as `string`, would be met by chance, and is better written out. */
const WORTH_DERIVING = ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection | ts.TypeFlags.EnumLike;

export function deriveType(checker: ts.TypeChecker, origin: Origin, target: ts.Type): TypeText | undefined {
  if (!(target.flags & WORTH_DERIVING) || target.flags & ts.TypeFlags.Boolean) return undefined;
  if (target === origin.type) return origin.text;
  const members = publicProperties(origin.type);
  const preferred = origin.preferred.flatMap((name) => members.filter((member) => member.name === name));
  for (const group of [preferred, members.filter((member) => !preferred.includes(member))]) {
    const seen = new Set([origin.type]);
    let level = group.map((member) => propertyPath(checker, origin, member));
    for (let depth = 0; depth < MAX_DEPTH && seen.size < MAX_TYPES; depth++) {
      const found = level.find(({ type }) => isSameType(checker, type, target));
      if (found) return found.text;
      level = level.filter(({ type }) => !seen.has(type) && seen.add(type)).flatMap((path) => stepsFrom(checker, path));
    }
  }
  return undefined;
}

/** Each spelling of an inline type is a type of its own to the checker. */
export function isSameType(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  if (a === b) return true;
  const text = (type: ts.Type): string => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  const names = (type: ts.Type): string =>
    type
      .getProperties()
      .map(({ name }) => name)
      .join();
  const isAlike =
    a.flags === b.flags &&
    a.aliasSymbol === b.aliasSymbol &&
    a.getSymbol()?.name === b.getSymbol()?.name &&
    names(a) === names(b);
  return isAlike && checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a) && text(a) === text(b);
}

function publicProperties(type: ts.Type): ts.Symbol[] {
  return type
    .getProperties()
    .filter(({ name, valueDeclaration }) => !/^(?:__[@#]|#)/.test(name) && isPublic(valueDeclaration));
}

function propertyPath(checker: ts.TypeChecker, from: Path, property: ts.Symbol): Path {
  return {
    type: checker.getTypeOfSymbol(property),
    text: concat(operand(from.text), `[${stringLiteral(property.name)}]`),
  };
}

function stepsFrom(checker: ts.TypeChecker, path: Path): Path[] {
  const { type, text } = path;
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection))) return [];
  const present = checker.getNonNullableType(type);
  if (present !== type) return [{ type: present, text: globalType("NonNullable", text) }];
  if (type.isUnion()) return unionSteps(checker, type, text);
  const [call, ...overloads] = type.getCallSignatures();
  if (call) return overloads.length > 0 || call.typeParameters ? [] : callSteps(checker, call, text);
  const symbol = type.getSymbol();
  if (!symbol?.declarations?.some(isStandard) || type.aliasSymbol)
    return publicProperties(type).map((each) => propertyPath(checker, path, each));
  const [argument, ...more] = ownTypeArguments(checker, type);
  const exported = exportPath(checker, symbol, "type");
  if (!argument || more.length > 0 || exported?.kind !== "global") return [];
  if (checker.isArrayType(type)) return [{ type: argument, text: concat(operand(text), "[number]") }];
  const item = { kind: "bound", name: "Item" } as const;
  const inferred = compound(
    operand(text),
    " extends ",
    globalType(exported.top.name),
    ...exported.members.map((name) => `.${name}`),
    "<infer ",
    item,
    "> ? ",
    item,
    " : never",
  );
  const isAwaited = symbol.name === "Promise" && checker.getAwaitedType(type) === argument;
  return [{ type: argument, text: isAwaited ? globalType("Awaited", text) : inferred }];
}

function callSteps(checker: ts.TypeChecker, call: ts.Signature, text: TypeText | undefined): Path[] {
  const parameters = call.parameters.flatMap((parameter, index) => {
    const node = parameter.valueDeclaration;
    // A default adds an `undefined` to what callers may pass, which the parameter's own type lacks.
    const isPlain = node && ts.isParameter(node) && !node.dotDotDotToken && !node.initializer;
    const step = {
      type: checker.getTypeOfSymbol(parameter),
      text: concat(globalType("Parameters", text), `[${String(index)}]`),
    };
    return isPlain ? [step] : [];
  });
  return [...parameters, { type: call.getReturnType(), text: globalType("ReturnType", text) }];
}

/** Picks a member of the union by a property that it alone has, as `value` picks the success of a result. */
function unionSteps(checker: ts.TypeChecker, union: ts.UnionType, text: TypeText | undefined): Path[] {
  if (!union.types.every(({ flags }) => flags & ts.TypeFlags.Object)) return [];
  const properties = union.types.flatMap(publicProperties);
  const telling = properties.filter(
    ({ name, flags }) =>
      !(flags & ts.SymbolFlags.Optional) && union.types.filter((member) => member.getProperty(name)).length === 1,
  );
  return sortedBy(telling, ({ name }) => name).map((property) => {
    const member = globalType("Extract", text, `{ ${stringLiteral(property.name)}: unknown }`);
    return propertyPath(checker, { type: union, text: member }, property);
  });
}
