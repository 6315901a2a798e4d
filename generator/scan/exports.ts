// Which exports the files of a factory have, and what the scan has to find out for them.
import { type FactoryConfig, isWired } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import {
  type ExportNames,
  baseName,
  exportNames,
  namesIn,
  offeredBy,
  resultTypes,
  schemaExports,
} from "../model/export-names.js";
import type { Contract, Exports, FactoryModel } from "../model/model.js";
import type { Usage } from "./usage/usage.js";

const USUAL = "*";
const USED = "used";

/** Finds out what the package imports from a generated file, which can export the `offered` names. */
export type UsageOf = (file: string, offered: readonly string[]) => Usage;

export const NO_USAGE: Usage = { importers: [], isWhole: false, unknown: [] };

export function hasUsedExports({ exports }: Pick<FactoryConfig, "exports">): boolean {
  return [exports].flat().includes(USED);
}

export function exportsOf(
  factory: FactoryConfig,
  contract: Contract,
  { output, declarations }: Pick<FactoryModel, "output" | "declarations">,
  usageOf: UsageOf,
  diagnostics: Diagnostic[],
): Exports {
  const { all, usual } = offeredBy(factory, contract);
  const roles = exportNames(baseName(factory, contract), factory.functionName);
  const option = factory.template === undefined ? [factory.exports ?? USUAL].flat() : [USUAL];
  const unknownNames = option.filter((name) => name !== USUAL && name !== USED && !all.includes(name));
  diagnostics.push(...unknownNames.map((name) => unknownExport(name, all, roles, factory)));

  const followsImports = option.includes(USED);
  const usage = followsImports ? usageOf(output, all) : NO_USAGE;
  const asked = [...option, ...usage.importers.flat(), ...(usage.isWhole || option.includes(USUAL) ? usual : [])];
  const wanted = new Set(followsImports && !asked.some((name) => all.includes(name)) ? [roles.factory] : asked);
  if (declarations !== "none") for (const type of resultTypes([...wanted], roles)) wanted.add(type);
  const names = all.filter((name) => wanted.has(name));

  const schemas = schemaExports(factory, contract);
  const ofSchemas = followsImports && factory.schemas !== undefined ? usageOf(factory.schemas, schemas) : NO_USAGE;
  const usedSchemas = schemas.filter((name) => ofSchemas.importers.some((each) => each.includes(name)));
  const hasAny = (some: readonly string[]): boolean => some.some((name) => wanted.has(name));
  const withBuilders: readonly string[] = [roles.serviceBuilders, roles.isServiceName, roles.ServiceName];
  return {
    names,
    schemaNames: usedSchemas.length > 0 && !ofSchemas.isWhole ? usedSchemas : schemas,
    unknownImports: [
      ...usage.unknown.map((each) => ({ ...each, offered: all })),
      ...ofSchemas.unknown.map((each) => ({ ...each, offered: schemas })),
    ],
    isWired: isWired(factory) || hasAny(namesIn(roles, "config")),
    hasClasses: factory.classLookup || hasAny(namesIn(roles, "classLookup", "classCollections")),
    keysGoWithBuilders:
      factory.exports === USED &&
      wanted.has(roles.serviceBuilders) &&
      names.every((name) => withBuilders.includes(name)) &&
      usage.importers.every((each) => !each.includes(roles.isServiceName) || each.includes(roles.serviceBuilders)),
  };
}

function unknownExport(name: string, all: readonly string[], roles: ExportNames, factory: FactoryConfig): Diagnostic {
  const likely = nearest(name, all);
  const guess = likely ? `did you mean "${likely}"?` : `remove it; the exports are ${all.join(", ")}`;
  const fix = namesIn(roles, "inject").includes(name) ? 'set "inject", which it needs' : guess;
  return error(
    "unknown-export",
    factory.placeOf("exports"),
    `the generated file has no export ${JSON.stringify(name)}`,
    fix,
  );
}
