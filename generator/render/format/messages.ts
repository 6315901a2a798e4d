// What passes between the pipeline and the thread that formats.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";

export interface Template {
  readonly file: string;
  readonly text: string;
}

export interface FormatRequest {
  readonly kind: "format";
  readonly output: string;
  readonly header: string;
  readonly body: string;
  /** The end of the body that a new product seldom changes. */
  readonly end: string;
  /** The rules of typescript-eslint that the body breaks. */
  readonly lints: readonly string[];
  /** The template of the user's own that gave the body, if one did. */
  readonly template?: Template;
  readonly formatters: Formatters;
  /** The end as the last run formatted it. */
  readonly lastEnd?: FormattedEnd | undefined;
}

export interface TableRequest extends Pick<FormatRequest, "output" | "body" | "formatters"> {
  readonly kind: "table";
}

/** The part of a file after its tables, as it was formatted. It is most of the file, and a new product seldom changes it. */
export interface FormattedEnd {
  /** Of its text, and of all that decides its layout. */
  readonly hash: string;
  readonly text: string;
}

export interface Formatters {
  /** The `package.json` of each Prettier to try. Empty for no formatting. */
  readonly prettiers: readonly string[];
  /** False if Prettier would find no config, and so need not look for one. */
  readonly mayHaveConfig: boolean;
  readonly biome: Biome | undefined;
}

export interface Biome {
  /** Its `package.json`. */
  readonly packageJson: string;
  readonly major: number;
  /** The file in whose folder it runs. */
  readonly config: string;
  /** Of the rules that a copied type may trip, those that its config turns off. */
  readonly rulesOff: readonly string[];
}

/** Loads what formatting will need, while the scan is still at work. */
export interface WarmUpRequest {
  readonly kind: "warm-up";
  readonly prettier: string | undefined;
}

export interface Formatted {
  /** Undefined if there is an error. */
  readonly content: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** Set if the formatting ran code that is not Prettier's, and so may depend on anything. */
  readonly foreignCode?: ForeignCode | undefined;
  readonly end?: FormattedEnd | undefined;
}

export interface ForeignCode {
  /** The modules that the thread has loaded. */
  readonly files: readonly string[];
  /** The plugins and shared configs that were looked for by name. */
  readonly packages: readonly string[];
}
