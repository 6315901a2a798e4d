// Edits the text of a JSON file, and leaves its layout and comments as they are.
import { type Node, findNodeAtLocation, parseTree } from "jsonc-parser";
import type { JsonPath } from "./source.js";

export function nodeAt(text: string, path: JsonPath): Node | undefined {
  const tree = parseTree(text);
  return tree && findNodeAtLocation(tree, [...path]);
}

/** Appends a property in the layout of its neighbours, or of the file. The library's edits would reformat theirs. */
export function withProperty(text: string, path: JsonPath, name: string, value: string): string {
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

/** Takes a property and its comma away. Comments around it stay. */
export function withoutProperty(text: string, path: JsonPath): string {
  const property = nodeAt(text, path)?.parent;
  if (!property) return text;
  const after = text.slice(property.offset + property.length);
  const comma = /^\s*,/.exec(after)?.[0];
  const before = text.slice(0, property.offset).replace(/(?<!\/\/.*)\r?\n[ \t]*$| *$/, "");
  if (comma !== undefined) return before + after.slice(comma.length);
  const previous = property.parent?.children?.at(-2);
  const end = previous ? previous.offset + previous.length : before.length;
  return before.slice(0, end) + before.slice(end).replace(/^\s*,/, "") + after;
}
