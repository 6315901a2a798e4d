// The plan of the second generated file, of Zod schemas.
import path from "node:path";
import type { FactoryConfig } from "../../config/config.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import { installedVersion } from "../../inputs/packages.js";
import type { ModuleRef } from "../../model/code.js";
import { associatedNames, baseName, schemaExports } from "../../model/export-names.js";
import { keyWriter } from "../../model/keys.js";
import { type FactoryModel, settingsOf } from "../../model/model.js";
import type { Shape, Shapes } from "../../model/shapes.js";
import { sortedBy } from "../../text/order.js";
import type { PlannedOutput } from "../planned-output.js";
import { checkAssociated, optionalMethod } from "./checks.js";
import { type FromFactory, type KeyShapes, referencesIn, schemasModel } from "./declarations.js";
import { gapWarnings } from "./gaps.js";
import { type Root, SchemaGraph } from "./graph.js";
import { obstaclesIn } from "./json.js";
import { schemaFileNames } from "./names.js";
import { unusedSchemaDiagnostics, withStoredTwins } from "./own.js";

/** Undefined without the option `schemas`, or after an error. The file `needs` some exports of the factory's file. */
export function planSchemas(
  model: FactoryModel,
  factory: FactoryConfig,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): { output: PlannedOutput; needs: readonly string[] } | undefined {
  const { shapes, contract, style } = model;
  const output = factory.schemas;
  if (!shapes || output === undefined) return undefined;
  const { definitions, stored } = withStoredTwins(shapes.definitions);
  const obstacleTo = obstaclesIn(definitions);
  diagnostics.push(
    ...checkAssociated(model, shapes, (shape) => obstacleTo(stored(shape))),
    ...gapWarnings(model, shapes, obstacleTo),
    ...unusedSchemaDiagnostics(shapes),
  );
  const optional = optionalMethod(factory, installedVersion("zod", path.dirname(output), inputs), shapes.exactOptional);
  if (typeof optional !== "string") {
    diagnostics.push(optional);
    return undefined;
  }
  const keyed = keyShapes(model, shapes, stored);
  const typeNames = associatedNames(contract);
  const graph = new SchemaGraph(definitions, rootsOf(keyed, typeNames), obstacleTo);
  const base = baseName(factory, contract);
  const exported = model.exports.schemaNames;
  const module: ModuleRef = { kind: "file", path: model.output, format: style.format };
  const fromFactory: FromFactory = (name) => [{ kind: "import", module, exported: name, name }];
  const file = schemasModel(graph, keyed, base, typeNames, { optional, strictNulls: shapes.strictNulls }, fromFactory);
  const references = referencesIn(file, exported);
  const names = schemaFileNames({ output, style }, schemaExports(factory, contract), graph.named, references);
  return {
    output: { kind: "schemas", path: output, model: file, names, exported },
    needs: references.flatMap((part) =>
      part.kind === "import" && part.module.path === model.output ? part.exported : [],
    ),
  };
}

function keyShapes({ products, keyType }: FactoryModel, shapes: Shapes, stored: (shape: Shape) => Shape): KeyShapes[] {
  const keyCode = keyWriter({ keyType });
  const keyed = products.flatMap((product, at) => {
    const { settings: slots = [], associated = [] } = shapes.products[at] ?? {};
    const settings = settingsOf(product).flatMap(({ name, dispensable, description }, index) =>
      slots[index] ? { ...slots[index], name, optional: dispensable, description } : [],
    );
    return product.keys.map((key) => ({
      ...keyCode(key),
      key,
      summary: product.summary,
      settings: product.configurable ? settings : undefined,
      associated,
      stored: associated.map((slot) =>
        stored(slot.shape) === slot.shape ? undefined : { ...slot, shape: stored(slot.shape) },
      ),
    }));
  });
  return sortedBy(keyed, ({ key }) => key);
}

function rootsOf(keyed: readonly KeyShapes[], typeNames: readonly string[]): Root[] {
  return [
    ...keyed.flatMap(({ key, settings = [] }) =>
      settings.map(({ name, shape }): Root => ({ shape, mode: "strict", hint: `${key} ${name}` })),
    ),
    ...keyed.flatMap(({ key, associated, stored }) =>
      [...associated.entries(), ...stored.entries()].flatMap(([index, slot]): Root[] =>
        slot ? [{ shape: slot.shape, mode: "loose", hint: `${key} ${typeNames[index] ?? ""}` }] : [],
      ),
    ),
  ];
}
