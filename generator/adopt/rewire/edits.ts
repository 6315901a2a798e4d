// An edit is a range and its new text, so that all else in a file stays as it is.
import jsTokens from "js-tokens";
import { ts } from "ts-morph";
import type { Range } from "../read/registry.js";

export interface Edit extends Range {
  readonly text: string;
}

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** The white space at the start of the line that a node starts on. */
export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return /^[ \t]*/.exec(text.slice(lineStart(text, node.getStart())))?.[0] ?? "";
}

export function startsLine(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return lineStart(text, node.getStart()) + indentOf(node).length === node.getStart();
}

/** What stands between a node and one that is put beside it. */
export function gapAt(node: ts.Node): string {
  return startsLine(node) ? `\n${indentOf(node)}` : " ";
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Where the comments start that stand right above a node, and so are its own. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    if (/\n\s*\n/.test(text.slice(end, start)) || pos === 0) break;
    start = pos;
  }
  return start;
}

/** Takes a node out, with its comma, its comment at the end of the line, and from `from` on what stands before it. */
export function remove(node: ts.Node, from = startWithComments(node)): Edit {
  const { text } = node.getSourceFile();
  const comma = /^\s*,/.exec(text.slice(node.end, node.end + 200))?.[0] ?? "";
  const after = node.end + comma.length;
  const rest = /^[ \t]*(?:\/\/.*|\/\*.*?\*\/[ \t]*)?\n/.exec(text.slice(after, after + 2000))?.[0];
  const first = lineStart(text, from);
  const isFirst = text.slice(first, from).trim() === "";
  if (isFirst && rest !== undefined) return { start: first, end: after + rest.length, text: "" };
  if (isFirst) return { start: from, end: after + (/^[ \t]*/.exec(text.slice(after))?.[0].length ?? 0), text: "" };
  const space = /[ \t]*$/.exec(text.slice(first, from))?.[0].length ?? 0;
  const isAfterBracket = /[[({]$/.test(text.slice(first, from));
  return {
    start: from - space,
    end: after + (isAfterBracket ? (/^[ \t]*/.exec(text.slice(after))?.[0].length ?? 0) : 0),
    text: "",
  };
}

/** Edits of a list with commas. `changes` has a new text for some items, or null to take one out. */
export function editList(items: ts.NodeArray<ts.Node>, changes: ReadonlyMap<ts.Node, string | null>): Edit[] {
  const edits = [...changes].map(([node, text]) => (text === null ? remove(node) : replace(node, text)));
  const last = items.findLast((item) => changes.get(item) !== null);
  if (!last || last === items.at(-1) || items.hasTrailingComma) return edits;
  const comma = last.getSourceFile().text.indexOf(",", last.end);
  return [...edits, { start: comma, end: comma + 1, text: "" }];
}

/** The text with these edits, which must not overlap. Where lines go, no more blank ones are left than there were. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  const merged: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = merged.at(-1);
    const joins = last?.text === "" && edit.text === "" && text.slice(last.end, edit.start).trim() === "";
    if (joins) merged[merged.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
    else merged.push(edit);
  }
  return merged.reduceRight((result, edit) => {
    const [before, after] = [result.slice(0, edit.start), result.slice(edit.end)];
    return edit.text === "" && /(?:^|\n)$/.test(before) ? closedUp(before, after) : before + edit.text + after;
  }, text);
}

function closedUp(before: string, after: string): string {
  if (/(?:^|\n[ \t]*\n|[[({][ \t]*\n)$/.test(before) && /^[ \t]*\n/.test(after))
    return closedUp(before, after.replace(/^[ \t]*\n/, ""));
  const closes = /^[ \t]*(?:[\])}]|$)/.test(after) && !/^[ \t]*\n/.test(after);
  return (closes ? before.replace(/\n[ \t]*\n$/, "\n") : before) + after;
}

/** Lines of code, moved from one depth to another. The lines of a template literal are its value, and stay. */
export function reindented(code: string, from: string, to: string): string {
  const hasLongTemplate = [...jsTokens(code)].some(
    ({ type, value }) => type.includes("Template") && value.includes("\n"),
  );
  return hasLongTemplate ? code : code.replaceAll(`\n${from}`, `\n${to}`);
}
