// What passes between the pipeline and the thread that renders.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Plan } from "../plan/plan.js";

export interface Template {
  readonly file: string;
  readonly text: string;
}

export interface RenderRequest extends Plan {
  readonly kind: "render";
  readonly output: string;
  /** Undefined for the built-in one. */
  readonly template: Template | undefined;
  /** The `package.json` of each Prettier to try. Empty for no formatting. */
  readonly prettiers: readonly string[];
}

/** Loads what a render will need, while the scan is still at work. */
export interface WarmUpRequest {
  readonly kind: "warm-up";
  readonly prettier: string | undefined;
}

export interface Rendered {
  /** Undefined if there is an error. */
  readonly content: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The files of the Prettier plugins that were loaded. */
  readonly plugins: readonly string[];
}
