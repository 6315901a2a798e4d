// Edits the text of a file, and keeps its encoding and its byte-order mark.
import { decode, isGarbled } from "../inputs/disk.js";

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
  const [count, offsets] = [asciiIn(decoded.slice(0, offset)).length, asciiIn(text)];
  return decoded.charCodeAt(offset) < 0x80 ? (offsets[count] ?? text.length) : (offsets[count - 1] ?? -1) + 1;
}
