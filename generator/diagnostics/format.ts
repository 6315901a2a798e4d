import picocolors from "picocolors";
import { relative } from "../text/paths.js";
import type { Diagnostic, Place } from "./diagnostic.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

const FRAME_WIDTH = 160;

/** The diagnostic as people read it: place, cause, source line and mend. Paths are relative to `cwd`. */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  cwd: string,
  colors: Colors = picocolors.createColors(false),
): string {
  const { severity, code, message, fix, related = [] } = diagnostic;
  const tint = severity === "error" ? colors.red : colors.yellow;
  const where = position(diagnostic, cwd);
  const frame = codeFrame(diagnostic, tint);
  const lines = [
    `${where && `${colors.cyan(where)} `}${tint(`${severity} ${code}`)}: ${message}`,
    ...(frame.length > 0 ? ["", ...frame] : []),
    ...related.map((place) => `  also: ${colors.cyan(position(place, cwd))} ${place.label}`),
    `  ${colors.bold("fix:")} ${fix}`,
  ];
  return withoutCommands(lines.join("\n"));
}

/** A line break in a file's name or a key could start a line with `::`, which is a workflow command in GitHub Actions. */
export function withoutCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, "$1\\::");
}

function position({ file, line, column }: Partial<Place>, cwd: string): string {
  if (file === undefined) return "";
  return [relative(cwd, file).replace(/[\r\n]/g, (mark) => JSON.stringify(mark).slice(1, -1)) || ".", line, column]
    .filter((part) => part !== undefined)
    .join(":");
}

function codeFrame({ line, column = 1, length = 1, source }: Partial<Place>, tint: (text: string) => string): string[] {
  if (line === undefined || source === undefined) return [];
  const start = column + length > FRAME_WIDTH ? Math.max(0, column - FRAME_WIDTH / 4) : 0;
  const shown = source.slice(start, start + FRAME_WIDTH).replace(/[^\P{Cc}\t]/gu, " ");
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, " ");
  const marks = "^".repeat(Math.max(1, Math.min(length, shown.length - indent.length)));
  const number = String(line);
  return [`  ${number} | ${shown}`, `  ${" ".repeat(number.length)} | ${indent}${tint(marks)}`];
}
