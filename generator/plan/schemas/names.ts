// The names that the schemas file declares.
import path from "node:path";
import { type Code, type CodeReference, declared } from "../../model/code.js";
import { lowerCamel } from "../../model/export-names.js";
import type { FactoryModel } from "../../model/model.js";
import { pascalName } from "../../text/identifiers.js";
import { dotted, relative } from "../../text/paths.js";
import { assignNames } from "../aliases.js";
import { planImports } from "../imports.js";
import { type NameTable, namesInTypes } from "../name-table.js";
import { GLOBALS } from "../names.js";
import type { NamedSchema } from "./graph.js";

const MAX_NAME = 60;

/** The declarations of the templates that have fixed names. */
const FIXED = [
  "$schema",
  "anyConfig",
  "innerConfig",
  "Gives",
  "typed",
  "oneOf",
  "tagged",
  "trusted",
  "ValuesOf",
  "asEnum",
  "orAbsent",
  "notInherited",
  "Signature",
  "Indexed",
  "indexed",
  "numberText",
  "dateText",
  "urlText",
  "fromText",
  "Standard",
  "StandardResult",
  "standard",
] as const;
const SCHEMA_GLOBALS = ["Date", "URL", "RegExp", "PropertyKey"];

export type Helper = (typeof FIXED)[number];

export const HELPERS = Object.fromEntries(FIXED.map((id) => [id, declared(id)])) as Record<Helper, Code>;

/** Zod's namespace. */
export const Z: Code = [
  { kind: "value", of: { kind: "import", module: { kind: "package", specifier: "zod" }, exported: "z", name: "z" } },
];

/** The names of a schemas file that has this code. The id of each of its exports is that export's name. */
export function schemaFileNames(
  file: Pick<FactoryModel, "output" | "style">,
  exported: readonly string[],
  schemas: readonly NamedSchema[],
  references: readonly CodeReference[],
): NameTable {
  const declarations = new Map([
    ...[...exported, ...FIXED].map((name) => [name, name] as const),
    ...schemaNames(schemas, file.output, (name) => exported.includes(name)),
  ]);
  const reserved = new Set(declarations.values());
  const taken = new Set([...reserved, ...namesInTypes(references), ...GLOBALS, ...SCHEMA_GLOBALS]);
  const imports = planImports(file, references, (name) => taken.has(name));
  return { imports, declarations, typeParameters: [], reserved, style: file.style };
}

/** By id. A stored value's schema has `stored` in front, so that it does not matter whether a config has the type too. */
function schemaNames(
  schemas: readonly NamedSchema[],
  output: string,
  isReserved: (name: string) => boolean,
): Map<string, string> {
  const seen = new Map<string, number>();
  const claims = schemas.map(({ id, hint, mode, definition }) => {
    const name = `${lowerCamel(`${mode === "loose" ? (definition.hasOwn ? "Input" : "Stored") : ""}${pascalName(hint).slice(0, MAX_NAME)}`)}Schema`;
    const origin =
      definition.origin === ""
        ? "."
        : dotted(relative(path.dirname(output), definition.origin)).replace(/^.*\/node_modules\//, "");
    const stable = `${name} ${origin} ${hint}`;
    seen.set(stable, (seen.get(stable) ?? 0) + 1);
    return { schema: id, id: `${stable} ${String(seen.get(stable))}`, name, origin };
  });
  const names = assignNames(claims, ({ name }) => isReserved(name));
  return new Map(claims.map(({ schema, id, name }) => [schema, names.get(id) ?? name]));
}
