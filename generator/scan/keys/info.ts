// The fields of the option `info`, as one product has them.
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { placeOf } from "../source/symbols.js";
import { read } from "./keys.js";
import { type ProductNames, nameAt } from "./names.js";

/** `fields` has the source of each. One that is declared and cannot be read is added to `errors`. */
export function infoOf(
  program: Program,
  declaration: ProductDeclaration,
  names: ProductNames,
  fields: Readonly<Record<string, string>>,
  errors: Diagnostic[],
): Product["info"] {
  return Object.entries(fields).map(([name, from]) => {
    const tag = /^tag +@?(.*)/.exec(from)?.[1];
    const text = tag === undefined ? nameAt(from, names) : declaration.doc.tags.get(tag);
    if (text !== undefined || tag !== undefined)
      return { name, json: text === undefined ? undefined : JSON.stringify(text) };
    const { value = "absent", own, inherited } = read(program, declaration, from, true) ?? {};
    const source = own ?? inherited;
    if (value === "unreadable" && source) {
      const message = `cannot read "${name}" of ${declaration.name} from "${from}" without running it`;
      errors.push(error("unreadable-info", placeOf(source), message, "make it a constant that JSON can hold"));
    }
    return { name, json: typeof value === "string" ? undefined : value[0] };
  });
}
