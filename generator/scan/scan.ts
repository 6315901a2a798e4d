// The scan: from the config to plain data about each factory. It is the only stage that knows the compiler.
import type { ts } from "ts-morph";
import type { Config, FactoryConfig } from "../config/config.js";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import type { Inputs, Memo } from "../inputs/inputs.js";
import type { FactoryModel } from "../model.js";
import { groupBy } from "../order.js";
import { child } from "../paths.js";
import { type Analysis, type Home, type Job, analyse } from "./analyse.js";
import { contractFile } from "./contract.js";
import { heirsIn } from "./heirs.js";
import { Loader, type Round, type Settled, programOptions } from "./program/loader.js";
import { Resolver } from "./program/resolver.js";
import { isTest, scopeOf } from "./project/scope.js";
import type { Project } from "./project/tsconfig.js";
import { type Workspace, defaultOutput, loadWorkspace } from "./project/workspace.js";
import { Survey, type SurveyMemory } from "./survey.js";

/** What one scan of a tsconfig leaves for the next. It only saves time: no result depends on it. */
interface WorkspaceMemory extends SurveyMemory {
  /** All that the memos depend on, apart from the files. */
  readonly key: string;
  readonly parsed: Memo<ts.SourceFile>;
  last: Pick<Settled<unknown>, "used" | "dom">;
}

export type ScanMemory = Map<string, WorkspaceMemory>;

export interface ScanOptions {
  readonly inputs: Inputs;
  readonly memory: ScanMemory;
  /** Load every file and follow every import, as `tsc` does. The result is the same, only slower. */
  readonly full: boolean;
}

export interface Scanned {
  /** A factory whose contract or project could not be read has no entry. */
  readonly models: ReadonlyMap<FactoryConfig, FactoryModel>;
  readonly diagnostics: readonly Diagnostic[];
}

export function scan({ root, factories }: Config, options: ScanOptions): Scanned {
  const models = new Map<FactoryConfig, FactoryModel>();
  const diagnostics: Diagnostic[] = [];
  const groups = groupBy(factories, ({ tsconfig }) => tsconfig);
  for (const [tsconfig, group] of groups) {
    const faults: Diagnostic[] = [];
    const workspace = loadWorkspace(tsconfig, options.inputs, faults);
    const readable = !hasErrors(faults) && !hasErrors(options.inputs.diagnostics);
    const analysis = readable ? scanWorkspace(tsconfig, workspace, group, root, options) : undefined;
    diagnostics.push(...faults, ...(analysis?.diagnostics ?? []));
    for (const [index, factory] of group.entries()) {
      const model = analysis?.models[index];
      if (model) models.set(factory, model);
    }
  }
  for (const tsconfig of options.memory.keys()) if (!groups.has(tsconfig)) options.memory.delete(tsconfig);
  return { models, diagnostics };
}

function scanWorkspace(
  tsconfig: string,
  workspace: Workspace,
  factories: readonly FactoryConfig[],
  root: string,
  options: ScanOptions,
): Analysis {
  const { inputs } = options;
  const contracts = [
    ...new Set(factories.flatMap(({ contract }) => (contract.module === undefined ? contract.names[0] : []))),
  ];
  const memory = memoryOf(options.memory, tsconfig, JSON.stringify([programOptions(workspace), contracts]));
  const outputOf = (factory: FactoryConfig, project: Project): string => factory.output ?? defaultOutput(project, root);
  const owners = new Map(
    factories.flatMap((factory) =>
      workspace.homes.map((project) => {
        const output = outputOf(factory, project);
        const includer =
          workspace.homes.length > 1 ? workspace.homes.find((home) => home.wouldInclude(output)) : undefined;
        return [output, includer ?? project] as const;
      }),
    ),
  );
  const outputs = new Set(owners.keys());
  const isInput = (file: string): boolean => !outputs.has(file) && !file.endsWith(".json");
  const resolver = new Resolver(workspace, owners, inputs);
  const loader = new Loader({ workspace, resolver, inputs, outputs, memo: memory.parsed });
  const survey = new Survey(contracts, memory, inputs);
  const filesOf = new Map(
    workspace.homes.map((project) => [project, projectFiles(project, workspace, loader).filter(isInput)]),
  );
  const own = [...new Set([...filesOf.values()].flat())];
  const all = [...new Set([...own, ...workspace.files.filter(isInput)])];

  const jobs = factories.map((factory): Job => {
    const homeIn = (project: Project): Home => {
      const output = outputOf(factory, project);
      const scope = scopeOf(factory, project, filesOf.get(project) ?? [], root, inputs)
        .filter(isInput)
        .sort();
      return { project: owners.get(output) ?? project, output, scope };
    };
    const [first, ...others] = workspace.homes;
    const homes = [homeIn(first), ...others.map(homeIn)] as const;
    const tops = [root, ...workspace.projects.map(({ folder }) => folder)];
    const isPlain = (file: string): boolean =>
      !isTest(file, tops) && !factory.exclude.some((glob) => glob.matches(file));
    const scopes = homes.flatMap(({ scope }) => scope);
    const tiers = factory.contract.module === undefined ? [scopes, own.filter(isPlain), all.filter(isPlain), all] : [];
    const importers = [child(factory.contract.folder, "factorygen.ts"), ...homes.map(({ output }) => output)];
    return { factory, homes, tiers, importers, heirs: heirsIn([...new Set(scopes)], survey, resolver) };
  });

  const scoped = new Set(jobs.flatMap(({ homes }) => homes.flatMap(({ scope }) => scope)));
  const everything = [...new Set([...all, ...scoped])];
  const matters = (file: string): boolean => {
    const sifted = survey.of(file);
    return sifted !== undefined && (sifted.shared || (sifted.products && scoped.has(file)));
  };
  const roots = [...everything.filter(matters), ...jobs.flatMap((job) => foreseen(job, resolver, inputs))];
  const work = (round: Round): Analysis => analyse(round, jobs, survey);
  const narrow = options.full
    ? undefined
    : loader.settle({ roots: [...roots, ...memory.last.used], eager: false, dom: memory.last.dom }, work);
  const settled =
    narrow && !narrow.doubted ? narrow : loader.settle({ roots: everything, eager: true, dom: true }, work);
  const { used, dom } = narrow ?? settled;
  memory.last = { used, dom };
  for (const memo of [memory.parsed, memory.sifted, memory.broken]) inputs.prune(memo);
  return settled.result;
}

/** Files that the first round would be sure to ask for. */
function foreseen(job: Job, resolver: Resolver, inputs: Inputs): string[] {
  const direct = job.heirs.filter(({ name }) => name === job.factory.contract.names[0]).flatMap(({ files }) => files);
  return [contractFile(job, resolver, inputs), ...job.heirs.map(({ module }) => module), ...direct].filter(
    (file) => file !== undefined,
  );
}

function memoryOf(memory: ScanMemory, tsconfig: string, key: string): WorkspaceMemory {
  const known = memory.get(tsconfig);
  const kept =
    known?.key === key
      ? known
      : { key, parsed: new Map(), sifted: new Map(), broken: new Map(), last: { used: new Set<string>(), dom: false } };
  memory.set(tsconfig, kept);
  return kept;
}

/** A tsconfig that lists only entry points, under `files`, also has all that they import. */
function projectFiles({ parsed }: Project, workspace: Workspace, loader: Loader): readonly string[] {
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
