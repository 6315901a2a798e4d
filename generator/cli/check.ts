import { error, hasErrors } from "../diagnostics/diagnostic.js";
import type { GeneratedFile } from "../public-types.js";
import { existingText, resultOf } from "../write/compare.js";
import { keyChanges } from "../write/key-changes.js";
import { EXIT, type Invocation, runFor } from "./commands.js";
import { diffOf } from "./diff.js";
import { counted, summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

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
  terminal.tell(keyChanges(run));
  const names = stale.map(({ path }) => terminal.shown(path)).join(", ");
  terminal.print(`factorygen: ${counted(stale.length, "stale file")}: ${names}; run factorygen, and commit the result`);
  return EXIT.stale;
}

function printDiff({ path, content }: GeneratedFile, terminal: Terminal): void {
  const existing = existingText(path, []);
  const { text, line } = diffOf(terminal.shown(path), existing, content, terminal.colors);
  terminal.print(text);
  const message = `the generated file is ${existing === undefined ? "missing" : "stale"}`;
  terminal.annotate(error("stale-output", { file: path, line }, message, "run factorygen, and commit the result"));
}
