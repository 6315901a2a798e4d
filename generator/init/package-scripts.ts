// Adds scripts to the text of a package.json, and leaves every other character of it as it is.
import { nodeAt, withProperty } from "../config/json-edit.js";
import { parsePackageJson } from "../inputs/packages.js";

export interface ScriptEdit {
  readonly text: string;
  /** The names of the scripts that were added or extended. */
  readonly changed: readonly string[];
  /** The command that runs factorygen, and the script that it now runs before. That is undefined if no script builds. */
  readonly command: string;
  readonly build: string | undefined;
}

const BUILD_NAMES = ["build", "compile", "bundle"];
const BUILD_COMMAND =
  /(?:^|[\s&;])(?:tsc(?!.*(?:--noEmit|--watch|-w\b))|(?:tsup|tsdown|unbuild|esbuild|rollup|webpack|swc|babel)(?!.*(?:watch|serve|-w\b))|\S+ build|expo export)(?:\s|$)/;

/** The text must be a JSON object. A script of the user's is extended, and never replaced. */
export function addScripts(original: string, command: string, runsPreScripts = true): ScriptEdit {
  let text = nodeAt(original, ["scripts"]) ? original : withProperty(original, [], "scripts", "{}");
  if (nodeAt(text, ["scripts"])?.type !== "object") return { text: original, changed: [], command, build: undefined };
  const scripts = new Map(
    Object.entries(parsePackageJson(text).scripts ?? {}).map(([name, script]) => [name, String(script)]),
  );
  const build = buildScript(scripts);
  const changed: string[] = [];
  const add = (name: string, script: string, isFirst = false): void => {
    text = withCommand(text, name, script, isFirst);
    changed.push(name);
  };
  if (build !== undefined && ![build, `pre${build}`].some((name) => /\bfactorygen\b/.test(scripts.get(name) ?? ""))) {
    // Expo's `prebuild` is a command of that name, which is run by itself and takes arguments.
    const isHook = runsPreScripts && !scripts.get(`pre${build}`)?.split(/\s+/).includes(`pre${build}`);
    add(isHook ? `pre${build}` : build, command, !isHook);
  }
  for (const mode of ["watch", "check"])
    if (!scripts.has(`factorygen:${mode}`)) add(`factorygen:${mode}`, `${command} --${mode}`);
  return { text, changed, command, build };
}

/** The script with a usual name for building, or else the only one that runs a compiler or a bundler. */
function buildScript(scripts: ReadonlyMap<string, string>): string | undefined {
  const building = [...scripts].filter(
    ([name, script]) => !/^(?:pre|post)|test|lint|check/.test(name) && BUILD_COMMAND.test(script),
  );
  return BUILD_NAMES.find((name) => scripts.has(name)) ?? (building.length === 1 ? building[0]?.[0] : undefined);
}

/** Adds a script, or joins the command to the start or the end of the script of that name. */
function withCommand(text: string, name: string, command: string, isFirst: boolean): string {
  const existing = nodeAt(text, ["scripts", name]);
  if (!existing) return withProperty(text, ["scripts"], name, JSON.stringify(command));
  if (typeof existing.value !== "string") return text;
  const added = JSON.stringify(command).slice(1, -1);
  const joint = existing.value.trim() === "" ? "" : " && ";
  const at = isFirst ? existing.offset + 1 : existing.offset + existing.length - 1;
  return text.slice(0, at) + (isFirst ? added + joint : joint + added) + text.slice(at);
}
