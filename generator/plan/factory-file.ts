// The plan of a factory's file. Every name and literal is settled and escaped here, so that a template decides nothing.
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { type Code, code, distinct, separated } from "../model/code.js";
import { baseName, offeredBy } from "../model/export-names.js";
import { tupleAssertion } from "../model/keys.js";
import type { Builder, FactoryModel } from "../model/model.js";
import { type Associated, type ContractTexts, contractTexts, planAssociated } from "./associated.js";
import { type Collections, planCollections } from "./collections.js";
import { type Entry, keyedProducts, planEntries } from "./entries.js";
import type { NameTable } from "./name-table.js";
import { GLOBALS, OWN, type OwnDeclarations, factoryNames, takenIn, usualNames } from "./names.js";
import { commonArgs, isIrregular, parameterList, withKeyParameter } from "./parameters.js";
import type { PlannedOutput } from "./planned-output.js";
import { productExports } from "./product-exports.js";
import { type Wiring, planWiring } from "./wiring.js";

/** TypeScript 5 and 6 check all overloads anew for each one that says `export`. Up to this many, that takes about 0.2 s. */
const MAX_EXPORTED_OVERLOADS = 256;

/** What the built-in templates are given. Unlike `TemplateModel`, it is free to change. */
export interface FactoryFileModel extends OwnDeclarations, ContractTexts, AsyncWords, Arguments {
  readonly name: string;
  readonly productExports: readonly Code[];
  readonly entries: readonly Entry[];
  /** The first key of each product, the others, and those that need no arguments. */
  readonly firstEntries: readonly Entry[];
  readonly furtherEntries: readonly Entry[];
  readonly readyEntries: readonly Entry[];
  readonly associated: readonly Associated[];
  readonly collections: Collections;
  readonly wiring: Wiring | undefined;
  readonly orderText: string;
  readonly keyType: Code | undefined;
  readonly hasEnumKeys: boolean;
  /** What follows `as` after the array of all keys, and after that of the keys that need no arguments. */
  readonly namesAssertion: Code;
  readonly readyAssertion: Code;
  /** True if types are written down that the compiler could infer. */
  readonly hasAnnotations: boolean;
  /** True if the builders can stand for a list of the keys, as nothing needs the keys without them. */
  readonly keysFromBuilders: boolean;
  /** The factory is exported by a statement of its own, and not by each overload. */
  readonly exportsApart: boolean;
  readonly hasWitnesses: boolean;
}

/** The words that a lazy factory adds. The pair `all` goes around a list of promises. */
interface AsyncWords {
  readonly lazy: boolean;
  readonly async: string;
  readonly await: string;
  readonly all: readonly [string, string];
  readonly awaitedResult: string;
}

interface Arguments {
  /** True if all keys take the same, so that nothing has to be merged. */
  readonly sharedArgs: boolean;
  readonly commonArgs: Code;
  /** The parameters of a call with any key in `N`. */
  readonly anyKeyParameters: Code;
  /** Tests whether the key `K` needs no arguments. Where those may be specs themselves, it must not look at them. */
  readonly specCondition: Code;
  /** The union of the keys whose arguments are no one plain tuple, or nothing. */
  readonly irregularNames: Code;
}

/** `needed` are the names that other generated files import from this one. */
export function planFactoryFile(
  model: FactoryModel,
  factory: FactoryConfig,
  needed: readonly string[],
  diagnostics: Diagnostic[],
): PlannedOutput {
  const { all } = offeredBy(factory, model.contract);
  const exported = all.filter((name) => model.exports.names.includes(name) || needed.includes(name));
  const names = factoryNames(
    model,
    factory,
    factory.exports === undefined ? usualNames(model, factory) : new Set(exported),
  );
  diagnostics.push(...conflicts(exported, model, factory));
  return {
    kind: "factory",
    path: model.output,
    exported,
    names,
    model: fileModel(model, factory, exported, names, diagnostics),
  };
}

function fileModel(
  model: FactoryModel,
  factory: FactoryConfig,
  exported: readonly string[],
  names: NameTable,
  diagnostics: Diagnostic[],
): FactoryFileModel {
  const { contract, products, style, declarations, exports } = model;
  const loading = { lazy: factory.lazy, style };
  // An inferred type may have a part that no declaration file could name.
  const mayBeUnnameable = declarations !== "none" && products.some(({ builder }) => builder.kind !== "new");
  // Only an annotation can give a record the members of an enum as its keys.
  const hasEnumKeys = model.keyType?.members.some(({ type }) => type) ?? false;
  const hasAnnotations = hasEnumKeys || factory.exports === undefined || declarations === "isolated" || mayBeUnnameable;
  const entries = planEntries(model, keyedProducts(model, factory), hasAnnotations, loading, names);
  const firstEntries = entries.filter(({ first }) => first === undefined);
  const readyEntries = entries.filter(({ product }) => !product.builder.needsArguments);
  const associated = planAssociated(model, factory.order);
  const reexported = factory.exportProducts ? firstEntries.map(({ product }) => product) : [];
  return {
    ...OWN,
    ...contractTexts(contract, associated),
    ...asyncWords(factory),
    ...argumentsOf(entries),
    name: baseName(factory, contract),
    productExports: productExports(reexported, exported, loading, takenIn(names), diagnostics),
    entries,
    firstEntries,
    furtherEntries: entries.filter(({ first }) => first !== undefined),
    readyEntries,
    associated,
    collections: planCollections(entries, loading, names),
    wiring: exports.isWired ? planWiring(entries, factory.inject, takenIn(names)) : undefined,
    orderText: factory.order.length > 0 ? "in the order that the config gives" : "sorted",
    hasAnnotations,
    hasEnumKeys,
    namesAssertion: tupleAssertion(entries),
    readyAssertion: tupleAssertion(readyEntries),
    keyType: model.keyType?.type,
    keysFromBuilders:
      exports.keysGoWithBuilders && !model.keyType && !hasAnnotations && !entries.some(({ recursive }) => recursive),
    exportsApart: entries.length > MAX_EXPORTED_OVERLOADS,
    hasWitnesses: entries.some(({ isWitnessed }) => isWitnessed),
  };
}

function asyncWords({ lazy }: Pick<FactoryConfig, "lazy">): AsyncWords {
  return lazy
    ? {
        lazy,
        async: "async ",
        await: "await ",
        all: ["await Promise.all(", ")"],
        awaitedResult: "Awaited<R>",
      }
    : { lazy, async: "", await: "", all: ["", ""], awaitedResult: "R" };
}

function argumentsOf(entries: readonly Entry[]): Arguments {
  const { ServiceArgs, CommonServiceArgs } = OWN;
  const keysWhere = (test: (builder: Builder) => boolean): Code =>
    separated(
      entries.filter(({ product }) => test(product.builder)).map(({ literal }) => literal),
      " | ",
    );
  const lists = entries.map(({ product }) => product.builder.signatures.flat());
  const irregular = keysWhere(({ signatures }) => isIrregular(signatures));
  const ready = keysWhere(({ needsArguments }) => !needsArguments);
  const isRecursive = entries.some(({ recursive }) => recursive);
  const kinds = distinct(lists.map((list) => separated(list.map(({ kind, type }) => code`${kind} ${type}`))));
  const isGeneric = entries.some(({ product }) => product.builder.generic);
  const shared = kinds.length === 1 && irregular.length === 0 && !isRecursive && !isGeneric ? lists[0] : undefined;
  return {
    sharedArgs: shared !== undefined,
    commonArgs: shared
      ? code`${ServiceArgs}<N>`
      : commonArgs((keys) => code`${ServiceArgs}<${keys}>`, irregular.length > 0),
    anyKeyParameters: shared
      ? withKeyParameter(["N"], shared, parameterList(shared))
      : code`name: N, ...args: ${CommonServiceArgs}<N>`,
    specCondition: isRecursive
      ? code`K extends ${ready.length > 0 ? ready : "never"}`
      : code`[] extends ${ServiceArgs}<K>`,
    irregularNames: irregular,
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
