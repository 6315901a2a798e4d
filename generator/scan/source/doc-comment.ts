// Reads doc comments from the text, which spares the compiler parsing those of every file it loads.
import { ts } from "ts-morph";
import { splitLines } from "../../text/identifiers.js";

export interface DocComment {
  /** The first paragraph. */
  readonly summary: string;
  /** The words and quoted texts after `@factory`, if the tag is there. */
  readonly keys: readonly string[] | undefined;
  readonly ignored: boolean;
  readonly deprecated: string | undefined;
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
/** A tag is a word of its own. `@scope/name` is none, and so can be a key. */
const TAG_START = /(?<=^|\s)(?=@[A-Za-z][\w-]*(?:\s|$))/g;
/** A fenced block, or text in backticks. Neither counts if it is left open, for then it would hide real tags. */
const CODE = /(`{3,}|~{3,})[^]*?\1|(`+)(?:[^`\n]|\n(?![\n@]))+?\2/g;
const KEY = /"(?:[^"\\]|\\.)+"(?=\s|$)|\S+/g;
const LICENCE = /@(?:license|copyright|file|fileoverview|module|packageDocumentation)\b/;

/** All doc comments of the given declarations as one: those above them, and those among their decorators. */
export function docCommentOf(...declarations: ts.Node[]): DocComment {
  const blocks = declarations.map(blocksOf);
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
    ignored: named("@factoryIgnore").length > 0,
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

function blocksOf(declaration: ts.Node): string[] {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const { text } = node.getSourceFile();
  const modifiers = ts.canHaveModifiers(node) ? (node.modifiers ?? []) : [];
  return [node.pos, ...modifiers.map(({ end }) => end)]
    .flatMap((start) => triviaAt(text, start).match(COMMENT) ?? [])
    .filter((comment) => comment.startsWith("/**") && comment !== "/**/")
    .map((comment) =>
      splitLines(comment.slice(3, -2).replace(/\*+$/, ""))
        .map((line, index) => (index > 0 ? line.replace(/^\s*\*(?!\*\S)/, "") : line).trim())
        .join("\n"),
    );
}

function triviaAt(text: string, start: number): string {
  const ranges = [
    ...(ts.getTrailingCommentRanges(text, start) ?? []),
    ...(ts.getLeadingCommentRanges(text, start) ?? []),
  ];
  return text.slice(start, Math.max(start, ...ranges.map(({ end }) => end)));
}

function firstParagraph(text: string): string {
  return text.trim().split(/\n\s*\n/, 1)[0] ?? "";
}
