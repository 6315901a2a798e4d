import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import { type Colors, formatDiagnostic, withoutCommands } from "../diagnostics/format.js";
import { realPath } from "../inputs/disk.js";
import type { GenerateResult } from "../public-types.js";
import { relative } from "../text/paths.js";
import type { KeyChange } from "../write/key-changes.js";
import { annotation } from "./annotations.js";

/** Results go to standard output; problems and progress go to standard error. */
export class Terminal {
  /** For standard output. */
  readonly colors: Colors = colorsFor(process.stdout);
  /** How long a line of a report may be. */
  readonly width = process.stdout.isTTY && process.stdout.columns > 0 ? process.stdout.columns : 80;
  readonly #quiet: boolean;
  readonly #cwd = realPath(process.cwd());
  #showsProgress = false;

  constructor(quiet: boolean) {
    this.#quiet = quiet;
  }

  shown(path: string): string {
    return relative(this.#cwd, path);
  }

  /** What the command was run for. `--quiet` keeps it. */
  print(text: string): void {
    process.stdout.write(`${withoutCommands(text)}\n`);
  }

  say(text: string): void {
    if (!this.#quiet) this.print(text);
  }

  tell(changes: readonly KeyChange[]): void {
    for (const { output, text } of changes) this.say(`factorygen: ${this.shown(output)} ${text}`);
  }

  /** The closing line of a run. */
  conclude(text: string, { diagnostics }: Pick<GenerateResult, "diagnostics">): void {
    if (!hasErrors(diagnostics)) this.say(`factorygen: ${text}`);
    else
      process.stderr.write(
        `factorygen: ${colorsFor(process.stderr).isColorSupported ? text : stripVTControlCharacters(text)}\n`,
      );
  }

  report(diagnostics: readonly Diagnostic[], annotate = true): void {
    for (const diagnostic of diagnostics) {
      if (this.#quiet && diagnostic.severity === "warning") continue;
      process.stderr.write(`${formatDiagnostic(diagnostic, this.#cwd, colorsFor(process.stderr))}\n\n`);
      if (annotate) this.annotate(diagnostic);
    }
  }

  annotate(diagnostic: Diagnostic): void {
    if (process.env.GITHUB_ACTIONS === "true")
      process.stdout.write(`${annotation(diagnostic, process.env.GITHUB_WORKSPACE ?? this.#cwd)}\n`);
  }

  /** Shows the current step on one line of a terminal, or with `undefined` clears it. A cached run has no steps. */
  progress(step: string | undefined): void {
    if (this.#quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    if (this.#showsProgress) process.stderr.write("\r\u001b[K");
    this.#showsProgress = step !== undefined;
    if (step !== undefined) process.stderr.write(`factorygen: ${step}…`.slice(0, (process.stderr.columns || 80) - 1));
  }
}

function colorsFor(stream: { readonly isTTY?: boolean }): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const forced = FORCE_COLOR === undefined ? undefined : FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  const isTerminal = stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && (forced ?? isTerminal));
}
