import type { Colors } from "../diagnostics/format.js";

/** Aligned columns under a blank line, or nothing if there are no rows. */
export function table(head: readonly string[], rows: readonly (readonly string[])[], colors: Colors): string[] {
  if (rows.length === 0) return [];
  const widths = head.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), title.length),
  );
  const line = (cells: readonly string[]): string =>
    `  ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd();
  return ["", colors.dim(line(head)), ...rows.map(line)];
}
