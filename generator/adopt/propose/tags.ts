// Writes tags into doc comments.
import { edited } from "../../write/encoding.js";
import type { Implementer, TagPlace } from "../read/registry.js";

export interface Tag {
  readonly product: Implementer;
  readonly at: TagPlace;
  /** The whole tag, as in `@factory amzn`. */
  readonly text: string;
  readonly reason: string;
}

/** The bytes of a file with these tags in it. */
export function withTags(bytes: Buffer, tags: readonly Tag[]): Buffer {
  return edited(bytes, (original, offsetOf) => {
    const newline = /\r\n|\n|\r/.exec(original)?.[0] ?? "\n";
    // Two constants of one statement have one comment. The check of the result then finds the second one's key wrong.
    const unique = [...new Map(tags.map((tag) => [tag.at.start, tag])).values()];
    return unique
      .sort((a, b) => b.at.start - a.at.start)
      .reduce((text, { at, text: tag }) => {
        const start = offsetOf(at.comment?.pos ?? at.start);
        const end = at.comment ? offsetOf(at.comment.end) : start;
        const before = text.slice(
          Math.max(...["\n", "\r"].map((each) => text.slice(0, start).lastIndexOf(each))) + 1,
          start,
        );
        const lineBreak = newline + (/^[ \t]*/.exec(before)?.[0] ?? "");
        const gap = at.ofFile ? newline + newline : before.trim() === "" ? lineBreak : " ";
        const comment = at.comment ? withTag(text.slice(start, end), tag, at.tagged, lineBreak) : `/** ${tag} */${gap}`;
        return text.slice(0, start) + comment + text.slice(end);
      }, original);
  });
}

function withTag(comment: string, tag: string, replaces: boolean, lineBreak: string): string {
  if (replaces) return comment.replace(/@factory(?![\w-])(?![^]*@factory(?![\w-])).*?(?=[ \t]*(?:\*\/|$))/m, () => tag);
  const text = comment.slice(3).replace(/[ \t\r\n]*\*+\/$/, "");
  if (text.trim() === "") return `/** ${tag} */`;
  const lines = /[\r\n]/.test(text) ? text : `${lineBreak} * ${text.replace(/^[ \t]+/, "")}`;
  return `/**${lines}${lineBreak} * ${tag}${lineBreak} */`;
}
