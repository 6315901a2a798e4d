// Which package manager a project uses, as far as `init` has to know.
import type { Inputs } from "../inputs/inputs.js";
import { child, upward } from "../text/paths.js";

export interface PackageManager {
  /** How it runs an installed command. */
  readonly exec: string;
  /** True if it runs `prebuild` before `build`. */
  readonly runsPreScripts: boolean;
}

const FIRST_PNPM_WITH_PRE_SCRIPTS = 9;
const LOCKFILES = {
  "yarn.lock": "yarn",
  "pnpm-lock.yaml": "pnpm",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};
const EXEC: Readonly<Record<string, string>> = { yarn: "yarn", pnpm: "pnpm exec", bun: "bunx" };

/** It goes by the nearest `packageManager` field or lockfile, and else by what has started this process. */
export function packageManagerOf(folder: string, inputs: Inputs, userAgent = ""): PackageManager {
  const nearest = (name: string): string => {
    const file = inputs.findUp(folder, name);
    return (file && inputs.read(file)) ?? "";
  };
  const agent = /^(\w+)\/(\d+)/.exec(userAgent)?.slice(1) ?? [];
  const [name = "npm", declared] =
    upward(folder)
      .map((each) => declaredIn(each, inputs))
      .find(Boolean) ?? agent;
  const version = declared ?? (agent[0] === name ? agent[1] : undefined);
  const settings = nearest(".npmrc") + (name === "pnpm" ? `\n${nearest("pnpm-workspace.yaml")}` : "");
  const setting = (pattern: string): string | undefined =>
    new RegExp(String.raw`^${pattern}\s*[=:]\s*(\w+)`, "im").exec(settings)?.[1];
  const exec = EXEC[name] ?? "npx";
  if (name === "yarn") {
    const isClassic = version === undefined ? /^# yarn lockfile v1/m.test(nearest("yarn.lock")) : version === "1";
    return { exec, runsPreScripts: isClassic };
  }
  if (name !== "pnpm") return { exec, runsPreScripts: setting("ignore-scripts") !== "true" };
  const major = Number(version ?? /^lockfileVersion: '?(\d+)/.exec(nearest("pnpm-lock.yaml"))?.[1] ?? Infinity);
  const chosen = setting("enable-?pre-?post-?scripts");
  return { exec, runsPreScripts: chosen === undefined ? major >= FIRST_PNPM_WITH_PRE_SCRIPTS : chosen === "true" };
}

/** A name, and a major version if that is known. */
function declaredIn(folder: string, inputs: Inputs): string[] | undefined {
  const field = /"packageManager"\s*:\s*"(\w+)@(\d+)/.exec(inputs.read(child(folder, "package.json")) ?? "");
  const locked = Object.entries(LOCKFILES).find(([file]) => inputs.isFile(child(folder, file)));
  return (field ?? locked)?.slice(1);
}
