// The plan of the second generated file, of Zod schemas.
import path from "node:path";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import { type FactoryModel, type Import, type TypeText, partsOf } from "../../model/model.js";
import { access, pascalName, propertyName, stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import { dotted, relative } from "../../text/paths.js";
import { assignNames } from "../aliases.js";
import { headerOf, lintList } from "../header.js";
import { planImports } from "../imports.js";
import {
  GLOBALS,
  associatedExportNames,
  associatedNames,
  baseName,
  configNames,
  exportNames,
  lowerCamel,
} from "../names.js";
import type { Plan } from "../plan.js";
import { spellType } from "../spelling.js";
import { checkJson, optionalMethod } from "./checks.js";
import { type NamedSchema, type Root, SchemaGraph } from "./graph.js";
import { ZodWriter, described } from "./zod.js";

export interface SchemasModel {
  readonly lints: string;
  readonly imports: readonly string[];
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

const MAX_NAME = 60;

/** Undefined if there is an error. */
export function planSchemas(
  model: FactoryModel,
  factory: FactoryConfig,
  output: string,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Plan | undefined {
  const { shapes, products, contract, style } = model;
  if (!shapes) return undefined;
  const keyed = sortedBy(
    products.flatMap(({ keys, summary }, index) =>
      keys.map((key) => ({ key, summary, parameters: [], associated: [], ...shapes.products[index] })),
    ),
    ({ key }) => key,
  );
  const typeNames = associatedNames(contract);
  const graph = new SchemaGraph(shapes.definitions, [
    ...keyed.flatMap(({ key, parameters }) =>
      parameters.map(({ name, shape }): Root => ({ shape, mode: "strict", hint: `${key} ${name}` })),
    ),
    ...keyed.flatMap(({ key, associated }) =>
      associated.map((shape, index): Root => ({ shape, mode: "loose", hint: `${key} ${typeNames[index] ?? ""}` })),
    ),
  ]);
  const optional = optionalMethod(factory, output, shapes.exactOptional, inputs);
  const faults = [
    ...(typeof optional === "string" ? [] : [optional]),
    ...checkJson(model, shapes.products, graph.obstacleTo),
  ];
  diagnostics.push(...faults);
  if (typeof optional !== "string" || hasErrors(faults)) return undefined;

  const method = optional;
  const { strictNulls } = shapes;
  const base = baseName(factory, contract);
  const config = `${lowerCamel(base)}ConfigSchema`;
  const exportsOf = (name: string): { byKey: string; any: string } => ({
    byKey: `${lowerCamel(name)}Schemas`,
    any: `any${name}Schema`,
  });
  const exported = new Set([config, ...typeNames.flatMap((name) => Object.values(exportsOf(name)))]);
  const names = schemaNames(graph.named, output, (name) => exported.has(name));
  const own = new Set([...exported, ...names.values(), "asEnum", "trusted", "ValuesOf"]);
  const fromFactory = (name: string): TypeText => [
    { kind: "import", module: { kind: "file", path: model.output, format: style.format }, exported: name, name },
  ];
  const zod: Import = { kind: "import", module: { kind: "package", specifier: "zod" }, exported: "z", name: "z" };

  /** Which types the file names is known only once it is written, so it is written twice. */
  function write(z: string, type: (text: TypeText) => string): Omit<SchemasModel, "lints" | "imports"> {
    const writer = new ZodWriter(graph, {
      z,
      type,
      optional: method,
      strictNulls,
      config,
      schema: (each) => names.get(each.id) ?? "",
    });
    const written = graph.named.map((schema) => {
      const expression = described(writer.write(schema.definition.shape, schema.mode), schema.definition.description);
      writer.declared.add(schema);
      return { schema, expression };
    });
    const options = keyed.map(({ key, summary, parameters }) =>
      described(
        `${z}.strictObject(${writer.fields(parameters, "strict", `kind: ${z}.literal(${stringLiteral(key)})`)})`,
        summary,
      ),
    );
    const associated = typeNames.map((name, index) => {
      const shapesByKey = keyed.flatMap(({ key, associated: { [index]: shape } }) => (shape ? { key, shape } : []));
      const lacking = shapesByKey.filter(({ shape }) => graph.obstacleTo(shape));
      const all = type(fromFactory(exportNames(base, "").ServiceName));
      const { QueryOf, AnyQuery } = associatedExportNames(base, name);
      const keys =
        lacking.length > 0 ? `Exclude<${all}, ${lacking.map(({ key }) => stringLiteral(key)).join(" | ")}>` : all;
      const entries = shapesByKey
        .filter((each) => !lacking.includes(each))
        .map(({ key, shape }) => ({
          property: propertyName(key),
          literal: stringLiteral(key),
          access: access(key),
          expression: writer.write(shape, "loose"),
        }));
      return {
        name,
        ...exportsOf(name),
        keys,
        QueryOf: type(fromFactory(QueryOf)),
        AnyQuery: type(fromFactory(AnyQuery)) + (lacking.length > 0 ? `<${keys}>` : ""),
        entries,
      };
    });
    const schemas = written.map(({ schema, expression }) => {
      const name = names.get(schema.id) ?? "";
      const { type: text } = schema.definition;
      // The compiler cannot infer a schema that is part of a cycle.
      const isCut = !text && writer.lazy.has(schema);
      const allowsUnion = writer.options.has(schema) ? ` & ${z}.core.$ZodTypeDiscriminable` : "";
      const annotation = text || isCut ? `${z}.ZodType<${text ? type(text) : "never"}>${allowsUnion}` : "";
      return { name, annotation, expression: isCut ? `${expression} as unknown as ${annotation}` : expression };
    });
    const configSchema = { name: config, type: type(fromFactory(configNames(base).ServiceConfig)), options };
    return {
      z,
      schemas,
      configSchema,
      associated,
      asEnum: writer.helpers.has("asEnum"),
      trusted: writer.helpers.has("trusted"),
    };
  }

  const parts: ReturnType<typeof partsOf> = [];
  write("z", (text) => String(parts.push(...partsOf(text))));
  const uses = [
    { import: zod, value: true },
    ...parts.flatMap((part) => (part.kind === "import" ? { import: part, value: false } : [])),
  ];
  const inTypes = new Set(parts.flatMap((part) => (part.kind === "global" || part.kind === "bound" ? part.name : [])));
  const imports = planImports(
    { output, style },
    uses,
    (name) => own.has(name) || inTypes.has(name) || GLOBALS.has(name) || name === "Exclude",
  );
  const lints = lintList(parts.flatMap((part) => (part.kind === "lint" ? part.rule : [])));
  const body = write(imports.localName(zod), (text) => spellType(text, imports, style, own));
  return { header: headerOf(factory), model: { ...body, lints, imports: imports.statements } };
}

/** By id. A stored value's schema has `stored` in front, so that it does not matter whether a config has the type too. */
function schemaNames(
  schemas: readonly NamedSchema[],
  output: string,
  isReserved: (name: string) => boolean,
): Map<string, string> {
  const seen = new Map<string, number>();
  const claims = schemas.map(({ id, hint, mode, definition }) => {
    const name = `${lowerCamel(`${mode === "loose" ? "Stored" : ""}${pascalName(hint).slice(0, MAX_NAME)}`)}Schema`;
    const origin =
      definition.origin === ""
        ? "."
        : dotted(relative(path.dirname(output), definition.origin)).replace(/^.*\/node_modules\//, "");
    const stable = `${name} ${origin} ${hint}`;
    seen.set(stable, (seen.get(stable) ?? 0) + 1);
    return { schema: id, id: `${stable} ${String(seen.get(stable))}`, name, origin };
  });
  const names = assignNames(claims, ({ name }) => isReserved(name));
  return new Map(claims.map(({ schema, id, name }) => [schema, names.get(id) ?? name]));
}
