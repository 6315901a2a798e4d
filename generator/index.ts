import { cachedRun } from "./cache/cached-run.js";
import { requestOf } from "./config/request.js";
import { type Diagnostic, hasErrors } from "./diagnostics/diagnostic.js";
import { formatDiagnostic as format } from "./diagnostics/format.js";
import type { GenerateOptions, GenerateResult } from "./public-types.js";
import { WatchSession } from "./watch/session.js";
import { resultOf } from "./write/compare.js";
import { writeResult } from "./write/write.js";

export type { FactoryOptions, Options } from "./config/options.js";
export type { Diagnostic, DiagnosticCode, Place } from "./diagnostics/diagnostic.js";
export type { ListedFactory, ListedProduct, ListedSkip } from "./model/listing.js";
export type { TemplateEntry, TemplateModel } from "./plan/template-model.js";
export type { GenerateOptions, GenerateResult, GeneratedFile } from "./public-types.js";

export type WatchOptions = GenerateOptions & {
  /** Called after the first run and each later one, once its files are written. */
  readonly onResult?: ((result: GenerateResult) => void) | undefined;
};

export interface Watcher {
  /** Stops watching. Nothing is written or reported afterwards. */
  close(): Promise<void>;
}

/** Works out every factory's file, and writes nothing. A mistake in the project or the options is a diagnostic. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const { request, cache } = requestOf(options);
  return resultOf(await cachedRun(request, cache ? "read" : "off"));
}

/**
 * Writes the files that differ from the disk: all of them, or none. A result with an error writes nothing.
 * Rejects if the disk refuses, or if a hand-written file has since appeared at an output's path.
 */
export function write(result: GenerateResult): Promise<void> {
  const faults = writeResult(result, true).diagnostics.slice(result.diagnostics.length);
  if (!hasErrors(faults)) return Promise.resolve();
  const message = faults.map((fault) => formatDiagnostic(fault)).join("\n");
  return Promise.reject(Object.assign(new Error(message), { diagnostics: faults }));
}

/** Generates and writes now, and again whenever an input changes. */
export function watch({ onResult, ...options }: WatchOptions = {}): Watcher {
  const { request, cache } = requestOf(options);
  const session = new WatchSession(request, { cache, onResult: (result) => onResult?.(result) });
  return { close: () => session.close() };
}

/** A diagnostic as the command line prints it, without colour. Paths are relative to `cwd`. */
export function formatDiagnostic(diagnostic: Diagnostic, cwd: string = process.cwd()): string {
  return format(diagnostic, cwd);
}
