// Gives a file another text, and keeps the bytes of each line that stays.
import { diffArrays } from "diff";
import { decode, isGarbled } from "../inputs/disk.js";
import { withLineFeeds } from "../text/identifiers.js";
import { edited } from "../write/encoding.js";

/**
 * The file with another text, which has line feeds for line endings. Each line that stays keeps its bytes, and a new one
 * takes the file's usual ending. Undefined if a new line has text that was garbled in reading.
 */
export function withText(bytes: Buffer, text: string): Buffer | undefined {
  const linesOf = (whole: string): string[] => whole.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const changes = diffArrays(linesOf(withLineFeeds(decode(bytes))), linesOf(text));
  const added = changes.flatMap((change) => (change.added ? change.value : []));
  if (isGarbled(bytes, decode(bytes)) && added.some((line) => /\P{ASCII}/u.test(line))) return undefined;
  return edited(bytes, (original) => {
    const old = linesOf(original);
    const newline = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
    const lines = changes.flatMap(({ added: isNew, removed, value }) => {
      if (isNew) return value.map((line) => line.replace("\n", newline));
      const own = old.splice(0, value.length);
      return removed ? [] : own;
    });
    return lines.join("");
  });
}
