import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import { slashed } from "../text/paths.js";
import type { Terminal } from "./terminal.js";

export function counted(count: number, noun: string): string {
  return `${String(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** One line on what a run changed. */
export function summary({ files, diagnostics }: GenerateResult, run: Run | undefined, terminal: Terminal): string {
  const { green, red } = terminal.colors;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (errors > 0) return `${red(counted(errors, "error"))}; nothing was written`;
  const productsIn = (file: string): number => {
    const factories = new Set(run?.outputs.filter(({ path }) => path === file).map(({ factory }) => factory));
    return [...factories].reduce((sum, index) => sum + (run?.factories[index]?.products.length ?? 0), 0);
  };
  const described = files.map(({ path, changed }) => ({
    changed,
    text: `${terminal.shown(path)} (${counted(productsIn(slashed(path)), "product")})`,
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
