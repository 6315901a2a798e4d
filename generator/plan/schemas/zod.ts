// Writes shapes as expressions of Zod 4.
import type { TypeText } from "../../model/model.js";
import type { Literal, Member, Shape } from "../../model/shapes.js";
import { propertyName, stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import type { Mode, NamedSchema, SchemaGraph } from "./graph.js";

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
  /** The schemas that are options of a discriminated union, which their annotation has to allow. */
  readonly options = new Set<NamedSchema>();
  /** The schemas that are reached before they are declared. */
  readonly lazy = new Set<NamedSchema>();
  readonly helpers = new Set<"asEnum" | "trusted">();
  readonly #graph: SchemaGraph;
  readonly #names: ZodNames;

  constructor(graph: SchemaGraph, names: ZodNames) {
    this.#graph = graph;
    this.#names = names;
  }

  write(shape: Shape, mode: Mode): string {
    const { z } = this.#names;
    const parts = this.#graph.partsOf(shape);
    switch (shape.kind) {
      case "string":
      case "number":
      case "boolean":
      case "json":
        return `${z}.${shape.kind}()`;
      case "lowercase":
      case "uppercase":
        return this.trusted(
          `${z}.string().refine((text) => text === text.to${shape.kind === "lowercase" ? "Lower" : "Upper"}Case())`,
        );
      case "config":
        return `${z}.lazy(() => ${this.#names.config})`;
      case "opaque":
        return `${z}.never()`;
      case "literals":
        return this.#literals(shape.values);
      case "enum":
        if (!shape.type) return this.trusted(this.#literals(shape.values));
        this.helpers.add("asEnum");
        return `asEnum<${this.#names.type(shape.type)}>(${this.#literals(shape.values)})`;
      case "template": {
        const pieces = shape.texts.flatMap((text, index) => [
          text && stringLiteral(text),
          shape.holes[index] && `${z}.${shape.holes[index]}()`,
        ]);
        return `${z}.templateLiteral([${pieces.filter(Boolean).join(", ")}])`;
      }
      case "branded":
        return this.trusted(this.write(shape.shape, mode));
      case "array":
        return `${z}.array(${this.write(shape.item, mode)})`;
      case "tuple": {
        const items = shape.items.slice(0, parts.length).map((item) => this.#member(item, mode));
        const rest = parts[shape.items.length];
        const tuple = `${z}.tuple([${items.join(", ")}]${rest ? `, ${this.write(rest, mode)}` : ""})`;
        // Without strictNullChecks, Zod's types make every element optional.
        return this.#names.strictNulls ? tuple : this.trusted(tuple);
      }
      case "union":
        return this.#union(parts, mode);
      case "object":
        return this.#object(shape, mode);
      case "reference":
        return this.#reference(shape, mode);
    }
  }

  /** `first` is the source of a member that goes before the others. */
  fields(members: readonly Member[], mode: Mode, first?: string): string {
    // An object that keeps unknown fields has to know those that it must not have.
    const known = members.filter(({ shape }) => mode === "loose" || !this.#graph.obstacleTo(shape));
    const lines = [
      ...(first === undefined ? [] : [first]),
      ...known.map((member) => `${propertyName(member.name)}: ${this.#member(member, mode)}`),
    ];
    return lines.length > 2 ? `{\n${lines.join(",\n")},\n}` : `{ ${lines.join(", ")} }`;
  }

  trusted(expression: string): string {
    this.helpers.add("trusted");
    return `trusted(${expression})`;
  }

  #member({ shape, optional, description }: Member, mode: Mode): string {
    const schema = this.#graph.obstacleTo(shape)
      ? `${this.#names.z}.never()`
      : described(this.write(shape, mode), description);
    return optional ? `${schema}.${this.#names.optional}()` : schema;
  }

  #reference(shape: Shape, mode: Mode): string {
    const schema = this.#graph.schemaOf(shape, mode);
    if (!schema) return this.write(this.#graph.definitionOf(shape)?.shape ?? { kind: "json" }, mode);
    const name = this.#names.schema(schema);
    if (this.declared.has(schema)) return name;
    this.lazy.add(schema);
    return `${this.#names.z}.lazy(() => ${name})`;
  }

  #object({ members, index }: Shape & { kind: "object" }, mode: Mode): string {
    const { z } = this.#names;
    const holds = index !== undefined && !this.#graph.obstacleTo(index.value);
    if (holds && members.length === 0) {
      const key = index.key.kind === "number" ? `${z}.templateLiteral([${z}.number()])` : this.write(index.key, mode);
      return `${z}.record(${key}, ${this.write(index.value, mode)})`;
    }
    if (holds && index.key.kind === "string") {
      // A member that is left out must not come back in as one of the rest.
      const closed = members.map((member) =>
        this.#graph.obstacleTo(member.shape) ? `${propertyName(member.name)}: ${this.#member(member, mode)}` : "",
      );
      const first = mode === "strict" ? closed.filter(Boolean).join(", ") : "";
      return `${z}.object(${this.fields(members, mode, first || undefined)}).catchall(${this.write(index.value, mode)})`;
    }
    return `${z}.${mode === "loose" && !index ? "looseObject" : "strictObject"}(${this.fields(members, mode)})`;
  }

  #union(members: readonly Shape[], mode: Mode): string {
    const { z } = this.#names;
    const all = members.flatMap((member) => (member.kind === "literals" ? member.values : []));
    const others = members.filter(({ kind }) => kind !== "literals");
    const isBoolean = all.includes(true) && all.includes(false);
    const values = all.filter((value) => value !== null && !(isBoolean && typeof value === "boolean"));
    const key = values.length === 0 && !isBoolean ? this.#discriminant(others) : undefined;
    for (const member of key === undefined ? [] : others) {
      const schema = this.#graph.schemaOf(member, mode);
      if (schema) this.options.add(schema);
    }
    const choices = [
      ...(values.length > 0 ? [this.#literals(values)] : []),
      ...(isBoolean ? [`${z}.boolean()`] : []),
      ...others.map((member) => this.write(member, mode)),
    ];
    const [only = `${z}.null()`] = choices;
    const list = `[${choices.join(", ")}]`;
    const schema =
      choices.length < 2
        ? only
        : key === undefined
          ? `${z}.union(${list})`
          : `${z}.discriminatedUnion(${stringLiteral(key)}, ${list})`;
    return all.includes(null) && choices.length > 0 ? `${schema}.nullable()` : schema;
  }

  /** A member that every one of these objects has, with values of its own. With it, an error names the field at fault. */
  #discriminant(members: readonly Shape[]): string | undefined {
    const objects = members.map((member) => this.#graph.resolved(member)).filter((shape) => shape.kind === "object");
    const valuesOf = (given: Shape): (Literal | undefined)[] => {
      const shape = this.#graph.resolved(given);
      return "values" in shape
        ? [...shape.values]
        : shape.kind === "union"
          ? shape.members.flatMap(valuesOf)
          : [undefined];
    };
    if (objects.length < 2 || objects.length < members.length) return undefined;
    return objects[0]?.members.find(({ name }) => {
      const values = objects.flatMap((object) => {
        const member = object.members.find((each) => each.name === name && !each.optional);
        return member ? valuesOf(member.shape) : [undefined];
      });
      return !values.includes(undefined) && new Set(values).size === values.length;
    })?.name;
  }

  #literals(values: readonly Literal[]): string {
    const { z } = this.#names;
    const texts = sortedBy(values, (value) =>
      typeof value === "number" ? String(value).padStart(20) : String(value),
    ).map((value) => (typeof value === "string" ? stringLiteral(value) : String(value)));
    if (texts.length === 1) return values[0] === null ? `${z}.null()` : `${z}.literal(${texts.join("")})`;
    return `${z}.${values.every((value) => typeof value === "string") ? "enum" : "literal"}([${texts.join(", ")}])`;
  }
}

export function described(expression: string, description: string): string {
  return description === ""
    ? expression
    : `${expression}.describe(${stringLiteral(description.replace(/\s*\n\s*/g, " "))})`;
}
