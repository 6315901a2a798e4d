// Asks V8 which modules this thread has loaded. Node.js has no table of its ES modules.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { slashed } from "../../text/paths.js";

/** Gives a function that ends the recording. Its list has what was loaded before, too. */
export async function recordModules(): Promise<() => string[]> {
  const urls = new Set<string>();
  const session = process.features.inspector ? new (await import("node:inspector")).Session() : undefined;
  session?.connect();
  session?.on("Debugger.scriptParsed", ({ params }) => urls.add(params.url));
  session?.on("Debugger.scriptFailedToParse", ({ params }) => urls.add(params.url));
  session?.post("Debugger.enable");
  session?.post("Debugger.setSkipAllPauses", { skip: true });
  return () => {
    session?.disconnect();
    const scripts = [...urls].filter((url) => url.startsWith("file:")).map((url) => fileURLToPath(url));
    return [...new Set([...scripts, ...Object.keys(createRequire(import.meta.url).cache)].map(slashed))];
  };
}
