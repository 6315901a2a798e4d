import picomatch from "picomatch";
import { child, isInside, resolve } from "../text/paths.js";

export interface Glob {
  /** The part with no wildcards, as an absolute path. Nothing outside it matches. */
  readonly base: string;
  /** True if the file, or a folder that holds it, matches. */
  matches(file: string): boolean;
}

/** `folder` is never read as a pattern, whatever characters it has. */
export function parseGlob(pattern: string, folder: string): Glob {
  const text = pattern.replace(/\\(?![()[\]{}])/g, "/").replace(/(?<=.)\/+$/, "");
  const literal = resolve(folder, text);
  const { base: prefix, glob } = picomatch.scan(text, { unescape: true });
  const base = resolve(folder, prefix);
  const isMatch = glob === "" ? (): boolean => true : picomatch([glob, `${glob}/**/*`], { dot: true });
  const start = child(base, "").length;
  return { base, matches: (file) => isInside(literal, file) || (isInside(base, file) && isMatch(file.slice(start))) };
}
