/** Turns rows into text. Each format has options of its own. */
export interface Format<Options> {
  readonly extensions: readonly string[];
  readonly defaults: Options;
  write(rows: readonly (readonly string[])[], options: Options): string;
}
