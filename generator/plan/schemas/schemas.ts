// The plan of the second generated file, of Zod schemas.
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.js";
import { type FactoryModel, type Import, type ModuleRef, type TypeText, partsOf } from "../../model/model.js";
import { sortedBy } from "../../text/order.js";
import { headerOf, lintList } from "../header.js";
import { planImports } from "../imports.js";
import { GLOBALS, associatedNames, baseName } from "../names.js";
import type { Plan } from "../plan.js";
import { spellType } from "../spelling.js";
import { checkJson, optionalMethod } from "./checks.js";
import { type SchemaDeclarations, declarationsOf } from "./declarations.js";
import { type Root, SchemaGraph } from "./graph.js";
import { associatedSchemaNames, configSchemaName, schemaNames } from "./names.js";

export interface SchemasModel extends SchemaDeclarations {
  readonly lints: string;
  readonly imports: readonly string[];
}

/** Undefined if there is an error. */
export function planSchemas(
  model: FactoryModel,
  factory: FactoryConfig,
  output: string,
  zodVersion: string | undefined,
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
  const optional = optionalMethod(factory, zodVersion, shapes.exactOptional);
  const faults = [
    ...(typeof optional === "string" ? [] : [optional]),
    ...checkJson(model, shapes.products, graph.obstacleTo),
  ];
  diagnostics.push(...faults);
  if (typeof optional !== "string" || hasErrors(faults)) return undefined;

  const base = baseName(factory, contract);
  const config = configSchemaName(base);
  const exported = new Set([config, ...typeNames.flatMap((name) => Object.values(associatedSchemaNames(name)))]);
  const names = schemaNames(graph.named, output, (name) => exported.has(name));
  const own = new Set([...exported, ...names.values(), "asEnum", "trusted", "ValuesOf"]);
  const factoryFile: ModuleRef = { kind: "file", path: model.output, format: style.format };
  const zod: Import = { kind: "import", module: { kind: "package", specifier: "zod" }, exported: "z", name: "z" };
  const write = (z: string, type: (text: TypeText) => string): SchemaDeclarations =>
    declarationsOf(graph, keyed, base, typeNames, {
      z,
      type,
      optional,
      config,
      strictNulls: shapes.strictNulls,
      schema: ({ id }) => names.get(id) ?? "",
      fromFactory: (name) => type([{ kind: "import", module: factoryFile, exported: name, name }]),
    });

  // Which types the file names is known only once it is written, so it is written twice.
  const parts: ReturnType<typeof partsOf> = [];
  write("z", (text) => {
    parts.push(...partsOf(text));
    return "";
  });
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
  const lints = parts.flatMap((part) => (part.kind === "lint" ? part.rule : []));
  const body = write(imports.localName(zod), (text) => spellType(text, imports, style, own));
  return { header: headerOf(factory), lints, model: { ...body, lints: lintList(lints), imports: imports.statements } };
}
