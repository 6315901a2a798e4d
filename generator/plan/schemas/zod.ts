// Writes shapes as expressions of Zod 4.
import type { Member, ObjectShape, Shape, Slot } from "../../model/shapes.js";
import type { TypeText } from "../../model/type-text.js";
import { propertyName, stringLiteral } from "../../text/identifiers.js";
import { type Mode, type NamedSchema, SchemaGraph, takesAnyKey } from "./graph.js";
import type { Helper } from "./helpers.js";
import { mayBeAbsent } from "./json.js";
import { casedText, described, literalsText, templateText } from "./scalars.js";
import { discriminantOf, inTrialOrder } from "./unions.js";

/** How the file spells what an expression refers to, and what its project allows. */
export interface ZodNames {
  readonly z: string;
  /** The method that makes a member optional. */
  readonly optional: string;
  readonly strictNulls: boolean;
  readonly config: string;
  schema(schema: NamedSchema): string;
  type(text: TypeText): string;
  /** A type that the factory's own file exports. */
  fromFactory(name: string): string;
}

export class ZodWriter {
  /** The schemas that stand above what is being written. Any other has to be reached lazily. */
  readonly declared = new Set<NamedSchema>();
  /** The schemas that are reached before they are declared. */
  readonly lazy = new Set<NamedSchema>();
  readonly helpers = new Set<Helper>();
  /** True once a config stands inside another type. */
  nestsConfig = false;
  readonly #graph: SchemaGraph;
  readonly #names: ZodNames;

  constructor(graph: SchemaGraph, names: ZodNames) {
    this.#graph = graph;
    this.#names = names;
  }

  write(shape: Shape, mode: Mode): string {
    const { z } = this.#names;
    switch (shape.kind) {
      case "string":
      case "number":
      case "boolean":
        return `${z}.${shape.kind}()`;
      case "json":
        return this.#required(`${z}.json()`);
      case "date":
      case "url":
        return this.call(`${shape.kind}Text`);
      case "cased":
        return this.call("trusted", casedText(z, shape.by));
      case "config":
        this.nestsConfig = true;
        return this.#required(`${z}.lazy(() => innerConfig)`);
      case "opaque":
        return `${z}.never()`;
      case "literals":
        return literalsText(z, shape.values);
      case "enum":
        if (!shape.type) return this.call("trusted", literalsText(z, shape.values));
        this.helpers.add("asEnum");
        return `asEnum<${this.#names.type(shape.type)}>(${literalsText(z, shape.values)})`;
      case "template":
        return templateText(z, shape.texts, shape.holes, () => this.call("numberText"));
      case "branded":
        return this.call("trusted", this.write(shape.shape, mode));
      case "array":
        return `${z}.array(${this.write(shape.item, mode)})`;
      case "tuple":
        return this.#tuple(shape, mode);
      case "union":
        return this.#union(this.#graph.partsOf(shape), mode);
      case "object":
        return this.#object(shape, mode);
      case "reference":
        return this.#reference(shape, mode);
    }
  }

  call(helper: Helper, ...args: string[]): string {
    this.helpers.add(helper);
    return `${helper}(${args.join(", ")})`;
  }

  /** `first` is the source of members that go before the others. `isOpen` is true if unknown fields would be taken. */
  fields(members: readonly Member[], mode: Mode, isOpen: boolean, first: readonly string[] = []): string {
    // An object that takes unknown fields has to know those that it must not have.
    const known = members.filter(({ shape, optional }) => isOpen || !optional || !this.#graph.obstacleTo(shape));
    const lines = [...first, ...known.map((member) => `${propertyName(member.name)}: ${this.#member(member, mode)}`)];
    return known.length + Math.sign(first.length) > 2 ? `{\n${lines.join(",\n")},\n}` : `{ ${lines.join(", ")} }`;
  }

  slot({ shape, takesUndefined }: Slot, mode: Mode): string {
    const schema = this.#orNever(shape, mode);
    return takesUndefined ? this.call("orAbsent", schema) : schema;
  }

  #orNever(shape: Shape, mode: Mode): string {
    return this.#graph.obstacleTo(shape) ? `${this.#names.z}.never()` : this.write(shape, mode);
  }

  #member(member: Member, mode: Mode): string {
    const { name, shape, optional, takesUndefined, description } = member;
    const schema = described(this.#orNever(shape, mode), this.#graph.obstacleTo(shape) ? "" : description);
    if (mayBeAbsent(member) && name in Object.prototype) return this.call("notInherited", schema);
    if (optional) return `${schema}.${this.#names.optional}()`;
    return takesUndefined ? this.call("orAbsent", schema) : schema;
  }

  /** Without `strictNullChecks`, Zod's types take a union or a lazy schema for optional. */
  #required(expression: string): string {
    return this.#names.strictNulls ? expression : this.call("typed", expression);
  }

  #reference(shape: Shape, mode: Mode): string {
    const schema = this.#graph.schemaOf(shape, mode);
    if (!schema) return this.write(this.#graph.definitionOf(shape)?.shape ?? { kind: "json" }, mode);
    const name = this.#names.schema(schema);
    if (this.declared.has(schema)) return name;
    this.lazy.add(schema);
    return this.#required(`${this.#names.z}.lazy(() => ${name})`);
  }

  #tuple(shape: Shape & { kind: "tuple" }, mode: Mode): string {
    const parts = this.#graph.partsOf(shape);
    const items = shape.items.slice(0, parts.length).map((item) => this.#member(item, mode));
    const rest = parts[shape.items.length];
    const tuple = `${this.#names.z}.tuple([${items.join(", ")}]${rest ? `, ${this.write(rest, mode)}` : ""})`;
    // Without strictNullChecks, Zod's types make every element optional.
    return this.#names.strictNulls ? tuple : this.call("trusted", tuple);
  }

  #object(shape: ObjectShape, mode: Mode): string {
    const { z } = this.#names;
    const { members, indexes } = shape;
    const keeps = mode === "loose" || shape.unseenBase !== undefined;
    const [index] = indexes;
    if (!index) return `${z}.${keeps ? "looseObject" : "strictObject"}(${this.fields(members, mode, keeps)})`;
    const isSimple =
      indexes.length === 1 &&
      (takesAnyKey(shape) || (!keeps && members.length === 0 && ["number", "template"].includes(index.key.kind)));
    if (isSimple) {
      const value = this.#orNever(index.value, mode);
      return members.length === 0
        ? `${z}.record(${this.#key(index.key)}, ${value})`
        : `${z}.object(${this.fields(members, mode, true)}).catchall(${value})`;
    }
    const signatures = indexes.map(({ key, value }) => `[${this.#key(key)}, ${this.#orNever(value, mode)}]`);
    return this.call("indexed", this.fields(members, mode, true), keeps ? '"keep"' : '"refuse"', ...signatures);
  }

  #key(key: Shape): string {
    if (key.kind === "branded") return this.call("trusted", this.#key(key.shape));
    return key.kind === "number" ? this.call("numberText") : this.write(key, "strict");
  }

  #union(members: readonly Shape[], mode: Mode): string {
    const { z } = this.#names;
    const all = members.flatMap((member) => (member.kind === "literals" ? member.values : []));
    const others = members.filter(({ kind }) => kind !== "literals");
    const isBoolean = all.includes(true) && all.includes(false);
    const values = all.filter((value) => value !== null && !(isBoolean && typeof value === "boolean"));
    const key = values.length === 0 && !isBoolean ? discriminantOf(this.#graph, others) : undefined;
    const choices = [
      ...(values.length > 0 ? [literalsText(z, values)] : []),
      ...(isBoolean ? [`${z}.boolean()`] : []),
      ...(key === undefined ? inTrialOrder(this.#graph, others) : others).map((member) => this.write(member, mode)),
    ];
    const [only = `${z}.null()`] = choices;
    const isNullable = all.includes(null) && choices.length > 0;
    if (choices.length < 2 && !isNullable) return only;
    const several =
      key === undefined ? `${z}.union([${choices.join(", ")}])` : this.call("oneOf", stringLiteral(key), ...choices);
    return this.#required((choices.length < 2 ? only : several) + (isNullable ? ".nullable()" : ""));
  }
}
