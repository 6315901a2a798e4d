// Prettier formats each top-level statement on its own, and a save changes few of them. So the formatted statements
// of the last run are kept, and only new ones go through Prettier. This holds for the built-in template, whose
// statements start in the first column, and without plugins, which may move statements about.

/** The formatted text of each statement, by its unformatted text. */
export type StatementMemo = Map<string, string>;

/** Splits in front of the first line of each statement or of its comment, after a blank line or a statement's end. */
const BOUNDARY = /(?<=[;}]\n|\n\n)(?=[^\s}\])])/;
const BLANK_LINE = /\r?\n\r?\n(?=\S)/;

/** Gives what `format(text)` would, and leaves this text's statements in the memo. */
export async function formatStatements(
  text: string,
  memo: StatementMemo,
  format: (text: string) => Promise<string>,
): Promise<string> {
  const pieces = text.split(BOUNDARY);
  const statements = new Set(pieces.map((piece) => piece.trim()));
  for (const known of memo.keys()) if (!statements.has(known)) memo.delete(known);
  const fresh = [...statements].filter((statement) => !memo.has(statement));
  // The last statement shows the line ending, even if there is nothing else to format.
  const output = await format([...fresh, "end();"].join("\n\n"));
  const formatted = output.split(BLANK_LINE);
  if (formatted.length !== fresh.length + 1 || text.includes("prettier-ignore")) return format(text);
  for (const [index, statement] of fresh.entries()) memo.set(statement, formatted[index] ?? "");
  const end = output.endsWith("\r\n") ? "\r\n" : "\n";
  const isSpaced = (piece: string, index: number): boolean => piece.endsWith("\n\n") && index < pieces.length - 1;
  return pieces
    .map((piece, index) => (memo.get(piece.trim()) ?? "") + end.repeat(isSpaced(piece, index) ? 2 : 1))
    .join("");
}
