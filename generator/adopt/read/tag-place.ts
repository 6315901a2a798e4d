import { ts } from "ts-morph";
import { type Comment, type ProductDeclaration, commentsOf, fileComments } from "../../scan/shared.js";
import { isNotice } from "./comments.js";
import type { TagPlace } from "./registry.js";

/** Where a tag for this declaration goes: into its doc comment, or into a new one. */
export function tagPlaceOf({ node, doc }: ProductDeclaration): TagPlace {
  const file = node.getSourceFile();
  const tagged = doc.keys !== undefined;
  const hasTag = ({ text }: Comment): boolean => text.startsWith("/**") && /@factory(?![\w-])/.test(text);
  if (ts.isSourceFile(node)) {
    const notices = fileComments(file).filter(({ text }) => isNotice(text));
    const end = notices.at(-1)?.end ?? /^#!.*/.exec(file.text)?.[0].length ?? 0;
    const start = end + (end > 0 ? (/^\s*/.exec(file.text.slice(end))?.[0].length ?? 0) : 0);
    return { file, start, comment: tagged ? fileComments(file).findLast(hasTag) : undefined, tagged, ofFile: true };
  }
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent) || ts.isModuleBlock(parent)) ?? node;
  const comments = commentsOf(statement);
  // The comments that stand right above it. One such as `// @ts-expect-error` has to stay next to the code.
  let start = statement.getStart();
  let comment = tagged ? comments.findLast(hasTag) : undefined;
  for (const above of comments.filter(({ end }) => end <= statement.getStart()).toReversed()) {
    const lineStart = file.text.lastIndexOf("\n", above.pos) + 1;
    const isAttached =
      !/\n\s*\n/.test(file.text.slice(above.end, start)) && file.text.slice(lineStart, above.pos).trim() === "";
    if (!isAttached || comment || isNotice(above.text)) break;
    if (/^\/\*\*[^/]/.test(above.text)) comment = above;
    start = above.pos;
  }
  return { file, start, comment: comment && { pos: comment.pos, end: comment.end }, tagged, ofFile: false };
}
