import { type StructuredPatch, structuredPatch } from "diff";
import { error, hasErrors } from "../diagnostics/diagnostic.js";
import type { GeneratedFile } from "../public-types.js";
import { existingText, resultOf, withLineFeeds } from "../write/compare.js";
import { EXIT, type Invocation, runFor } from "./commands.js";
import { counted, summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

/** The time for a shortest diff grows with the square of the edits. Past this many, the whole file is shown. */
const MAX_EDITS = 2000;

export async function checkCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
  const run = await runFor(invocation, terminal);
  const result = resultOf(run);
  terminal.report(result.diagnostics);
  const stale = result.files.filter(({ changed }) => changed);
  if (stale.length === 0) {
    terminal.conclude(summary(result, run, terminal), result);
    return hasErrors(result.diagnostics) ? EXIT.error : EXIT.fine;
  }
  for (const file of stale) printDiff(file, terminal);
  const names = stale.map(({ path }) => terminal.shown(path)).join(", ");
  terminal.print(`factorygen: ${counted(stale.length, "stale file")}: ${names}; run factorygen, and commit the result`);
  return EXIT.stale;
}

function printDiff({ path, content }: GeneratedFile, terminal: Terminal): void {
  const { red, green, cyan, bold } = terminal.colors;
  const name = terminal.shown(path);
  const existing = existingText(path, []);
  const [before, after] = [withLineFeeds(existing ?? ""), withLineFeeds(content)];
  const { hunks } =
    structuredPatch(name, name, before, after, "", "", { context: 3, maxEditLength: MAX_EDITS }) ??
    wholeFile(before, after);
  const range = (start: number, count: number): string => `${String(count === 0 ? start - 1 : start)},${String(count)}`;
  const lines = hunks.flatMap((hunk) => [
    cyan(`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`),
    ...hunk.lines.map((line) => (line.startsWith("+") ? green(line) : line.startsWith("-") ? red(line) : line)),
  ]);
  terminal.print(
    [bold(`--- ${existing === undefined ? "/dev/null" : `a/${name}`}`), bold(`+++ b/${name}`), ...lines].join("\n"),
  );
  const message = `the generated file is ${existing === undefined ? "missing" : "stale"}`;
  terminal.annotate(
    error(
      "stale-output",
      { file: path, line: hunks[0]?.oldStart ?? 1 },
      message,
      "run factorygen, and commit the result",
    ),
  );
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
