// Which exports a factory's file has, and what the scan has to find out for them.
import { type FactoryConfig, isWired } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { baseName, exportNames, namesIn, offeredBy } from "../model/export-names.js";
import type { Contract, Exports } from "../model/model.js";
import type { Imported } from "./imports/used.js";

const USUAL = "*";

/** `importsOf` gives what the package imports from the file. It is given the exports that are not in the usual set. */
export function exportsOf(
  factory: FactoryConfig,
  contract: Contract,
  importsOf: (rare: readonly string[]) => readonly Imported[],
  diagnostics: Diagnostic[],
): Exports {
  const { all, usual } = offeredBy(factory, contract);
  const roles = exportNames(baseName(factory, contract), factory.functionName);
  const option = factory.template === undefined ? (factory.exports ?? [USUAL]) : [USUAL];
  const imports = option === "used" ? importsOf(all.filter((name) => !usual.includes(name))) : [];
  const asked =
    option === "used" ? imports.flatMap(({ names, isWhole }) => [...names, ...(isWhole ? [USUAL] : [])]) : option;
  const known = all.filter((name) => asked.includes(name) || (asked.includes(USUAL) && usual.includes(name)));
  const names = option === "used" && known.length === 0 ? [roles.factory] : known;
  for (const name of option === "used" ? [] : option.filter((each) => each !== USUAL && !all.includes(each))) {
    const likely = nearest(name, all);
    const fix = namesIn(roles, "inject").includes(name)
      ? 'set "inject", which it needs'
      : likely
        ? `did you mean "${likely}"?`
        : `remove it; the exports are ${all.join(", ")}`;
    diagnostics.push(
      error(
        "unknown-export",
        factory.placeOf("exports"),
        `the generated file has no export ${JSON.stringify(name)}`,
        fix,
      ),
    );
  }
  const hasAny = (wanted: readonly string[]): boolean => wanted.some((name) => names.includes(name));
  const withBuilders: readonly string[] = [roles.serviceBuilders, roles.isServiceName, roles.ServiceName];
  return {
    names,
    isWired: isWired(factory) || hasAny(namesIn(roles, "config")),
    hasClasses: factory.classLookup || hasAny(namesIn(roles, "classLookup", "classCollections")),
    keysGoWithBuilders:
      option === "used" &&
      names.includes(roles.serviceBuilders) &&
      names.every((name) => withBuilders.includes(name)) &&
      imports.every((each) => !each.names.includes(roles.isServiceName) || each.names.includes(roles.serviceBuilders)),
  };
}
