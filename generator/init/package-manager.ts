// Which package manager a project uses, as far as `init` has to know.
import type { Inputs } from "../inputs/inputs.js";
import { packageJsonIn } from "../inputs/packages.js";
import { child, upward } from "../text/paths.js";
import { valuesOf } from "./settings.js";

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
export function packageManagerOf(folder: string, inputs: Inputs, env: NodeJS.ProcessEnv): PackageManager {
  const nearest = (name: string): string => {
    const file = inputs.findUp(folder, name);
    return (file && inputs.read(file)) ?? "";
  };
  const agent = /^(\w+)\/(\d+)/.exec(env.npm_config_user_agent ?? "")?.slice(1) ?? [];
  const [name = "npm", declared] =
    upward(folder)
      .map((each) => declaredIn(each, inputs))
      .find(Boolean) ?? agent;
  const version = declared ?? (agent[0] === name ? agent[1] : undefined);
  const exec = EXEC[name] ?? "npx";
  // `build` itself runs either way, so any source that may turn the other scripts off is heeded.
  const ignoresScripts = valuesOf("ignore-scripts", name, folder, inputs, env).some(
    (value) => !/^(?:false|0|)$/.test(value),
  );
  if (ignoresScripts) return { exec, runsPreScripts: false };
  if (name === "yarn") {
    const isClassic = version === undefined ? /^# yarn lockfile v1/m.test(nearest("yarn.lock")) : version === "1";
    return { exec, runsPreScripts: isClassic };
  }
  if (name !== "pnpm") return { exec, runsPreScripts: true };
  const major = Number(version ?? /^lockfileVersion: '?(\d+)/.exec(nearest("pnpm-lock.yaml"))?.[1] ?? Infinity);
  const [chosen] = valuesOf("enable-pre-post-scripts", name, folder, inputs, env);
  return { exec, runsPreScripts: chosen === undefined ? major >= FIRST_PNPM_WITH_PRE_SCRIPTS : chosen === "true" };
}

/** A name, and a major version if that is known. */
function declaredIn(folder: string, inputs: Inputs): string[] | undefined {
  const field = /^(\w+)@(\d+)/.exec(String(packageJsonIn(folder, inputs).packageManager));
  const locked = Object.entries(LOCKFILES).find(([file]) => inputs.isFile(child(folder, file)));
  return (field ?? locked)?.slice(1);
}
