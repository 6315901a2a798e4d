// Asks V8 which modules this thread has loaded. Node.js has no table of its ES modules.
import type { Session } from "node:inspector";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { slashed } from "../../text/paths.js";

/** Gives a function that ends the recording. Its list has what was loaded before, too. */
export async function recordModules(): Promise<() => string[]> {
  const urls = new Set<string>();
  const session = await listen((url) => urls.add(url)).catch(() => undefined);
  return () => {
    session?.disconnect();
    const scripts = [...urls].filter((url) => url.startsWith("file:")).map((url) => fileURLToPath(url));
    return [...new Set([...scripts, ...Object.keys(createRequire(import.meta.url).cache)].map(slashed))];
  };
}

/** Rejects where there is no inspector to ask, as under Bun. Then only what was required is known. */
async function listen(onScript: (url: string) => unknown): Promise<Session> {
  const session = new (await import("node:inspector")).Session();
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => onScript(params.url));
  session.on("Debugger.scriptFailedToParse", ({ params }) => onScript(params.url));
  session.post("Debugger.enable");
  session.post("Debugger.setSkipAllPauses", { skip: true });
  return session;
}
