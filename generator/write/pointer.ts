// Puts the keys into the array at a JSON Pointer.
import { type Node, findNodeAtLocation } from "jsonc-parser";
import { parseJson } from "../config/source.js";
import { type Diagnostic, error, internalError, placeIn } from "../diagnostics/diagnostic.js";
import { stringLiteral } from "../text/identifiers.js";

const WIDTH = 80;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The text with these keys in the array, or the error that says what is at the pointer instead. */
export function withKeys(
  file: string,
  text: string,
  pointer: string,
  keys: readonly string[],
  asciiOnly: boolean,
): string | Diagnostic {
  const faults: Diagnostic[] = [];
  let node = parseJson(file, text, faults);
  if (!node) return { ...(faults[0] ?? internalError("no JSON")), code: "invalid-list" };
  const fault = ({ offset }: Node, message: string, fix: string): Diagnostic =>
    error("invalid-list", placeIn(file, text, Math.min(offset, text.length), 1), message, fix);
  for (const name of pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"))) {
    const next: Node | undefined = findNodeAtLocation(node, [
      node.type === "array" && /^\d+$/.test(name) ? Number(name) : name,
    ]);
    if (!next)
      return fault(
        node,
        `there is nothing at ${pointer}, as this has no ${JSON.stringify(name)}`,
        "add an empty array, [], at that pointer, or correct the pointer",
      );
    node = next;
  }
  const items = node.children ?? [];
  const wrong = node.type === "array" ? items.find(({ type }) => type !== "string") : node;
  if (wrong)
    return fault(
      wrong,
      `what is at ${pointer || "the top"} is not an array of strings`,
      "put an empty array, [], there, or correct the pointer",
    );
  if (items.length === keys.length && items.every(({ value }, index) => value === keys[index])) return text;
  return (
    text.slice(0, node.offset) +
    arrayText(text, node, keys, asciiOnly ? asciiLiteral : stringLiteral) +
    text.slice(node.offset + node.length)
  );
}

function asciiLiteral(key: string): string {
  return stringLiteral(key).replace(
    /[\u0080-\uffff]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The array in the layout of the old one. An array on one line stays there as long as it fits. */
function arrayText(text: string, array: Node, keys: readonly string[], literal: (key: string) => string): string {
  const old = text.slice(array.offset, array.offset + array.length);
  const line = /[^\r\n]*$/.exec(text.slice(Math.max(0, array.offset - 500), array.offset))?.[0] ?? "";
  const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
  const { before, after, last, endsInComma } = commentsIn(text, array);
  const padding = /^\[ +"/.test(old) ? " " : "";
  const inline = `[${padding}${keys.map(literal).join(old.includes('","') ? "," : ", ")}${padding}]`;
  const newline = /\r\n?|\n/.exec(old)?.[0] ?? /\r\n?|\n/.exec(text.trim())?.[0];
  const fits = !/[\r\n]/.test(old) && (newline === undefined || line.length + inline.length < WIDTH);
  const orphans = [...before, ...after].flatMap(([key, comments]) => (keys.includes(key) ? [] : comments));
  if ((fits || keys.length === 0) && before.size + after.size + last.length === 0) return inline;
  const inner = /[\r\n]([ \t]+)["/]/.exec(old)?.[1] ?? indent + (/^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ");
  const lines = keys.flatMap((key, index) => {
    const item = literal(key) + (index < keys.length - 1 || endsInComma ? "," : "");
    return [...(before.get(key) ?? []), [item, ...(after.get(key) ?? [])].join(" ")];
  });
  return ["[", ...[...lines, ...orphans, ...last].map((each) => inner + each), `${indent}]`].join(newline ?? "\n");
}

/** The comments in an array: those above a key, those after it on its line, and those after all keys. */
function commentsIn(
  text: string,
  { offset, length, children = [] }: Node,
): Record<"before" | "after", Map<string, string[]>> & { last: string[]; endsInComma: boolean } {
  const [before, after] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const last: string[] = [];
  let gap = "";
  for (const [index, next] of [...children, undefined].entries()) {
    const previous = children[index - 1];
    gap = text.slice(previous ? previous.offset + previous.length : offset, next?.offset ?? offset + length);
    for (const { 0: comment, index: at } of gap.matchAll(COMMENT)) {
      const [owner, comments] = previous && !/[\r\n]/.test(gap.slice(0, at)) ? [previous, after] : [next, before];
      if (owner) comments.set(String(owner.value), [...(comments.get(String(owner.value)) ?? []), comment]);
      else last.push(comment);
    }
  }
  return { before, after, last, endsInComma: gap.replace(COMMENT, "").includes(",") };
}
