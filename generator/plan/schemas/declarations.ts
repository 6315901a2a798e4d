// What the schemas file declares, as source text.
import { associatedExportNames, exportNames } from "../../model/export-names.js";
import type { Member, Slot } from "../../model/shapes.js";
import { propertyName, stringLiteral } from "../../text/identifiers.js";
import { lacksSchema } from "./checks.js";
import { SchemaGraph } from "./graph.js";
import { helpersInUse } from "./helpers.js";
import { associatedSchemaNames } from "./names.js";
import { described } from "./scalars.js";
import { type ZodNames, ZodWriter } from "./zod.js";

export interface SchemaDeclarations {
  readonly z: string;
  /** `annotation` is empty for a type that has no name, whose schema is checked as a part of others. */
  readonly schemas: readonly { readonly name: string; readonly annotation: string; readonly expression: string }[];
  readonly configSchema: { readonly name: string; readonly type: string; readonly options: readonly string[] };
  readonly nestsConfig: boolean;
  readonly associated: readonly AssociatedSchemas[];
  /** Which helpers are used. */
  readonly uses: Readonly<Record<string, boolean>>;
}

interface AssociatedSchemas {
  readonly name: string;
  readonly byKey: string;
  readonly any: string;
  /** The union of the keys that have a schema. */
  readonly keys: string;
  readonly QueryOf: string;
  readonly AnyQuery: string;
  readonly entries: readonly { readonly property: string; readonly expression: string }[];
}

export interface KeyShapes {
  readonly key: string;
  readonly summary: string;
  /** Undefined if it has no config. */
  readonly settings: readonly Member[] | undefined;
  readonly associated: readonly Slot[];
}

/** `base` stands for `Service` in names, and `typeNames` are those of the associated types. */
export function declarationsOf(
  graph: SchemaGraph,
  keyed: readonly KeyShapes[],
  base: string,
  typeNames: readonly string[],
  names: ZodNames,
): SchemaDeclarations {
  const { z } = names;
  const writer = new ZodWriter(graph, names);
  const written = graph.named.map((schema) => {
    const expression = described(writer.write(schema.definition.shape, schema.mode), schema.definition.description);
    writer.declared.add(schema);
    return { schema, expression };
  });
  const options = keyed.flatMap(({ key, summary, settings }) => {
    const first = ["$schema", `kind: ${z}.literal(${stringLiteral(key)})`];
    return settings ? described(`${z}.strictObject(${writer.fields(settings, "strict", false, first)})`, summary) : [];
  });
  const associated = typeNames.map((name, index) => {
    const slots = keyed.flatMap(({ key, associated: { [index]: slot } }) => (slot ? { key, slot } : []));
    return associatedSchemas(name, slots, base, graph, writer, names);
  });
  const schemas = written.map(({ schema, expression }) => {
    const { type } = schema.definition;
    // The compiler cannot infer a schema that is part of a cycle.
    const isCut = !type && writer.lazy.has(schema);
    return {
      name: names.schema(schema),
      annotation: type || isCut ? `${z}.ZodType<${type ? names.type(type) : "never"}>` : "",
      expression: writer.call(isCut ? "trusted" : "typed", expression),
    };
  });
  const configSchema = { name: names.config, type: names.fromFactory(exportNames(base, "").ServiceConfig), options };
  if (options.length > 0) writer.helpers.add("oneOf");
  if (associated.some(({ entries }) => entries.length > 0)) writer.helpers.add("tagged");
  return { z, schemas, configSchema, nestsConfig: writer.nestsConfig, associated, uses: helpersInUse(writer.helpers) };
}

function associatedSchemas(
  name: string,
  slots: readonly { key: string; slot: Slot }[],
  base: string,
  graph: SchemaGraph,
  writer: ZodWriter,
  names: ZodNames,
): AssociatedSchemas {
  const lacking = slots.filter(({ slot }) => lacksSchema(slot, graph.obstacleTo));
  const all = names.fromFactory(exportNames(base, "").ServiceName);
  const keys =
    lacking.length > 0 ? `Exclude<${all}, ${lacking.map(({ key }) => stringLiteral(key)).join(" | ")}>` : all;
  const { QueryOf, AnyQuery } = associatedExportNames(base, name);
  const expressionOf = (slot: Slot): string => {
    const isTyped = slot.takesUndefined || graph.schemaOf(slot.shape, "loose") !== undefined;
    return isTyped ? writer.slot(slot, "loose") : writer.call("typed", writer.slot(slot, "loose"));
  };
  return {
    name,
    ...associatedSchemaNames(name),
    keys,
    QueryOf: names.fromFactory(QueryOf),
    AnyQuery: names.fromFactory(AnyQuery) + (lacking.length > 0 ? `<${keys}>` : ""),
    entries: slots
      .filter((each) => !lacking.includes(each))
      .map(({ key, slot }) => ({ property: propertyName(key), expression: expressionOf(slot) })),
  };
}
