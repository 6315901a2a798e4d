import { compareText } from "../text/order.js";

/** Every code that a diagnostic can have. Codes are stable, and docs/errors.md explains each. */
export const CODES = [
  "adopt-failed",
  "ambiguous-contract",
  "ambiguous-registry",
  "async-product",
  "config-not-found",
  "config-syntax",
  "contract-copy",
  "contract-not-found",
  "dependency-clash",
  "duplicate-key",
  "duplicate-output",
  "empty-include",
  "file-too-large",
  "foreign-output",
  "format-failed",
  "ignored-option",
  "ignored-tag",
  "internal-error",
  "invalid-contract",
  "invalid-key-type",
  "invalid-list",
  "invalid-option",
  "json-module",
  "key-mismatch",
  "load-cycle",
  "missing-key",
  "missing-plugin",
  "module-mismatch",
  "name-conflict",
  "no-products",
  "not-a-class",
  "not-exported",
  "not-in-package",
  "not-json",
  "not-utf8",
  "orphan-output",
  "package-not-found",
  "private-constructor",
  "registry-not-found",
  "rewire-failed",
  "schema-too-large",
  "stale-output",
  "syntax-error",
  "tag-mismatch",
  "template-error",
  "too-many-products",
  "tsconfig-error",
  "tsconfig-not-found",
  "unchecked-type",
  "unconfigurable",
  "unknown-dependency",
  "unknown-export",
  "unknown-key",
  "unknown-option",
  "unloadable-import",
  "unnameable-type",
  "unreadable-file",
  "unreadable-info",
  "unreadable-key",
  "unresolved-base",
  "unresolved-contract",
  "unused-schema",
  "write-failed",
  "zod-not-found",
] as const;

export type DiagnosticCode = (typeof CODES)[number];

/** A stretch of one line in a file. */
export interface Place {
  /** Absolute. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units. */
  readonly column: number;
  readonly length: number;
  /** The text of the line. */
  readonly source: string;
}

/** A problem in the user's project. It has as much of a place as is known. */
export interface Diagnostic extends Partial<Place> {
  /** An error stops every write; a warning stops nothing. */
  readonly severity: "error" | "warning";
  readonly code: DiagnosticCode;
  readonly message: string;
  /** How to mend it. */
  readonly fix: string;
  /** The other sides of a conflict. */
  readonly related?: readonly (Place & { readonly label: string })[];
}

type Where = Partial<Place> | undefined;

export function error(code: DiagnosticCode, where: Where, message: string, fix: string): Diagnostic {
  return { severity: "error", code, message, fix, ...where };
}

export function warning(code: DiagnosticCode, where: Where, message: string, fix: string): Diagnostic {
  return { severity: "warning", code, message, fix, ...where };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Sorts by place and drops repeats, which arise when several factories meet one fault. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return [...unique.values()].sort(
    (a, b) =>
      compareText(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}

/** The place of `length` characters at `offset`, cut at the end of their line. */
export function placeIn(file: string, text: string, offset: number, length: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const before = lines.at(-1) ?? "";
  const after = /^[^\r\n]*/.exec(text.slice(offset))?.[0] ?? "";
  return {
    file,
    line: lines.length,
    column: before.length + 1,
    length: Math.max(1, Math.min(length, after.length)),
    source: before + after,
  };
}

/** The message of anything that was thrown. */
export function causeOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** For a throw that no mistake of the user's explains. Its stack is for the bug report. */
export function internalError(thrown: unknown): Diagnostic {
  const message = thrown instanceof Error ? (thrown.stack ?? thrown.message) : String(thrown);
  return error("internal-error", undefined, message, "this is a fault in factorygen; please report it, with this text");
}
