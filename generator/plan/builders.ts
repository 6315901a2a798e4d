// The expressions that build a product.
import type { Builder, Product } from "../model/model.js";
import { type Import, displayType } from "../model/type-text.js";
import { access, stringLiteral } from "../text/identifiers.js";
import { exportedAs } from "./imports.js";
import { arityOf, isIrregular, labelsOf, parameterList } from "./parameters.js";
import type { Spelling } from "./spelling.js";

/** The expression for what a product's module exports. In a lazy factory it awaits the module. */
function exportText(value: Import, spelling: Spelling): string {
  const { imports, names, lazy } = spelling;
  const exported = exportedAs(value);
  const isWhole = exported === "*" || spelling.isRequired(value);
  const loaded = lazy
    ? `(await import(${stringLiteral(imports.specifierOf(value))}))${isWhole ? "" : access(exported)}`
    : spelling.value(value);
  return spelling.isWrapped(value, lazy ? "dynamic" : "static") ? `(${names.defaultExport}(${loaded}))` : loaded;
}

/** The members that lead from the import to the product's own declaration. A `static create` is a member of that. */
export function pathOf({ builder: { members, kind }, isClass }: Product): string {
  return (isClass && kind === "call" ? members.slice(0, -1) : members).map((member) => `.${member}`).join("");
}

export function classOf(product: Product, spelling: Spelling): { classType: string; classValue: string } {
  const { value } = product.builder;
  const path = pathOf(product);
  return {
    classType: `typeof ${spelling.type([value])}${path}`,
    classValue: exportText(value, spelling) + path + deprecation(product, spelling),
  };
}

function deprecation({ deprecated }: Product, spelling: Spelling): string {
  return deprecated === undefined ? "" : spelling.lint("no-deprecated");
}

/** The product, built from these arguments. */
export function built({ kind, value, members, typeArguments }: Builder, args: string, spelling: Spelling): string {
  const angled = typeArguments.length > 0 ? `<${typeArguments.map((text) => spelling.type(text)).join(", ")}>` : "";
  const callee = [exportText(value, spelling), ...members].join(".") + angled;
  return kind === "value" ? callee : `${kind === "new" ? "new " : ""}${callee}(${args})`;
}

/** The `builder` of a user's template. `lists` are the parameters of each overload. */
export function spreadingBuilder(builder: Builder, lists: readonly string[], spelling: Spelling): string {
  const rest = lists.some(Boolean) ? "...args" : "";
  // No one overload takes the union of all; which one the call is checked against changes nothing at run time.
  const spread = lists.length > 1 ? `...(args as [${lists.find(Boolean) ?? ""}])` : rest;
  return `${spelling.async}(${rest}) => ${built(builder, spread, spelling)}`;
}

/** True if the product has to be given its arguments as a list: it can tell how many there are. */
export function takesList({ signatures, countsArguments }: Builder): boolean {
  return isIrregular(signatures) || (countsArguments && signatures.flat().some(({ kind }) => kind === "optional"));
}

/** As many of `args` as the product takes, spread. */
export function spreadOf({ signatures }: Builder, spelling: Spelling): string {
  const arity = arityOf(signatures);
  const list = parameterList(signatures.find(({ length }) => length > 0) ?? [], spelling);
  return arity === 0
    ? ""
    : `...(${spelling.names.firstOf}(args${arity < Infinity ? `, ${String(arity)}` : ""}) as [${list}])`;
}

/** An arrow function that passes on what the product declares, and no more. Where it `isTyped` from outside, it has no annotations. */
export function arrowOf(product: Product, isTyped: boolean, spelling: Spelling): string {
  const { builder } = product;
  const { signatures, kind } = builder;
  const [parameters = []] = signatures;
  // The compiler would take the result of the one overload that is called.
  const result =
    !isTyped && kind === "call" && signatures.length > 1 ? `: ${spelling.promised(spelling.type(product.type))}` : "";
  const arrow = (list: string, args: string): string =>
    `${spelling.async}(${list})${result} => ${built(builder, args, spelling)}${deprecation(product, spelling)}`;
  if (takesList(builder)) {
    const tuples = [...new Set(signatures.map((each) => `[${parameterList(each, spelling)}]`))];
    return arrow(isTyped ? "...args" : `...args: ${tuples.join(" | ")}`, spreadOf(builder, spelling));
  }
  const labels = labelsOf(parameters, spelling.isTaken);
  const args = labels.map((label, index) => (parameters[index]?.kind === "rest" ? `...${label}` : label)).join(", ");
  return arrow(isTyped ? args : parameterList(parameters, spelling, labels), args + spreadLint(builder, spelling));
}

export function spreadLint({ signatures }: Builder, spelling: Spelling): string {
  const spreadsAny = signatures
    .flat()
    .some(({ kind, type }) => kind === "rest" && /^(?:readonly )?any\[\]$/.test(displayType(type)));
  return spreadsAny ? spelling.lint("no-unsafe-argument") : "";
}
