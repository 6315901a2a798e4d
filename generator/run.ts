import type { KindName } from "./config/options.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Manifest } from "./inputs/manifest.js";
import type { ListedFactory } from "./model/listing.js";
import type { Failure } from "./model/model.js";
import type { FormattedEnd, RenderRequest } from "./render/messages.js";

export interface Output {
  readonly path: string;
  readonly content: string;
  readonly products: number;
  readonly end?: FormattedEnd | undefined;
  /** Which of the run's factories it is the file of. Undefined for schemas. */
  readonly factory?: number | undefined;
  /** Set if its formatter may depend on more than the manifest has: how to render it again, and what that reported. */
  readonly recheck?: { readonly request: RenderRequest; readonly diagnostics: readonly Diagnostic[] } | undefined;
}

/** What one pass through the pipeline gave. It is plain data, which the cache stores as it is. */
export interface Run {
  /** Empty if there is an error. */
  readonly outputs: readonly Output[];
  /** The path of each output, as far as it is known even after an error. */
  readonly paths: readonly string[];
  readonly factories: readonly ListedFactory[];
  /** The declarations that an error keeps from being products. */
  readonly failures: readonly Failure[];
  /** For a factory with no products, a kind that it does not look for and that would give some. */
  readonly otherKinds: readonly KindName[];
  readonly diagnostics: readonly Diagnostic[];
  readonly manifest: Manifest;
}
