// Edits a file's text, and keeps its encoding and its byte-order mark.
import { diffArrays } from "diff";
import { decode, isGarbled } from "../inputs/disk.js";
import { withLineFeeds } from "../text/identifiers.js";

/** `edit` is given the text, and a way to find in it an offset of the text as the compiler has decoded it. */
export function edited(bytes: Buffer, edit: (text: string, offsetOf: (decoded: number) => number) => string): Buffer {
  const decoded = decode(bytes);
  const markLength = (/^(?:fffe|feff|efbbbf)/.exec(bytes.toString("hex", 0, 3))?.[0].length ?? 0) / 2;
  if (isGarbled(bytes, decoded)) {
    // One character for each byte, so that what no edit touches comes back as it was.
    const text = bytes.toString("latin1");
    return Buffer.from(
      edit(text, (offset) => sameOffset(decoded, text, offset)),
      "latin1",
    );
  }
  const body = Buffer.from(
    edit(decoded, (offset) => offset),
    markLength === 2 ? "utf16le" : "utf8",
  );
  return Buffer.concat([bytes.subarray(0, markLength), bytes[0] === 0xfe && markLength === 2 ? body.swap16() : body]);
}

/** Two readings of the same bytes have the same ASCII characters, and one stands at or just before each offset asked for. */
function sameOffset(decoded: string, text: string, offset: number): number {
  const asciiIn = (part: string): number[] => Array.from(part.matchAll(/[^\u0080-\uffff]/g), ({ index }) => index);
  const [count, places] = [asciiIn(decoded.slice(0, offset)).length, asciiIn(text)];
  return decoded.charCodeAt(offset) < 0x80 ? (places[count] ?? text.length) : (places[count - 1] ?? -1) + 1;
}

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
