// Which tsconfig a registry belongs to.
import path from "node:path";
import { Inputs } from "../../inputs/inputs.js";
import { loadWorkspace } from "../../scan/project/workspace.js";
import { child, upward } from "../../text/paths.js";

/** The nearest tsconfig that has the file, by itself or by its references. One that the config names comes first. Undefined if none has it. */
export function tsconfigOf(file: string, named: string | undefined, inputs: Inputs): string | undefined {
  const has = (tsconfig: string): boolean =>
    loadWorkspace(tsconfig, inputs, []).sourceProjects.some(({ parsed }) => parsed.fileNames.includes(file));
  if (named !== undefined && inputs.isFile(named) && has(named)) return named;
  for (const folder of upward(path.dirname(file))) {
    const names = inputs.list(folder).files.filter((name) => /^tsconfig(?:\.(?!base\.).+)?\.json$/.test(name));
    const found = names
      .sort((a, b) => a.length - b.length)
      .map((name) => child(folder, name))
      .find(has);
    if (found !== undefined) return found;
  }
  return undefined;
}
