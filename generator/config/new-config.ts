// What `init` and `adopt` both put into a config that they write.
import { Inputs } from "../inputs/inputs.js";
import { IS_PLUG_N_PLAY } from "../inputs/plug-n-play.js";
import { child, dotted, relative, resolve } from "../text/paths.js";
import { OPTION_SPECS } from "./options.js";

/** What a new config in this folder has as `$schema`. Under Plug'n'Play that file is in a zip, which editors cannot open. */
export function schemaPath(folder: string, inputs: Inputs): string | undefined {
  const name = "node_modules/factorygen/schema.json";
  return IS_PLUG_N_PLAY ? undefined : dotted(relative(folder, inputs.findUp(folder, name) ?? child(folder, name)));
}

/** Paths in flags are relative to the working directory, and in a config to its folder. */
export function rebased(flags: Record<string, unknown>, cwd: string, folder: string): Record<string, unknown> {
  const move = (text: unknown): string => relative(folder, resolve(cwd, String(text)));
  const entries = Object.entries(flags).map(([name, value]): [string, unknown] => {
    const kind = OPTION_SPECS.find(([each]) => each === name)?.[1].path;
    if (kind === "symbol") return [name, String(value).startsWith(".") ? dotted(move(value)) : value];
    if (kind === undefined) return [name, value];
    return [name, Array.isArray(value) ? value.map(move) : move(value)];
  });
  return Object.fromEntries(entries);
}
