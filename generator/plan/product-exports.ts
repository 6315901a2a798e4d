// With `exportProducts`: the statements that export each product under its declared name.
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import type { Product } from "../model/model.js";
import { isIdentifierName, isReservedWord, memberName, stringLiteral } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { classOf, pathOf } from "./builders.js";
import { exportedAs } from "./imports.js";
import { freeName } from "./names.js";
import type { Spelling } from "./spelling.js";

/** `exported` are the file's other exports. */
export function productExports(
  products: readonly Product[],
  exported: readonly string[],
  spelling: Spelling,
  diagnostics: Diagnostic[],
): string[] {
  for (const [name, [first, second]] of groupBy(products, nameOf)) {
    const message = `"exportProducts" needs the name ${name} for two things`;
    if (second ?? exported.includes(name))
      diagnostics.push(error("name-conflict", (second ?? first).place, message, "rename the product"));
  }
  return products.map((product) => statementFor(product, spelling));
}

function nameOf({ name, builder }: Product): string {
  return isIdentifierName(name) && !isReservedWord(name) ? name : builder.value.name;
}

function statementFor(product: Product, spelling: Spelling): string {
  const { value } = product.builder;
  const name = nameOf(product);
  const exported = exportedAs(value);
  const from = `from ${stringLiteral(spelling.imports.specifierOf(value))};`;
  const keyword = spelling.lazy ? "export type" : "export";
  if (exported === "*") return `${keyword} * as ${name} ${from}`;
  if (pathOf(product) === "" && !spelling.isWrapped(value, "static") && !spelling.isRequired(value))
    return `${keyword} { ${exported === name ? "" : `${memberName(exported)} as `}${name} } ${from}`;
  // What is a member of an import cannot be handed on by its name.
  const { classType, classValue } = classOf(product, spelling);
  const local = freeName(name, spelling.isTaken);
  const type =
    product.isClass || spelling.lazy
      ? [`type ${local} = ${product.isClass ? spelling.type(product.type) : classType};`]
      : [];
  const constant = spelling.lazy ? [] : [`const ${local}: ${classType} = ${classValue};`];
  return [...constant, ...type, `${keyword} { ${local === name ? "" : `${local} as `}${name} };`].join("\n");
}
