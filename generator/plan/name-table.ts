// Prints code, once the names of all that it refers to are settled.
import type { Code, CodePart, CodeReference } from "../model/code.js";
import type { ImportStyle } from "../model/model.js";
import { stringLiteral } from "../text/identifiers.js";
import { type ImportTable, hasWrappedDefault } from "./imports.js";

export interface NameTable {
  readonly imports: ImportTable;
  /** The name of each of the file's own declarations, by id. */
  readonly declarations: ReadonlyMap<string, string>;
  /** The name of each associated type where it is a type parameter. */
  readonly typeParameters: readonly string[];
  /** The names that the file keeps even where they hide a global. */
  readonly reserved: ReadonlySet<string>;
  readonly style: ImportStyle;
}

export function printed(source: Code, names: NameTable): string {
  return source.map((part) => (typeof part === "string" ? part : printedPart(part, names))).join("");
}

function printedPart(part: Exclude<CodePart, string>, names: NameTable): string {
  switch (part.kind) {
    case "import":
      return names.imports.localName(part) + (hasWrappedDefault(part, "static", names.style) ? ".default" : "");
    case "value":
      return names.imports.localName(part.of);
    case "specifier":
      return stringLiteral(names.imports.specifierOf(part.of));
    case "declaration":
      return names.declarations.get(part.id) ?? "";
    case "global":
      return names.reserved.has(part.name) ? `globalThis.${part.name}` : part.name;
    case "bound":
      return part.name;
    case "associated":
      return names.typeParameters[part.index] ?? "";
    case "derived":
    case "compound":
      return printed(part.text, names);
    case "lint":
      return "";
  }
}

/** The globals and type parameters among these references. An import of the same name would hide one, or be hidden. */
export function namesInTypes(references: readonly CodeReference[]): Set<string> {
  return new Set(references.flatMap((part) => (part.kind === "global" || part.kind === "bound" ? part.name : [])));
}
