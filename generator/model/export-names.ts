// The names that a generated file exports.
import { camelCase } from "change-case";
import type { FactoryConfig } from "../config/config.js";
import { CASE_OPTIONS, isIdentifierName, pascalName, upperFirst } from "../text/identifiers.js";
import type { Contract } from "./model.js";

/** `TQuery` and `QUERY` are `Query`; `T` stays. If that would make two alike, each stays as declared. */
export function associatedNames({ parameters }: Contract): string[] {
  const tidied = parameters.map(({ name }) =>
    /\p{Ll}/u.test(name) ? upperFirst(name.replace(/^T(?=\p{Lu}\p{Ll})/u, "")) : pascalName(name),
  );
  return new Set(tidied).size === tidied.length ? tidied : parameters.map(({ name }) => name);
}

/** The generated file's exports, by what each is called for the contract `Service`. */
export type ExportNames = Record<
  | "factory"
  | "ServiceName"
  | "serviceNames"
  | "ServiceOf"
  | "ServiceArgs"
  | "ServiceSpec"
  | "ServiceNameFor"
  | "ServiceTags"
  | "ServiceRegistry"
  | "AnyService"
  | "isServiceName"
  | "parseServiceName"
  | "createService"
  | "withService"
  | "createServiceRegistry"
  | "UnknownServiceError"
  | "ServiceMismatchError",
  string
>;

/** What one associated type adds, by what each is called for `Query`. */
export type AssociatedExportNames = Record<
  "QueryOf" | "AnyQuery" | "serviceNamesByQuery" | "wrapQuery" | "unwrapQuery",
  string
>;

export function baseName(factory: Pick<FactoryConfig, "name">, contract: Pick<Contract, "name">): string {
  return upperFirst(factory.name ?? contract.name);
}

export function lowerCamel(name: string): string {
  const camel = camelCase(name, CASE_OPTIONS);
  return isIdentifierName(camel) ? camel : name;
}

export function exportNames(name: string, functionName: string): ExportNames {
  return {
    factory: functionName,
    ServiceName: `${name}Name`,
    serviceNames: `${lowerCamel(name)}Names`,
    ServiceOf: `${name}Of`,
    ServiceArgs: `${name}Args`,
    ServiceSpec: `${name}Spec`,
    ServiceNameFor: `${name}NameFor`,
    ServiceTags: `${name}Tags`,
    ServiceRegistry: `${name}Registry`,
    AnyService: `Any${name}`,
    isServiceName: `is${name}Name`,
    parseServiceName: `parse${name}Name`,
    createService: `create${name}`,
    withService: `with${name}`,
    createServiceRegistry: `create${name}Registry`,
    UnknownServiceError: `Unknown${name}Error`,
    ServiceMismatchError: `${name}MismatchError`,
  };
}

/** The exports of the option `classLookup`. Without it, their names are free for the user's own. */
export function classLookupNames(name: string): Record<"serviceClass" | "ServiceClassOf", string> {
  return { serviceClass: `${lowerCamel(name)}Class`, ServiceClassOf: `${name}ClassOf` };
}

/** The exports of the option `collections`. */
export function collectionNames(name: string): Record<"serviceBuilders" | "serviceList" | "serviceRecord", string> {
  const stem = lowerCamel(name);
  return { serviceBuilders: `${stem}Builders`, serviceList: `${stem}List`, serviceRecord: `${stem}Record` };
}

/** What `collections` and `classLookup` add together. */
export function classCollectionNames(name: string): Record<"serviceClassList" | "serviceClassRecord", string> {
  return { serviceClassList: `${lowerCamel(name)}ClassList`, serviceClassRecord: `${lowerCamel(name)}ClassRecord` };
}

/** The exports that `inject` and `schemas` both add. */
export function configNames(name: string): Record<"ServiceConfig" | "serviceFromConfig", string> {
  return { ServiceConfig: `${name}Config`, serviceFromConfig: `${lowerCamel(name)}FromConfig` };
}

export function injectNames(
  name: string,
): Record<"ServiceDependencies" | "ServiceFactory" | "createServiceFactory", string> {
  return {
    ServiceDependencies: `${name}Dependencies`,
    ServiceFactory: `${name}Factory`,
    createServiceFactory: `create${name}Factory`,
  };
}

export function associatedExportNames(name: string, query: string): AssociatedExportNames {
  return {
    QueryOf: `${query}Of`,
    AnyQuery: `Any${query}`,
    serviceNamesByQuery: `${lowerCamel(name)}NamesBy${query}`,
    wrapQuery: `wrap${query}`,
    unwrapQuery: `unwrap${query}`,
  };
}
