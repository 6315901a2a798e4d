// The lines that each key adds to a generated file.
import type { FactoryConfig } from "../config/config.js";
import { type Code, code, distinct, identityOf, referencesOf, separated } from "../model/code.js";
import { associatedNames } from "../model/export-names.js";
import { type KeyCode, keyWriter } from "../model/keys.js";
import { type Builder, type Contract, type FactoryModel, type Product, textsOf } from "../model/model.js";
import { commentText, propertyName, splitLines, stringLiteral } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { plainText } from "../text/tags.js";
import { type Loading, arrowOf, classOf, deprecationLint, promised } from "./builders.js";
import type { NameTable } from "./name-table.js";
import { OWN, takenIn } from "./names.js";
import { inOrder } from "./order.js";
import { parameterList, tuplesOf, withKeyParameter } from "./parameters.js";

/** One key, and its product. */
export interface Keyed {
  readonly key: string;
  readonly product: Product;
}

export interface Entry extends Keyed, KeyCode {
  /** The key as a property of an object literal. */
  readonly property: Code;
  readonly doc: string;
  readonly type: Code;
  /** Its parameters as a tuple type, and as they stand in a signature. */
  readonly args: Code;
  readonly parameters: Code;
  /** Its arguments as its row in the table has them, and that row with its associated types. */
  readonly rowArgs: Code;
  readonly row: Code;
  /** True if its row reads its associated types back from its members. */
  readonly isWitnessed: boolean;
  /** True if its types name those of the generated file. As type arguments of a row they would be circular. */
  readonly recursive: boolean;
  /** Its overload: the type parameters in their brackets, all parameters with the key, and the result. */
  readonly typeParameters: Code;
  readonly overload: Code;
  readonly overloadReturns: Code;
  /** The result of its builder. */
  readonly returns: Code;
  /** An arrow function that builds it from the parameters that it declares. */
  readonly arrow: Code;
  readonly classType: Code;
  readonly classValue: Code;
  /** Its object in `serviceInfo`. */
  readonly info: string;
  /** The product's first key, if this is a further one. */
  readonly first: string | undefined;
}

export function keyedProducts({ products }: FactoryModel, { order }: Pick<FactoryConfig, "order">): Keyed[] {
  const keyed = products.flatMap((product) => product.keys.map((key) => ({ key, product })));
  return inOrder(keyed, ({ key }) => key, order);
}

/** The parameters of a product, as they stand in one signature that serves all of its overloads. */
export function parametersIn({ signatures }: Builder): Code {
  const [only = [], ...others] = distinct(signatures.map((each) => parameterList(each)));
  return others.length === 0 ? only : code`...args: ${tuplesOf(signatures)}`;
}

/** With `hasAnnotations`, the table of builders has a type, which types each of its arrow functions. */
export function planEntries(
  model: FactoryModel,
  keyed: readonly Keyed[],
  hasAnnotations: boolean,
  loading: Loading,
  names: NameTable,
): Entry[] {
  const isTaken = takenIn(names);
  const keyCode = keyWriter(model);
  const byProduct = groupBy(keyed, ({ product }) => product);
  const firstOfType = firstKeys(({ type }) => type);
  const firstWithArgs = firstKeys(({ builder }) => tuplesOf(builder.signatures));
  return keyed.map((item) => {
    const { key, product } = item;
    const { signatures, generic } = product.builder;
    const { literal } = keyCode(key);
    const args = tuplesOf(signatures);
    const parameters = parametersIn(product.builder);
    const type = code`${product.type}${deprecationLint(product)}`;
    // Each spelling of a union is a new type to the compiler. The arguments common to twenty subclasses of one overloaded
    // constructor would be a union of a million members, so their rows share the type of the first.
    const sharer = signatures.length > 1 ? firstWithArgs(item) : key;
    const rowArgs = sharer === key ? args : code`${OWN.ServiceArgs}<${keyCode(sharer).literal}>`;
    // Linters ask for overloads with the same return type to be merged, which would lose their docs.
    const returns = promised(firstOfType(item) === key ? type : code`${OWN.ServiceOf}<${literal}>`, loading);
    const first = byProduct.get(product)?.[0].key ?? key;
    return {
      ...item,
      ...classOf(product, loading),
      ...rowOf(model.contract, product, type, rowArgs, names.reserved),
      ...keyCode(key),
      property: [propertyName(key)],
      doc: docComment(product),
      type,
      args,
      parameters,
      rowArgs,
      typeParameters: generic ? code`<${generic.typeParameters}>` : [],
      overload: withKeyParameter(literal, signatures.flat(), generic ? parameterList(generic.parameters) : parameters),
      overloadReturns: generic ? promised(generic.type, loading) : returns,
      returns,
      arrow: arrowOf(product, hasAnnotations, loading, isTaken),
      info: infoLiteral(product),
      first: first === key ? undefined : stringLiteral(first),
    };
  });
}

/** Gives a function that tells, for each key in turn, the first key that it was asked about with the same type. */
function firstKeys(typeOf: (product: Product) => Code): (item: Keyed) => string {
  const firsts = new Map<string, string>();
  return ({ key, product }) => {
    const identity = identityOf(typeOf(product));
    if (!firsts.has(identity)) firsts.set(identity, key);
    return firsts.get(identity) ?? key;
  };
}

/** `exported` are the names that the product's types may import from the generated file, perhaps through a barrel. */
function rowOf(
  contract: Contract,
  product: Product,
  type: Code,
  args: Code,
  exported: ReadonlySet<string>,
): Pick<Entry, "row" | "isWitnessed" | "recursive"> {
  const recursive = referencesOf(textsOf(product).flat()).some(
    (part) => part.kind === "import" && exported.has(part.exported),
  );
  const witnessed = contract.parameters.flatMap(({ witness }, index) =>
    witness ? [product.associated[index]?.isWitnessed] : [],
  );
  const isChecked = !recursive && !product.unchecked;
  const isWitnessed = isChecked && witnessed.length > 0 && witnessed.every(Boolean);
  const labels = ["service", "args", ...associatedNames(contract)];
  const columns = [type, args, ...product.associated.map(({ text }) => text)];
  const row = isChecked
    ? code`${isWitnessed ? OWN.TableRow : OWN.ImplementerRow}<${separated(columns)}>`
    : code`{ ${separated(
        columns.map((column, index) => code`${labels[index] ?? ""}: ${column}`),
        "; ",
      )} }`;
  return { row, isWitnessed, recursive };
}

/** The description of a product, and its value for each field of the option `info`. */
export function infoValues({ summary, info }: Product): Record<string, unknown> {
  const fields = info.map(({ name, json }): [string, unknown] => [
    name,
    json === undefined ? undefined : JSON.parse(json),
  ]);
  return { description: plainText(summary) || undefined, ...Object.fromEntries(fields) };
}

function infoLiteral(product: Product): string {
  const literal = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
    if (typeof value !== "object" || value === null)
      return typeof value === "string" ? stringLiteral(value) : String(value);
    return `{ ${Object.entries(value)
      .map(([name, each]) => `${propertyName(name)}: ${literal(each)}`)
      .join(", ")} }`;
  };
  return literal(infoValues(product));
}

export function docComment({ summary, deprecated }: Product): string {
  const text = [summary, deprecated === undefined ? "" : `@deprecated ${deprecated}`.trim()].filter(Boolean).join("\n");
  const lines = splitLines(commentText(text));
  if (text === "") return "";
  return lines.length === 1
    ? `/** ${lines.join("")} */`
    : ["/**", ...lines.map((line) => ` * ${line}`), " */"].join("\n");
}
