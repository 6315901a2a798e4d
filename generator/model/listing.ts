// What `factorygen list` shows. Paths are relative to the config's folder, with forward slashes.

export interface ListedProduct {
  readonly keys: readonly string[];
  /** The declared name. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Each associated type, as the source names it. */
  readonly types: Readonly<Record<string, string>>;
}

/** An implementer that is no product. */
export interface ListedSkip {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

export interface ListedFactory {
  /** The contract's name, without its module. */
  readonly contract: string;
  readonly output: string;
  readonly products: readonly ListedProduct[];
  readonly skipped: readonly ListedSkip[];
}
