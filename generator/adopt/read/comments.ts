// Which comments belong to an entry or an import, and so go with it.
import { ts } from "ts-morph";
import { LICENCE } from "../../scan/shared.js";

/** Matches a comment that applies to a whole file, or is one half of a pair such as `eslint-disable` and `eslint-enable`. */
const PRAGMA =
  /^\/\/\/|^\/\*!|@(?:jsx\w*|ts-(?:no)?check|flow|preserve|generated|\w+-environment)\b|#(?:end)?region|^\W*(?:[et]slint(?:[- :](?:disable|enable|env)(?!-(?:next-)?line)|\s)|global\s)|ignore[- ](?:start|stop|end|all|file)\b/;

/** True for a licence or a pragma, which belongs to no statement. */
export function isNotice(comment: string): boolean {
  return LICENCE.test(comment) || /copyright|SPDX-|\blicen[sc]ed\b/i.test(comment) || PRAGMA.test(comment);
}

/** True if the comments at the top of a file say that it is generated. */
export function isWrittenByTool({ text, statements }: ts.SourceFile): boolean {
  return /@generated|auto-?generated|generated (?:by|from)[^]*do not (?:edit|modify)/i.test(
    text.slice(0, statements[0]?.getStart()),
  );
}

/** True for a comment that tells a tool about the next line, or about its own. */
export function isDirective(comment: string): boolean {
  return /^\W*(?:[et]slint|biome-|prettier-|ts-|istanbul|[cv]8 |_*PURE)/.test(comment);
}

/** The comments right above a node, up to a blank line or a notice. At the top of a file, only those for a tool. */
export function commentsAbove(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const inLine = (ts.getTrailingCommentRanges(text, node.pos) ?? []).filter(
    ({ end }) => node.pos > 0 && !text.slice(end, node.getStart()).includes("\n"),
  );
  const own: ts.CommentRange[] = [];
  for (const comment of [...inLine, ...(ts.getLeadingCommentRanges(text, node.pos) ?? [])].toReversed()) {
    const words = text.slice(comment.pos, comment.end);
    const isApart = /\n\s*\n/.test(text.slice(comment.end, own[0]?.pos ?? node.getStart()));
    if (isApart || isNotice(words) || (node.pos === 0 && !isDirective(words))) break;
    own.unshift(comment);
  }
  return own;
}

/** The comments from `offset` to the end of its line. None if code follows them, or one is a notice. */
export function commentsAfter({ text }: ts.SourceFile, offset: number): ts.CommentRange[] {
  const comments = ts.getTrailingCommentRanges(text, offset) ?? [];
  const endsLine = /^[ \t]*(?:\n|$)/.test(text.slice(comments.at(-1)?.end ?? offset));
  return endsLine && !comments.some(({ pos, end }) => isNotice(text.slice(pos, end))) ? comments : [];
}

/** Every comment in a node, and before it. */
export function commentsIn(root: ts.Node): ts.CommentRange[] {
  const { text } = root.getSourceFile();
  const around = (node: ts.Node): ts.CommentRange[] => {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return [];
    const own = [ts.getTrailingCommentRanges(text, node.pos), ts.getLeadingCommentRanges(text, node.pos)];
    return ts.isToken(node) ? own.flatMap((each) => each ?? []) : node.getChildren().flatMap(around);
  };
  return [...new Map(around(root).map((comment) => [comment.pos, comment])).values()];
}
