// What all commands share, and the plain one.
import { setFlagsFromString } from "node:v8";
import { type CacheUse, cachedRun } from "../cache/cached-run.js";
import { requestOf } from "../config/request.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import type { GenerateOptions } from "../public-types.js";
import type { Run } from "../run.js";
import { writeRun } from "../write/write.js";
import { summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

export const EXIT = { fine: 0, stale: 1, left: 1, error: 2 } as const;

export interface Invocation {
  readonly command: "generate" | "check" | "watch" | "list" | "init" | "adopt";
  readonly options: GenerateOptions;
  readonly quiet: boolean;
  readonly json: boolean;
  /** For `adopt FILE`: the registry, and what to do with it. */
  readonly adopt?: { readonly from: string; readonly write: boolean; readonly rewire: boolean };
}

export async function runFor({ command, options }: Invocation, terminal: Terminal): Promise<Run> {
  // V8 would optimise code that a short run hardly calls again, which costs a tenth of it. Later versions lack the flag.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=500000");
  // The young generation reaches its usual size at once, which spares a short run most of its collections.
  setFlagsFromString("--semi-space-growth-factor=16");
  const { request, cache } = requestOf(options);
  const use: CacheUse = !cache ? "off" : command === "generate" ? "read-write" : "read";
  try {
    return await cachedRun(request, use, {
      listOnly: command === "list",
      onProgress: (step) => {
        terminal.progress(step);
      },
    });
  } finally {
    terminal.progress(undefined);
  }
}

export async function generateCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
  const run = await runFor(invocation, terminal);
  const { result, changes } = writeRun(run);
  terminal.report(result.diagnostics);
  terminal.tell(changes);
  terminal.conclude(summary(result, run, terminal), result);
  return hasErrors(result.diagnostics) ? EXIT.error : EXIT.fine;
}
