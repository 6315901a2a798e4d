// Opens the project that a registry belongs to.
import path from "node:path";
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import {
  type FactoryLayout,
  Importer,
  type LoaderMemory,
  type Program,
  type Resolver,
  type Target,
  loadWorkspace,
  openWorkspace,
} from "../../scan/shared.js";
import { isTest } from "../../select/scope.js";
import { child, upward } from "../../text/paths.js";
import { Refusal, refuseOnErrors } from "../refusal.js";
import { Safety } from "../safety/safety.js";

export interface OpenProject {
  readonly root: string;
  readonly inputs: Inputs;
  readonly program: Program;
  readonly layout: FactoryLayout;
  readonly target: Target;
  readonly resolver: Resolver;
  readonly importer: Importer;
  readonly safety: Safety;
  /** Its own files, less the tests. */
  readonly sources: readonly ts.SourceFile[];
  /** The parsed files, which spare a later step parsing them again. */
  readonly memory: LoaderMemory;
}

/**
 * `factory` says which project to look in, and `file` which of a solution's. It loads every file, as adopting is done
 * once and asks much of the checker. `work` may be repeated.
 */
export function withProject<T>(
  factory: FactoryConfig,
  root: string,
  inputs: Inputs,
  file: string | undefined,
  work: (project: OpenProject) => T,
): T {
  const faults: Diagnostic[] = [];
  const workspace = loadWorkspace(factory.tsconfig, inputs, faults);
  refuseOnErrors([...faults, ...inputs.diagnostics]);
  const { loader, resolver, layouts, files } = openWorkspace(workspace, [factory], root, inputs);
  const [layout] = layouts;
  const target = layout?.targets.find(({ scope }) => file && scope.includes(file)) ?? layout?.targets[0];
  if (!layout || !target) throw new Refusal(...faults);
  const all = [...new Set([...files.all, ...(file === undefined ? [] : [file])])];
  const tops = [root, ...workspace.projects.map(({ folder }) => folder)];
  const open = (program: Program): T => {
    const sources = program.declaringFiles(all.filter((each) => each === file || !isTest(each, tops)));
    const importer = new Importer(program, resolver, target);
    const safety = new Safety(program.checker, sources);
    return work({
      root,
      inputs,
      program,
      layout,
      target,
      resolver,
      importer,
      safety,
      sources,
      memory: loader.memory,
    });
  };
  return loader.run({ ...files, all }, open, true);
}

/** The nearest tsconfig that has the file, by itself or by its references. One that the config names comes first. Undefined if none has it. */
export function tsconfigOf(file: string, named: string | undefined, inputs: Inputs): string | undefined {
  const has = (tsconfig: string): boolean =>
    loadWorkspace(tsconfig, inputs, []).sourceProjects.some(({ parsed }) => parsed.fileNames.includes(file));
  if (named !== undefined && inputs.isFile(named) && has(named)) return named;
  for (const folder of upward(path.dirname(file))) {
    const found = tsconfigsIn(folder, inputs).find(has);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** `tsconfig.json` comes first. */
export function tsconfigsIn(folder: string, inputs: Inputs): string[] {
  const names = inputs.list(folder).files.filter((name) => /^tsconfig(?:\.(?!base\.).+)?\.json$/.test(name));
  return names.sort((a, b) => a.length - b.length).map((name) => child(folder, name));
}
