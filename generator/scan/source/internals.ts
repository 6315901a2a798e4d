// The few things that the scan needs and the compiler does not declare. ts-morph pins the compiler, so they hold still.
import { ts } from "ts-morph";
import type { Listing } from "../../inputs/disk.js";

interface Internals {
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    caseSensitive: boolean,
    cwd: string,
    depth: number | undefined,
    entries: (folder: string) => { files: readonly string[]; directories: readonly string[] },
    realPath: (path: string) => string,
  ): string[];
  getCheckFlags(symbol: ts.Symbol): number;
  CheckFlags: { Readonly: number };
}

const internals = ts as unknown as Internals;

export interface FileQuery {
  readonly folder: string;
  readonly extensions: readonly string[];
  readonly excludes: readonly string[] | undefined;
  readonly includes: readonly string[] | undefined;
}

/** The files that a tsconfig's `include` and `exclude` select. Each real folder is entered once, so symlink loops end. */
export function matchFiles(
  { folder, extensions, excludes, includes }: FileQuery,
  disk: { list(folder: string): Listing; realPath(path: string): string },
): string[] {
  const entries = (path: string): ReturnType<Parameters<Internals["matchFiles"]>[7]> => {
    const { files, folders } = disk.list(path);
    return { files, directories: folders };
  };
  const caseSensitive = ts.sys.useCaseSensitiveFileNames;
  return internals.matchFiles(
    folder,
    extensions,
    excludes,
    includes,
    caseSensitive,
    folder,
    undefined,
    entries,
    (path) => disk.realPath(path),
  );
}

export function parseErrors(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

/** The symbol that a declaration declares, without checking the declaration. */
export function declaredSymbol(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const { symbol } = node as ts.Node & { symbol?: ts.Symbol };
  return symbol && checker.getMergedSymbol(symbol);
}

/** True for the `any` that the checker puts where it met an error, as opposed to one that someone wrote. */
export function isErrorType(type: ts.Type): boolean {
  return (
    (type.flags & ts.TypeFlags.Any) !== 0 && (type as ts.Type & { intrinsicName?: string }).intrinsicName !== "any"
  );
}

export function isReadonlyProperty(property: ts.Symbol): boolean {
  const declaration = property.valueDeclaration;
  return (
    (internals.getCheckFlags(property) & internals.CheckFlags.Readonly) !== 0 ||
    (property.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor.valueOf() ||
    (declaration !== undefined && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0)
  );
}

/** True for JavaScript that uses `require` or `module.exports`. It must have been bound. */
export function isCommonJs(file: ts.SourceFile): boolean {
  return (file as ts.SourceFile & { commonJsModuleIndicator?: ts.Node }).commonJsModuleIndicator !== undefined;
}
