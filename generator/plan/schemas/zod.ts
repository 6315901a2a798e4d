// Writes shapes as expressions of Zod 4.
import { type Code, code, declared, separated } from "../../model/code.js";
import type { Member, ObjectShape, Shape, Slot } from "../../model/shapes.js";
import { propertyName, stringLiteral } from "../../text/identifiers.js";
import { type Mode, type NamedSchema, SchemaGraph, hasStringIndex } from "./graph.js";
import { mayBeAbsent } from "./json.js";
import { HELPERS, type Helper, Z } from "./names.js";
import { casedText, described, literalsText, templateText } from "./scalars.js";
import { discriminantOf, inTrialOrder } from "./unions.js";

/** What the project's Zod and tsconfig allow. */
export interface ZodDialect {
  /** The method that makes a member optional. */
  readonly optional: string;
  readonly strictNulls: boolean;
}

export function call(helper: Helper, ...args: (string | Code)[]): Code {
  return code`${HELPERS[helper]}(${separated(args)})`;
}

export class ZodWriter {
  /** The schemas that stand above what is being written. Any other has to be reached lazily. */
  readonly declared = new Set<NamedSchema>();
  /** The schemas that are reached before they are declared. */
  readonly lazy = new Set<NamedSchema>();
  readonly #graph: SchemaGraph;
  readonly #dialect: ZodDialect;

  constructor(graph: SchemaGraph, dialect: ZodDialect) {
    this.#graph = graph;
    this.#dialect = dialect;
  }

  write(shape: Shape, mode: Mode): Code {
    switch (shape.kind) {
      case "string":
      case "number":
      case "boolean":
        return code`${Z}.${shape.kind}()`;
      case "json":
        return this.#required(code`${Z}.json()`);
      case "date":
      case "url":
        return call(`${shape.kind}Text`);
      case "cased":
        return call("trusted", casedText(shape.by));
      case "config":
        return this.#required(code`${Z}.lazy(() => ${HELPERS.innerConfig})`);
      case "opaque":
        return code`${Z}.never()`;
      case "literals":
        return literalsText(shape.values);
      case "enum":
        if (!shape.type) return call("trusted", literalsText(shape.values));
        return code`${HELPERS.asEnum}<${shape.type}>(${literalsText(shape.values)})`;
      case "template":
        return templateText(shape.texts, shape.holes);
      case "branded":
        return call("trusted", this.write(shape.shape, mode));
      case "array":
        return code`${Z}.array(${this.write(shape.item, mode)})`;
      case "tuple":
        return this.#tuple(shape, mode);
      case "union":
        return this.#union(this.#graph.partsOf(shape), mode);
      case "object":
        return this.#object(shape, mode);
      case "reference":
        return this.#reference(shape, mode);
      // It is reached through a function, because its module may import this file and so not have loaded yet.
      case "own":
        return shape.isZod
          ? this.#required(code`${Z}.lazy(() => ${shape.value})`)
          : call("standard", code`() => ${shape.value}`);
    }
  }

  /** `first` is the source of members that go before the others. `isOpen` is true if unknown fields would be taken. */
  fields(members: readonly Member[], mode: Mode, isOpen: boolean, first: readonly Code[] = []): Code {
    // An object that takes unknown fields has to know those that it must not have.
    const known = members.filter(({ shape, optional }) => isOpen || !optional || !this.#graph.obstacleTo(shape));
    const lines = [
      ...first,
      ...known.map((member) => code`${propertyName(member.name)}: ${this.#member(member, mode)}`),
    ];
    return known.length + Math.sign(first.length) > 2
      ? code`{\n${separated(lines, ",\n")},\n}`
      : code`{ ${separated(lines)} }`;
  }

  slot({ shape, takesUndefined }: Slot, mode: Mode): Code {
    const schema = this.#orNever(shape, mode);
    return takesUndefined ? call("orAbsent", schema) : schema;
  }

  #orNever(shape: Shape, mode: Mode): Code {
    return this.#graph.obstacleTo(shape) ? code`${Z}.never()` : this.write(shape, mode);
  }

  #member(member: Member, mode: Mode): Code {
    const { name, shape, optional, takesUndefined, description } = member;
    const schema = described(this.#orNever(shape, mode), this.#graph.obstacleTo(shape) ? "" : description);
    if (mayBeAbsent(member) && name in Object.prototype) return call("notInherited", schema);
    if (optional) return code`${schema}.${this.#dialect.optional}()`;
    return takesUndefined ? call("orAbsent", schema) : schema;
  }

  /** Without `strictNullChecks`, Zod's types take a union or a lazy schema for optional. */
  #required(expression: Code): Code {
    return this.#dialect.strictNulls ? expression : call("typed", expression);
  }

  #reference(shape: Shape, mode: Mode): Code {
    const schema = this.#graph.schemaOf(shape, mode);
    if (!schema) return this.write(this.#graph.definitionOf(shape)?.shape ?? { kind: "json" }, mode);
    const name = declared(schema.id);
    if (this.declared.has(schema)) return name;
    this.lazy.add(schema);
    return this.#required(code`${Z}.lazy(() => ${name})`);
  }

  #tuple(shape: Shape & { kind: "tuple" }, mode: Mode): Code {
    const parts = this.#graph.partsOf(shape);
    const items = shape.items.slice(0, parts.length).map((item) => this.#member(item, mode));
    const rest = parts[shape.items.length];
    const tuple = code`${Z}.tuple([${separated(items)}]${rest ? code`, ${this.write(rest, mode)}` : ""})`;
    // Without strictNullChecks, Zod's types make every element optional.
    return this.#dialect.strictNulls ? tuple : call("trusted", tuple);
  }

  #object(shape: ObjectShape, mode: Mode): Code {
    const { members, indexes } = shape;
    const keeps = mode === "loose" || shape.unseenBase !== undefined;
    const [index] = indexes;
    if (!index) return code`${Z}.${keeps ? "looseObject" : "strictObject"}(${this.fields(members, mode, keeps)})`;
    const isSimple =
      indexes.length === 1 &&
      (hasStringIndex(shape) || (!keeps && members.length === 0 && ["number", "template"].includes(index.key.kind)));
    if (isSimple) {
      const value = this.#orNever(index.value, mode);
      return members.length === 0
        ? code`${Z}.record(${this.#key(index.key)}, ${value})`
        : code`${Z}.object(${this.fields(members, mode, true)}).catchall(${value})`;
    }
    const signatures = indexes.map(({ key, value }) => code`[${this.#key(key)}, ${this.#orNever(value, mode)}]`);
    return call("indexed", this.fields(members, mode, true), keeps ? '"keep"' : '"refuse"', ...signatures);
  }

  #key(key: Shape): Code {
    if (key.kind === "branded") return call("trusted", this.#key(key.shape));
    return key.kind === "number" ? call("numberText") : this.write(key, "strict");
  }

  #union(members: readonly Shape[], mode: Mode): Code {
    const all = members.flatMap((member) => (member.kind === "literals" ? member.values : []));
    const others = members.filter(({ kind }) => kind !== "literals");
    const isBoolean = all.includes(true) && all.includes(false);
    const values = all.filter((value) => value !== null && !(isBoolean && typeof value === "boolean"));
    const key = values.length === 0 && !isBoolean ? discriminantOf(this.#graph, others) : undefined;
    const choices = [
      ...(values.length > 0 ? [literalsText(values)] : []),
      ...(isBoolean ? [code`${Z}.boolean()`] : []),
      ...(key === undefined ? inTrialOrder(this.#graph, others) : others).map((member) => this.write(member, mode)),
    ];
    const [only = code`${Z}.null()`] = choices;
    const isNullable = all.includes(null) && choices.length > 0;
    if (choices.length < 2 && !isNullable) return only;
    const several =
      key === undefined ? code`${Z}.union([${separated(choices)}])` : call("oneOf", stringLiteral(key), ...choices);
    return this.#required(code`${choices.length < 2 ? only : several}${isNullable ? ".nullable()" : ""}`);
  }
}
