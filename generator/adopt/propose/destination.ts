// Where in a project's config the adopted factory goes.
import path from "node:path";
import { kebabCase } from "change-case";
import type { Config, FactoryConfig } from "../../config/config.js";
import { nodeAt } from "../../config/json-edit.js";
import { schemaPath } from "../../config/new-config.js";
import type { FactoryOptions, OptionName } from "../../config/options.js";
import type { Inputs } from "../../inputs/inputs.js";
import { exportNames, namesIn } from "../../model/export-names.js";
import type { ListedFactory } from "../../model/listing.js";
import { inOrder } from "../../plan/order.js";
import { isGenerated } from "../../text/header.js";
import { CASE_OPTIONS } from "../../text/identifiers.js";
import { relative, resolve } from "../../text/paths.js";
import { existingText } from "../../write/compare.js";
import { edited } from "../../write/encoding.js";
import { refusalAt } from "../refusal.js";
import { newConfig, withFactory, withOptions } from "./config-edit.js";

/** The options that say what a factory finds. One that sets none of them is as `init` wrote it. */
const FINDING: readonly OptionName[] = ["include", "exclude", "products", "packages", "key", "keyPattern", "keyCase"];

/** Which of the config's factories the adopted one is. */
export interface Destination {
  readonly action: "keep" | "complete" | "add";
  readonly index: number;
  readonly output?: string;
}

/** The adopted factory, as it was tried alone. */
export interface Wanted {
  readonly options: FactoryOptions;
  readonly listed: ListedFactory;
  readonly hasTags: boolean;
  /** If it is for rewiring a registry whose order has to stay: the keys in that order. */
  readonly keysInOrder: readonly string[] | undefined;
  readonly rewires: boolean;
  readonly registryFile: string;
  /** The outputs that the project imports. Code may rest on the order of their keys. */
  readonly imported: ReadonlySet<string>;
}

export function destinationOf(
  { factories, root }: Config,
  existing: readonly ListedFactory[],
  { options, listed: wanted, hasTags, keysInOrder, rewires, registryFile, imported }: Wanted,
): Destination {
  const given = options.output;
  const isMeant = ({ contract, output }: ListedFactory): boolean =>
    contract === wanted.contract && (given ?? output) === output;
  const isImported = ({ output }: ListedFactory): boolean => imported.has(resolve(root, output));
  const suits = (each: ListedFactory, index: number): boolean =>
    !rewires ||
    (factories[index]?.lazy === (options.lazy ?? false) &&
      factories[index].exportProducts === (options.exportProducts ?? false) &&
      factories[index].template === undefined &&
      (!isImported(each) || givesOrder(factories[index], keysInOrder)));
  const same = existing.findIndex(
    (each, index) => isMeant(each) && !hasTags && productsOf(each) === productsOf(wanted) && suits(each, index),
  );
  if (same >= 0) return { action: "keep", index: same };
  const isOpen = (each: ListedFactory, index: number): boolean =>
    given !== undefined ||
    (!isOurs(resolve(root, each.output)) && !FINDING.some((name) => factories[index]?.placeOf(name)));
  const open = existing.findIndex((each, index) => isMeant(each) && isOpen(each, index));
  if (rewires && existing[open] && isImported(existing[open])) {
    const message = `the project imports ${existing[open].output}, whose products or their order would change`;
    throw refusalAt("rewire-failed", { file: registryFile }, message, "name another file with --output");
  }
  if (open >= 0) return { action: "complete", index: open };
  const usual = nearRegistry(wanted.output, relative(root, registryFile), rewires);
  const stem = `${path.posix.dirname(usual)}/${kebabCase(options.name ?? wanted.contract, CASE_OPTIONS)}`;
  const choices = [usual, `${stem}.ts`, ...existing.map((_, index) => `${stem}-${String(index + 2)}.ts`)];
  const output = given ?? choices.find((choice) => !existing.some((each) => each.output === choice));
  const isDefault = existing.length === 0 && output === wanted.output;
  return { action: "add", index: existing.length, ...(!isDefault && { output }) };
}

/**
 * The default output is under the tsconfig's first folder, or at its top. Where the registry is in a neighbour of that
 * folder, it goes there. If the registry `importsIt`, it goes into its `src`, which may be all that a build compiles.
 */
function nearRegistry(output: string, registryFile: string, importsIt: boolean): string {
  const [folders, own] = [output.split("/"), registryFile.split("/").slice(0, -1)];
  const depth = folders.lastIndexOf("generated");
  const shared = folders.findIndex((name, at) => name !== own[at]);
  const next = own[shared];
  if (next === undefined || next === "..") return output;
  if (shared === depth - 1) return folders.with(shared, next).join("/");
  return shared === depth && importsIt && /^(?:src|lib|source)$/.test(next)
    ? folders.toSpliced(depth, 0, next).join("/")
    : output;
}

/** A project that generates with no config has a factory too, and keeps it. */
export function configBytes(
  { file, root }: Config,
  hasFactories: boolean,
  { action, index }: Destination,
  options: FactoryOptions,
  original: Buffer | undefined,
  inputs: Inputs,
): Buffer {
  const $schema = schemaPath(root, inputs);
  if (file === undefined && !hasFactories) return Buffer.from(newConfig({ $schema, ...options }));
  const set = Object.fromEntries(Object.entries<unknown>(options).filter(([, value]) => value !== undefined));
  const at = file !== undefined && path.basename(file) === "package.json" ? ["factorygen"] : [];
  return edited(original ?? Buffer.from(newConfig({ $schema })), (saved) => {
    const text = nodeAt(saved, []) ? saved : `${saved.trimEnd()}\n{}\n`.trimStart();
    return action === "add"
      ? withFactory(text, at, set)
      : withOptions(text, nodeAt(text, [...at, "factories"]) ? [...at, "factories", index] : at, set);
  });
}

export function isOurs(output: string): boolean {
  return isGenerated(existingText(output, []) ?? "");
}

export function productsOf(factory: ListedFactory | undefined): string {
  return JSON.stringify(factory?.products.map(({ keys, name, file }) => [keys, name, file]));
}

/**
 * What has to be set there. A factory that is in use keeps its name, and one that has the products already gains only
 * the order that a rewired registry needs.
 */
export function optionsToSet(
  { factories, root }: Config,
  existing: readonly ListedFactory[],
  { action, index, output }: Destination,
  { options, rewires, keysInOrder }: Wanted,
): FactoryOptions {
  if (action === "add") return { ...options, ...(output !== undefined && { output }) };
  const isInUse = isOurs(resolve(root, existing[index]?.output ?? ""));
  if (action === "complete") return isInUse ? { ...options, name: undefined, exports: undefined } : options;
  const factory = factories[index];
  if (!rewires || !factory) return {};
  return givesOrder(factory, keysInOrder) ? {} : { order: options.order ?? [] };
}

/** The options that add these exports to a factory's. It keeps those that it has. */
export function optionsToExport(factory: FactoryConfig, base: string, wanted: readonly string[]): FactoryOptions {
  const { exports } = factory;
  if (exports === "used" || exports?.includes("used")) return {};
  if (exports)
    return wanted.every((name) => exports.includes(name)) ? {} : { exports: [...new Set([...exports, ...wanted])] };
  const names = exportNames(base, factory.functionName);
  const needs = (option: "classLookup" | "collections"): boolean =>
    !factory[option] && namesIn(names, option, "classCollections").some((name) => wanted.includes(name));
  return { ...(needs("classLookup") && { classLookup: true }), ...(needs("collections") && { collections: true }) };
}

function givesOrder({ order }: FactoryConfig, keys: readonly string[] = []): boolean {
  return inOrder(keys, (key) => key, order).every((key, index) => key === keys[index]);
}
