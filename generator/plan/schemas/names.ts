// The names that the schemas file declares.
import path from "node:path";
import { lowerCamel } from "../../model/export-names.js";
import { pascalName } from "../../text/identifiers.js";
import { dotted, relative } from "../../text/paths.js";
import { assignNames } from "../aliases.js";
import type { NamedSchema } from "./graph.js";

const MAX_NAME = 60;

export function configSchemaName(base: string): string {
  return `${lowerCamel(base)}ConfigSchema`;
}

/** What one associated type adds. */
export function associatedSchemaNames(name: string): Record<"byKey" | "any", string> {
  return { byKey: `${lowerCamel(name)}Schemas`, any: `any${name}Schema` };
}

/** By id. A stored value's schema has `stored` in front, so that it does not matter whether a config has the type too. */
export function schemaNames(
  schemas: readonly NamedSchema[],
  output: string,
  isReserved: (name: string) => boolean,
): Map<string, string> {
  const seen = new Map<string, number>();
  const claims = schemas.map(({ id, hint, mode, definition }) => {
    const name = `${lowerCamel(`${mode === "loose" ? "Stored" : ""}${pascalName(hint).slice(0, MAX_NAME)}`)}Schema`;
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
