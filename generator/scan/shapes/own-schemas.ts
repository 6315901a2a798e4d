// Finds the types that were inferred from a Standard Schema of the project, such as `z.infer<typeof options>`.
// The checker forgets where a type came from, so this follows types as they are written.
import { ts } from "ts-morph";
import { separated } from "../../model/code.js";
import type { Shape, UnusedSchema } from "../../model/shapes.js";
import { isInstalled } from "../../text/paths.js";
import type { Importer } from "../imports/importer.js";
import {
  type Name,
  asReference,
  isPublic,
  isStandard,
  lastWord,
  placeOf,
  prefixesOf,
  symbolAt,
} from "../source/symbols.js";
import { isSameType } from "../types/derive.js";
import { isClosed } from "../types/from-source.js";
import { NO_SCOPE, type Scope, bind, checkerType, substituted, typeParametersOf } from "../types/typed.js";
import { type ShapeOf, type Written, listShape, objectShape } from "./structure.js";

const MAX_DEPTH = 16;

interface Schema {
  /** The part of a `typeof` query that names it. */
  readonly name: Name;
  readonly type: ts.Type;
  readonly output: ts.Type | undefined;
}

export class OwnSchemas {
  readonly unused = new Map<string, UnusedSchema>();
  readonly #importer: Importer;
  readonly #checker: ts.TypeChecker;
  readonly #isEnabled: boolean;
  #depth = 0;

  constructor(importer: Importer, isEnabled: boolean) {
    this.#importer = importer;
    this.#checker = importer.checker;
    this.#isEnabled = isEnabled;
  }

  /** The shape of a type that has a schema in it, or undefined if its structure is all that there is to it. */
  shape(type: ts.Type, written: Written, shapeOf: ShapeOf): Shape | undefined {
    if (this.#schemasIn(written, new Set()).length === 0) return undefined;
    this.#depth++;
    const shape = this.#isEnabled && this.#depth < MAX_DEPTH ? this.#follow(type, written, shapeOf) : undefined;
    this.#depth--;
    if (!shape) this.passBy(written);
    return shape;
  }

  /** Records that a type is checked by its structure alone, whichever schemas it names. */
  passBy(written: Written): void {
    for (const schema of this.#schemasIn(written, new Set()))
      this.#report(schema, this.#isEnabled ? "altered" : "option");
  }

  #follow(instantiated: ts.Type, given: Written, shapeOf: ShapeOf): Shape | undefined {
    const checker = this.#checker;
    const typed = substituted(checker, given);
    if (!("node" in typed)) return undefined;
    const { node, scope } = typed;
    const type = isClosed(checker, node) ? checkerType(checker, typed) : checker.getNonNullableType(instantiated);
    const inner = (part: ts.TypeNode): Shape => {
      const written = { node: part, scope };
      return shapeOf(checkerType(checker, substituted(checker, written)), written);
    };
    const [schema, ...others] = this.#queriedIn(node);
    const isOutput = schema?.output && others.length === 0 && isSameType(checker, schema.output, type);
    if (isOutput) return this.#own(schema, shapeOf(type));
    if (ts.isUnionTypeNode(node)) return { kind: "union", members: node.types.map(inner) };
    if (ts.isArrayTypeNode(node)) return { kind: "array", item: inner(node.elementType) };
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return inner(node.type);
    if (ts.isTupleTypeNode(node)) return withItems(listShape(checker, type, shapeOf), node, inner);
    if (ts.isTypeLiteralNode(node)) return objectShape(checker, type, [], shapeOf, scope);
    const { name, typeArguments: [first, second] = [] } = asReference(node) ?? {};
    const symbol = name && symbolAt(checker, name);
    if (!symbol) return undefined;
    if (symbol.declarations?.some(isStandard)) {
      if (first && /^(?:Readonly)?Array$/.test(symbol.name)) return { kind: "array", item: inner(first) };
      if (first && symbol.name === "Readonly") return inner(first);
      const isRecord = first && second && symbol.name === "Record" && type.getStringIndexType();
      return isRecord
        ? { kind: "object", members: [], indexes: [{ key: { kind: "string" }, value: inner(second) }] }
        : undefined;
    }
    const [body, ...more] = bodiesOf(symbol);
    const bound = boundScope(checker, symbol, node, scope);
    const hasMembers = symbol.declarations?.some((each) => ts.isInterfaceDeclaration(each) && each.members.length > 0);
    if (body && more.length === 0 && !hasMembers) return this.#follow(type, { node: body, scope: bound }, shapeOf);
    return body ? undefined : objectShape(checker, type, [], shapeOf, bound);
  }

  #own(schema: Schema, parsed: Shape): Shape {
    const prefixes = prefixesOf(schema.name);
    for (const [index, prefix] of [...prefixes.entries()].reverse()) {
      const symbol = symbolAt(this.#checker, prefix);
      if (!isPublic(symbol?.valueDeclaration)) break;
      const { head, members = [] } = (symbol && this.#importer.symbol(symbol, "value")) ?? {};
      if (head?.kind !== "import") continue;
      const value = separated(
        [[{ kind: "value", of: head }], ...members, ...prefixes.slice(index + 1).map(lastWord)],
        ".",
      );
      return {
        kind: "own",
        name: schema.name.getText(),
        value,
        isZod: schema.type.getProperty("_zod") !== undefined,
        parsed,
      };
    }
    this.#report(schema, "not-exported");
    return parsed;
  }

  #report({ name }: Schema, cause: UnusedSchema["cause"]): void {
    const symbol = symbolAt(this.#checker, name);
    const place = placeOf(
      cause === "altered" || !symbol ? name : (ts.getNameOfDeclaration(symbol.valueDeclaration) ?? name),
    );
    this.unused.set(JSON.stringify(place), { name: name.getText(), place, cause });
  }

  /** The schemas that a type names, also through aliases and bases. Those in the members of an object count for the members. */
  #schemasIn(given: Written, seen: Set<ts.Symbol>): Schema[] {
    const typed = substituted(this.#checker, given);
    if (!("node" in typed) || isInstalled(typed.node.getSourceFile().fileName)) return [];
    const { node, scope } = typed;
    if (ts.isTypeQueryNode(node)) return this.#schemaAt(node);
    if (ts.isTypeLiteralNode(node))
      return [...scope.values()].flatMap((each) =>
        "node" in each && !each.implicit ? this.#schemasIn(each, seen) : [],
      );
    const name = asReference(node)?.name;
    const symbol = name && symbolAt(this.#checker, name);
    const bodies = symbol && !seen.has(symbol) ? bodiesOf(symbol) : [];
    if (symbol) seen.add(symbol);
    const parts: ts.TypeNode[] = [];
    ts.forEachChild(node, (part) => {
      if (ts.isTypeNode(part)) parts.push(part);
    });
    return [
      ...parts.flatMap((part) => this.#schemasIn({ node: part, scope }, seen)),
      ...bodies.flatMap((body) => this.#schemasIn({ node: body, scope: NO_SCOPE }, seen)),
    ];
  }

  /** The schemas that a type queries directly, as in `Output<typeof X>`, `typeof X.infer` and `(typeof X)["infer"]`. */
  #queriedIn(node: ts.TypeNode): Schema[] {
    if (ts.isTypeQueryNode(node)) return this.#schemaAt(node);
    if (ts.isParenthesizedTypeNode(node)) return this.#queriedIn(node.type);
    if (ts.isIndexedAccessTypeNode(node)) return this.#queriedIn(node.objectType);
    return (
      asReference(node)
        ?.typeArguments.filter(ts.isTypeQueryNode)
        .flatMap((each) => this.#schemaAt(each)) ?? []
    );
  }

  #schemaAt({ exprName }: ts.TypeQueryNode): Schema[] {
    const checker = this.#checker;
    const member = (type: ts.Type | undefined, name: string): ts.Type | undefined => {
      const property = type && checker.getNonNullableType(type).getProperty(name);
      return property && checker.getTypeOfSymbol(property);
    };
    const schemas = prefixesOf(exprName).flatMap((name) => {
      const symbol = symbolAt(checker, name);
      const type = symbol && checker.getTypeOfSymbol(symbol);
      const standard = member(type, "~standard");
      return type && standard ? { name, type, output: member(member(standard, "types"), "output") } : [];
    });
    return schemas.slice(-1);
  }
}

/** What an alias stands for, or what an interface extends. */
function bodiesOf(symbol: ts.Symbol): ts.TypeNode[] {
  return (symbol.declarations ?? []).flatMap((node): readonly ts.TypeNode[] => {
    if (ts.isTypeAliasDeclaration(node)) return [node.type];
    return ts.isInterfaceDeclaration(node) ? (node.heritageClauses?.flatMap(({ types }) => types) ?? []) : [];
  });
}

function boundScope(checker: ts.TypeChecker, symbol: ts.Symbol, reference: ts.TypeNode, scope: Scope): Scope {
  const given = asReference(reference)?.typeArguments.map((node) => ({ node, scope })) ?? [];
  return bind(checker, typeParametersOf(symbol), given).scope;
}

function withItems(
  tuple: Shape | undefined,
  { elements }: ts.TupleTypeNode,
  inner: (node: ts.TypeNode) => Shape,
): Shape | undefined {
  if (tuple?.kind !== "tuple" || tuple.rest || tuple.items.length !== elements.length) return undefined;
  const nodes = elements.map((each) => (ts.isNamedTupleMember(each) || ts.isOptionalTypeNode(each) ? each.type : each));
  return {
    ...tuple,
    items: tuple.items.map((item, index) => ({ ...item, shape: nodes[index] ? inner(nodes[index]) : item.shape })),
  };
}
