// New code, with a record of the source that it copies and the exports that it uses, so that no step has to parse it.
import type { ts } from "ts-morph";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of a source that new code has taken over, and the nodes in it. */
export interface Copy extends Range {
  readonly nodes: readonly ts.Node[];
}

export interface Code {
  readonly text: string;
  readonly copies: readonly Copy[];
  /** The exports of the generated file that it uses. */
  readonly imports: readonly string[];
}

/** A node stands for a copy of its source. */
export type Piece = string | Code | ts.Node;

export function toCode(piece: Piece): Code {
  if (typeof piece === "string") return { text: piece, copies: [], imports: [] };
  if ("copies" in piece) return piece;
  return { text: piece.getText(), copies: [{ start: piece.getStart(), end: piece.end, nodes: [piece] }], imports: [] };
}

export function joined(pieces: readonly Piece[], separator = ""): Code {
  const all = pieces.map(toCode);
  return {
    text: all.map(({ text }) => text).join(separator),
    copies: all.flatMap(({ copies }) => copies),
    imports: all.flatMap(({ imports }) => imports),
  };
}

/** The tag for a template of code. */
export function code(texts: TemplateStringsArray, ...pieces: Piece[]): Code {
  return joined(texts.flatMap((text, index) => [text, pieces[index] ?? ""]));
}
