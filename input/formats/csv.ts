import type { Format } from "./format.js";

export interface CsvOptions {
  readonly separator: string;
}

/** Values between separators, in quotes where they need them. */
export const csvFormat: Format<CsvOptions> = {
  extensions: ["csv"],
  defaults: { separator: "," },
  write(rows, { separator }) {
    const cell = (text: string): string =>
      text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    return rows.map((row) => row.map(cell).join(separator)).join("\n");
  },
};
