// The plan of the second generated file, of Zod schemas.
import type { FactoryConfig } from "../../config/config.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { associatedNames, baseName } from "../../model/export-names.js";
import { type FactoryModel, settingsOf } from "../../model/model.js";
import type { Shapes } from "../../model/shapes.js";
import { type Import, type ModuleRef, type TypeText, partsOf } from "../../model/type-text.js";
import { sortedBy } from "../../text/order.js";
import { headerOf, lintList } from "../header.js";
import { planImports } from "../imports.js";
import { GLOBALS } from "../names.js";
import type { Plan } from "../planned-file.js";
import { spellType } from "../spelling.js";
import { checkAssociated, optionalMethod } from "./checks.js";
import { type KeyShapes, type SchemaDeclarations, declarationsOf } from "./declarations.js";
import { gapWarnings } from "./gaps.js";
import { type Root, SchemaGraph } from "./graph.js";
import { HELPERS, TEMPLATE_NAMES } from "./helpers.js";
import { obstaclesIn } from "./json.js";
import { associatedSchemaNames, configSchemaName, schemaNames } from "./names.js";

export interface SchemasModel extends SchemaDeclarations {
  readonly lints: string;
  readonly imports: readonly string[];
}

/** Undefined if there is an error. It `needs` some exports of the factory's file. */
export function planSchemas(
  model: FactoryModel,
  factory: FactoryConfig,
  output: string,
  zodVersion: string | undefined,
  diagnostics: Diagnostic[],
): (Plan<SchemasModel> & { readonly needs: readonly string[] }) | undefined {
  const { shapes, contract, style } = model;
  if (!shapes) return undefined;
  const obstacleTo = obstaclesIn(shapes.definitions);
  diagnostics.push(...checkAssociated(model, shapes, obstacleTo), ...gapWarnings(model, shapes, obstacleTo));
  const optional = optionalMethod(factory, zodVersion, shapes.exactOptional);
  if (typeof optional !== "string") {
    diagnostics.push(optional);
    return undefined;
  }
  const keyed = keyShapes(model, shapes);
  const typeNames = associatedNames(contract);
  const graph = new SchemaGraph(shapes.definitions, rootsOf(keyed, typeNames), obstacleTo);
  const base = baseName(factory, contract);
  const config = configSchemaName(base);
  const exported = new Set([config, ...typeNames.flatMap((name) => Object.values(associatedSchemaNames(name)))]);
  const names = schemaNames(graph.named, output, (name) => exported.has(name));
  const own = new Set([...exported, ...names.values(), ...HELPERS]);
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
    (name) => own.has(name) || inTypes.has(name) || GLOBALS.has(name) || TEMPLATE_NAMES.includes(name),
  );
  const lints = parts.flatMap((part) => (part.kind === "lint" ? part.rule : []));
  const body = write(imports.localName(zod), (text) => spellType(text, imports, style, own));
  const needs = uses.flatMap(({ import: { module, exported: name } }) => (module.path === model.output ? name : []));
  return {
    header: headerOf(factory),
    needs,
    lints,
    model: { ...body, lints: lintList(lints), imports: imports.statements },
  };
}

function keyShapes({ products }: FactoryModel, shapes: Shapes): KeyShapes[] {
  const keyed = products.flatMap((product, at) => {
    const { settings: slots = [], associated = [] } = shapes.products[at] ?? {};
    const settings = settingsOf(product).flatMap(({ name, dispensable, description }, index) =>
      slots[index] ? { ...slots[index], name, optional: dispensable, description } : [],
    );
    return product.keys.map((key) => ({
      key,
      summary: product.summary,
      settings: product.configurable ? settings : undefined,
      associated,
    }));
  });
  return sortedBy(keyed, ({ key }) => key);
}

function rootsOf(keyed: readonly KeyShapes[], typeNames: readonly string[]): Root[] {
  return [
    ...keyed.flatMap(({ key, settings = [] }) =>
      settings.map(({ name, shape }): Root => ({ shape, mode: "strict", hint: `${key} ${name}` })),
    ),
    ...keyed.flatMap(({ key, associated }) =>
      associated.map(({ shape }, index): Root => ({ shape, mode: "loose", hint: `${key} ${typeNames[index] ?? ""}` })),
    ),
  ];
}
