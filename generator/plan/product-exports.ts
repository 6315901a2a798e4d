// With `exportProducts`: the statements that export each product under its declared name.
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { type Code, code, separated } from "../model/code.js";
import type { Product } from "../model/model.js";
import { isIdentifierName, isReservedWord, memberName } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { type Loading, classOf, pathOf } from "./builders.js";
import { exportedAs, hasWrappedDefault, isRequired } from "./imports.js";
import { type IsTaken, freeName } from "./names.js";

/** `exported` are the file's other exports. */
export function productExports(
  products: readonly Product[],
  exported: readonly string[],
  loading: Loading,
  isTaken: IsTaken,
  diagnostics: Diagnostic[],
): Code[] {
  for (const [name, [first, second]] of groupBy(products, exportedName)) {
    const message = `"exportProducts" needs the name ${name} for two things`;
    if (second ?? exported.includes(name))
      diagnostics.push(error("name-conflict", (second ?? first).place, message, "rename the product"));
  }
  return products.map((product) => statementFor(product, loading, isTaken));
}

export function exportedName({ name, builder }: Product): string {
  return isIdentifierName(name) && !isReservedWord(name) ? name : builder.value.name;
}

function statementFor(product: Product, loading: Loading, isTaken: IsTaken): Code {
  const { lazy, style } = loading;
  const { value } = product.builder;
  const name = exportedName(product);
  const exported = exportedAs(value);
  const from = code`from ${[{ kind: "specifier", of: value }]};`;
  const keyword = lazy ? "export type" : "export";
  if (exported === "*") return code`${keyword} * as ${name} ${from}`;
  if (pathOf(product) === "" && !hasWrappedDefault(value, "static", style) && !isRequired(value, style))
    return code`${keyword} { ${exported === name ? "" : `${memberName(exported)} as `}${name} } ${from}`;
  // A member of an import cannot be re-exported, so it is declared again.
  const { classType, classValue } = classOf(product, loading);
  const local = freeName(name, isTaken);
  const type = product.isClass || lazy ? [code`type ${local} = ${product.isClass ? product.type : classType};`] : [];
  const constant = lazy ? [] : [code`const ${local}: ${classType} = ${classValue};`];
  return separated([...constant, ...type, `${keyword} { ${local === name ? "" : `${local} as `}${name} };`], "\n");
}
