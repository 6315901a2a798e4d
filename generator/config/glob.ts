import picomatch from "picomatch";
import type { Inputs } from "../inputs/inputs.js";
import { child, isInside, resolve } from "../text/paths.js";

export interface Glob {
  /** As the user gave it. */
  readonly pattern: string;
  /** The part with no wildcards, as an absolute path. Nothing outside it matches. */
  readonly base: string;
  /** True if the file, or a folder that holds it, matches. */
  matches(file: string): boolean;
}

/** `folder` is never read as a pattern, whatever characters it has. */
export function parseGlob(pattern: string, folder: string, inputs: Inputs): Glob {
  const text = pattern.replace(/\\(?![()[\]{}])/g, "/").replace(/(?<=.)\/+$/, "");
  const literal = inputs.trueCase(resolve(folder, text));
  const { base: prefix, glob } = splitGlob(text, folder, inputs);
  const base = inputs.trueCase(resolve(folder, prefix));
  const isMatch =
    glob === ""
      ? (): boolean => true
      : picomatch(
          [withoutGroups(glob), literalFolders(glob)].flatMap((each) => [each, `${each}/**/*`]),
          { dot: true },
        );
  const start = child(base, "").length;
  return {
    pattern,
    base,
    matches: (file) => isInside(literal, file) || (isInside(base, file) && isMatch(file.slice(start))),
  };
}

/** The part before the first wildcard, and the rest. A folder that is really called `(admin)` or `[id]` is no wildcard. */
function splitGlob(text: string, folder: string, inputs: Inputs): { base: string; glob: string } {
  const { base, glob } = picomatch.scan(text, { unescape: true });
  const [first = "", ...rest] = glob.split("/");
  if (!/^[^*?]*[([{]/.test(first) || inputs.kindOf(resolve(folder, base, first)) === "none") return { base, glob };
  const inner =
    rest.length > 0 ? splitGlob(rest.join("/"), resolve(folder, base, first), inputs) : { base: "", glob: "" };
  return { base: resolve(folder, base, first, inner.base), glob: inner.glob };
}

/** A whole name in parentheses, with no choice in it, is never meant as a group. */
function withoutGroups(glob: string): string {
  return glob.replace(/(?<=^|\/)\(([^|/\\]*)\)(?=\/|$)/g, "\\($1\\)");
}

/** After a wildcard it is not known which folders exist, so such a name matches itself as well. */
function literalFolders(glob: string): string {
  return glob.replace(/(?<!\\)[()[\]]/g, "\\$&");
}
