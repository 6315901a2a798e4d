// Lists of parameters, as a generated file writes them.
import { type Code, type TypeText, code, distinct, separated } from "../model/code.js";
import type { Builder, Parameter } from "../model/model.js";
import { combined } from "../model/type-text.js";
import { isIdentifierName } from "../text/identifiers.js";
import { type IsTaken, OWN } from "./names.js";

/** True for overloads, and for a rest parameter that is no plain list. */
export function isIrregular(signatures: Builder["signatures"]): boolean {
  return signatures.length > 1 || signatures.flat().some(({ kind, dispensable }) => kind === "rest" && !dispensable);
}

/** What is needed to write a parameter. */
export type WrittenParameter = Pick<Parameter, "name" | "kind" | "type">;

/** The parameter for the key, under a name that none of `others` has, followed by `list`. */
export function withKeyParameter(keyType: Code, others: readonly WrittenParameter[], list: Code): Code {
  const taken = others.map(({ name }) => name);
  const name = ["name", "key", "kind"].find((each) => !taken.includes(each)) ?? `_${taken.join("_")}`;
  return code`${name}: ${keyType}${list.length > 0 ? ", " : ""}${list}`;
}

/** The name of each parameter. One whose own name is taken is named after its position, as in `arg1`. */
export function labelsOf(parameters: readonly WrittenParameter[], isTaken?: IsTaken): string[] {
  return parameters.map(({ name }, index) => {
    const repeats = parameters.findIndex((other) => other.name === name) < index;
    return isIdentifierName(name) && !repeats && !isTaken?.(name) ? name : `arg${String(index)}`;
  });
}

/** The arguments that forward these parameters. */
export function forwarded(parameters: readonly WrittenParameter[], labels: readonly string[]): string[] {
  return labels.map((label, index) => (parameters[index]?.kind === "rest" ? `...${label}` : label));
}

export function parameterList(parameters: readonly WrittenParameter[], labels = labelsOf(parameters)): Code {
  const names = forwarded(parameters, labels);
  return separated(
    parameters.map(({ kind, type }, index) => code`${names[index] ?? ""}${kind === "optional" ? "?" : ""}: ${type}`),
  );
}

/** The union of the parameter tuples of these overloads. */
export function tuplesOf(signatures: Builder["signatures"]): Code {
  return separated(distinct(signatures.map((list) => code`[${parameterList(list)}]`)), " | ");
}

/** The type that suits all of these uses: their intersection, less any `any`, which would swallow the others. */
export function commonType(uses: readonly Pick<Parameter, "type" | "category">[]): TypeText {
  const known = uses.filter(({ category }) => category !== "any" && category !== "unknown");
  const [first = uses[0]?.type ?? ["unknown"], ...others] = distinct(known.map(({ type }) => type));
  // Linters object to `string & "a"`, but not to the same intersection behind a type alias.
  if (known.some(({ category }) => category === "primitive"))
    return others.reduce((both, type) => code`${OWN.Both}<${both}, ${type}>`, first);
  return combined([first, ...others], "&") ?? first;
}

/**
 * The arguments that suit every key in `N`, where `argsOf` gives those of some keys. The `infer` keeps the compiler from
 * trying the arguments of each key in turn.
 */
export function commonArgs(argsOf: (keys: Code) => Code, hasIrregular: boolean): Code {
  const { IsUnion, Merged, IrregularName, Intersection } = OWN;
  const own = argsOf(["N"]);
  const regular = argsOf(code`Exclude<N, ${IrregularName}>`);
  const irregular = code`N extends ${IrregularName} ? (args: ${own}) => void : (args: unknown) => void`;
  const merged = hasIrregular
    ? code`${Merged}<${regular} | unknown[]> & ${Intersection}<${irregular}>`
    : code`${Merged}<${own}>`;
  return code`(${IsUnion}<N> extends false ? ${own} : ${merged}) extends infer Args extends readonly unknown[] ? Args : never`;
}
