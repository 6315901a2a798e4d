import path from "node:path";
import {
  type Node,
  type ParseError,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { type Diagnostic, type Place, error, placeIn } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import { child, upward } from "../text/paths.js";

export const CONFIG_NAME = "factorygen.config.json";
export const CONFIG_LIMIT_MIB = 1;

export type JsonPath = readonly (string | number)[];

/** Unchecked options from one origin: a config file, or the flags or code of the caller. */
export interface OptionSource {
  readonly value: unknown;
  /** What its paths are relative to. */
  readonly folder: string;
  readonly file?: string;
  placeOf(path: JsonPath, part: "name" | "value"): Place | undefined;
}

/** The nearest config, not past the nearest `package.json`. Undefined if there is none, or it has a fault. */
export function findConfig(cwd: string, inputs: Inputs, diagnostics: Diagnostic[]): OptionSource | undefined {
  for (const folder of upward(cwd)) {
    const own = child(folder, CONFIG_NAME);
    if (inputs.isFile(own)) return readConfig(own, inputs, diagnostics);
    const packageJson = child(folder, "package.json");
    if (inputs.isFile(packageJson)) {
      return inputs.read(packageJson)?.includes('"factorygen"')
        ? readConfig(packageJson, inputs, diagnostics)
        : undefined;
    }
  }
  return undefined;
}

/** Reads a config file, or the `factorygen` field of a `package.json`. */
export function readConfig(file: string, inputs: Inputs, diagnostics: Diagnostic[]): OptionSource | undefined {
  const text = inputs.read(file, CONFIG_LIMIT_MIB);
  if (text === undefined) return undefined;
  const tree = parseJson(file, text, diagnostics);
  const root = tree && path.basename(file) === "package.json" ? findNodeAtLocation(tree, ["factorygen"]) : tree;
  if (!root) return undefined;
  return {
    value: getNodeValue(root),
    folder: path.dirname(file),
    file,
    placeOf(at, part) {
      const value = findNodeAtLocation(root, [...at]);
      const node = part === "name" ? value?.parent?.children?.[0] : value;
      return node && placeIn(file, text, node.offset, node.length);
    },
  };
}

/** Parses JSON that may have comments and trailing commas. A text with no value in it counts as `{}`. */
export function parseJson(file: string, text: string, diagnostics: Diagnostic[]): Node | undefined {
  const faults: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, faults, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    diagnostics.push(error("config-syntax", { file }, "the JSON is nested too deeply", "write an object of options"));
    return undefined;
  }
  const [fault] = faults;
  if (!fault) return tree ?? parseTree("{}");
  const cause = printParseErrorCode(fault.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const fix = text.includes("\0")
    ? "save the file as UTF-8, or as UTF-16 with a byte-order mark"
    : "correct the JSON; comments and trailing commas are allowed";
  diagnostics.push(error("config-syntax", placeIn(file, text, fault.offset, fault.length), `not JSON: ${cause}`, fix));
  return undefined;
}
