// The lines that each key adds to a generated file.
import type { FactoryConfig } from "../config/config.js";
import { type FactoryModel, type Product, textsOf } from "../model/model.js";
import { partsOf } from "../model/type-text.js";
import { commentText, memberName, propertyName, splitLines, stringLiteral } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { arrowOf, classOf, spreadingBuilder } from "./builders.js";
import { inOrder } from "./order.js";
import { isIrregular, overloadOf, parameterList } from "./parameters.js";
import type { Spelling } from "./spelling.js";
import type { TemplateEntry } from "./template-model.js";

/** An entry, with what only the built-in template needs. */
export interface Entry extends TemplateEntry {
  /** The key as a member of an interface. */
  readonly member: string;
  /** Its arguments as its row in the table has them, and that row with its associated types. */
  readonly rowArgs: string;
  readonly row: string;
  /** True if its row reads its associated types back from its members. */
  readonly isShown: boolean;
  /** True if its types name the generated file's own. As type arguments of a row they would be circular. */
  readonly recursive: boolean;
  /** Its overload: the type parameters in their brackets, all parameters with the key, and the result. */
  readonly typeParameters: string;
  readonly overload: string;
  readonly overloadReturns: string;
  /** The result of its builder. */
  readonly returns: string;
  /** An arrow function that builds it from the parameters that it declares. */
  readonly arrow: string;
  readonly classType: string;
  readonly classValue: string;
  /** Its object in `serviceInfo`. */
  readonly info: string;
  /** True if its arguments are no one plain tuple, and so cannot be merged with others' place by place. */
  readonly irregular: boolean;
  /** The literal of the product's first key, if this is a further one. */
  readonly first: string | undefined;
}

export interface Keyed {
  readonly key: string;
  readonly product: Product;
}

export function keyedProducts({ products }: FactoryModel, { order }: Pick<FactoryConfig, "order">): Keyed[] {
  return inOrder(
    products.flatMap((product) => product.keys.map((key) => ({ key, product }))),
    ({ key }) => key,
    order,
  );
}

/** `associated` are the names of the associated types. */
export function templateEntry(
  { key, product }: Keyed,
  associated: readonly string[],
  spelling: Spelling,
): TemplateEntry {
  const lists = [...new Set(product.builder.signatures.map((signature) => parameterList(signature, spelling)))];
  const args = lists.map((list) => `[${list}]`).join(" | ");
  return {
    key,
    name: product.name,
    literal: stringLiteral(key),
    property: propertyName(key),
    type: spelling.type(product.type),
    types: Object.fromEntries(
      associated.map((name, index) => [name, spelling.type(product.associated[index]?.text ?? [])]),
    ),
    args,
    parameters: lists.length === 1 ? (lists[0] ?? "") : `...args: ${args}`,
    needsArguments: product.builder.needsArguments,
    builder: spreadingBuilder(product.builder, lists, spelling),
    doc: docComment(product),
  };
}

/** With `annotates`, the table of builders has a type, which gives each arrow function its own. */
export function planEntries(
  { contract }: FactoryModel,
  keyed: readonly Keyed[],
  associated: readonly string[],
  annotates: boolean,
  spelling: Spelling,
): Entry[] {
  const { names, promised } = spelling;
  const byProduct = groupBy(keyed, ({ product }) => product);
  const byType = groupBy(keyed, ({ product }) => spelling.type(product.type));
  const firstWith = new Map<string, string>();
  return keyed.map((item) => {
    const { key, product } = item;
    const { signatures, generic } = product.builder;
    const entry = templateEntry(item, associated, spelling);
    const { literal, args } = entry;
    const type = entry.type + (product.deprecated === undefined ? "" : spelling.lint("no-deprecated"));
    // Each spelling of a union is a new type to the compiler. The arguments common to twenty heirs of one overloaded
    // constructor would be a union of a million members, so their rows share the first one's.
    const sharer = signatures.length > 1 ? firstWith.get(args) : undefined;
    if (sharer === undefined) firstWith.set(args, literal);
    const rowArgs = sharer === undefined ? args : `${names.ServiceArgs}<${sharer}>`;
    const recursive = partsOf(textsOf(product).flat()).some((part) => part.kind === "import" && spelling.isOwn(part));
    const shown = contract.parameters.flatMap(({ shownBy }, index) =>
      shownBy ? [product.associated[index]?.shown] : [],
    );
    const isChecked = !recursive && !product.unchecked;
    const isShown = isChecked && shown.length > 0 && shown.every(Boolean);
    const columns = Object.entries({ service: type, args: rowArgs, ...entry.types });
    // Linters ask for overloads with one return type to be merged, which would lose their docs.
    const returns = promised(byType.get(entry.type)?.[0] === item ? type : `${names.ServiceOf}<${literal}>`);
    const first = byProduct.get(product)?.[0].key ?? key;
    return {
      ...entry,
      ...classOf(product, spelling),
      type,
      member: memberName(key),
      rowArgs,
      row: isChecked
        ? `${isShown ? names.TableRow : names.ImplementerRow}<${columns.map(([, text]) => text).join(", ")}>`
        : `{ ${columns.map((column) => column.join(": ")).join("; ")} }`,
      isShown,
      recursive,
      typeParameters: generic ? `<${spelling.type(generic.typeParameters)}>` : "",
      overload: overloadOf(
        literal,
        signatures.flat(),
        generic ? parameterList(generic.parameters, spelling) : entry.parameters,
      ),
      overloadReturns: generic ? promised(spelling.type(generic.type)) : returns,
      returns,
      arrow: arrowOf(product, annotates, spelling),
      info: infoOf(product),
      irregular: isIrregular(signatures),
      first: first === key ? undefined : stringLiteral(first),
    };
  });
}

function infoOf({ summary, info }: Product): string {
  const literal = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
    if (typeof value !== "object" || value === null)
      return typeof value === "string" ? stringLiteral(value) : String(value);
    return `{ ${Object.entries(value)
      .map(([name, each]) => `${propertyName(name)}: ${literal(each)}`)
      .join(", ")} }`;
  };
  const fields = info.map(({ name, json }): [string, unknown] => [
    name,
    json === undefined ? undefined : JSON.parse(json),
  ]);
  return literal({ description: summary.replace(/\s*\n\s*/g, " ") || undefined, ...Object.fromEntries(fields) });
}

function docComment({ summary, deprecated }: Product): string {
  const text = [summary, deprecated === undefined ? "" : `@deprecated ${deprecated}`.trim()].filter(Boolean).join("\n");
  const lines = splitLines(commentText(text));
  if (text === "") return "";
  return lines.length === 1
    ? `/** ${lines.join("")} */`
    : ["/**", ...lines.map((line) => ` * ${line}`), " */"].join("\n");
}
