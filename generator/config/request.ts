import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { kindOf, realPath } from "../inputs/disk.js";
import type { GenerateOptions } from "../public-types.js";
import { resolve } from "../text/paths.js";

/** What a caller asks for. */
export interface Request {
  readonly cwd: string;
  /** A config file to use instead of the nearest. */
  readonly config?: string | undefined;
  /** Unchecked options that override the config's. */
  readonly overrides: unknown;
  /** What is wrong with the request itself. */
  readonly faults?: readonly Diagnostic[];
}

export function requestOf(options: GenerateOptions): { request: Request; cache: boolean } {
  const { cwd = ".", config, cache = true, ...overrides } = options as Record<string, unknown>;
  const faults: Diagnostic[] = [];
  const refuse = (name: string, expected: string): void => {
    faults.push(error("invalid-option", undefined, `the option "${name}" is not ${expected}`, `give ${expected}`));
  };
  const folder = realPath(resolve(typeof cwd === "string" ? cwd : "."));
  if (typeof cwd !== "string" || kindOf(folder) !== "folder") refuse("cwd", "the path of a folder");
  if (typeof config !== "string" && config !== undefined) refuse("config", "the path of a file");
  if (typeof cache !== "boolean") refuse("cache", "true or false");
  const request = { cwd: folder, config: typeof config === "string" ? config : undefined, overrides, faults };
  return { request, cache: cache === true && faults.length === 0 };
}
