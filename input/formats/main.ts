// The products are values, and each has a list of keys: the endings of the files that it writes.
import { createFormat, factory, parseFormatName, withFormat } from "../../generated/formats.js";

const ROWS = [
  ["item", "price"],
  ["kettle, steel", "29"],
];

/** The rows in the format that a file's name asks for, with that format's own defaults. */
export function textFor(file: string, rows: readonly (readonly string[])[]): string {
  const format = createFormat(parseFormatName(file.split(".").at(-1)));
  return withFormat(format, (picked) => picked.write(rows, picked.defaults));
}

export function main(): string[] {
  return [factory("csv").write(ROWS, { separator: ";" }), textFor("prices.md", ROWS)].flatMap((text) =>
    text.split("\n"),
  );
}
