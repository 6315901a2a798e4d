// Works out, before any program exists, which files each factory looks at.
import { ts } from "ts-morph";
import type { SymbolSpec, FactoryConfig } from "../../config/config.js";
import type { KindName } from "../../config/options.js";
import type { Inputs } from "../../inputs/inputs.js";
import type { FactoryModel } from "../../model/model.js";
import { isTest, scopeOf } from "../../select/scope.js";
import { child, isInstalled, resolve } from "../../text/paths.js";
import type { Loader } from "../loading/loader.js";
import type { ProgramFiles } from "../loading/selection.js";
import type { PossibleOutput } from "./outputs.js";
import { withoutVariants } from "./platforms.js";
import type { Resolver } from "./resolver.js";
import { type Project, declarationsEmitted } from "./tsconfig.js";
import type { Workspace } from "./workspace.js";

/** A factory as it would be in one project. */
export interface Target {
  /** The project that compiles the output. */
  readonly project: Project;
  readonly output: string;
  readonly declarations: FactoryModel["declarations"];
  /** The files that may hold products, sorted. */
  readonly scope: readonly string[];
  /** Where modules are products: the JSON files that `include` matches. */
  readonly jsonFiles: readonly string[];
}

/** Where to look for a type that an option names. */
export interface SymbolSearch {
  readonly spec: SymbolSpec;
  /** The file that the part before the `#` leads to. */
  readonly file: string | undefined;
  /** Where a bare name is looked for. A later list counts only if no earlier one has the name. */
  readonly lists: readonly (readonly string[])[];
}

export interface FactoryLayout {
  readonly factory: FactoryConfig;
  readonly targets: readonly Target[];
  readonly contract: SymbolSearch;
  readonly keyType: SymbolSearch | undefined;
}

/** `filesOf` has the files of each source project. */
export function layOut(
  outputs: ReadonlyMap<FactoryConfig, readonly PossibleOutput[]>,
  filesOf: ReadonlyMap<Project, readonly string[]>,
  workspace: Workspace,
  root: string,
  resolver: Resolver,
  inputs: Inputs,
): { layouts: FactoryLayout[]; files: ProgramFiles } {
  const isInput = (file: string): boolean => !resolver.isOutput(file) && !file.endsWith(".json");
  const own = [...new Set([...filesOf.values()].flat())].filter(isInput);
  const all = [...new Set([...own, ...workspace.files.filter(isInput)])];
  const tops = [...new Set([root, ...workspace.projects.map(({ folder }) => folder)])];

  const layouts = [...outputs].map(([factory, possible]): FactoryLayout => {
    const targets = possible.map(({ project, path: output, compiledBy }) => {
      const files = scopeOf(factory, project, filesOf.get(project) ?? [], root, inputs);
      const scope = withoutVariants(files.filter(isInput), project.parsed.options).sort();
      const isData = (file: string): boolean =>
        /(?<!\/package|\/tsconfig[^/]*)\.json$/.test(file) && inputs.isFile(file);
      return {
        project: compiledBy,
        declarations: declarationsEmitted(compiledBy, inputs),
        output,
        scope,
        jsonFiles: factory.products.includes("modules") ? files.filter(isData).sort() : [],
      };
    });
    const scopes = [...new Set(targets.flatMap(({ scope }) => scope))];
    const isPlain = (file: string): boolean =>
      !isTest(file, tops) && !factory.exclude.some((glob) => glob.matches(file));
    const searchFor = (spec: SymbolSpec): SymbolSearch => ({
      spec,
      file: fileOf(spec, targets, resolver, inputs),
      lists: spec.module === undefined ? [scopes, own.filter(isPlain), all.filter(isPlain), all] : [],
    });
    return {
      factory,
      targets,
      contract: searchFor(factory.contract),
      keyType: factory.keyType && searchFor(factory.keyType),
    };
  });
  const scope = new Map<string, KindName[]>();
  for (const { factory, targets } of layouts) {
    for (const file of targets.flatMap((each) => each.scope))
      scope.set(file, [...(scope.get(file) ?? []), ...factory.products]);
  }
  const named = layouts.flatMap(({ contract, keyType }) => [contract.file ?? [], keyType?.file ?? []].flat());
  return { layouts, files: { all: [...new Set([...all, ...scope.keys()])], scope, named } };
}

/** A tsconfig that lists only entry points, under `files`, also has all that they import. */
export function projectFiles({ parsed }: Project, workspace: Workspace, loader: Loader): readonly string[] {
  const { files } = parsed.raw as { files?: unknown };
  const hasEntries = Array.isArray(files) && files.some((file) => !/\.d\.[cm]?ts$/.test(String(file)));
  if (!hasEntries) return parsed.fileNames;
  const listed = new Set(workspace.files);
  const imported = loader.withImports(parsed.fileNames).filter((file) => !isInstalled(file) && !listed.has(file));
  return [...parsed.fileNames, ...imported];
}

function fileOf(
  { module, folder }: SymbolSpec,
  targets: readonly Target[],
  resolver: Resolver,
  inputs: Inputs,
): string | undefined {
  if (module === undefined) return undefined;
  const stem = inputs.trueCase(resolve(folder, module));
  const asFile = [stem, `${stem}.ts`, `${stem}.d.ts`, child(stem, "index.ts")].find(
    (file) => /\.[cm]?tsx?$/.test(file) && inputs.isFile(file),
  );
  // A package may give the output other typings than it gives the config's folder.
  const outputs = ts.isExternalModuleNameRelative(module) ? [] : targets.map(({ output }) => output);
  const importers = [...outputs, child(folder, "factorygen.ts")];
  const resolved = (): string | undefined =>
    importers.map((from) => resolver.resolve(module, from)?.resolvedFileName).find((file) => file !== undefined);
  return ts.isExternalModuleNameRelative(module) ? (asFile ?? resolved()) : (resolved() ?? asFile);
}
