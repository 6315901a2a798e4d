// What the schemas file declares.
import { type Code, type CodeReference, code, declared, referencesOf, sameCode } from "../../model/code.js";
import {
  associatedExportNames,
  associatedSchemaNames,
  configSchemaName,
  exportNames,
} from "../../model/export-names.js";
import type { KeyCode } from "../../model/keys.js";
import type { Member, Slot } from "../../model/shapes.js";
import { access, propertyName, stringLiteral } from "../../text/identifiers.js";
import { lacksSchema } from "./checks.js";
import type { SchemaGraph } from "./graph.js";
import { HELPERS, type Helper, Z } from "./names.js";
import { described } from "./scalars.js";
import { type ZodDialect, ZodWriter, call } from "./zod.js";

/** What the templates of the schemas file are given. */
export interface SchemasFileModel extends Record<Helper, Code> {
  readonly z: Code;
  /** `annotation` is empty for a type that has no name, whose schema is checked as a part of others. */
  readonly schemas: readonly { readonly name: Code; readonly annotation: Code; readonly expression: Code }[];
  readonly configSchema: Code;
  readonly configType: Code;
  /** The schema of each key's config. */
  readonly configs: readonly Code[];
  readonly associated: readonly AssociatedSchemas[];
}

interface AssociatedSchemas {
  readonly name: string;
  readonly byKey: Code;
  readonly any: Code;
  /** The union of the keys that have a schema. */
  readonly keys: Code;
  readonly QueryOf: Code;
  readonly AnyQuery: Code;
  readonly entries: readonly Code[];
  /** The schemas of stored values, if some differ from those of input. It is empty otherwise. */
  readonly storedEntries: readonly Code[];
  readonly hasStored: boolean;
}

/** Refers to a type that the factory's own file exports. */
export type FromFactory = (name: string) => Code;

export interface KeyShapes extends KeyCode {
  readonly key: string;
  readonly summary: string;
  /** Undefined if it has no config. */
  readonly settings: readonly Member[] | undefined;
  readonly associated: readonly Slot[];
  /** The shape of a stored value, for each associated type that a schema of the project parses. */
  readonly stored: readonly (Slot | undefined)[];
}

/** `base` stands for `Service` in names, and `typeNames` are those of the associated types. */
export function schemasModel(
  graph: SchemaGraph,
  keyed: readonly KeyShapes[],
  base: string,
  typeNames: readonly string[],
  dialect: ZodDialect,
  fromFactory: FromFactory,
): SchemasFileModel {
  const writer = new ZodWriter(graph, dialect);
  const written = graph.named.map((schema) => {
    const expression = described(writer.write(schema.definition.shape, schema.mode), schema.definition.description);
    writer.declared.add(schema);
    return { schema, expression };
  });
  const configs = keyed.flatMap(({ value, literal, isEnumMember, summary, settings }) => {
    const text = code`${Z}.literal(${value})`;
    const first = [HELPERS.$schema, code`kind: ${isEnumMember ? code`${HELPERS.asEnum}<${literal}>(${text})` : text}`];
    return settings
      ? [described(code`${Z}.strictObject(${writer.fields(settings, "strict", false, first)})`, summary)]
      : [];
  });
  const associated = typeNames.map((name, index) => {
    const slots = keyed.flatMap(({ key, associated: { [index]: slot }, stored }) =>
      slot ? { key, slot, stored: stored[index] } : [],
    );
    return associatedSchemas(name, slots, base, graph, writer, fromFactory);
  });
  const schemas = written.map(({ schema, expression }) => {
    const { type } = schema.definition;
    // The compiler cannot infer the type of a schema that is part of a cycle.
    const breaksCycle = !type && writer.lazy.has(schema);
    return {
      name: declared(schema.id),
      annotation: type || breaksCycle ? code`${Z}.ZodType<${type ?? "never"}>` : [],
      expression: call(breaksCycle ? "trusted" : "typed", expression),
    };
  });
  const configType = fromFactory(exportNames(base, "").ServiceConfig);
  return { ...HELPERS, z: Z, schemas, configSchema: declared(configSchemaName(base)), configType, configs, associated };
}

function associatedSchemas(
  name: string,
  slots: readonly { key: string; slot: Slot; stored: Slot | undefined }[],
  base: string,
  graph: SchemaGraph,
  writer: ZodWriter,
  fromFactory: FromFactory,
): AssociatedSchemas {
  const parsed = slots.filter(({ slot }) => !lacksSchema(slot, graph.obstacleTo));
  const storable = parsed.filter(({ slot, stored = slot }) => !lacksSchema(stored, graph.obstacleTo));
  const all = fromFactory(exportNames(base, "").ServiceName);
  const keysOf = (some: typeof slots): Code => {
    const kept = new Set(some);
    const lacking = slots.filter((each) => !kept.has(each)).map(({ key }) => stringLiteral(key));
    return lacking.length > 0 ? code`Exclude<${all}, ${lacking.join(" | ")}>` : all;
  };
  const { QueryOf, AnyQuery } = associatedExportNames(base, name);
  const { byKey, any } = associatedSchemaNames(name);
  const expressionOf = (slot: Slot): Code => {
    const isTyped = slot.takesUndefined || graph.schemaOf(slot.shape, "loose") !== undefined;
    return isTyped ? writer.slot(slot, "loose") : call("typed", writer.slot(slot, "loose"));
  };
  return {
    name,
    byKey: declared(byKey),
    any: declared(any),
    keys: keysOf(parsed),
    QueryOf: fromFactory(QueryOf),
    AnyQuery: code`${fromFactory(AnyQuery)}${storable.length < slots.length ? code`<${keysOf(storable)}>` : ""}`,
    entries: parsed.map(({ key, slot }) => code`${propertyName(key)}: ${expressionOf(slot)}`),
    storedEntries: (parsed.some(({ stored }) => stored) ? storable : []).map(
      ({ key, stored }) =>
        code`${propertyName(key)}: ${stored ? expressionOf(stored) : code`${declared(byKey)}${access(key)}`}`,
    ),
    hasStored: storable.length > 0,
  };
}

/** All that the code for these exports may refer to, from which the file's imports are derived. */
export function referencesIn(model: SchemasFileModel, exported: readonly string[]): CodeReference[] {
  const { z, schemas, configSchema, configType, configs, associated } = model;
  const isExported = (name: Code): boolean => exported.some((each) => sameCode(declared(each), name));
  const pieces = [
    z,
    ...configs,
    ...schemas.flatMap(({ annotation, expression }) => [annotation, expression]),
    ...associated.flatMap(({ byKey, any, keys, QueryOf, AnyQuery, entries, storedEntries }) => [
      ...(isExported(any) ? [AnyQuery, ...storedEntries] : []),
      ...(isExported(any) || isExported(byKey) ? [keys, QueryOf, ...entries] : []),
    ]),
  ].flat();
  const hasConfigs =
    isExported(configSchema) || referencesOf(pieces).some((part) => sameCode([part], HELPERS.innerConfig));
  return referencesOf(hasConfigs ? [...pieces, ...configType] : pieces);
}
