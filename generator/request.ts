import type { Request } from "./config/config.js";
import type { Options } from "./config/options.js";
import { realPath } from "./inputs/disk.js";
import { resolve } from "./paths.js";

/** The options of a config file, which they override, and how to run. Paths are relative to `cwd`. */
export type GenerateOptions = Options & {
  /** Where to start looking for the config and the project. Default: the working directory. */
  readonly cwd?: string | undefined;
  /** A config file to use instead of the nearest. */
  readonly config?: string | undefined;
  /** False to ignore the cache. */
  readonly cache?: boolean | undefined;
};

export function requestOf(options: GenerateOptions): { request: Request; cache: boolean } {
  const { cwd = ".", config, cache = true, ...overrides } = options;
  return { request: { cwd: realPath(resolve(cwd)), config, overrides }, cache };
}
