// Where each factory writes.
import path from "node:path";
import { child, isInside } from "../../text/paths.js";
import type { Project } from "./tsconfig.js";

/** A factory's output, if the factory belongs to this project. */
export interface PossibleOutput {
  readonly project: Project;
  readonly path: string;
  /** The project that would compile it. */
  readonly compiledBy: Project;
}

/** More than one only under a solution-style tsconfig, where the contract decides. */
export function possibleOutputs(
  given: string | undefined,
  projects: readonly Project[],
  root: string,
): PossibleOutput[] {
  return projects.map((project) => {
    const file = given ?? defaultOutput(project, root);
    const includer = projects.length > 1 ? projects.find((each) => each.wouldInclude(file)) : undefined;
    return { project, path: file, compiledBy: includer ?? project };
  });
}

/** `generated/factory.ts`, in the first place where the project would compile it. */
function defaultOutput(project: Project, root: string): string {
  const { wildcardDirectories = {}, fileNames, options } = project.parsed;
  const { rootDir } = options;
  const outputIn = (folder: string): string => child(folder, "generated/factory.ts");
  const included = Object.keys(wildcardDirectories).filter((folder) => !path.basename(folder).startsWith("."));
  const folders = [root, project.folder, ...included, ...(rootDir === undefined ? [] : [rootDir])];
  const fits = (folder: string): boolean =>
    (rootDir === undefined || isInside(rootDir, folder)) && project.wouldInclude(outputIn(folder));
  const source = fileNames.find((file) => !file.endsWith(".d.ts"));
  return outputIn(folders.find(fits) ?? included[0] ?? (source === undefined ? project.folder : path.dirname(source)));
}
