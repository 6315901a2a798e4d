import type { Colors } from "../diagnostics/format.js";

const INDENT = "  ";

/** Aligned columns under a blank line, or nothing if there are no rows. Past `width`, each last cell goes under its row. */
export function table(
  head: readonly string[],
  rows: readonly (readonly string[])[],
  colors: Colors,
  width = Infinity,
): string[] {
  if (rows.length === 0) return [];
  const widths = head.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), title.length),
  );
  const line = (cells: readonly string[]): string =>
    `${INDENT}${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd();
  if (rows.every((row) => line(row).length <= width)) return ["", colors.dim(line(head)), ...rows.map(line)];
  const lines = rows.flatMap((row, index) => {
    // A run of rows with one last cell has it once.
    const last = row.at(-1) === rows[index + 1]?.at(-1) ? "" : (row.at(-1) ?? "");
    return [...wrapped(row.slice(0, -1).join("  "), width, INDENT), ...wrapped(last, width, INDENT.repeat(3))];
  });
  return ["", colors.dim(INDENT + (head[0] ?? "")), ...lines];
}

/** The text in lines of at most `width`, as far as its words allow. */
export function wrapped(text: string, width: number, indent = ""): string[] {
  const room = String(Math.max(1, width - indent.length - 1));
  return (text.match(new RegExp(String.raw`\S.{0,${room}}(?=\s|$)|\S+`, "g")) ?? []).map(
    (line) => indent + line.trimEnd(),
  );
}
