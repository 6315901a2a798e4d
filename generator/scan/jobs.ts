// Works out, before any program exists, where each factory writes and which files it looks at.
import type { FactoryConfig } from "../config/config.js";
import type { Inputs } from "../inputs/inputs.js";
import { child } from "../paths.js";
import { type Search, contractFile } from "./contract.js";
import { type Heirs, heirsIn } from "./heirs.js";
import type { Loader } from "./program/loader.js";
import type { Resolver } from "./program/resolver.js";
import { isTest, scopeOf } from "./project/scope.js";
import type { Project } from "./project/tsconfig.js";
import { type Workspace, defaultOutput } from "./project/workspace.js";
import type { Survey } from "./survey.js";

/** A factory as it would be in one project. */
export interface Home {
  readonly project: Project;
  readonly output: string;
  /** The files that may hold products, sorted. */
  readonly scope: readonly string[];
}

export interface Job extends Search {
  /** More than one only under a solution-style tsconfig, where the contract decides. */
  readonly homes: readonly [Home, ...Home[]];
  readonly heirs: readonly Heirs[];
}

export interface Ground {
  readonly workspace: Workspace;
  readonly root: string;
  /** Each path that may be an output, with the project that would compile it. */
  readonly outputs: ReadonlyMap<string, Project>;
  readonly inputs: Inputs;
  readonly resolver: Resolver;
  readonly loader: Loader;
  readonly survey: Survey;
}

export interface Layout {
  readonly jobs: readonly Job[];
  /** The roots of a full scan. */
  readonly everything: readonly string[];
  /** The roots of a narrow one. */
  readonly roots: readonly string[];
}

export function possibleOutputs(
  factories: readonly FactoryConfig[],
  { homes }: Workspace,
  root: string,
): Ground["outputs"] {
  const entries = factories.flatMap((factory) =>
    homes.map((project) => {
      const output = factory.output ?? defaultOutput(project, root);
      const includer = homes.length > 1 ? homes.find((home) => home.wouldInclude(output)) : undefined;
      return [output, includer ?? project] as const;
    }),
  );
  return new Map(entries);
}

export function layOut(factories: readonly FactoryConfig[], ground: Ground): Layout {
  const { workspace, root, outputs, inputs, resolver, survey } = ground;
  const isInput = (file: string): boolean => !outputs.has(file) && !file.endsWith(".json");
  const filesOf = new Map(workspace.homes.map((project) => [project, projectFiles(project, ground).filter(isInput)]));
  const own = [...new Set([...filesOf.values()].flat())];
  const all = [...new Set([...own, ...workspace.files.filter(isInput)])];
  const tops = [...new Set([root, ...workspace.projects.map(({ folder }) => folder)])];

  const jobs = factories.map((factory): Job => {
    const homeIn = (project: Project): Home => {
      const output = factory.output ?? defaultOutput(project, root);
      const scope = scopeOf(factory, project, filesOf.get(project) ?? [], root, inputs).filter(isInput);
      return { project: outputs.get(output) ?? project, output, scope: scope.sort() };
    };
    const [first, ...others] = workspace.homes;
    const homes = [homeIn(first), ...others.map(homeIn)] as const;
    const scopes = [...new Set(homes.flatMap(({ scope }) => scope))];
    const isPlain = (file: string): boolean =>
      !isTest(file, tops) && !factory.exclude.some((glob) => glob.matches(file));
    const tiers = factory.contract.module === undefined ? [scopes, own.filter(isPlain), all.filter(isPlain), all] : [];
    const importers = [child(factory.contract.folder, "factorygen.ts"), ...homes.map(({ output }) => output)];
    return { factory, homes, tiers, importers, heirs: heirsIn(scopes, survey, resolver) };
  });

  const scoped = new Set(jobs.flatMap(({ homes }) => homes.flatMap(({ scope }) => scope)));
  const everything = [...new Set([...all, ...scoped])];
  const matters = (file: string): boolean => {
    const sifted = survey.of(file);
    return sifted !== undefined && (sifted.shared || (sifted.products && scoped.has(file)));
  };
  return { jobs, everything, roots: [...everything.filter(matters), ...jobs.flatMap((job) => foreseen(job, ground))] };
}

/** Files that the first round would be sure to ask for. */
function foreseen(job: Job, { resolver, inputs }: Ground): string[] {
  const direct = job.heirs.filter(({ name }) => name === job.factory.contract.names[0]).flatMap(({ files }) => files);
  const files = [contractFile(job, resolver, inputs), ...job.heirs.map(({ module }) => module), ...direct];
  return files.filter((file) => file !== undefined);
}

/** A tsconfig that lists only entry points, under `files`, also has all that they import. */
function projectFiles({ parsed }: Project, { workspace, loader }: Ground): readonly string[] {
  const { files } = parsed.raw as { files?: unknown };
  if (!Array.isArray(files) || files.length === 0 || files.every((file) => /\.d\.[cm]?ts$/.test(String(file))))
    return parsed.fileNames;
  const listed = new Set(workspace.files);
  const imported = loader
    .settle({ roots: parsed.fileNames, eager: true, dom: false }, ({ program }) => program.getSourceFiles())
    .result.map(({ fileName }) => fileName)
    .filter((file) => !file.includes("/node_modules/") && !listed.has(file));
  return [...parsed.fileNames, ...imported];
}
