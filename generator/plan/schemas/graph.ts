// Decides which definitions get a schema of their own, and in which order. Nothing here depends on their numbers,
// which follow the order in which the compiler met them.
import { type Definition, type ObjectShape, type Shape, partsOfShape } from "../../model/shapes.js";
import { isIdentifierName } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import type { ObstacleTo } from "./json.js";

/** A config refuses fields that it does not know, and a stored value keeps them. A type with objects has a schema for each. */
export type Mode = "strict" | "loose";

export interface Root {
  readonly shape: Shape;
  readonly mode: Mode;
  /** What an inline type is named after, if it needs a name. */
  readonly hint: string;
}

export interface NamedSchema extends Omit<Root, "shape"> {
  readonly id: string;
  readonly definition: Definition;
}

const SORT_DEPTH = 3;

export class SchemaGraph {
  /** Each comes after those that it uses, but for cycles. */
  readonly named: readonly NamedSchema[];
  readonly obstacleTo: ObstacleTo;
  readonly #definitions: readonly Definition[];
  readonly #withObjects = new Set<number>();
  readonly #byId = new Map<string, NamedSchema>();

  constructor(definitions: readonly Definition[], roots: readonly Root[], obstacleTo: ObstacleTo) {
    this.#definitions = definitions;
    this.obstacleTo = obstacleTo;
    const hasObject = (shape: Shape): boolean =>
      shape.kind === "reference"
        ? this.#withObjects.has(shape.definition)
        : (shape.kind === "object" && !hasStringIndex(shape)) || this.partsOf(shape).some(hasObject);
    for (let size = -1; size < this.#withObjects.size;) {
      size = this.#withObjects.size;
      for (const [index, { shape }] of definitions.entries()) if (hasObject(shape)) this.#withObjects.add(index);
    }

    const uses = new Map<string, number>();
    const order: NamedSchema[] = [];
    const visit = ({ shape, mode, hint }: Root): void => {
      const definition = shape.kind === "reference" ? definitions[shape.definition] : undefined;
      if (!definition) {
        const memberNameOf = (part: Shape): string =>
          shape.kind === "object" ? (shape.members.find((each) => each.shape === part)?.name ?? "") : "";
        for (const part of this.partsOf(shape)) visit({ shape: part, mode, hint: `${hint} ${memberNameOf(part)}` });
        return;
      }
      const id = this.#idOf(shape, mode);
      uses.set(id, (uses.get(id) ?? 0) + 1);
      if (uses.get(id) !== 1) return;
      visit({ shape: definition.shape, mode, hint: definition.name ?? hint });
      order.push({ id, definition, mode: id.endsWith("loose") ? "loose" : "strict", hint: definition.name ?? hint });
    };
    for (const root of roots) if (!this.obstacleTo(root.shape)) visit(root);

    // Every cycle has a type that is used twice, and that has a name, or leads to an object or a generic type without one.
    const isUnnamed = (shape: Shape): boolean => {
      const inner = this.definitionOf(shape);
      if (inner) return inner.name === undefined ? isUnnamed(inner.shape) : !isPlainName(inner.name);
      return shape.kind === "object" || this.partsOf(shape).some(isUnnamed);
    };
    this.named = order.filter(
      ({ id, definition: { name, shape } }) =>
        isPlainName(name) || (uses.get(id) !== 1 && (name !== undefined || isUnnamed(shape))),
    );
    for (const schema of this.named) this.#byId.set(schema.id, schema);
  }

  /** The schema that a reference has, if it has one of its own. */
  schemaOf(shape: Shape, mode: Mode): NamedSchema | undefined {
    return this.#byId.get(this.#idOf(shape, mode));
  }

  definitionOf(shape: Shape): Definition | undefined {
    return shape.kind === "reference" ? this.#definitions[shape.definition] : undefined;
  }

  /** The shape, past any reference. */
  resolved(shape: Shape): Shape {
    const definition = this.definitionOf(shape);
    return definition ? this.resolved(definition.shape) : shape;
  }

  /** Those of a shape's parts that get a schema. */
  partsOf(shape: Shape): Shape[] {
    const holds = (part: Shape): boolean => !this.obstacleTo(part);
    const parts = partsOfShape(shape);
    if (shape.kind === "tuple")
      return parts.slice(0, parts.every(holds) ? undefined : parts.findIndex((part) => !holds(part)));
    return shape.kind === "union"
      ? sortedBy(parts.filter(holds), (part) => this.#sortKey(part, SORT_DEPTH))
      : parts.filter(holds);
  }

  #idOf(shape: Shape, mode: Mode): string {
    return shape.kind === "reference"
      ? `${String(shape.definition)} ${this.#withObjects.has(shape.definition) ? mode : "either"}`
      : "";
  }

  #sortKey(shape: Shape, depth: number): string {
    const definition = this.definitionOf(shape);
    if (definition) return `~${definition.name ?? ""} ${depth > 0 ? this.#sortKey(definition.shape, depth - 1) : ""}`;
    if (shape.kind === "own") return shape.name;
    const inner = partsOfShape(shape).map((part) => this.#sortKey(part, depth));
    if (inner.length === 0) return JSON.stringify(shape.kind === "enum" ? shape.values : shape);
    const names = shape.kind === "object" ? shape.members.map(({ name, optional }) => name + String(optional)) : [];
    return [shape.kind, ...names, ...(shape.kind === "union" ? inner.sort() : inner)].join();
  }
}

/** True for an object with a string index signature, to which no field is unknown. */
export function hasStringIndex({ indexes }: ObjectShape): boolean {
  return indexes.some(({ key }) => key.kind === "string");
}

function isPlainName(name: string | undefined): boolean {
  return name !== undefined && isIdentifierName(name);
}
