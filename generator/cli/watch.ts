import { setFlagsFromString } from "node:v8";
import { requestOf } from "../config/request.js";
import { WatchSession } from "../watch/session.js";
import { EXIT, type Invocation } from "./commands.js";
import { summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

/** Runs until Ctrl-C. A run that changes neither a file nor the diagnostics prints nothing. */
export async function watchCommand({ options }: Invocation, terminal: Terminal): Promise<number> {
  // Left alone, V8 lets garbage grow to several times the live heap before it collects, which looks like a leak.
  setFlagsFromString("--heap-growing-percent=100");
  const { request, cache } = requestOf(options);
  let reported: string | undefined;
  terminal.progress("scanning");
  const session = new WatchSession(request, {
    cache,
    onResult(result, run, changes) {
      const diagnostics = JSON.stringify(result.diagnostics);
      if (diagnostics === reported && !result.files.some(({ changed }) => changed)) return;
      terminal.progress(undefined);
      if (diagnostics !== reported) terminal.report(result.diagnostics);
      terminal.tell(changes);
      terminal.conclude(summary(result, run, terminal), result);
      if (reported === undefined) terminal.say("factorygen: watching for changes; Ctrl-C stops");
      reported = diagnostics;
    },
  });
  await new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, resolve);
  });
  await session.close();
  terminal.progress(undefined);
  return EXIT.fine;
}
