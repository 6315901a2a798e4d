// The plan: every name and literal of a generated file, settled and escaped, so that a template decides nothing.
import { type FactoryConfig, isWired } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import {
  type ExportNames,
  associatedExportNames,
  associatedNames,
  baseName,
  classCollectionNames,
  classLookupNames,
  collectionNames,
  configNames,
  exportNames,
  injectNames,
} from "../model/export-names.js";
import type { ListedFactory } from "../model/listing.js";
import type { FactoryModel } from "../model/model.js";
import { type Associated, planAssociated } from "./associated.js";
import { type Collections, planCollections } from "./collections.js";
import { type Entry, planEntries } from "./entries.js";
import { headerOf, lintList } from "./header.js";
import { GLOBALS, type PrivateNames } from "./names.js";
import type { Plan } from "./planned-file.js";
import { type Spelling, spell } from "./spelling.js";
import type { TemplateEntry, TemplateModel } from "./template-model.js";
import { type Wiring, planWiring } from "./wiring.js";

/** TypeScript 5 and 6 check all overloads anew for each one that says `export`. Up to this many, that takes about 0.2 s. */
const MAX_EXPORTED_OVERLOADS = 256;

/** What the built-in templates are given. Unlike `TemplateModel`, it is free to change. */
export interface BuiltInModel extends Omit<TemplateModel, keyof ListedFactory>, ExportNames, PrivateNames {
  readonly entries: readonly Entry[];
  readonly associated: readonly Associated[];
  readonly classLookup: ReturnType<typeof classLookupNames> | undefined;
  readonly collections: Collections | undefined;
  readonly config: ReturnType<typeof configNames> | undefined;
  readonly inject: ReturnType<typeof injectNames> | undefined;
  readonly wiring: Wiring | undefined;
  readonly lints: string;
  /** `Query extends Constraint`, for each associated type. */
  readonly declaredParameters: string;
  /** `<Query extends Constraint>`, or nothing. */
  readonly generic: string;
  readonly defaultedParameters: string;
  readonly parameterNames: string;
  /** `Service<Query>`. */
  readonly contractOfParameters: string;
  /** `Service<never>`: what an implementer of unknown associated types is passed as. */
  readonly contractOfNever: string;
  /** Tests whether the key `K` needs no arguments. Where those may be specs themselves, it must not look at them. */
  readonly specCondition: string;
  /** The union of the keys whose arguments are no one plain tuple, or nothing. */
  readonly irregularNames: string;
  /** The factory is exported by a statement of its own, and not by each overload. */
  readonly exportsApart: boolean;
  readonly isOrdered: boolean;
  readonly hasShown: boolean;
  readonly weak: boolean;
  readonly hasRows: boolean;
  readonly hasLoose: boolean;
  readonly hasFurtherKeys: boolean;
  readonly hasWrapped: boolean;
}

export function plan(
  model: FactoryModel,
  factory: FactoryConfig,
  listed: ListedFactory,
  diagnostics: Diagnostic[],
): Plan<TemplateModel | BuiltInModel> {
  const { lazy, registry, functionName } = factory;
  const base = baseName(factory, model.contract);
  const names = exportNames(base, functionName);
  const classLookup = factory.classLookup ? classLookupNames(base) : undefined;
  const collected = factory.collections ? collectionNames(base) : undefined;
  const classes = collected && classLookup && classCollectionNames(base);
  const config = isWired(factory) ? configNames(base) : undefined;
  const inject = factory.inject.length > 0 ? injectNames(base) : undefined;
  const associatedTypes = associatedNames(model.contract);
  const exported = [
    ...Object.values(names),
    ...[classLookup, collected, classes, config, inject].flatMap((each) => Object.values<string>(each ?? {})),
    ...associatedTypes
      .map((name) => associatedExportNames(base, name))
      .flatMap((each) => [each.QueryOf, each.AnyQuery, each.serviceNamesByQuery]),
  ];
  const spelling = spell(model, factory, { base, exported: new Set(exported), associated: associatedTypes });
  const entries = planEntries(model, factory, names, associatedTypes, spelling);
  const contractType = spelling.type(model.contract.type);
  const shared = {
    name: base,
    functionName,
    lazy,
    registry,
    contractType,
    associatedTypes,
    imports: spelling.imports.statements,
  };
  const header = headerOf(factory);
  if (factory.template !== undefined)
    return { header, lints: [], model: { ...listed, ...shared, entries: entries.map(documented) } };

  diagnostics.push(...conflicts(exported, model, factory));
  const associated = planAssociated(model, base, associatedTypes, factory.order, spelling);
  const hasShown = associated.some(({ pattern }) => pattern !== undefined) && entries.some(({ loose }) => !loose);
  const rows = hasShown ? entries : entries.map((entry) => ({ ...entry, loose: false }));
  const ready = entries.filter(({ needsArguments }) => !needsArguments).map(({ literal }) => literal);
  const wiring = config && planWiring(model, entries, factory.inject, names, spelling);
  const builtIn: BuiltInModel = {
    ...shared,
    ...names,
    ...spelling.privates,
    ...generics(model, contractType, spelling),
    classLookup,
    collections: collected && { ...collected, classes, ...planCollections(model, entries, names, spelling) },
    config,
    inject,
    wiring,
    entries: rows,
    associated,
    lints: lintList([...spelling.lints, ...(wiring?.lints ?? [])]),
    irregularNames: entries.flatMap(({ irregular, literal }) => (irregular ? literal : [])).join(" | "),
    exportsApart: entries.length > MAX_EXPORTED_OVERLOADS,
    isOrdered: factory.order.length > 0,
    hasShown,
    specCondition: entries.some(({ recursive }) => recursive)
      ? `K extends ${ready.join(" | ") || "never"}`
      : `[] extends ${names.ServiceArgs}<K>`,
    weak: model.contract.weak,
    hasRows: entries.length === 0 || entries.some(({ checked }) => checked),
    hasLoose: rows.some(({ loose }) => loose),
    hasFurtherKeys:
      entries.some(({ first }) => first !== undefined) && (registry || factory.collections || associated.length > 0),
    hasWrapped: model.products.some(({ builder }) => spelling.isWrapped(builder.value, lazy ? "dynamic" : "static")),
  };
  return { header, lints: spelling.lints, model: builtIn };
}

type Generics = Pick<
  BuiltInModel,
  | "declaredParameters"
  | "generic"
  | "defaultedParameters"
  | "parameterNames"
  | "contractOfParameters"
  | "contractOfNever"
>;

function generics({ contract: { parameters } }: FactoryModel, contractType: string, spelling: Spelling): Generics {
  const names = spelling.typeParameters;
  const angled = (list: readonly string[]): string => (list.length > 0 ? `<${list.join(", ")}>` : "");
  const declared = names.map((name, index) => {
    const constraint = parameters[index]?.constraint;
    return constraint ? `${name} extends ${spelling.type(constraint)}` : name;
  });
  const defaulted = names.map((name, index) => {
    const fallback = parameters[index]?.default;
    return fallback ? `${name} = ${spelling.type(fallback)}` : name;
  });
  return {
    declaredParameters: declared.join(", "),
    generic: angled(declared),
    defaultedParameters: defaulted.join(", "),
    parameterNames: names.join(", "),
    contractOfParameters: contractType + angled(names),
    contractOfNever: contractType + angled(names.map(() => "never")),
  };
}

function documented({
  key,
  name,
  literal,
  property,
  type,
  types,
  args,
  parameters,
  needsArguments,
  builder,
  doc,
}: Entry): TemplateEntry {
  return { key, name, literal, property, type, types, args, parameters, needsArguments, builder, doc };
}

function conflicts(exported: readonly string[], { contract }: FactoryModel, factory: FactoryConfig): Diagnostic[] {
  return exported
    .filter((name, index) => exported.indexOf(name) < index || GLOBALS.has(name))
    .map((name) => {
      const option = name === factory.functionName ? "functionName" : "name";
      const message = `the generated file needs the name ${name} for two things`;
      return error("name-conflict", factory.placeOf(option) ?? contract.place, message, `choose another "${option}"`);
    });
}
