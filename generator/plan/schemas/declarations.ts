// What the schemas file declares, as source text.
import type { ProductShapes } from "../../model/shapes.js";
import { access, propertyName, stringLiteral } from "../../text/identifiers.js";
import { associatedExportNames, configNames, exportNames } from "../names.js";
import type { SchemaGraph } from "./graph.js";
import { associatedSchemaNames } from "./names.js";
import { type ZodNames, ZodWriter, described } from "./zod.js";

export interface SchemaDeclarations {
  readonly z: string;
  /** `annotation` is empty for a type that has no name, whose schema is checked as a part of others. */
  readonly schemas: readonly { readonly name: string; readonly annotation: string; readonly expression: string }[];
  readonly configSchema: { readonly name: string; readonly type: string; readonly options: readonly string[] };
  readonly associated: readonly {
    readonly name: string;
    readonly byKey: string;
    readonly any: string;
    /** The union of the keys that have a schema. */
    readonly keys: string;
    readonly QueryOf: string;
    readonly AnyQuery: string;
    readonly entries: readonly {
      readonly property: string;
      readonly literal: string;
      readonly access: string;
      readonly expression: string;
    }[];
  }[];
  /** Which helpers are used. */
  readonly asEnum: boolean;
  readonly trusted: boolean;
}

export interface KeyShapes extends ProductShapes {
  readonly key: string;
  readonly summary: string;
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
  const options = keyed.map(({ key, summary, parameters }) => {
    const fields = writer.fields(parameters, "strict", `kind: ${z}.literal(${stringLiteral(key)})`);
    return described(`${z}.strictObject(${fields})`, summary);
  });
  const associated = typeNames.map((name, index) => {
    const shapes = keyed.flatMap(({ key, associated: { [index]: shape } }) => (shape ? { key, shape } : []));
    const lacking = shapes.filter(({ shape }) => graph.obstacleTo(shape));
    const all = names.fromFactory(exportNames(base, "").ServiceName);
    const keys =
      lacking.length > 0 ? `Exclude<${all}, ${lacking.map(({ key }) => stringLiteral(key)).join(" | ")}>` : all;
    const { QueryOf, AnyQuery } = associatedExportNames(base, name);
    return {
      name,
      ...associatedSchemaNames(name),
      keys,
      QueryOf: names.fromFactory(QueryOf),
      AnyQuery: names.fromFactory(AnyQuery) + (lacking.length > 0 ? `<${keys}>` : ""),
      entries: shapes
        .filter((each) => !lacking.includes(each))
        .map(({ key, shape }) => ({
          property: propertyName(key),
          literal: stringLiteral(key),
          access: access(key),
          expression: writer.write(shape, "loose"),
        })),
    };
  });
  const schemas = written.map(({ schema, expression }) => {
    const { type } = schema.definition;
    // The compiler cannot infer a schema that is part of a cycle.
    const isCut = !type && writer.lazy.has(schema);
    const allowsUnion = writer.options.has(schema) ? ` & ${z}.core.$ZodTypeDiscriminable` : "";
    const annotation = type || isCut ? `${z}.ZodType<${type ? names.type(type) : "never"}>${allowsUnion}` : "";
    return {
      name: names.schema(schema),
      annotation,
      expression: isCut ? `${expression} as unknown as ${annotation}` : expression,
    };
  });
  const configSchema = { name: names.config, type: names.fromFactory(configNames(base).ServiceConfig), options };
  return {
    z,
    schemas,
    configSchema,
    associated,
    asEnum: writer.helpers.has("asEnum"),
    trusted: writer.helpers.has("trusted"),
  };
}
