// Reads doc comments from the text, which spares the compiler parsing those of every file it loads.
import { ts } from "ts-morph";
import { splitLines } from "../../text/identifiers.js";
import { statementOf } from "./symbols.js";

export interface DocComment {
  /** The first paragraph. */
  readonly summary: string;
  /** The words and quoted texts after `@factory`, if the tag is there. */
  readonly keys: readonly string[] | undefined;
  readonly ignored: boolean;
  /** True with `@factoryNoConfig`. */
  readonly noConfig: boolean;
  /** The text of each `@param`, by name. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly deprecated: string | undefined;
  /** The first paragraph after each tag, on one line, by the tag's name. */
  readonly tags: ReadonlyMap<string, string>;
}

export interface Comment extends ts.TextRange {
  readonly text: string;
}

/** A tag is a word of its own. `@scope/name` is none, and so can be a key. */
const TAG_START = /(?<=^|\s)(?=@[A-Za-z][\w-]*(?:\s|$))/g;
/** A fenced block, or text in backticks. Neither counts if it is left open, for then it would hide real tags. */
const CODE = /(`{3,}|~{3,})[^]*?\1|(`+)(?:[^`\n]|\n(?![\n@]))+?\2/g;
const KEY = /"(?:[^"\\]|\\.)+"(?=\s|$)|\S+/g;
export const LICENCE = /@(?:license|copyright|file|fileoverview|module|packageDocumentation)\b/;

/** All doc comments of the given declarations as one: those above them, and those among their decorators. */
export function docCommentOf(...declarations: ts.Node[]): DocComment {
  return parsed(declarations.map((node) => commentsOf(node).flatMap(({ text }) => blockOf(text))));
}

/** The doc comments at the top of a file that stand before a blank line or an import. */
export function fileComment(file: ts.SourceFile): DocComment {
  return parsed([fileComments(file).flatMap(({ text }) => blockOf(text))]);
}

export function fileComments(file: ts.SourceFile): Comment[] {
  const [first] = file.statements;
  const comments = commentsAt(file.text, 0);
  const isImport =
    !first ||
    ts.isImportDeclaration(first) ||
    ts.isImportEqualsDeclaration(first) ||
    (ts.isExportDeclaration(first) && !!first.moduleSpecifier);
  const last = comments.findLastIndex(
    ({ end }) => isImport || /^[ \t]*\r?\n\s*\n/.test(file.text.slice(end, end + 200)),
  );
  return comments.slice(0, last + 1);
}

/** `blocks` has the texts of each declaration's doc comments. */
function parsed(blocks: readonly string[][]): DocComment {
  const tags = blocks.flat().flatMap((block) => splitAtTags(block).slice(1));
  const named = (name: string): string[] =>
    tags.filter((tag) => tag.split(/\s/, 1)[0] === name).map((tag) => tag.slice(name.length));
  const factory = named("@factory");
  const summaries = blocks.flatMap((own) => own.toReversed()).filter((block) => !LICENCE.test(block));
  return {
    summary: summaries.map((block) => firstParagraph(splitAtTags(block)[0] ?? "")).find(Boolean) ?? "",
    keys:
      factory.length > 0
        ? factory.flatMap((rest) => rest.split("\n", 1)[0]?.match(KEY)?.map(unquoted) ?? [])
        : undefined,
    parameters: new Map(
      named("@param").map((rest) => {
        const [, name = "", text = ""] = /^\s*(?:\{.*\}\s+)?\[?([^\s=\]]+)\S*\s*(?:- )?([^]*)/.exec(rest) ?? [];
        return [name, firstParagraph(text)];
      }),
    ),
    tags: new Map(
      tags.toReversed().map((tag) => {
        const [name = ""] = tag.split(/\s/, 1);
        return [name.slice(1), firstParagraph(tag.slice(name.length)).replace(/\s*\n\s*/g, " ")];
      }),
    ),
    ignored: named("@factoryIgnore").length > 0,
    noConfig: named("@factoryNoConfig").length > 0,
    deprecated: named("@deprecated").map(firstParagraph)[0],
  };
}

/** True if one of the declarations has `@deprecated`. */
export function isDeprecated(declarations: readonly ts.Node[] = []): boolean {
  return declarations.some(
    (node) => node.getSourceFile().text.includes("@deprecated") && docCommentOf(node).deprecated !== undefined,
  );
}

/** The text before the first tag, then each tag with its text. */
function splitAtTags(block: string): string[] {
  const prose = block.replace(CODE, (code) => "`".repeat(code.length));
  const starts = [0, ...Array.from(prose.matchAll(TAG_START), ({ index }) => index)];
  return starts.map((start, index) => block.slice(start, starts[index + 1]));
}

/** In double quotes, a backslash stands for the character after it. */
function unquoted(word: string): string {
  return /^".+"$/.test(word) ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word;
}

/** The comments above a declaration, and among its decorators. */
export function commentsOf(declaration: ts.Node): Comment[] {
  const node = statementOf(declaration);
  const modifiers = ts.canHaveModifiers(node) ? (node.modifiers ?? []) : [];
  return [node.pos, ...modifiers.map(({ end }) => end)].flatMap((start) =>
    commentsAt(node.getSourceFile().text, start),
  );
}

function commentsAt(text: string, start: number): Comment[] {
  const ranges = [
    ...(ts.getTrailingCommentRanges(text, start) ?? []),
    ...(ts.getLeadingCommentRanges(text, start) ?? []),
  ];
  return [...new Map(ranges.map(({ pos, end }) => [pos, { pos, end, text: text.slice(pos, end) }])).values()];
}

/** The text of a doc comment without its stars. Nothing for any other comment. */
function blockOf(comment: string): string[] {
  if (!comment.startsWith("/**") || comment === "/**/") return [];
  const lines = splitLines(comment.slice(3, -2).replace(/\*+$/, ""));
  return [lines.map((line, index) => (index > 0 ? line.replace(/^\s*\*(?!\*\S)/, "") : line).trim()).join("\n")];
}

function firstParagraph(text: string): string {
  return text.trim().split(/\n\s*\n/, 1)[0] ?? "";
}
