import type { KindName } from "./config/options.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Manifest } from "./inputs/manifest.js";
import type { Extent } from "./model/extent.js";
import type { ListedFactory } from "./model/listing.js";
import type { Failure } from "./model/model.js";
import type { FormatRequest, FormattedEnd } from "./render/format/messages.js";

export interface RenderedOutput {
  readonly path: string;
  readonly extent: Extent;
  /** The text of that extent. For an array of keys it is JSON, which is laid out like the array that it replaces. */
  readonly content: string;
  readonly end?: FormattedEnd | undefined;
  /** Set if its formatter may depend on more than the manifest has: how to format it again, and what that reported. */
  readonly recheck?: { readonly request: FormatRequest; readonly diagnostics: readonly Diagnostic[] } | undefined;
}

export interface Output extends RenderedOutput {
  /** The index of its factory among those of the run. The first output of a factory is that factory's own file. */
  readonly factory: number;
}

/** What one pass through the pipeline gave. It is plain data, which the cache stores as it is. */
export interface Run {
  /** Empty if there is an error. */
  readonly outputs: readonly Output[];
  /** The path of each output that is a whole file, as far as it is known even after an error. */
  readonly paths: readonly string[];
  readonly factories: readonly ListedFactory[];
  /** For each factory: what its file exports, and what else it could. */
  readonly exports: readonly { readonly present: readonly string[]; readonly available: readonly string[] }[];
  /** The declarations that an error keeps from being products. */
  readonly failures: readonly Failure[];
  /** For a factory with no products, a kind that it does not look for and that would give some. */
  readonly otherKinds: readonly KindName[];
  readonly diagnostics: readonly Diagnostic[];
  readonly manifest: Manifest;
}
