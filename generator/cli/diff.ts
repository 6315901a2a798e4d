import { type StructuredPatch, structuredPatch } from "diff";
import type { Colors } from "../diagnostics/format.js";
import { withLineFeeds } from "../text/identifiers.js";

/** The time for a shortest diff grows with the square of the edits. Past this many, the whole file is shown. */
const MAX_EDITS = 2000;

/** A unified diff, and the line of its first change. `existing` is undefined for a new file. */
export function diffOf(
  name: string,
  existing: string | undefined,
  content: string,
  colors: Colors,
): { text: string; line: number } {
  const { red, green, cyan, bold } = colors;
  const [before, after] = [withLineFeeds(existing ?? ""), withLineFeeds(content)];
  const { hunks } =
    structuredPatch(name, name, before, after, "", "", { context: 3, maxEditLength: MAX_EDITS }) ??
    wholeFile(before, after);
  const range = (start: number, count: number): string => `${String(count === 0 ? start - 1 : start)},${String(count)}`;
  const lines = hunks.flatMap((hunk) => [
    cyan(`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`),
    ...hunk.lines.map((line) => (line.startsWith("+") ? green(line) : line.startsWith("-") ? red(line) : line)),
  ]);
  const head = [bold(`--- ${existing === undefined ? "/dev/null" : `a/${name}`}`), bold(`+++ b/${name}`)];
  return { text: [...head, ...lines].join("\n"), line: hunks[0]?.oldStart ?? 1 };
}

function wholeFile(before: string, after: string): Pick<StructuredPatch, "hunks"> {
  const signed = (sign: string, text: string): string[] =>
    text === ""
      ? []
      : text
          .replace(/\n$/, "")
          .split("\n")
          .map((line) => sign + line);
  const [removed, added] = [signed("-", before), signed("+", after)];
  return {
    hunks: [
      { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines: [...removed, ...added] },
    ],
  };
}
