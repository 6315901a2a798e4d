// Runs a script of a test project, with all that it imports.
import vm from "node:vm";
import { buildSync } from "esbuild";
import { node } from "./processes.js";

/** The script runs in a fresh context of this process, unless it needs one of the modules of Node.js. */
export function runScript(contents: string, folder: string): { stdout: string; stderr: string } {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    keepNames: true,
    format: "esm",
    platform: "node",
    target: "node20",
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const [{ text }] = outputFiles;
  if (Object.values(metafile.outputs).some(({ imports }) => imports.length > 0)) {
    const { status, stdout, stderr } = node(["--input-type=module"], { input: text });
    return { stdout, stderr: stderr || (status === 0 ? "" : `exit code ${status}`) };
  }
  const result = { stdout: "", stderr: "the script did not finish" };
  const log = (...values: unknown[]) => (result.stdout += `${values.join(" ")}\n`);
  vm.runInNewContext(
    `(async () => { "use strict"; ${text}\n})().then(() => (result.stderr = ""), (error) => (result.stderr = String(error?.stack ?? error)));`,
    { result, console: { log }, URL, structuredClone },
    { microtaskMode: "afterEvaluate" },
  );
  return result;
}
