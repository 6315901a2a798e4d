import type { NameTable } from "./name-table.js";
import type { TemplateModel } from "./template-model.js";

/** A file that is made of the declarations in built-in templates that its exports reach. */
export interface DeclaredFile<Model extends object = object> {
  readonly model: Model;
  readonly names: NameTable;
  readonly exported: readonly string[];
}

/** All that is needed to render one output. */
export type PlannedOutput = { readonly path: string } & (
  | ({ readonly kind: "factory" | "schemas" } & DeclaredFile)
  | { readonly kind: "template"; readonly template: string; readonly model: TemplateModel }
  /** The cells of a Markdown table, which goes between the markers of this name. */
  | { readonly kind: "table"; readonly name: string; readonly rows: readonly (readonly string[])[] }
  | { readonly kind: "keys"; readonly pointer: string; readonly keys: readonly string[] }
);
