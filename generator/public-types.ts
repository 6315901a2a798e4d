// What callers pass and get. Its declarations ship, so it imports nothing that needs the types of Node.js.
import type { Options } from "./config/options.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";

/** The options of a config file, which they override, and how to run. Paths are relative to `cwd`. */
export type GenerateOptions = Options & {
  /** Where to start looking for the config and the project. Default: the working directory. */
  readonly cwd?: string | undefined;
  /** A config file to use instead of the nearest. */
  readonly config?: string | undefined;
  /** False to ignore the cache. */
  readonly cache?: boolean | undefined;
};

export interface GeneratedFile {
  /** Absolute. */
  readonly path: string;
  readonly content: string;
  /** True if the file on the disk is missing, or differs in more than line endings. */
  readonly changed: boolean;
}

export interface GenerateResult {
  /** One for each factory, one for its schemas, and the whole of each file that has one of its lists. Empty if there is an error. */
  readonly files: readonly GeneratedFile[];
  readonly diagnostics: readonly Diagnostic[];
}
