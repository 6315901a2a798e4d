// The settings of a package manager, from wherever a user may keep them.
import os from "node:os";
import path from "node:path";
import type { Inputs } from "../inputs/inputs.js";
import { child, resolve, upward } from "../text/paths.js";

/** The files of a project that each package manager reads beside `.npmrc`. */
const OWN_FILES: Readonly<Record<string, string>> = { pnpm: "pnpm-workspace.yaml", yarn: ".yarnrc" };

/**
 * Every value that a setting is given, the one that counts first: the environment's, the project's, the user's, then
 * the machine's. `name` is a pattern, in which `-` stands for any joint of its words.
 */
export function valuesOf(
  name: string,
  manager: string,
  folder: string,
  inputs: Inputs,
  env: NodeJS.ProcessEnv,
): string[] {
  const variable = (pattern: string): string | undefined =>
    Object.entries(env).find(([key]) => new RegExp(`^(?:(?:p?npm_config|${manager})_)${pattern}$`, "i").test(key))?.[1];
  const words = name.replaceAll("-", "[-_]?");
  const own = OWN_FILES[manager];
  const prefix =
    variable("(?:global_)?prefix") ?? path.resolve(process.execPath, process.platform === "win32" ? ".." : "../..");
  const files = [
    ...upward(folder).flatMap((each) => [...(own === undefined ? [] : [child(each, own)]), child(each, ".npmrc")]),
    resolve(variable("userconfig") ?? path.join(os.homedir(), ".npmrc")),
    ...(own === undefined ? [] : [resolve(os.homedir(), own)]),
    ...(manager === "pnpm" ? ["config.yaml", "rc"].map((file) => resolve(pnpmFolder(env), file)) : []),
    resolve(variable("globalconfig") ?? path.join(prefix, "etc/npmrc")),
  ];
  const line = new RegExp(String.raw`^[ \t]*(?:--)?${words}(?:[ \t]*[=: ][ \t]*["']?([^\s"';#]*)|[ \t]*\r?$)`, "gim");
  const inFile = (file: string): string[] =>
    // A name with no value is true, and the last line counts.
    Array.from((inputs.read(file) ?? "").matchAll(line), ([, value]) => value || "true")
      .slice(-1)
      .map((value) => value.replace(/\$\{(\w+)\??\}/g, (_, key: string) => env[key] ?? ""));
  return [...[variable(words) ?? []].flat().filter(Boolean), ...files.flatMap(inFile)];
}

/** Where `pnpm config set --global` writes. */
function pnpmFolder({ XDG_CONFIG_HOME, LOCALAPPDATA }: NodeJS.ProcessEnv): string {
  if (XDG_CONFIG_HOME) return path.join(XDG_CONFIG_HOME, "pnpm");
  if (process.platform === "win32" && LOCALAPPDATA) return path.join(LOCALAPPDATA, "pnpm/config");
  return path.join(os.homedir(), process.platform === "darwin" ? "Library/Preferences/pnpm" : ".config/pnpm");
}
