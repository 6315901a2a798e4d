import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import type { Terminal } from "./terminal.js";

export function counted(count: number, noun: string): string {
  return `${String(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** One line on what a run changed. */
export function summary({ files, diagnostics }: GenerateResult, run: Run | undefined, terminal: Terminal): string {
  const { green, red } = terminal.colors;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (errors > 0) return `${red(counted(errors, "error"))}; nothing was written`;
  const described = files.map(({ path, changed }, index) => ({
    changed,
    text: `${terminal.shown(path)} (${counted(run?.factories[run.outputs[index]?.factory ?? 0]?.products.length ?? 0, "product")})`,
  }));
  const written = described.filter(({ changed }) => changed).map(({ text }) => text);
  const kept = described.filter(({ changed }) => !changed).map(({ text }) => text);
  const parts = [
    written.length > 0 && `${green("wrote")} ${written.join(", ")}`,
    kept.length > 0 &&
      (kept.length === 1 ? `${kept.join("")} is up to date` : `${String(kept.length)} files are up to date`),
    diagnostics.length > 0 && counted(diagnostics.length, "warning"),
  ];
  return parts.filter((part) => part !== false).join("; ");
}
