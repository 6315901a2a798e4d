// The code of the lists and records that have all products at once.
import { arityOf } from "../model/arity.js";
import { type Code, code, distinct, sameCode, separated } from "../model/code.js";
import type { Builder, Parameter } from "../model/model.js";
import { operand } from "../model/type-text.js";
import { access, isReservedWord, lowerFirst, pascalName } from "../text/identifiers.js";
import { type Loading, built, spreadLint, spreadOf, takesList } from "./builders.js";
import type { Entry } from "./entries.js";
import { type NameTable, printed } from "./name-table.js";
import { type IsTaken, OWN, freeName, takenIn } from "./names.js";
import { commonType, forwarded, isIrregular, labelsOf, parameterList, tuplesOf } from "./parameters.js";

export interface Collections {
  /** The parameters that suit all products. */
  readonly parameters: Code;
  /** What builds each product, and each class. In a lazy factory these are promises. */
  readonly calls: readonly Code[];
  readonly classes: readonly Code[];
  readonly record: RecordBody;
  readonly classRecord: RecordBody;
}

/** The properties of a record, and the statements that declare the constants which they use. */
interface RecordBody {
  readonly statements: readonly Code[];
  readonly fields: readonly Code[];
}

export function planCollections(entries: readonly Entry[], loading: Loading, names: NameTable): Collections {
  const { lazy } = loading;
  const isTaken = takenIn(names);
  const firsts = entries.filter(({ first }) => first === undefined);
  const { parameters, argsFor, labels } = sharedParameters(
    firsts.map(({ product }) => product.builder),
    isTaken,
  );
  const calls = firsts.map(({ key, product: { builder } }) =>
    lazy ? code`${OWN.builders}${access(key)}(${argsFor(builder)})` : built(builder, argsFor(builder), loading),
  );
  const classes = firsts.map(({ key, classValue }) => (lazy ? code`${OWN.classes}${access(key)}()` : classValue));
  const sharesInstances = entries.some(({ first, product }) => first !== undefined && product.builder.kind !== "value");
  const constants =
    lazy || sharesInstances ? constantNames(firsts, (name) => labels.includes(name) || isTaken(name)) : [];
  const indexes = new Map(firsts.map(({ product }, index) => [product, index]));
  const recordOf = (values: readonly Code[], hasConstants: boolean): RecordBody => ({
    statements: hasConstants ? declarationsFor(constants, values, lazy) : [],
    fields: entries.map(({ property, product }) => {
      const index = indexes.get(product) ?? 0;
      const value = hasConstants ? [constants[index] ?? ""] : (values[index] ?? []);
      return printed(value, names) === printed(property, names) ? value : code`${property}: ${value}`;
    }),
  });
  return {
    parameters,
    calls,
    classes,
    record: recordOf(calls, constants.length > 0),
    classRecord: recordOf(classes, lazy && constants.length > 0),
  };
}

/** A constant is named after its key, and not after its position, so that a new product changes no other's line. */
function constantNames(entries: readonly Entry[], isTaken: IsTaken): string[] {
  const given = new Set<string>();
  return entries.map(({ key }) => {
    const name = freeName(
      lowerFirst(pascalName(key)),
      (each) => given.has(each) || isReservedWord(each) || isTaken(each),
    );
    given.add(name);
    return name;
  });
}

function declarationsFor(constants: readonly string[], values: readonly Code[], lazy: boolean): Code[] {
  if (lazy) return [code`const [${constants.join(", ")}] = await Promise.all([${separated(values)}]);`];
  return values.map((value, index) => code`const ${constants[index] ?? ""} = ${value};`);
}

interface SharedParameters extends Pick<Collections, "parameters"> {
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
      labels: ["args"],
      argsFor: (builder) => code`${spreadOf(builder)}${spreadLint(builder)}`,
    };
  }
  const labels = labelsOf(merged, isTaken);
  const all = forwarded(merged, labels);
  return {
    parameters: parameterList(merged, labels),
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
