// What `init` and `adopt` both put into a config that they write.
import { Inputs } from "../inputs/inputs.js";
import { IS_PLUG_N_PLAY } from "../inputs/plug-n-play.js";
import { child, dotted, relative, resolve } from "../text/paths.js";

/** What a new config in this folder has as `$schema`. Under Plug'n'Play that file is in a zip, which editors cannot open. */
export function schemaPath(folder: string, inputs: Inputs): string | undefined {
  const name = "node_modules/factorygen/schema.json";
  return IS_PLUG_N_PLAY ? undefined : dotted(relative(folder, inputs.findUp(folder, name) ?? child(folder, name)));
}

/** Paths in flags are relative to the working directory, and in a config to its folder. */
export function rebased(flags: Record<string, unknown>, cwd: string, folder: string): Record<string, unknown> {
  const move = (text: unknown): string => relative(folder, resolve(cwd, String(text)));
  const entries = Object.entries(flags).map(([name, value]): [string, unknown] => {
    if (name === "output" || name === "tsconfig") return [name, move(value)];
    if (Array.isArray(value)) return [name, value.map(move)];
    return [name, name === "contract" && String(value).startsWith(".") ? dotted(move(value)) : value];
  });
  return Object.fromEntries(entries);
}
