// The plan: every name and literal of a generated file, settled and escaped, so that a template decides nothing.
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { type ExportNames, associatedNames, baseName, exportNames, namesIn, offeredBy } from "../model/export-names.js";
import type { ListedFactory } from "../model/listing.js";
import type { FactoryModel } from "../model/model.js";
import { type Associated, type ContractTexts, contractTexts, planAssociated } from "./associated.js";
import { type Collections, planCollections } from "./collections.js";
import { type Entry, type Keyed, keyedProducts, planEntries, templateEntry } from "./entries.js";
import { headerOf } from "./header.js";
import type { Binding } from "./imports.js";
import { GLOBALS, type PrivateNames } from "./names.js";
import { commonArgs, overloadOf, parameterList } from "./parameters.js";
import type { Plan } from "./planned-file.js";
import { productExports } from "./product-exports.js";
import { type Spelling, spell } from "./spelling.js";
import type { TemplateModel } from "./template-model.js";
import { type Wiring, planWiring } from "./wiring.js";

/** TypeScript 5 and 6 check all overloads anew for each one that says `export`. Up to this many, that takes about 0.2 s. */
const MAX_EXPORTED_OVERLOADS = 256;

/** What the built-in templates are given. Unlike `TemplateModel`, it is free to change. */
export interface BuiltInModel extends ExportNames, PrivateNames, ContractTexts, Timing, Arguments {
  readonly name: string;
  /** The names that the file exports, its further statements of export, and all that it may import. */
  readonly exported: readonly string[];
  readonly productExports: readonly string[];
  readonly bindings: readonly Binding[];
  readonly entries: readonly Entry[];
  /** The first key of each product, the others, and those that need no arguments. */
  readonly firstEntries: readonly Entry[];
  readonly furtherEntries: readonly Entry[];
  readonly readyEntries: readonly Entry[];
  readonly associated: readonly Associated[];
  readonly collections: Collections;
  readonly wiring: Wiring | undefined;
  readonly orderText: string;
  /** True if types are written down that the compiler could infer. */
  readonly annotates: boolean;
  /** True if the builders can stand for a list of the keys, as nothing needs the keys without them. */
  readonly keysFromBuilders: boolean;
  /** The factory is exported by a statement of its own, and not by each overload. */
  readonly exportsApart: boolean;
  readonly hasShown: boolean;
}

/** The words that a lazy factory adds. Each pair goes around a type, or around a list of promises. */
interface Timing {
  readonly lazy: boolean;
  readonly async: string;
  readonly await: string;
  readonly promise: readonly [string, string];
  readonly all: readonly [string, string];
  readonly awaitedResult: string;
}

interface Arguments {
  /** True if all keys take the same, so that nothing has to be merged. */
  readonly sharedArgs: boolean;
  readonly commonArgs: string;
  /** The parameters of a call with any key in `N`. */
  readonly anyKeyParameters: string;
  /** Tests whether the key `K` needs no arguments. Where those may be specs themselves, it must not look at them. */
  readonly specCondition: string;
  /** The union of the keys whose arguments are no one plain tuple, or nothing. */
  readonly irregularNames: string;
}

/** `needed` are the names that the schemas file imports. */
export function plan(
  model: FactoryModel,
  factory: FactoryConfig,
  listed: ListedFactory,
  needed: readonly string[],
  diagnostics: Diagnostic[],
): Plan<TemplateModel | BuiltInModel> {
  const { lazy, registry, functionName } = factory;
  const base = baseName(factory, model.contract);
  const roles = exportNames(base, functionName);
  const associatedTypes = associatedNames(model.contract);
  const { all, usual } = offeredBy(factory, model.contract);
  const exported = all.filter((name) => model.exports.names.includes(name) || needed.includes(name));
  const hasUsual = factory.exports === undefined || factory.template !== undefined;
  const reserved = new Set(hasUsual ? [...usual, ...namesIn(roles, "associated", "registry")] : exported);
  const spelling = spell(model, factory, { base, roles, reserved, associated: associatedTypes });
  const keyed = keyedProducts(model, factory);
  const header = headerOf(factory);
  if (factory.template === undefined) {
    diagnostics.push(...conflicts(exported, model, factory));
    return { header, lints: [], model: builtInModel(model, factory, keyed, exported, spelling, diagnostics) };
  }
  const entries = keyed.map((each) => templateEntry(each, associatedTypes, spelling));
  const [contractType, imports] = [spelling.type(model.contract.type), spelling.imports.statements];
  return {
    header,
    lints: [],
    model: { ...listed, name: base, functionName, lazy, registry, contractType, associatedTypes, imports, entries },
  };
}

function builtInModel(
  model: FactoryModel,
  factory: FactoryConfig,
  keyed: readonly Keyed[],
  exported: readonly string[],
  spelling: Spelling,
  diagnostics: Diagnostic[],
): BuiltInModel {
  const { contract, products, style, exports } = model;
  const name = baseName(factory, contract);
  const associatedTypes = associatedNames(contract);
  // An inferred type may have a part that no declaration file could name.
  const mayBeUnnameable = style.declarations !== "none" && products.some(({ builder }) => builder.kind !== "new");
  const annotates = factory.exports === undefined || style.declarations === "isolated" || mayBeUnnameable;
  const entries = planEntries(model, keyed, associatedTypes, annotates, spelling);
  const associated = planAssociated(model, name, associatedTypes, factory.order, spelling);
  const inOrder = [...new Set(keyed.map(({ product }) => product))];
  return {
    ...spelling.names,
    ...contractTexts(model, associated, spelling),
    ...timingOf(factory),
    ...argumentsOf(keyed, entries, spelling),
    name,
    exported,
    productExports: factory.exportProducts ? productExports(inOrder, exported, spelling, diagnostics) : [],
    bindings: spelling.imports.bindings,
    entries,
    firstEntries: entries.filter(({ first }) => first === undefined),
    furtherEntries: entries.filter(({ first }) => first !== undefined),
    readyEntries: entries.filter(({ needsArguments }) => !needsArguments),
    associated,
    collections: planCollections(keyed, entries, spelling),
    wiring: exports.isWired ? planWiring(model, entries, factory.inject, spelling) : undefined,
    orderText: factory.order.length > 0 ? "in the order that the config gives" : "sorted",
    annotates,
    keysFromBuilders: exports.keysGoWithBuilders && !annotates && !entries.some(({ recursive }) => recursive),
    exportsApart: entries.length > MAX_EXPORTED_OVERLOADS,
    hasShown: entries.some(({ isShown }) => isShown),
  };
}

function timingOf({ lazy }: Pick<FactoryConfig, "lazy">): Timing {
  return lazy
    ? {
        lazy,
        async: "async ",
        await: "await ",
        promise: ["Promise<", ">"],
        all: ["await Promise.all(", ")"],
        awaitedResult: "Awaited<R>",
      }
    : { lazy, async: "", await: "", promise: ["", ""], all: ["", ""], awaitedResult: "R" };
}

function argumentsOf(keyed: readonly Keyed[], entries: readonly Entry[], spelling: Spelling): Arguments {
  const { ServiceArgs, CommonServiceArgs } = spelling.names;
  const lists = keyed.map(({ product }) => product.builder.signatures.flat());
  const irregular = entries.filter((entry) => entry.irregular).map(({ literal }) => literal);
  const ready = entries.filter(({ needsArguments }) => !needsArguments).map(({ literal }) => literal);
  const isRecursive = entries.some(({ recursive }) => recursive);
  const kinds = new Set(lists.map((list) => list.map(({ kind, type }) => `${kind} ${spelling.type(type)}`).join()));
  const isGeneric = keyed.some(({ product }) => product.builder.generic);
  const shared = kinds.size === 1 && irregular.length === 0 && !isRecursive && !isGeneric ? lists[0] : undefined;
  return {
    sharedArgs: shared !== undefined,
    commonArgs: shared
      ? `${ServiceArgs}<N>`
      : commonArgs((keys) => `${ServiceArgs}<${keys}>`, irregular.length > 0, spelling),
    anyKeyParameters: shared
      ? overloadOf("N", shared, parameterList(shared, spelling))
      : `name: N, ...args: ${CommonServiceArgs}<N>`,
    specCondition: isRecursive ? `K extends ${ready.join(" | ") || "never"}` : `[] extends ${ServiceArgs}<K>`,
    irregularNames: irregular.join(" | "),
  };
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
