// The names that a generated file can export. Each has a role: what it is called for the contract `Service`.
import { camelCase } from "change-case";
import type { FactoryConfig } from "../config/config.js";
import { CASE_OPTIONS, isIdentifierName, pascalName, upperFirst } from "../text/identifiers.js";
import type { Contract } from "./model.js";

/** The roles, by what puts them into the usual set. Those of `associated` need an associated type. */
const ROLES = {
  always: [
    "factory",
    "ServiceName",
    "serviceNames",
    "ServiceOf",
    "ServiceArgs",
    "ServiceSpec",
    "AnyService",
    "isServiceName",
    "parseServiceName",
    "createService",
    "withService",
    "UnknownServiceError",
  ],
  associated: ["ServiceNameFor", "ServiceTags", "ServiceMismatchError"],
  registry: ["ServiceRegistry", "createServiceRegistry"],
  classLookup: ["serviceClass", "ServiceClassOf"],
  collections: ["serviceBuilders", "serviceList", "serviceRecord"],
  classCollections: ["serviceClassList", "serviceClassRecord"],
  config: ["ServiceConfig", "serviceFromConfig"],
  inject: ["ServiceDependencies", "ServiceFactory", "createServiceFactory"],
  never: ["serviceInfo", "CommonServiceArgs"],
} as const;

export type ExportGroup = keyof typeof ROLES;
export type ExportRole = (typeof ROLES)[ExportGroup][number];
export const EXPORT_ROLES: readonly ExportRole[] = Object.values(ROLES).flat();
export type ExportNames = Record<ExportRole, string>;

/** The type that the result of a function names. A module can only export that result if it can name the type. */
const RESULT_TYPES: Partial<Record<ExportRole, ExportRole>> = {
  factory: "ServiceOf",
  createService: "AnyService",
  serviceFromConfig: "AnyService",
  serviceClass: "ServiceClassOf",
  createServiceFactory: "ServiceFactory",
  createServiceRegistry: "ServiceRegistry",
};

/** The types that the results of these exports name. */
export function resultTypes(exported: readonly string[], names: ExportNames): string[] {
  return EXPORT_ROLES.flatMap((role) => {
    const type = exported.includes(names[role]) ? RESULT_TYPES[role] : undefined;
    return type === undefined ? [] : names[type];
  });
}

/** What one associated type adds, by what each is called for `Query`. */
export type AssociatedExportNames = Record<"QueryOf" | "AnyQuery" | "serviceNamesByQuery", string>;

/** `TQuery` and `QUERY` are `Query`; `T` stays. If that would make two alike, each stays as declared. */
export function associatedNames({ parameters }: Contract): string[] {
  const tidied = parameters.map(({ name }) =>
    /\p{Ll}/u.test(name) ? upperFirst(name.replace(/^T(?=\p{Lu}\p{Ll})/u, "")) : pascalName(name),
  );
  return new Set(tidied).size === tidied.length ? tidied : parameters.map(({ name }) => name);
}

export function baseName(factory: Pick<FactoryConfig, "name">, contract: Pick<Contract, "name">): string {
  return upperFirst(factory.name ?? contract.name);
}

export function lowerCamel(name: string): string {
  const camel = camelCase(name, CASE_OPTIONS);
  return isIdentifierName(camel) ? camel : name;
}

export function exportNames(base: string, functionName: string): ExportNames {
  const nameFor = (role: string): string =>
    role === "factory"
      ? functionName
      : role.replace(/^service|Service/, (word) => (word === "service" ? lowerCamel(base) : base));
  return Object.fromEntries(EXPORT_ROLES.map((role) => [role, nameFor(role)])) as ExportNames;
}

export function namesIn(names: ExportNames, ...groups: readonly ExportGroup[]): string[] {
  return groups.flatMap((group) => ROLES[group].map((role) => names[role]));
}

export function associatedExportNames(base: string, query: string): AssociatedExportNames {
  return { QueryOf: `${query}Of`, AnyQuery: `Any${query}`, serviceNamesByQuery: `${lowerCamel(base)}NamesBy${query}` };
}

/** What a factory's file could export, and the usual set among that. A name that two roles have is there twice. */
export function offeredBy(factory: FactoryConfig, contract: Contract): { all: string[]; usual: string[] } {
  const { registry, classLookup, collections, inject, schemas } = factory;
  const base = baseName(factory, contract);
  const names = exportNames(base, factory.functionName);
  const associated = associatedNames(contract).flatMap((name) => Object.values(associatedExportNames(base, name)));
  const isUsual: Record<ExportGroup, boolean> = {
    always: true,
    associated: associated.length > 0,
    registry,
    classLookup,
    collections,
    classCollections: classLookup && collections,
    config: inject.length > 0 || schemas !== undefined,
    inject: inject.length > 0,
    never: false,
  };
  const groups = Object.keys(ROLES) as ExportGroup[];
  const possible = groups.filter((group) => isUsual[group] || (group !== "associated" && group !== "inject"));
  return {
    all: [...namesIn(names, ...possible), ...associated],
    usual: [...namesIn(names, ...groups.filter((group) => isUsual[group])), ...associated],
  };
}

export function configSchemaName(base: string): string {
  return `${lowerCamel(base)}ConfigSchema`;
}

/** What one associated type adds to the schemas file. */
export function associatedSchemaNames(name: string): Record<"byKey" | "any", string> {
  return { byKey: `${lowerCamel(name)}Schemas`, any: `any${name}Schema` };
}

/** All that the schemas file of a factory can export. */
export function schemaExports(factory: FactoryConfig, contract: Contract): string[] {
  const associated = associatedNames(contract).flatMap((name) => Object.values(associatedSchemaNames(name)));
  return [configSchemaName(baseName(factory, contract)), ...associated];
}
