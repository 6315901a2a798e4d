// The lists in a package's JSON and Markdown files.
import { type Node, getNodePath, parseTree } from "jsonc-parser";
import type { Inputs } from "../../inputs/inputs.js";
import { packageFolder } from "../../inputs/packages.js";
import { packageFiles } from "../../select/package-files.js";
import { isTest } from "../../select/scope.js";
import type { Named } from "../read/registry.js";

export interface DocumentList extends Named {
  /** For each item, the texts in it that may be a key. */
  readonly items: readonly (readonly string[])[];
}

const MAX_MIB = 1;
/** The rows of a table, or the items of a list. */
const MARKDOWN_LIST = /^(?:\|.*\r?\n?)+|^(?:[-*] .*\r?\n?)+/gm;

export function documentLists(folder: string, inputs: Inputs): DocumentList[] {
  const isDocument = (name: string): boolean => /\.(?:json|md)$/.test(name) && !/lock|changelog/i.test(name);
  const top = packageFolder(folder, inputs);
  return packageFiles(folder, inputs, [], [], isDocument).flatMap((file) => {
    const text = isTest(file, [top]) ? "" : (inputs.read(file, MAX_MIB) ?? "");
    const list = (name: string, offset: number, items: string[][]): DocumentList => ({
      name,
      items,
      place: { file, line: text.slice(0, offset).split("\n").length },
    });
    if (file.endsWith(".md"))
      return Array.from(text.matchAll(MARKDOWN_LIST), ({ 0: rows, index }) =>
        list(
          rows.startsWith("|") ? "a table" : "a list",
          index,
          rows
            .trim()
            .split("\n")
            .map((row) => row.split(/[|`*[\]():]/)),
        ),
      );
    const nodes = [parseTree(text) ?? []].flat();
    for (const { children = [] } of nodes) for (const each of children) nodes.push(each);
    return nodes
      .filter(({ type, children = [] }) => (type === "array" || type === "object") && children.length > 1)
      .map((node) => list(`#/${getNodePath(node).join("/")}`, node.offset, node.children?.map(stringsIn) ?? []));
  });
}

/** A string itself, the name of a property, or the strings that an object has as its values. */
function stringsIn({ type, value, children = [] }: Node): string[] {
  if (type === "string") return [String(value)];
  return (type === "object" ? children.flatMap((each) => each.children?.[1] ?? []) : children.slice(0, 1)).flatMap(
    (each) => (each.type === "string" ? String(each.value) : []),
  );
}
