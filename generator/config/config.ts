import path from "node:path";
import { type Diagnostic, type Place, error, warning } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import { upperFirst } from "../text/identifiers.js";
import { SOURCE_EXTENSION, child, resolve, upward } from "../text/paths.js";
import { type Glob, parseGlob } from "./glob.js";
import { OPTION_SPECS, type OptionName, type SettledOptions, optionsWhere } from "./options.js";
import type { Request } from "./request.js";
import { type OptionSource, findConfig, readConfig } from "./source.js";
import { type Layer, validate } from "./validate.js";

/** The value of an option that names a type, such as `contract`. */
export interface SymbolSpec {
  /** As the user gave it. */
  readonly text: string;
  /** The path or package before the `#`, if there is one. */
  readonly module: string | undefined;
  /** The exported name, after any namespaces. */
  readonly names: readonly [string, ...string[]];
  /** What `module` is resolved from. */
  readonly folder: string;
}

/** One factory's options, with defaults filled in and paths made absolute. */
export interface FactoryConfig extends Omit<
  SettledOptions,
  "contract" | "keyType" | "lists" | "tsconfig" | "include" | "exclude"
> {
  readonly contract: SymbolSpec;
  /** At most one of these is set: the key type in the project, or the index of the factory whose key type this one has. */
  readonly keyType: SymbolSpec | undefined;
  readonly keysFrom?: number | undefined;
  /** `pointer` is a JSON Pointer, and is undefined for a Markdown page. */
  readonly lists: readonly { readonly file: string; readonly pointer: string | undefined }[];
  readonly tsconfig: string;
  readonly include: readonly Glob[] | undefined;
  readonly exclude: readonly Glob[];
  /** Where a config file sets the option, if one does. */
  placeOf(name: OptionName): Place | undefined;
}

/** True if the factory has configs. */
export function isWired({ inject, schemas }: Pick<FactoryConfig, "inject" | "schemas">): boolean {
  return inject.length > 0 || schemas !== undefined;
}

/** The whole files that a factory writes, as far as its options name them. */
export function generatedPaths(factory: FactoryConfig): string[] {
  return optionsWhere((spec) => spec.path === "generated")
    .map((name) => factory[name])
    .filter((file) => typeof file === "string");
}

/** The factory with only the options that select its declarations, and the defaults of all others. */
export function selecting(factory: FactoryConfig): FactoryConfig {
  const defaults = OPTION_SPECS.filter(([, spec]) => !spec.selects).map(
    ([name, spec]) => [name, spec.default] as const,
  );
  return { ...factory, ...Object.fromEntries(defaults), keysFrom: undefined };
}

export interface Config {
  /** The folder of the config file, or else of the project. Listed paths are relative to it. */
  readonly root: string;
  readonly file: string | undefined;
  readonly factories: readonly FactoryConfig[];
}

export function loadConfig(
  { cwd, config, overrides, faults = [] }: Request,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Config {
  diagnostics.push(...faults);
  const source =
    config === undefined
      ? findConfig(cwd, inputs, diagnostics)
      : namedConfig(inputs.trueCase(resolve(cwd, config)), inputs, diagnostics);
  const root = source?.folder ?? projectFolder(cwd, inputs);
  const stored = validate(source ?? { value: {}, folder: root, placeOf: () => undefined }, diagnostics);
  const given = validate({ value: overrides, folder: cwd, placeOf: () => undefined }, diagnostics);
  const stacks = given.factories?.map((entry) => [entry, given.top, stored.top]) ??
    stored.factories?.map((entry) => [given.top, entry, stored.top]) ?? [[given.top, stored.top]];
  const factories = stacks.map((layers) => settle(layers, root, inputs)).map(linkedKeys);
  for (const factory of factories) diagnostics.push(...crossCheck(factory, inputs));
  return { root, file: source?.file, factories };
}

function namedConfig(file: string, inputs: Inputs, diagnostics: Diagnostic[]): OptionSource | undefined {
  if (inputs.isFile(file)) return readConfig(file, inputs, diagnostics);
  diagnostics.push(error("config-not-found", { file }, "there is no such config file", "correct the path"));
  return undefined;
}

function projectFolder(cwd: string, inputs: Inputs): string {
  const marks = ["tsconfig.json", "package.json"];
  return upward(cwd).find((folder) => marks.some((name) => inputs.isFile(child(folder, name)))) ?? cwd;
}

/** Each option comes from the first layer that sets it. */
function settle(layers: readonly Layer[], root: string, inputs: Inputs): FactoryConfig {
  const layerOf = (name: OptionName): Layer | undefined => layers.find(({ options }) => name in options);
  const folderOf = (name: OptionName): string => layerOf(name)?.folder ?? root;
  const options = Object.fromEntries(
    OPTION_SPECS.map(([name, spec]) => {
      const value = layerOf(name)?.options[name] ?? spec.default;
      const isFile = (spec.path === "file" || spec.path === "generated") && typeof value === "string";
      return [name, isFile ? inputs.trueCase(resolve(folderOf(name), value.replaceAll("\\", "/"))) : value];
    }),
  ) as SettledOptions;
  const tsconfig = options.tsconfig ?? inputs.findUp(root, "tsconfig.json") ?? child(root, "tsconfig.json");
  const negated = (pattern: string): boolean => pattern.startsWith("!");
  const included = options.include?.filter((pattern) => !negated(pattern));
  const excluded = options.include?.filter(negated) ?? [];
  return {
    ...options,
    contract: parseSymbol(options.contract, folderOf("contract")),
    keyType: options.keyType === undefined ? undefined : parseSymbol(options.keyType, folderOf("keyType")),
    lists: [...new Set(options.lists)].map((text) => {
      const [, file = text, pointer] = /^(.+?)#(\/.*|)$/s.exec(text) ?? [];
      return { file: inputs.trueCase(resolve(folderOf("lists"), file.replaceAll("\\", "/"))), pointer };
    }),
    inject: [...new Set(options.inject)],
    tsconfig: inputs.kindOf(tsconfig) === "folder" ? child(tsconfig, "tsconfig.json") : tsconfig,
    include:
      included?.length === 0 && excluded.length > 0
        ? undefined
        : included?.map((pattern) => parseGlob(pattern, folderOf("include"), inputs)),
    exclude: [
      ...options.exclude.map((pattern) => parseGlob(pattern, folderOf("exclude"), inputs)),
      ...excluded.map((pattern) => parseGlob(pattern.slice(1), folderOf("include"), inputs)),
    ],
    placeOf: (name) => layerOf(name)?.placeOf(name),
  };
}

/** A `keyType` that names the key type of a factory is looked for among the factories first. A factory's own name adds nothing. */
function linkedKeys(factory: FactoryConfig, _index: number, all: readonly FactoryConfig[]): FactoryConfig {
  const { keyType } = factory;
  const stem = (file: string): string => file.replace(SOURCE_EXTENSION, "");
  const isNamed = ({ name, contract, output }: FactoryConfig): boolean => {
    if (keyType?.names.join(".") !== `${upperFirst(name ?? contract.names.at(-1) ?? "")}Name`) return false;
    const file = keyType.module && stem(resolve(keyType.folder, keyType.module));
    return !file || (output === undefined ? file.endsWith("/generated/factory") : file === stem(output));
  };
  if (!all.some(isNamed)) return factory;
  const keysFrom = all.findIndex((other) => other !== factory && isNamed(other));
  return { ...factory, keyType: undefined, ...(keysFrom >= 0 && { keysFrom }) };
}

function parseSymbol(text: string, folder: string): SymbolSpec {
  const mark = text.lastIndexOf("#");
  const [first = "", ...rest] = text.slice(mark + 1).split(".");
  const module = mark < 0 ? undefined : text.slice(0, mark).replaceAll("\\", "/");
  return { text, module, names: [first, ...rest], folder };
}

function crossCheck(factory: FactoryConfig, inputs: Inputs): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  if (!inputs.isFile(factory.tsconfig)) {
    const where = factory.placeOf("tsconfig") ?? { file: factory.tsconfig };
    const fix =
      'run factorygen inside a TypeScript project, make one with tsc --init, or name its tsconfig with the option "tsconfig"';
    diagnostics.push(error("tsconfig-not-found", where, `cannot find ${path.basename(factory.tsconfig)}`, fix));
  }
  const byShape = factory.products.find((kind) => kind === "modules" || kind === "functions");
  if (byShape !== undefined && factory.include === undefined) {
    const message = `"${byShape}" are looked for in the files that "include" matches, and "include" is not set`;
    diagnostics.push(
      error(
        "invalid-option",
        factory.placeOf("products"),
        message,
        'set it, as in "include": ["src/shops/*/index.ts"]',
      ),
    );
  }
  if (factory.schemas !== undefined && factory.template !== undefined) {
    const message = 'the schemas need the types of the built-in template, and "template" is set';
    diagnostics.push(
      error(
        "invalid-option",
        factory.placeOf("schemas"),
        message,
        'give the two options a factory each, under "factories"',
      ),
    );
  }
  if (factory.ownSchemas && factory.schemas === undefined) {
    const message = '"ownSchemas" changes the schemas file, and "schemas" is not set';
    diagnostics.push(
      warning("ignored-option", factory.placeOf("ownSchemas"), message, 'set "schemas", or remove "ownSchemas"'),
    );
  }
  if (factory.keyPattern !== undefined && factory.key === undefined) {
    const message = '"keyPattern" cuts what "key" reads, and "key" is not set';
    diagnostics.push(
      warning("ignored-option", factory.placeOf("keyPattern"), message, 'set "key", or remove "keyPattern"'),
    );
  }
  return diagnostics;
}
