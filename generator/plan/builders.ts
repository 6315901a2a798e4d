// The expressions that build a product.
import { arityOf } from "../model/arity.js";
import { type Code, type Import, code, distinct, lint, separated } from "../model/code.js";
import type { Builder, ImportStyle, Product } from "../model/model.js";
import { access } from "../text/identifiers.js";
import { exportedAs, hasWrappedDefault, isRequired } from "./imports.js";
import { type IsTaken, OWN } from "./names.js";
import { forwarded, isIrregular, labelsOf, parameterList, tuplesOf } from "./parameters.js";

/** How the file loads the modules of its products. */
export interface Loading {
  readonly lazy: boolean;
  readonly style: ImportStyle;
}

/** The type of a result, which in a lazy factory is a promise. */
export function promised(type: Code, { lazy }: Pick<Loading, "lazy">): Code {
  return lazy ? code`Promise<${type}>` : type;
}

/** The expression for what a product's module exports. In a lazy factory it awaits the module. */
function exportedValue(value: Import, { lazy, style }: Loading): Code {
  const exported = exportedAs(value);
  const member = exported === "*" || isRequired(value, style) ? "" : access(exported);
  const loaded: Code = lazy
    ? code`(await import(${[{ kind: "specifier", of: value }]}))${member}`
    : [{ kind: "value", of: value }];
  return hasWrappedDefault(value, lazy ? "dynamic" : "static", style)
    ? code`(${OWN.defaultExport}(${loaded}))`
    : loaded;
}

/** The member accesses that lead from the import to the product's own declaration, which leaves out a `static create`. */
export function pathOf({ builder: { members, kind }, isClass }: Product): string {
  return (isClass && kind === "call" ? members.slice(0, -1) : members).map((member) => `.${member}`).join("");
}

export function classOf(product: Product, loading: Loading): { classType: Code; classValue: Code } {
  const { value } = product.builder;
  const path = pathOf(product);
  return {
    classType: code`typeof ${[value]}${path}`,
    classValue: code`${exportedValue(value, loading)}${path}${deprecationLint(product)}`,
  };
}

export function deprecationLint({ deprecated }: Product): Code {
  return deprecated === undefined ? [] : lint("no-deprecated");
}

export function spreadLint({ signatures }: Builder): Code {
  const spreadsAny = signatures.flat().some(({ kind, category }) => kind === "rest" && category === "any");
  return spreadsAny ? lint("no-unsafe-argument") : [];
}

/** The expression that builds the product from these arguments. */
export function built({ kind, value, members, typeArguments }: Builder, args: Code, loading: Loading): Code {
  const angled = typeArguments.length > 0 ? code`<${separated(typeArguments)}>` : "";
  const callee = code`${separated([exportedValue(value, loading), ...members], ".")}${angled}`;
  return kind === "value" ? callee : code`${kind === "new" ? "new " : ""}${callee}(${args})`;
}

/** The `builder` that a user's template is given. */
export function spreadingBuilder(builder: Builder, loading: Loading): Code {
  const lists = distinct(builder.signatures.map((each) => parameterList(each)));
  const first = lists.find(({ length }) => length > 0);
  const rest = first ? "...args" : "";
  // No single overload takes the union of all. Which one the call is checked against changes nothing at run time.
  const spread = lists.length > 1 ? code`...(args as [${first ?? ""}])` : [rest];
  return code`${loading.lazy ? "async " : ""}(${rest}) => ${built(builder, spread, loading)}`;
}

/** True if the product has to be given its arguments as a list, because it can tell how many there are. */
export function takesList({ signatures, countsArguments }: Builder): boolean {
  return isIrregular(signatures) || (countsArguments && signatures.flat().some(({ kind }) => kind === "optional"));
}

/** Spreads as many of `args` as the product takes. */
export function spreadOf({ signatures }: Builder): Code {
  const arity = arityOf(signatures);
  const list = parameterList(signatures.find(({ length }) => length > 0) ?? []);
  return arity === 0 ? [] : code`...(${OWN.firstOf}(args${arity < Infinity ? `, ${String(arity)}` : ""}) as [${list}])`;
}

/** An arrow function that forwards the parameters that the product declares. It needs no annotations if it `isContextuallyTyped`. */
export function arrowOf(product: Product, isContextuallyTyped: boolean, loading: Loading, isTaken: IsTaken): Code {
  const { builder } = product;
  const { signatures, kind } = builder;
  const [parameters = []] = signatures;
  // Without an annotation, the compiler would infer the result of the one overload that is called.
  const needsResult = !isContextuallyTyped && kind === "call" && signatures.length > 1;
  const result = needsResult ? code`: ${promised(product.type, loading)}` : "";
  const arrow = (list: string | Code, args: Code): Code =>
    code`${loading.lazy ? "async " : ""}(${list})${result} => ${built(builder, args, loading)}${deprecationLint(product)}`;
  if (takesList(builder))
    return arrow(isContextuallyTyped ? "...args" : code`...args: ${tuplesOf(signatures)}`, spreadOf(builder));
  const labels = labelsOf(parameters, isTaken);
  const args = forwarded(parameters, labels).join(", ");
  return arrow(isContextuallyTyped ? args : parameterList(parameters, labels), code`${args}${spreadLint(builder)}`);
}
