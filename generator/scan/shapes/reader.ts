// Reads the structure of types, breadth first: a type that expands without end meets a limit, and not the end of the stack.
import { ts } from "ts-morph";
import { type TypeText, displayType } from "../../model/code.js";
import type { Definition, Shape, Slot } from "../../model/shapes.js";
import { pascalName } from "../../text/identifiers.js";
import { groupBy, sameKeys } from "../../text/order.js";
import { Importer } from "../imports/importer.js";
import { docCommentOf } from "../source/doc-comment.js";
import { declaredName, isStandard } from "../source/symbols.js";
import { type Origin, deriveType } from "../types/derive.js";
import { NO_SCOPE, ownTypeArguments } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";
import { configsAmong } from "./generated-types.js";
import { enumOf, leafOf, opaque } from "./leaves.js";
import type { OwnSchemas } from "./own-schemas.js";
import { type ShapeOf, type Written, listShape, objectShape, slotOf } from "./structure.js";

const MAX_DEPTH = 32;
/** For one setting or associated type. */
const MAX_DEFINITIONS = 2000;
const TOO_DEEP = opaque(`a type that expands without end, or is nested more than ${String(MAX_DEPTH)} deep`, "limit");
const TOO_LARGE = opaque(`made of more than ${MAX_DEFINITIONS.toLocaleString("en-US")} types`, "limit");

/** An indexed access that reaches a more deeply nested type is slow to find, and too long to read. */
const MAX_DERIVED_DEPTH = 3;

interface Pending {
  readonly type: ts.Type;
  /** The members that are injected. */
  readonly omitted: readonly string[];
  readonly depth: number;
  /** The setting or associated type that led here. */
  readonly origin: Origin;
  uses: number;
  shape?: Shape;
}

export class ShapeReader {
  readonly #importer: Importer;
  readonly #checker: ts.TypeChecker;
  readonly #output: string;
  readonly #own: OwnSchemas;
  readonly #indexes = new Map<ts.Type, number[]>();
  readonly #all: Pending[] = [];
  #from: Pick<Pending, "depth" | "origin">;

  constructor(importer: Importer, output: string, own: OwnSchemas) {
    this.#own = own;
    this.#importer = importer;
    this.#checker = importer.checker;
    this.#output = output;
    this.#from = { depth: 0, origin: { type: importer.checker.getNeverType(), text: [], preferred: [] } };
  }

  /** Reads a type that is written as `text`. One that passes a limit leaves nothing behind. */
  read(type: ts.Type, text: TypeText, written?: Written, omitted: readonly string[] = []): Slot {
    const start = this.#all.length;
    this.#from = { depth: 0, origin: { type, text, preferred: [] } };
    // A schema of the project would ask for the members that are injected.
    if (written && omitted.length > 0) this.#own.passBy(written);
    const slot =
      omitted.length > 0 ? slotOf(type, (each) => this.#shape(each, omitted)) : slotOf(type, this.#shapeOf, written);
    for (let next = start, pending = this.#all[next]; pending; pending = this.#all[++next]) {
      if (pending.depth > MAX_DEPTH || this.#all.length - start > MAX_DEFINITIONS) {
        for (const dropped of this.#all.splice(start))
          this.#indexes.set(
            dropped.type,
            this.#indexesOf(dropped.type).filter((index) => index < start),
          );
        return { ...slot, shape: pending.depth > MAX_DEPTH ? TOO_DEEP : TOO_LARGE };
      }
      this.#from = pending;
      pending.shape = this.#structure(pending);
    }
    return slot;
  }

  definitions(): Definition[] {
    return this.#all.map((pending) => this.#definition(pending));
  }

  #definition({ type, omitted, origin, depth, uses, shape = TOO_LARGE }: Pending): Definition {
    const isList = this.#checker.isArrayType(type) || this.#checker.isTupleType(type);
    const isDeclared = !isList && (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Interface | ts.SymbolFlags.Enum);
    const symbol = type.aliasSymbol ?? (isDeclared ? type.symbol : undefined);
    const isGeneric =
      (type.aliasSymbol ? (type.aliasTypeArguments ?? []) : ownTypeArguments(this.#checker, type)).length > 0;
    const named = symbol && writeNamed(this.#importer, { type, scope: NO_SCOPE });
    const name =
      symbol && (isGeneric ? (named ? displayType(named) : `${declaredName(symbol)}<>`) : declaredName(symbol));
    const isWorthDeriving = (symbol !== undefined || uses > 1) && depth <= MAX_DERIVED_DEPTH;
    const text = named ?? (isWorthDeriving ? deriveType(this.#checker, origin, type) : undefined);
    const declarations = symbol?.declarations?.filter((node) => !isStandard(node)) ?? [];
    return {
      shape,
      name: name !== undefined && omitted.length > 0 ? `${name}Without${omitted.map(pascalName).join("")}` : name,
      origin: declarations[0]?.getSourceFile().fileName ?? "",
      type: omitted.length > 0 ? undefined : text,
      description: docCommentOf(...declarations.slice(0, 1)).summary,
    };
  }

  readonly #shapeOf: ShapeOf = (type, written) =>
    (written && this.#own.shape(type, written, this.#shapeOf)) ?? this.#shape(type);

  #shape(type: ts.Type, names: readonly string[] = []): Shape {
    const choices = type.isUnion() ? type.types : [type];
    const omitted = names.filter((name) =>
      choices.some((each) => !(each.flags & ts.TypeFlags.StringLike) && each.getProperty(name)),
    );
    const leaf = omitted.length > 0 ? undefined : leafOf(this.#checker, type);
    if (leaf) return leaf;
    if (type.flags & ts.TypeFlags.EnumLike && !type.isUnion()) return enumOf(this.#importer, [type]);
    const configs = configsAmong(choices, this.#output);
    if (configs.length === choices.length) return { kind: "config" };
    // `Auth | undefined` has lost the name that `Auth` has.
    const present = type.isUnion() && !type.aliasSymbol ? this.#checker.getNonNullableType(type) : type;
    if (present === type) return this.#reference(type, omitted);
    const shape = this.#shape(present, omitted);
    const isNullable = choices.some(({ flags }) => flags & ts.TypeFlags.Null);
    return isNullable ? { kind: "union", members: [shape, { kind: "literals", values: [null] }] } : shape;
  }

  #indexesOf(type: ts.Type): number[] {
    return this.#indexes.get(type) ?? [];
  }

  #reference(type: ts.Type, omitted: readonly string[]): Shape {
    const known = this.#indexesOf(type).find((index) => sameKeys(this.#all[index]?.omitted ?? [], omitted));
    const definition = known ?? this.#all.length;
    if (known === undefined) this.#indexes.set(type, [...this.#indexesOf(type), definition]);
    const { depth, origin } = this.#from;
    (this.#all[definition] ??= { type, omitted, depth: depth + 1, origin, uses: 0 }).uses++;
    return { kind: "reference", definition };
  }

  #structure({ type, omitted }: Pending): Shape {
    if (type.isUnion()) return this.#union(type, omitted);
    return listShape(this.#checker, type, this.#shapeOf) ?? objectShape(this.#checker, type, omitted, this.#shapeOf);
  }

  #union(union: ts.UnionType, omitted: readonly string[]): Shape {
    const checker = this.#checker;
    const configs = new Set(configsAmong(union.types, this.#output));
    const enums = groupBy(
      union.types.filter(({ flags }) => flags & ts.TypeFlags.EnumLike),
      (member) => checker.getBaseTypeOfLiteralType(member),
    );
    const others = union.types.filter((member) => !(member.flags & ts.TypeFlags.EnumLike) && !configs.has(member));
    const members: Shape[] = [
      ...(configs.size > 0 ? [{ kind: "config" } as const] : []),
      ...[...enums].map(([whole, some]) => {
        const isWhole = whole.isUnion() && whole.types.length === some.length;
        return isWhole && whole !== union
          ? this.#shape(whole)
          : enumOf(this.#importer, some, isWhole ? whole : undefined);
      }),
      ...others.map((member) => this.#shape(member, omitted)),
    ];
    return members.length === 1 && members[0] ? members[0] : { kind: "union", members };
  }
}
