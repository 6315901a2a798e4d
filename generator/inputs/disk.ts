// The one place that reads the disk and decodes text.
import { isUtf8 } from "node:buffer";
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { child, slashed } from "../text/paths.js";
import { packagesIn, realLocation } from "./plug-n-play.js";

export type Kind = "file" | "folder" | "none";

export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** Undefined for anything that cannot be reached, a symlink loop included. */
export function stat(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(realLocation(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function kindOf(path: string): Kind {
  const stats = stat(path);
  return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "none";
}

/**
 * A text that changes whenever the entry does. The change time is in it because no program can set that back.
 * It is empty while the entry is so young that a second change could fall in the same tick of the disk's clock.
 */
export function stampOf(stats: fs.Stats): string {
  const tick = stats.ctimeMs % 1000 === 0 ? 2500 : 30;
  if (Math.abs(Date.now() - stats.ctimeMs) < tick) return "";
  return [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join(" ");
}

export function readBytes(path: string): Buffer {
  return fs.readFileSync(realLocation(path));
}

export function hashOf(content: Uint8Array | string): string {
  return hash("sha1", content, "base64url");
}

/** Decodes as `tsc` does: UTF-16 of either order by its byte-order mark, else UTF-8. The mark is dropped. */
export function decode(bytes: Buffer): string {
  const even = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(even).swap16().toString("utf16le");
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

/** True if decoding has put U+FFFD for bytes that are no UTF-8. */
export function isGarbled(bytes: Buffer, text: string): boolean {
  return text.includes("\ufffd") && !isUtf8(bytes) && !/^(?:fffe|feff)/.test(bytes.toString("hex", 0, 2));
}

export function realPath(path: string): string {
  try {
    return slashed(fs.realpathSync.native(realLocation(path)));
  } catch {
    return path;
  }
}

/** Sorted, with symlinks counted as what they point to. Empty for a folder that cannot be read. */
export function list(folder: string): Listing {
  const packages = packagesIn(folder);
  if (packages) return { files: [], folders: packages.sort() };
  const files: string[] = [];
  const folders: string[] = [];
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(realLocation(folder), { withFileTypes: true });
  } catch {
    entries = [];
  }
  for (const entry of entries) {
    const target = entry.isSymbolicLink() ? stat(child(folder, entry.name)) : entry;
    if (target?.isFile()) files.push(entry.name);
    else if (target?.isDirectory()) folders.push(entry.name);
  }
  return { files: files.sort(), folders: folders.sort() };
}

/** The path of an entry in a folder, spelled as the disk has it, if the disk takes the given spelling for it too. */
export function entryCase(folder: string, name: string): string {
  const given = child(folder, name);
  const real = path.basename(realPath(given));
  return real.toLowerCase() === name.toLowerCase() ? child(folder, real) : given;
}
