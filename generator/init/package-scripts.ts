// Adds scripts to the text of a package.json, and leaves every other character of it as it is.
import { type Node, findNodeAtLocation, parseTree } from "jsonc-parser";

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

function nodeAt(text: string, path: string[]): Node | undefined {
  const tree = parseTree(text);
  return tree && findNodeAtLocation(tree, path);
}

/** Appends a property in the layout of its neighbours, or of the file. The library's edits would reformat theirs. */
function withProperty(text: string, path: string[], name: string, value: string): string {
  const object = nodeAt(text, path);
  if (!object) return text;
  const [, newline = "", unit = ""] =
    /^\s*\{(\r?\n)([ \t]*)"/.exec(text) ?? (/^\s*\{\s*\}\s*$/.test(text) ? ["", "\n", "  "] : []);
  const property = `${JSON.stringify(name)}:${newline !== "" || text.includes('": ') ? " " : ""}${value}`;
  const last = object.children?.at(-1);
  if (last) {
    const gap = /\s*$/.exec(text.slice(0, last.offset))?.[0] ?? "";
    const end = last.offset + last.length;
    return `${text.slice(0, end)},${gap}${property}${text.slice(end)}`;
  }
  const indent = unit.repeat(path.length);
  const inside = `${newline}${indent}${unit}${property}${newline}${indent}`;
  return text.slice(0, object.offset + 1) + inside + text.slice(object.offset + object.length - 1);
}
