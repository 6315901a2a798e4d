// The fields of the option `info`, as one product has them.
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { placeOf } from "../source/symbols.js";
import { read } from "./keys.js";
import { type ProductNames, nameAt } from "./names.js";

/** `fields` has the place of each. One that is declared and cannot be read is added to `errors`. */
export function infoOf(
  program: Program,
  declaration: ProductDeclaration,
  names: ProductNames,
  fields: Readonly<Record<string, string>>,
  errors: Diagnostic[],
): Product["info"] {
  return Object.entries(fields).map(([name, place]) => {
    const tag = /^tag +@?(.*)/.exec(place)?.[1];
    const text = tag === undefined ? nameAt(place, names) : declaration.doc.tags.get(tag);
    if (text !== undefined || tag !== undefined)
      return { name, json: text === undefined ? undefined : JSON.stringify(text) };
    const { value = "absent", own, inherited } = read(program, declaration, place, true) ?? {};
    const source = own ?? inherited;
    if (value === "unreadable" && source) {
      const message = `cannot read "${name}" of ${declaration.name} from "${place}" without running it`;
      errors.push(error("unreadable-info", placeOf(source), message, "make it a constant that JSON can hold"));
    }
    return { name, json: typeof value === "string" ? undefined : value[0] };
  });
}
