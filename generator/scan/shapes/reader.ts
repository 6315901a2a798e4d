// Reads the structure of types, breadth first: a type that expands without end meets a limit, and not the end of the stack.
import path from "node:path";
import { ts } from "ts-morph";
import { type TypeText, displayType } from "../../model/model.js";
import type { Definition, Shape } from "../../model/shapes.js";
import { groupBy, sortedBy } from "../../text/order.js";
import type { Importer } from "../imports/importer.js";
import { docCommentOf } from "../source/doc-comment.js";
import { isErrorType } from "../source/internals.js";
import { asReference, declaredName, isStandard, symbolAt } from "../source/symbols.js";
import { type Origin, deriveType } from "../types/derive.js";
import { NO_SCOPE, ownTypeArguments } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";
import { enumOf, leafOf, opaque } from "./leaves.js";

export const MAX_SHAPE_DEPTH = 32;
export const MAX_DEFINITIONS = 2000;

/** The way to a type that lies deeper is slow to find, and too long to read. */
const MAX_DERIVED_DEPTH = 3;

interface Pending {
  readonly type: ts.Type;
  readonly depth: number;
  /** The parameter or associated type that led here. */
  readonly origin: Origin;
  uses: number;
  shape?: Shape;
}

export class ShapeReader {
  readonly #importer: Importer;
  readonly #checker: ts.TypeChecker;
  readonly #configName: string;
  readonly #indexes = new Map<ts.Type, number>();
  readonly #all: Pending[] = [];
  #next = 0;
  #from: Pick<Pending, "depth" | "origin">;

  /** `configName` is what the output calls `ServiceConfig`. No output is read, so to the checker that name is unknown. */
  constructor(importer: Importer, configName: string) {
    this.#importer = importer;
    this.#checker = importer.checker;
    this.#configName = configName;
    this.#from = { depth: 0, origin: { type: importer.checker.getNeverType(), text: [], preferred: [] } };
  }

  /** The shape of a type that is written as `text`, or the limit that it passes. `node` is its source, if it has any. */
  read(type: ts.Type, text: TypeText, node?: ts.TypeNode): Shape | "deep" | "large" {
    this.#from = { depth: 0, origin: { type, text, preferred: [] } };
    const shape = this.#declared(type, node);
    for (let pending = this.#all[this.#next]; pending; pending = this.#all[++this.#next]) {
      if (pending.depth > MAX_SHAPE_DEPTH) return "deep";
      if (this.#all.length > MAX_DEFINITIONS) return "large";
      this.#from = pending;
      pending.shape = this.#structure(pending.type);
    }
    return shape;
  }

  definitions(): Definition[] {
    return this.#all.map(({ type, origin, depth, uses, shape = opaque("too large") }) => {
      const isList = this.#checker.isArrayType(type) || this.#checker.isTupleType(type);
      const own =
        !isList && (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Interface | ts.SymbolFlags.Enum)
          ? type.symbol
          : undefined;
      const symbol = type.aliasSymbol ?? own;
      const isGeneric =
        (type.aliasSymbol ? (type.aliasTypeArguments ?? []) : ownTypeArguments(this.#checker, type)).length > 0;
      const named = symbol && writeNamed(this.#importer, { type, scope: NO_SCOPE });
      const declarations = symbol?.declarations?.filter((node) => !isStandard(node)) ?? [];
      return {
        shape,
        name: symbol && (isGeneric ? (named ? displayType(named) : `${declaredName(symbol)}<>`) : declaredName(symbol)),
        origin: declarations[0]?.getSourceFile().fileName ?? "",
        type:
          named ??
          ((symbol !== undefined || uses > 1) && depth <= MAX_DERIVED_DEPTH
            ? deriveType(this.#importer, origin, type)
            : undefined),
        description: docCommentOf(...declarations.slice(0, 1)).summary,
      };
    });
  }

  /** Without `strictNullChecks` the checker forgets `null`, and only the source still has it. */
  #declared(type: ts.Type, node: ts.TypeNode | undefined): Shape {
    const shape = this.#shape(type);
    const forgets = this.#checker.isTypeAssignableTo(this.#checker.getNullType(), this.#checker.getStringType());
    return forgets && node && namesNull(this.#checker, node) ? nullable(shape) : shape;
  }

  #shape(type: ts.Type): Shape {
    if (isErrorType(type) && type.aliasSymbol?.name === this.#configName && !type.aliasTypeArguments?.length)
      return { kind: "config" };
    const leaf = leafOf(this.#importer, type);
    if (leaf) return leaf;
    // `Auth | undefined` has lost the name that `Auth` has.
    const present = type.isUnion() && !type.aliasSymbol ? this.#checker.getNonNullableType(type) : type;
    if (present !== type && type.isUnion()) {
      const isNullable = type.types.some(({ flags }) => flags & ts.TypeFlags.Null);
      return isNullable ? nullable(this.#shape(present)) : this.#shape(present);
    }
    const definition = this.#indexes.get(type) ?? this.#all.length;
    const pending = (this.#all[definition] ??= {
      type,
      depth: this.#from.depth + 1,
      origin: this.#from.origin,
      uses: 0,
    });
    this.#indexes.set(type, definition);
    pending.uses++;
    return { kind: "reference", definition };
  }

  #structure(type: ts.Type): Shape {
    if (type.isUnion()) return this.#union(type);
    if (this.#checker.isTupleType(type)) return this.#tuple(type as ts.TupleTypeReference);
    const [item] = this.#checker.isArrayType(type) ? ownTypeArguments(this.#checker, type) : [];
    return item ? { kind: "array", item: this.#shape(item) } : this.#object(type);
  }

  #union(union: ts.UnionType): Shape {
    const checker = this.#checker;
    const enums = groupBy(
      union.types.filter(({ flags }) => flags & ts.TypeFlags.EnumLike),
      (member) => checker.getBaseTypeOfLiteralType(member),
    );
    const members = [
      ...[...enums].map(([whole, some]) => {
        const isWhole = whole.isUnion() && whole.types.length === some.length;
        return isWhole && whole !== union
          ? this.#shape(whole)
          : enumOf(this.#importer, some, isWhole ? whole : undefined);
      }),
      ...union.types.filter(({ flags }) => !(flags & ts.TypeFlags.EnumLike)).map((member) => this.#shape(member)),
    ];
    return members.length === 1 && members[0] ? members[0] : { kind: "union", members };
  }

  #tuple(type: ts.TupleTypeReference): Shape {
    const { elementFlags, fixedLength } = type.target;
    if (elementFlags.length > fixedLength + 1) return opaque("a tuple with elements after its rest");
    const shapes = this.#checker
      .getTypeArguments(type)
      .slice(0, elementFlags.length)
      .map((item) => this.#shape(item));
    const items = shapes.slice(0, fixedLength).map((shape, index) => {
      return {
        name: String(index),
        shape,
        optional: elementFlags[index] === ts.ElementFlags.Optional,
        description: "",
      };
    });
    return { kind: "tuple", items, rest: shapes[fixedLength] };
  }

  #object(type: ts.Type): Shape {
    const checker = this.#checker;
    // The checker's order of a mapped type's members depends on the files that are loaded.
    const all = sortedBy(checker.getPropertiesOfType(type), sourceOrder);
    const isOptional = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Optional) !== 0;
    const isSymbol = ({ escapedName }: ts.Symbol): boolean => String(escapedName).startsWith("__@");
    // One method that is needed settles the matter, and spares reading all that the others lead to.
    const method = all.find(
      (each) => !isOptional(each) && checker.getTypeOfSymbol(each).getCallSignatures().length > 0,
    );
    if (method)
      return opaque(`an object with the method ${isSymbol(method) ? checker.symbolToString(method) : method.name}`);
    const [index, ...others] = checker
      .getIndexInfosOfType(type)
      .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike));
    if (others.some(({ type: value }) => value !== index?.type))
      return opaque("an object with several index signatures");
    const members = all
      .filter((each) => !isSymbol(each))
      .map((property) => {
        const node = property.declarations?.find(ts.isPropertySignature);
        const shape = this.#declared(checker.getTypeOfSymbol(property), node?.type);
        const description = docCommentOf(...(property.declarations ?? [])).summary;
        return { name: property.name, shape, optional: isOptional(property), description };
      });
    const key = index && (others.length > 0 ? { kind: "string" as const } : this.#shape(index.keyType));
    const shape: Shape = { kind: "object", members, index: index && key && { key, value: this.#shape(index.type) } };
    return all.some((each) => isSymbol(each) && !isOptional(each)) ? { kind: "branded", shape } : shape;
  }
}

function nullable(shape: Shape): Shape {
  return { kind: "union", members: [shape, { kind: "literals", values: [null] }] };
}

function namesNull(checker: ts.TypeChecker, node: ts.TypeNode, depth = 0): boolean {
  if (ts.isLiteralTypeNode(node)) return node.literal.kind === ts.SyntaxKind.NullKeyword;
  const name = asReference(node)?.typeArguments.length === 0 ? asReference(node)?.name : undefined;
  const alias = name && symbolAt(checker, name)?.declarations?.find(ts.isTypeAliasDeclaration);
  const parts = ts.isUnionTypeNode(node)
    ? node.types
    : ts.isParenthesizedTypeNode(node)
      ? [node.type]
      : alias
        ? [alias.type]
        : [];
  return depth < MAX_SHAPE_DEPTH && parts.some((part) => namesNull(checker, part, depth + 1));
}

function sourceOrder({ name, declarations }: ts.Symbol): string {
  const node = declarations?.[0];
  return node ? `${path.basename(node.getSourceFile().fileName)} ${String(node.pos).padStart(9)} ${name}` : name;
}
