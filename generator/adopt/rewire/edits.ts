// An edit is a range and its new code, so that all else in a file stays as it is.
import { ts } from "ts-morph";
import { nodesIn } from "../../scan/shared.js";
import { commentsAbove, commentsAfter } from "../read/comments.js";
import { type Code, type Piece, type Range, joined, toCode } from "./code.js";

export interface Edit extends Range {
  readonly code: Code;
}

export function edit(start: number, end: number, piece: Piece = ""): Edit {
  return { start, end, code: toCode(piece) };
}

export function replace(node: ts.Node, piece: Piece): Edit {
  return edit(node.getStart(), node.end, piece);
}

export function insert(at: number, piece: Piece): Edit {
  return edit(at, at, piece);
}

/** The white space at the start of the line that a node starts on. */
export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return /^[ \t]*/.exec(text.slice(lineStart(text, node.getStart())))?.[0] ?? "";
}

export function startsLine(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return (
    lineStart(text, node.getStart()) + indentOf(node).length === startWithComments(node) ||
    text.slice(lineStart(text, node.getStart()), node.getStart()).trim() === ""
  );
}

/** What stands between a node and one that is put beside it. */
export function gapAt(node: ts.Node): string {
  return startsLine(node) ? `\n${indentOf(node)}` : " ";
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function startWithComments(node: ts.Node): number {
  return commentsAbove(node)[0]?.pos ?? node.getStart();
}

/** The end of a node, or of the comment that follows it on its line. */
export function endOfLine(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}

/** A node with its own comments, and its comma. */
export function extentOf(node: ts.Node): Range {
  const file = node.getSourceFile();
  const after = commaAfter(node)?.end ?? node.end;
  return { start: startWithComments(node), end: commentsAfter(file, after).at(-1)?.end ?? after };
}

function commaAfter(node: ts.Node): Range | undefined {
  const { text, languageVariant } = node.getSourceFile();
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, languageVariant, text, undefined, node.end);
  return scanner.scan() === ts.SyntaxKind.CommaToken
    ? { start: scanner.getTokenStart(), end: scanner.getTokenEnd() }
    : undefined;
}

/** Takes a node out, with its extent, and with its lines if it has them to itself. */
export function remove(node: ts.Node): Edit {
  const { text } = node.getSourceFile();
  const { start, end } = extentOf(node);
  const before = text.slice(lineStart(text, start), start);
  const [after = "", newline] = /^[ \t]*(\n)?/.exec(text.slice(end, end + 200)) ?? [];
  if (before.trim() === "") return edit(newline ? start - before.length : start, end + after.length);
  const space = before.length - before.trimEnd().length;
  return edit(start - space, /[[({]$/.test(before) && !newline ? end + after.length : end);
}

/** Edits of a list with commas. `changes` has new code for some items, or null to take one out. */
export function editList(items: ts.NodeArray<ts.Node>, changes: ReadonlyMap<ts.Node, Piece | null>): Edit[] {
  const edits = [...changes].map(([node, piece]) => (piece === null ? remove(node) : replace(node, piece)));
  const last = items.findLast((item) => changes.get(item) !== null);
  const comma = last && last !== items.at(-1) && !items.hasTrailingComma ? commaAfter(last) : undefined;
  return comma ? [...edits, edit(comma.start, comma.end)] : edits;
}

/** The text with these edits. Where lines go, no more blank ones are left than there were. Edits that overlap are a fault. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  const merged: Edit[] = [];
  for (const next of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = merged.at(-1);
    const between = last ? text.slice(Math.min(last.end, next.start), Math.max(last.end, next.start)) : "";
    if (last?.code.text === "" && next.code.text === "" && between.trim() === "")
      merged[merged.length - 1] = { ...last, end: Math.max(last.end, next.end) };
    else if (last && next.start < last.end) throw new Error(`two edits overlap at ${JSON.stringify(between)}`);
    else merged.push(next);
  }
  return merged.reduceRight((result, { start, end, code }) => {
    const [before, after] = [result.slice(0, start), result.slice(end)];
    return code.text === "" && end > start && /(?:^|\n)$/.test(before)
      ? closedUp(before, after)
      : before + code.text + after;
  }, text);
}

function closedUp(before: string, after: string): string {
  if (/(?:^|\n[ \t]*\n|[[({][ \t]*\n)$/.test(before) && /^[ \t]*\n/.test(after))
    return closedUp(before, after.replace(/^[ \t]*\n/, ""));
  const closes = /^[ \t]*(?:[\])}]|$)/.test(after) && !/^[ \t]*\n/.test(after);
  return (closes ? before.replace(/\n[ \t]*\n$/, "\n") : before) + after;
}

/** A copy of a node from `start` on, with these edits in it. */
export function copyWith(node: ts.Node, edits: readonly Edit[], start = node.getStart()): Code {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  const copy = (from: number, to: number): Code => copyOf(node, { start: from, end: to });
  const pieces = sorted.flatMap((each, index) => [copy(sorted[index - 1]?.end ?? start, each.start), each.code]);
  return joined([...pieces, copy(sorted.at(-1)?.end ?? start, node.end)]);
}

/** A copy of a stretch in `outer`. With `depths`, it moves from one indentation to another, unless it has a text of several lines. */
export function copyOf(outer: ts.Node, { start, end }: Range, depths?: readonly [from: string, to: string]): Code {
  const inside = (node: ts.Node): ts.Node[] => {
    if (node.end <= start || node.pos >= end) return [];
    return node.getStart() >= start && node.end <= end ? [node] : node.getChildren().flatMap(inside);
  };
  const nodes = inside(outer);
  const isLongText = (node: ts.Node): node is ts.Node =>
    (ts.isTemplateLiteral(node) || ts.isStringLiteral(node)) && node.getText().includes("\n");
  const text = outer.getSourceFile().text.slice(start, end);
  const mayMove = depths && nodes.every((node) => nodesIn(node, isLongText).length === 0);
  return {
    text: mayMove ? text.replaceAll(`\n${depths[0]}`, `\n${depths[1]}`) : text,
    copies: [{ start, end, nodes }],
    imports: [],
  };
}
