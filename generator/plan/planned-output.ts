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
);
