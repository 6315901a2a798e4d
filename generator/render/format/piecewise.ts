// Gives the text that Prettier would give for a whole file, with less work. Prettier formats each top-level statement,
// and each row of a table, on its own. So a piece that the last run had is reused, and lines of one shape go through it
// once. This holds for the built-in template, and without plugins, which may move things about.
import { fill, shapeOf } from "./shapes.js";

type Kind = "statement" | "member" | "property";

/** The formatted text of each piece, by its kind and its unformatted text. */
export type PieceMemo = Map<string, string>;

export interface Formatter {
  /** Gives text with line feeds. */
  readonly format: (text: string) => Promise<string>;
  readonly printWidth: number;
  readonly tabWidth: number;
  /** False if the options make a table's rows depend on each other. */
  readonly splitsRows: boolean;
}

interface Statement {
  /** With one stand-in row in place of `rows`. */
  readonly text: string;
  readonly rows: readonly string[];
  readonly rowKind: Kind;
  readonly blankLineAfter: boolean;
}

/** In front of the first line of each statement or of its comment, after a blank line or a statement's end. */
const BOUNDARY = /(?<=[;}]\n|\n\n)(?=[^\s}\])])/;
const STAND_IN = "$rows: 0";
/** How pieces are put together for Prettier, and taken apart again at the blank lines between them. */
const FRAMES = {
  statement: { open: "", close: "end();", between: /\n\n(?=\S)/ },
  member: { open: "interface Rows {\n", close: "  end: 0;\n}", between: /\n\n/ },
  property: { open: "const rows = {\n", close: "  end: 0,\n};", between: /\n\n/ },
};

/** Throws if the pieces do not fit together again. It leaves just this text's pieces in the memo. */
export async function formatPiecewise(text: string, memo: PieceMemo, formatter: Formatter): Promise<string> {
  const statements = text.split(BOUNDARY).map((piece) => statementOf(piece, formatter.splitsRows));
  const rowsOf = (kind: Kind): string[] => statements.flatMap(({ rows, rowKind }) => (rowKind === kind ? rows : []));
  const pieces = {
    statement: statements.map((statement) => statement.text),
    member: rowsOf("member"),
    property: rowsOf("property"),
  };
  const known = new Map(memo);
  memo.clear();
  for (const kind of ["statement", "member", "property"] as const) {
    const fresh = pieces[kind].filter((piece) => !known.has(kind + piece));
    for (const [piece, formatted] of await formatPieces(kind, fresh, formatter)) known.set(kind + piece, formatted);
    for (const piece of pieces[kind]) memo.set(kind + piece, known.get(kind + piece) ?? piece);
  }
  const formatted = statements.map(({ text: own, rows, rowKind, blankLineAfter }) => {
    const frame = memo.get(`statement${own}`) ?? own;
    const whole = withRows(
      frame,
      rows.map((row) => memo.get(rowKind + row) ?? row),
    );
    return whole + (blankLineAfter ? "\n\n" : "\n");
  });
  return `${formatted.join("").trimEnd()}\n`;
}

function withRows(frame: string, rows: readonly string[]): string {
  if (rows.length === 0) return frame;
  return frame.replace(/^([ \t]*)\$rows: 0.*$/m, (_line, indent: string) => {
    // At a very small width, a table as a whole moves down a line and further in.
    if (!rows[0]?.startsWith(indent)) throw new Error("the rows were formatted for another depth");
    return rows.join("\n");
  });
}

/** A table's last row stays in it, because only that one may lose its comma. */
function statementOf(piece: string, splitsRows: boolean): Statement {
  const lines = piece.trim().split("\n");
  const start = lines.findLastIndex((line) => line.endsWith("{")) + 1;
  const rows = lines.slice(start, -2);
  const rowKind = lines.some((line) => line.startsWith("interface ")) ? "member" : "property";
  const end = rowKind === "member" ? ";" : ",";
  const isTable =
    splitsRows && start > 0 && rows.length > 1 && rows.every((row) => /^ {2}\S+: /.test(row) && row.endsWith(end));
  const kept =
    isTable && lines.at(-1)?.startsWith("}") ? lines.toSpliced(start, rows.length, `  ${STAND_IN}${end}`) : lines;
  return { text: kept.join("\n"), rows: kept === lines ? [] : rows, rowKind, blankLineAfter: piece.endsWith("\n\n") };
}

async function formatPieces(kind: Kind, pieces: readonly string[], formatter: Formatter): Promise<Map<string, string>> {
  const { printWidth, tabWidth } = formatter;
  const shapes = new Map(pieces.map((piece) => [piece, piece.length <= printWidth ? shapeOf(piece) : undefined]));
  const first = await formatEach(
    kind,
    [...shapes].map(([piece, shape]) => shape?.text ?? piece),
    formatter,
  );
  const results = new Map<string, string>();
  for (const [piece, shape] of shapes) {
    const formatted = shape ? fill(shape, first.get(shape.text) ?? "\n", printWidth, tabWidth) : first.get(piece);
    if (formatted !== undefined) results.set(piece, formatted);
  }
  const unfit = pieces.filter((piece) => !results.has(piece));
  return new Map([...results, ...(await formatEach(kind, unfit, formatter))]);
}

async function formatEach(kind: Kind, texts: readonly string[], { format }: Formatter): Promise<Map<string, string>> {
  const unique = [...new Set(texts)];
  if (unique.length === 0) return new Map();
  const { open, close, between } = FRAMES[kind];
  const output = await format(open + [...unique, close].join("\n\n"));
  const parts = output.slice(open.length).split(between);
  if (!output.startsWith(open) || parts.length !== unique.length + 1) throw new Error("the pieces ran together");
  return new Map(unique.map((text, index) => [text, parts[index] ?? text]));
}
