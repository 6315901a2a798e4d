import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import type { Request } from "../config/request.js";
import { hashOf, kindOf } from "../inputs/disk.js";
import { ownFile } from "../inputs/installation.js";
import { IS_PLUG_N_PLAY } from "../inputs/plug-n-play.js";
import type { Run } from "../run.js";
import { child, upward } from "../text/paths.js";
import { replaceFile } from "../system/atomic.js";

/** Options are unchecked at this point, and JSON would drop some wrong values and throw on others. */
const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null, sorted: true };

/**
 * Where the run for this request is kept. Undefined outside a project that has packages installed.
 * The name has this installation's path, and the manifest its files, so no other release ever reads the entry.
 */
export function cacheFile({ cwd, config, overrides }: Request): string | undefined {
  const project = upward(cwd).find((folder) =>
    IS_PLUG_N_PLAY ? kindOf(child(folder, ".pnp.cjs")) === "file" : kindOf(child(folder, "node_modules")) === "folder",
  );
  return (
    project &&
    `${child(project, "node_modules")}/.cache/factorygen/${hashOf(inspect([ownFile("."), cwd, config, overrides], WHOLE))}`
  );
}

/** Undefined if the entry is missing or fails its checksum. */
export function loadRun(file: string): Run | undefined {
  try {
    const text = fs.readFileSync(file, "utf8");
    const end = text.indexOf("\n");
    const body = text.slice(end + 1);
    return text.slice(0, end) === hashOf(body) ? (JSON.parse(body) as Run) : undefined;
  } catch {
    return undefined;
  }
}

export function storeRun(file: string, run: Run): void {
  const body = JSON.stringify(run);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    replaceFile(file, `${hashOf(body)}\n${body}`);
  } catch {
    // A cache that cannot be written costs time and nothing else.
  }
}
