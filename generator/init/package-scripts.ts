// Adds scripts to the text of a package.json, and leaves every other character of it as it is.
import { nodeAt, withProperty } from "../config/json-edit.js";

export interface ScriptEdit {
  readonly text: string;
  /** The names of the scripts that were added or extended. */
  readonly changed: readonly string[];
}

/** The text must be a JSON object. A script of the user's is never replaced: `prebuild` is extended, or where that
 * would not run, the command goes in front of `build`. */
export function addScripts(original: string, command: string, runsPreScripts = true): ScriptEdit {
  const hook = runsPreScripts ? "prebuild" : "build";
  const wanted = {
    [hook]: command,
    "factorygen:watch": `${command} --watch`,
    "factorygen:check": `${command} --check`,
  };
  const changed: string[] = [];
  let text = original;
  if (!nodeAt(text, ["scripts"])) text = withProperty(text, [], "scripts", "{}");
  if (nodeAt(text, ["scripts"])?.type !== "object") return { text: original, changed };
  for (const [name, script] of Object.entries(wanted)) {
    const existing = nodeAt(text, ["scripts", name]);
    const before = text;
    if (!existing) text = withProperty(text, ["scripts"], name, JSON.stringify(script));
    else if (name === hook && typeof existing.value === "string" && !/\bfactorygen\b/.test(existing.value)) {
      const added = JSON.stringify(script).slice(1, -1);
      const joint = existing.value.trim() === "" ? "" : " && ";
      const at = runsPreScripts ? existing.offset + existing.length - 1 : existing.offset + 1;
      text = text.slice(0, at) + (runsPreScripts ? joint + added : added + joint) + text.slice(at);
    }
    if (text !== before) changed.push(name);
  }
  return { text, changed };
}
