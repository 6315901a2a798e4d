// Where each factory writes.
import path from "node:path";
import type { Inputs } from "../../inputs/inputs.js";
import { isTest } from "../../select/scope.js";
import { child, commonFolder, isInside, upward } from "../../text/paths.js";
import { type Project, loadProject } from "./tsconfig.js";

const DEFAULT_NAME = "generated/factory.ts";

/** A factory's output, if the factory belongs to this project. */
export interface PossibleOutput {
  readonly project: Project;
  readonly path: string;
  /** The project that would compile it. */
  readonly compiledBy: Project;
}

/** The output in each project. There are several only under a solution-style tsconfig, where the contract later decides among them. */
export function possibleOutputs(
  given: string | undefined,
  projects: readonly Project[],
  root: string,
  inputs: Inputs,
): PossibleOutput[] {
  return projects.map((project) => {
    const file = given ?? defaultOutput(project, root, inputs);
    const includer = projects.length > 1 ? projects.find((each) => each.wouldInclude(file)) : undefined;
    return { project, path: file, compiledBy: includer ?? project };
  });
}

/**
 * Without `rootDir`, the compiler lays out its files from the folder that all sources share. An output above that would
 * move them all, so it goes inside. One that has been written in either place stays there.
 */
function defaultOutput(project: Project, root: string, inputs: Inputs): string {
  const usual = outputIn(firstCompiledFolder(project, root, inputs));
  const build = child(project.folder, "tsconfig.build.json");
  const { options, fileNames } = (inputs.isFile(build) ? loadProject(build, inputs, []) : project).parsed;
  const { outDir, declarationDir, noEmit, rootDir, composite } = options;
  if ((outDir ?? declarationDir) === undefined || noEmit || rootDir !== undefined || composite) return usual;
  const sources = fileNames.filter(
    (file) => !/\.d\.[cm]?ts$|\.json$/.test(file) && !isTest(file, [root, project.folder]),
  );
  const written = sources.filter((file) => file.endsWith(`/${DEFAULT_NAME}`) && !isInside(path.dirname(usual), file));
  const others = sources.filter((file) => !file.endsWith(`/${DEFAULT_NAME}`));
  const shared = commonFolder(others);
  // A file at the top, such as a tool's config, may have come since the output was written.
  const kept = written.find((file) => path.resolve(file, "../../..") === path.resolve(usual, "../.."));
  const inner = shared === undefined || isInside(shared, usual) ? (kept ?? usual) : outputIn(shared);
  return inner === usual || inputs.isFile(usual) || !project.wouldInclude(inner) ? usual : inner;
}

function outputIn(folder: string): string {
  return child(folder, DEFAULT_NAME);
}

/** The first folder under which the project would compile the output. */
function firstCompiledFolder(project: Project, root: string, inputs: Inputs): string {
  const { wildcardDirectories = {}, fileNames, options } = project.parsed;
  const { rootDir } = options;
  const included = Object.keys(wildcardDirectories).filter((folder) => !path.basename(folder).startsWith("."));
  const folders = [root, project.folder, ...included, ...(rootDir === undefined ? [] : [rootDir])];
  const fits = (folder: string): boolean =>
    (rootDir === undefined || isInside(rootDir, folder)) && project.wouldInclude(outputIn(folder));
  const source = fileNames.find((file) => !file.endsWith(".d.ts"));
  const otherwise = included[0] ?? (source === undefined ? project.folder : path.dirname(source));
  // A pattern such as `**/*.d.ts` hides the folders that the other patterns name.
  const hidden = (): string | undefined =>
    source === undefined || inputs.isFile(outputIn(otherwise))
      ? undefined
      : upward(path.dirname(source)).findLast(fits);
  return folders.find(fits) ?? hidden() ?? otherwise;
}
