// The code of the lists and records that have all products at once.
import { type Code, code, distinct, sameCode, separated } from "../model/code.js";
import type { Builder, Parameter } from "../model/model.js";
import { operand } from "../model/type-text.js";
import { access } from "../text/identifiers.js";
import { type Loading, built, spreadLint, spreadOf, takesList } from "./builders.js";
import type { Entry } from "./entries.js";
import { type NameTable, printed } from "./name-table.js";
import { type IsTaken, OWN, freeName, takenIn } from "./names.js";
import { arityOf, commonType, forwarded, isIrregular, labelsOf, parameterList, tuplesOf } from "./parameters.js";

export interface Collections {
  /** The parameters that suit all products, and the arguments that forward them. */
  readonly parameters: Code;
  readonly args: string;
  /** What builds each product, and each class. In a lazy factory these are promises. */
  readonly calls: readonly Code[];
  readonly classes: readonly Code[];
  /** The properties of each record. Where it has a list, they take their values from that. */
  readonly fields: readonly Code[];
  readonly list: string | undefined;
  readonly classFields: readonly Code[];
  readonly classList: string | undefined;
}

export function planCollections(entries: readonly Entry[], loading: Loading, names: NameTable): Collections {
  const { lazy } = loading;
  const isTaken = takenIn(names);
  const firsts = entries.filter(({ first }) => first === undefined);
  const builders = firsts.map(({ product }) => product.builder);
  const { parameters, args, argsFor, labels } = sharedParameters(builders, isTaken);
  const calls = firsts.map(({ key, product: { builder } }) =>
    lazy ? code`${OWN.builders}${access(key)}(${argsFor(builder)})` : built(builder, argsFor(builder), loading),
  );
  const list = freeName("list", (name) => labels.includes(name) || isTaken(name));
  const positions = new Map(firsts.map(({ product }, index) => [product, index]));
  const fieldsOf = (values: readonly Code[], fromList: boolean): Code[] =>
    entries.map(({ property, product }) => {
      const index = positions.get(product) ?? 0;
      const value = fromList ? [`${list}[${String(index)}]`] : (values[index] ?? []);
      return printed(value, names) === printed(property, names) ? value : code`${property}: ${value}`;
    });
  const classes = firsts.map(({ key, classValue }) => (lazy ? code`${OWN.classes}${access(key)}()` : classValue));
  const hasList = entries.length > 0 && (lazy || firsts.length < entries.length);
  const hasClassList = entries.length > 0 && lazy;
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
  readonly argsFor: (builder: Builder) => Code;
}

/** Each product gets as many of the arguments as it takes: by name if it cannot tell the difference, and else from a list. */
function sharedParameters(builders: readonly Builder[], isTaken: IsTaken): SharedParameters {
  const regular = builders
    .filter(({ signatures }) => !isIrregular(signatures))
    .map(({ signatures: [list = []] }) => list);
  const merged = mergedParameters(regular);
  // An optional argument must not reach a rest parameter as `undefined`, whether it is left out or given so.
  const lastOptional = merged.findLastIndex(({ kind }) => kind === "optional");
  const early = regular.filter((list) => list.some(({ kind }, index) => kind === "rest" && index <= lastOptional));
  if (early.length > 0 || builders.some(takesList)) {
    const types = distinct([listType(merged, builders), ...early.map((list) => tuplesOf([list]))]);
    return {
      parameters: code`...args: ${separated(types, " & ")}`,
      args: "...args",
      labels: ["args"],
      argsFor: (builder) => code`${spreadOf(builder)}${spreadLint(builder)}`,
    };
  }
  const labels = labelsOf(merged, isTaken);
  const all = forwarded(merged, labels);
  return {
    parameters: parameterList(merged, labels),
    args: all.join(", "),
    labels,
    argsFor: (builder) => code`${all.slice(0, arityOf(builder.signatures)).join(", ")}${spreadLint(builder)}`,
  };
}

/** For each position, the type that suits all products that take an argument there. */
function mergedParameters(lists: readonly (readonly Parameter[])[]): Parameter[] {
  const count = Math.max(0, ...lists.map((list) => list.filter(({ kind }) => kind !== "rest").length));
  const at = (index: number): Parameter[] =>
    lists.flatMap((list) => {
      const parameter = list[Math.min(index, list.length - 1)];
      if (parameter?.kind !== "rest") return parameter && index < list.length ? parameter : [];
      return { ...parameter, type: parameter.element ?? code`${operand(parameter.type)}[number]`, dispensable: false };
    });
  const fixed = Array.from({ length: count }, (_, index): Parameter => {
    const all = at(index);
    const required = all.find(({ kind }) => kind === "required");
    const common = commonType(all);
    const name = (required ?? all.find(({ kind }) => kind !== "rest"))?.name ?? "";
    const takesUndefined = all.every(({ dispensable }) => dispensable) && all.some(({ kind }) => kind === "optional");
    const lacksUndefined = required && takesUndefined && !sameCode(common, required.type);
    const type = lacksUndefined ? code`${operand(common)} | undefined` : common;
    return { name, type, category: "other", kind: required ? "required" : "optional", dispensable: !required };
  });
  const rests = at(count);
  const [rest] = rests;
  return rest ? [...fixed, { ...rest, type: code`${operand(commonType(rests))}[]`, dispensable: true }] : fixed;
}

/** The type of the list of arguments. Overloads cannot be merged position by position, so it has to suit each product's too. */
function listType(merged: readonly Parameter[], builders: readonly Builder[]): Code {
  const irregular = builders
    .filter(({ signatures }) => isIrregular(signatures))
    .map(({ signatures }) => withSpare(signatures));
  if (irregular.length === 0) return tuplesOf([merged]);
  const most = arityOf(builders.flatMap(({ signatures }) => signatures));
  const limit = most < Infinity ? [code`[${Array.from({ length: most }, () => "unknown?").join(", ")}]`] : [];
  return separated(distinct([...(merged.length > 0 ? [withSpare([merged])] : []), ...irregular, ...limit]), " & ");
}

/** The arguments of some overloads. More may follow only the longest, because after any other the product would receive them. */
function withSpare(signatures: Builder["signatures"]): Code {
  const arity = arityOf(signatures);
  const tuples = signatures.map((list) => {
    const spare = arity < Infinity && arityOf([list]) === arity ? "...spare: unknown[]" : "";
    return code`[${separated([parameterList(list), spare].filter(({ length }) => length > 0))}]`;
  });
  return code`(${separated(distinct(tuples), " | ")})`;
}
