// The code of the lists and records that have all products at once.
import type { Builder, Parameter } from "../model/model.js";
import { type TypeText, displayType, operand } from "../model/type-text.js";
import { access } from "../text/identifiers.js";
import { built, spreadLint, spreadOf, takesList } from "./builders.js";
import type { Entry, Keyed } from "./entries.js";
import { freeName } from "./names.js";
import { arityOf, isIrregular, labelsOf, parameterList } from "./parameters.js";
import type { Spelling } from "./spelling.js";

export interface Collections {
  /** The parameters that suit all products, and the arguments that hand them on. */
  readonly parameters: string;
  readonly args: string;
  /** What builds each product, and each class. In a lazy factory these are promises. */
  readonly calls: readonly string[];
  readonly classes: readonly string[];
  /** The properties of each record. Where it has a list, they take their values from that. */
  readonly fields: readonly string[];
  readonly list: string | undefined;
  readonly classFields: readonly string[];
  readonly classList: string | undefined;
}

/** `entries` has one for each of `keyed`. */
export function planCollections(keyed: readonly Keyed[], entries: readonly Entry[], spelling: Spelling): Collections {
  const { lazy, names } = spelling;
  const all = keyed.flatMap(({ key, product }, index) => (entries[index] ? { ...entries[index], key, product } : []));
  const firsts = all.filter(({ first }) => first === undefined);
  const builders = firsts.map(({ product }) => product.builder);
  const { parameters, args, argsFor, labels } = sharedParameters(builders, spelling);
  const calls = firsts.map(({ key, product: { builder } }) =>
    lazy ? `${names.builders}${access(key)}(${argsFor(builder)})` : built(builder, argsFor(builder), spelling),
  );
  const list = freeName("list", (name) => labels.includes(name) || spelling.isTaken(name));
  const places = new Map(firsts.map(({ product }, index) => [product, index]));
  const fieldsOf = (values: readonly string[], fromList: boolean): string[] =>
    all.map(({ property, product }) => {
      const index = places.get(product) ?? 0;
      const value = fromList ? `${list}[${String(index)}]` : (values[index] ?? "");
      return spelling.plain(value) === property ? value : `${property}: ${value}`;
    });
  const classes = firsts.map(({ key, classValue }) => (lazy ? `${names.classes}${access(key)}()` : classValue));
  const hasList = all.length > 0 && (lazy || firsts.length < all.length);
  const hasClassList = all.length > 0 && lazy;
  return {
    parameters,
    args,
    calls,
    classes,
    fields: fieldsOf(calls, hasList),
    list: hasList ? list : undefined,
    classFields: fieldsOf(classes, hasClassList),
    classList: hasClassList ? list : undefined,
  };
}

interface SharedParameters extends Pick<Collections, "parameters" | "args"> {
  readonly labels: readonly string[];
  readonly argsFor: (builder: Builder) => string;
}

/** Each product gets as many of the arguments as it takes: by name where that is the same, else from their list. */
function sharedParameters(builders: readonly Builder[], spelling: Spelling): SharedParameters {
  const regular = builders
    .filter(({ signatures }) => !isIrregular(signatures))
    .map(({ signatures: [list = []] }) => list);
  const merged = mergedParameters(regular, spelling);
  // An optional argument must not reach a rest parameter as `undefined`, whether it is left out or given so.
  const lastOptional = merged.findLastIndex(({ kind }) => kind === "optional");
  const early = regular.filter((list) => list.some(({ kind }, index) => kind === "rest" && index <= lastOptional));
  if (early.length > 0 || builders.some(takesList)) {
    const own = early.map((list) => `[${parameterList(list, spelling)}]`);
    const type = [...new Set([listType(merged, builders, spelling), ...own])].join(" & ");
    return {
      parameters: `...args: ${type}`,
      args: "...args",
      labels: ["args"],
      argsFor: (builder) => spreadOf(builder, spelling) + spreadLint(builder, spelling),
    };
  }
  const labels = labelsOf(merged, spelling.isTaken);
  const all = labels.map((label, index) => (merged[index]?.kind === "rest" ? `...${label}` : label));
  return {
    parameters: parameterList(merged, spelling, labels),
    args: all.join(", "),
    labels,
    argsFor: (builder) => all.slice(0, arityOf(builder.signatures)).join(", ") + spreadLint(builder, spelling),
  };
}

/** For each place, what all products that take an argument there accept. */
function mergedParameters(lists: readonly (readonly Parameter[])[], spelling: Spelling): Parameter[] {
  const count = Math.max(0, ...lists.map((list) => list.filter(({ kind }) => kind !== "rest").length));
  const at = (index: number): Parameter[] =>
    lists.flatMap((list) => {
      const parameter = list[Math.min(index, list.length - 1)];
      if (parameter?.kind === "rest") return { ...parameter, type: elementOf(parameter.type), dispensable: false };
      return parameter && index < list.length ? parameter : [];
    });
  const fixed = Array.from({ length: count }, (_, index): Parameter => {
    const all = at(index);
    const required = all.find(({ kind }) => kind === "required");
    const type = commonType(all, spelling);
    const name = (required ?? all.find(({ kind }) => kind !== "rest"))?.name ?? "";
    const addsUndefined =
      required && all.every(({ dispensable }) => dispensable) && all.some(({ kind }) => kind === "optional");
    const whole =
      addsUndefined && !displayType(type).endsWith("undefined") ? [...(operand(type) ?? []), " | undefined"] : type;
    return { name, type: whole, kind: required ? "required" : "optional", dispensable: !required };
  });
  const rests = at(count);
  const rest = { name: rests[0]?.name ?? "", type: [...(operand(commonType(rests, spelling)) ?? []), "[]"] };
  return rests.length > 0 ? [...fixed, { ...rest, kind: "rest", dispensable: true }] : fixed;
}

function elementOf(list: TypeText): TypeText {
  const last = list.at(-1);
  const isPlain = typeof last === "string" && last.endsWith("[]") && operand(list) === list;
  return isPlain ? [...list.slice(0, -1), last.slice(0, -"[]".length)] : [...(operand(list) ?? []), "[number]"];
}

/** The intersection of their types. `any` would swallow the others. */
function commonType(parameters: readonly Parameter[], spelling: Spelling): TypeText {
  const all = [...new Map(parameters.map(({ type }) => [spelling.plain(spelling.type(type)), type]))];
  const known = all.filter(([text]) => !/^(?:any|unknown)$/.test(text));
  const [first = [], ...others] = (known.length > 0 ? known : all.slice(0, 1)).map(([, type]) => type);
  // Linters object to `string & "a"`, and not to the same under a name.
  if (known.some(([text]) => /^(?:string|number|boolean|bigint|object|never)\b|^["\d`]/.test(text)))
    return others.reduce((both, type) => [`${spelling.names.Both}<`, ...both, ", ", ...type, ">"], first);
  return others.length > 0
    ? [first, ...others].flatMap((type, index) => [index > 0 ? " & " : "", ...(operand(type) ?? [])])
    : first;
}

/** The type of the list of arguments. Overloads cannot be merged place by place, so each product's have to suit it too. */
function listType(merged: readonly Parameter[], builders: readonly Builder[], spelling: Spelling): string {
  const irregular = builders
    .filter(({ signatures }) => isIrregular(signatures))
    .map(({ signatures }) => withSpare(signatures, spelling));
  if (irregular.length === 0) return `[${parameterList(merged, spelling)}]`;
  const most = arityOf(builders.flatMap(({ signatures }) => signatures));
  const limit = most < Infinity ? [`[${Array.from({ length: most }, () => "unknown?").join(", ")}]`] : [];
  return [...new Set([...(merged.length > 0 ? [withSpare([merged], spelling)] : []), ...irregular, ...limit])].join(
    " & ",
  );
}

/** The arguments of its overloads. More may follow only the longest, as the product would be handed them after any other. */
function withSpare(signatures: Builder["signatures"], spelling: Spelling): string {
  const arity = arityOf(signatures);
  const tuples = signatures.map((list) => {
    const spare = arity < Infinity && arityOf([list]) === arity ? ["...spare: unknown[]"] : [];
    return `[${[parameterList(list, spelling), ...spare].filter(Boolean).join(", ")}]`;
  });
  return `(${[...new Set(tuples)].join(" | ")})`;
}
