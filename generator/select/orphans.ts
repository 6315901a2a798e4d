// Generated files that no factory writes any more. Code that still imports one gets old products, with no error.
import path from "node:path";
import type { Config } from "../config/config.js";
import { optionsWhere } from "../config/options.js";
import type { Request } from "../config/request.js";
import { type Diagnostic, warning } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import { child, isInside, upward } from "../text/paths.js";

const MESSAGE = "factorygen wrote this file, but no factory of this config writes it now";
const FIX =
  'move its importers to the present output, and delete it; if another command writes it, add it to "exclude"';

/** Warns only where the config is sure to know all outputs, so not if flags override it or another config is nearby. */
export function orphanWarnings(
  files: readonly string[],
  request: Request,
  config: Config,
  inputs: Inputs,
): Diagnostic[] {
  const overrides = request.overrides as Record<string, unknown>;
  const replacing = ["factories", ...optionsWhere((spec) => spec.identifies)];
  if (request.config !== undefined || replacing.some((name) => overrides[name] !== undefined)) return [];
  const hasOtherConfig = (folder: string): boolean =>
    inputs
      .list(folder)
      .files.some(
        (name) =>
          child(folder, name) !== config.file &&
          (/factorygen.*\.json$/.test(name) || (name === "package.json" && folder !== config.root)),
      );
  return files
    .filter((file) => isInside(config.root, file) && inputs.track(file) !== undefined)
    .filter(
      (file) => !upward(path.dirname(file)).some((folder) => isInside(config.root, folder) && hasOtherConfig(folder)),
    )
    .map((file) => warning("orphan-output", { file }, MESSAGE, FIX));
}
