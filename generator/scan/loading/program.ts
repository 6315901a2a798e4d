import type { ts } from "ts-morph";

/**
 * The project and its packages, as the rest of the scan sees them. Work on a program must have no effect but its
 * result: it is repeated until it has been given all that it asked for.
 */
export interface Program {
  readonly checker: ts.TypeChecker;
  /** Undefined if there is no such file. */
  file(path: string): ts.SourceFile | undefined;
  /** False only if nothing has needed the file. */
  mayUse(path: string): boolean;
  /** These files, less some that can declare neither a product nor a contract. */
  declaringFiles(paths: readonly string[]): ts.SourceFile[];
  /** These files, less some that have no syntax error, or import nothing of these names. */
  brokenImporters(paths: readonly string[], names: readonly string[]): ts.SourceFile[];
  /** The first few of these files that may import by a relative path. */
  relativeImporters(paths: readonly string[], count: number): ts.SourceFile[];
  /** The start of each project file that has its imports. From now on, a file whose imports have `word` matters to the result. */
  importTexts(word: string): ReadonlyMap<string, string>;
  /** The type that this source text denotes. In it, `FILE_SCHEME` and a path is the specifier of a file. */
  typeOf(text: string): ts.Type | undefined;
  /** Says that the result depends on a global name that was not found. */
  reportMissingGlobal(): void;
}

export const FILE_SCHEME = "file:";
