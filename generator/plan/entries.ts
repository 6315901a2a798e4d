// The lines that each key adds to a generated file.
import type { FactoryConfig } from "../config/config.js";
import type { ExportNames } from "../model/export-names.js";
import { type Builder, type FactoryModel, type Parameter, type Product, textsOf } from "../model/model.js";
import { type Import, partsOf } from "../model/type-text.js";
import {
  access,
  commentText,
  isIdentifierName,
  memberName,
  propertyName,
  splitLines,
  stringLiteral,
} from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { exportedAs } from "./imports.js";
import { inOrder } from "./order.js";
import type { Spelling } from "./spelling.js";
import type { TemplateEntry } from "./template-model.js";

/** An entry, with what only the built-in template needs. */
export interface Entry extends TemplateEntry {
  /** The key as a member of an interface. */
  readonly member: string;
  /** The type arguments of its row in the table. */
  readonly row: string;
  /** True if the product has no member that shows one of its associated types. */
  readonly loose: boolean;
  /** True if its types name the generated file's own. As type arguments of a row they would be circular. */
  readonly recursive: boolean;
  /** False if its row is written out plainly, without the check against the contract. */
  readonly checked: boolean;
  /** All parameters of its overload, the key included. */
  readonly overload: string;
  readonly returns: string;
  /** For `classLookup`: the type of its class, and an arrow function that gives it. */
  readonly classType: string;
  readonly classGetter: string;
  /** True if its arguments are no one plain tuple, and so cannot be merged with others' place by place. */
  readonly irregular: boolean;
  /** The literal of the product's first key, if this is a further one. */
  readonly first: string | undefined;
}

export function planEntries(
  model: FactoryModel,
  { lazy, order }: Pick<FactoryConfig, "lazy" | "order">,
  names: ExportNames,
  associated: readonly string[],
  spelling: Spelling,
): Entry[] {
  const keyed = inOrder(
    model.products.flatMap((product) => product.keys.map((key) => ({ key, product }))),
    ({ key }) => key,
    order,
  );
  const byProduct = groupBy(keyed, ({ product }) => product);
  const byType = groupBy(keyed, ({ product }) => spelling.type(product.type));
  const firstWith = new Map<string, string>();
  return keyed.map((item) => {
    const { key, product } = item;
    const literal = stringLiteral(key);
    const type = spelling.type(product.type);
    const lists = [...new Set(product.builder.signatures.map((signature) => parameterList(signature, spelling)))];
    const args = lists.map((list) => `[${list}]`).join(" | ");
    const parameters = lists.length === 1 ? (lists[0] ?? "") : `...args: ${args}`;
    // Each spelling of a union is a new type to the compiler. The arguments common to twenty heirs of one overloaded
    // constructor would be a union of a million members, so their rows share the first one's.
    const sharer = lists.length > 1 ? firstWith.get(args) : undefined;
    if (sharer === undefined) firstWith.set(args, literal);
    const types = product.associated.map(({ text }) => spelling.type(text));
    // Linters ask for overloads with one return type to be merged, which would lose their docs.
    const result = byType.get(type)?.[0] === item ? type : `${names.ServiceOf}<${literal}>`;
    const recursive = partsOf(textsOf(product).flat()).some((part) => part.kind === "import" && spelling.isOwn(part));
    const first = byProduct.get(product)?.[0].key ?? key;
    return {
      key,
      literal,
      property: propertyName(key),
      member: memberName(key),
      name: product.name,
      type,
      args,
      parameters,
      needsArguments: product.builder.needsArguments,
      types: Object.fromEntries(associated.map((name, index) => [name, types[index] ?? ""])),
      builder: builderText(product.builder, lists, lazy, spelling),
      ...classOf(product.builder, lazy, spelling),
      doc: docComment(product),
      row: [type, sharer === undefined ? args : `${names.ServiceArgs}<${sharer}>`, ...types].join(", "),
      loose: model.contract.parameters.some(({ shownBy }, index) => shownBy && !product.associated[index]?.shown),
      recursive,
      checked: !recursive && !product.unchecked,
      overload: overloadOf(literal, product.builder.signatures.flat(), parameters),
      returns: lazy ? `Promise<${result}>` : result,
      irregular: isIrregular(product.builder.signatures),
      first: first === key ? undefined : stringLiteral(first),
    };
  });
}

/** True for overloads, and for a rest parameter that is no plain list. */
export function isIrregular(signatures: Builder["signatures"]): boolean {
  return signatures.length > 1 || signatures.flat().some(({ kind, dispensable }) => kind === "rest" && !dispensable);
}

/** The key, under a name that none of `others` has, and then `text`. */
export function overloadOf(literal: string, others: readonly Parameter[], text: string): string {
  const taken = others.map(({ name }) => name);
  const keyParameter = ["name", "key", "kind"].find((name) => !taken.includes(name)) ?? `_${taken.join("_")}`;
  return [`${keyParameter}: ${literal}`, text].filter(Boolean).join(", ");
}

export function parameterList(parameters: readonly Parameter[], spelling: Spelling): string {
  return parameters
    .map(({ name, kind, type }, index) => {
      const repeats = parameters.findIndex((other) => other.name === name) < index;
      const label = isIdentifierName(name) && !repeats ? name : `arg${String(index)}`;
      return `${kind === "rest" ? "..." : ""}${label}${kind === "optional" ? "?" : ""}: ${spelling.type(type)}`;
    })
    .join(", ");
}

/** The expression for what a product's module exports. In a lazy factory it awaits the module. */
function exportText(value: Import, lazy: boolean, spelling: Spelling): string {
  const { imports, privates } = spelling;
  const exported = exportedAs(value);
  const isWhole = exported === "*" || spelling.isRequired(value);
  const loaded = lazy
    ? `(await import(${stringLiteral(imports.specifierOf(value))}))${isWhole ? "" : access(exported)}`
    : imports.localName(value);
  return spelling.isWrapped(value, lazy ? "dynamic" : "static") ? `(${privates.defaultExport}(${loaded}))` : loaded;
}

/** A class that is built by its `static create` is what that is a member of. */
function classOf(
  { kind, value, members }: Builder,
  lazy: boolean,
  spelling: Spelling,
): Pick<Entry, "classType" | "classGetter"> {
  const path = (kind === "new" ? members : members.slice(0, -1)).map((member) => `.${member}`).join("");
  return {
    classType: `typeof ${spelling.type([value])}${path}`,
    classGetter: `${lazy ? "async " : ""}() => ${exportText(value, lazy, spelling)}${path}`,
  };
}

function builderText(
  { kind, value, members, typeArguments }: Builder,
  lists: readonly string[],
  lazy: boolean,
  spelling: Spelling,
): string {
  const head = exportText(value, lazy, spelling);
  const callee =
    [head, ...members].join(".") +
    (typeArguments.length > 0 ? `<${typeArguments.map((text) => spelling.type(text)).join(", ")}>` : "");
  if (kind === "value") return `${lazy ? "async " : ""}() => ${callee}`;
  const takesAny = lists.some(Boolean);
  // No one overload takes the union of all; which one the call is checked against changes nothing at run time.
  const spread = lists.length > 1 ? `...(args as [${lists.find(Boolean) ?? ""}])` : takesAny ? "...args" : "";
  return `${lazy ? "async " : ""}(${takesAny ? "...args" : ""}) => ${kind === "new" ? "new " : ""}${callee}(${spread})`;
}

function docComment({ summary, deprecated }: Product): string {
  const text = [summary, deprecated === undefined ? "" : `@deprecated ${deprecated}`.trim()].filter(Boolean).join("\n");
  const lines = splitLines(commentText(text));
  if (text === "") return "";
  return lines.length === 1
    ? `/** ${lines.join("")} */`
    : ["/**", ...lines.map((line) => ` * ${line}`), " */"].join("\n");
}
