// Lists of parameters, as a generated file writes them.
import type { Builder, Parameter } from "../model/model.js";
import { isIdentifierName } from "../text/identifiers.js";
import type { Spelling } from "./spelling.js";

/** True for overloads, and for a rest parameter that is no plain list. */
export function isIrregular(signatures: Builder["signatures"]): boolean {
  return signatures.length > 1 || signatures.flat().some(({ kind, dispensable }) => kind === "rest" && !dispensable);
}

/** How many arguments these overloads take at most. */
export function arityOf(signatures: Builder["signatures"]): number {
  const counts = signatures.map((list) =>
    list.reduce((sum, { kind, most = Infinity }) => sum + (kind === "rest" ? most : 1), 0),
  );
  return Math.max(0, ...counts);
}

/** The key, under a name that none of `others` has, and then `text`. */
export function overloadOf(literal: string, others: readonly Parameter[], text: string): string {
  const taken = others.map(({ name }) => name);
  const keyParameter = ["name", "key", "kind"].find((name) => !taken.includes(name)) ?? `_${taken.join("_")}`;
  return [`${keyParameter}: ${literal}`, text].filter(Boolean).join(", ");
}

/** What each is called. One whose name is taken, by another or by what `isTaken` says, is called by its place. */
export function labelsOf(parameters: readonly Parameter[], isTaken?: (name: string) => boolean): string[] {
  return parameters.map(({ name }, index) => {
    const repeats = parameters.findIndex((other) => other.name === name) < index;
    return isIdentifierName(name) && !repeats && !isTaken?.(name) ? name : `arg${String(index)}`;
  });
}

export function parameterList(
  parameters: readonly Parameter[],
  spelling: Spelling,
  labels = labelsOf(parameters),
): string {
  return parameters
    .map(
      ({ kind, type }, index) =>
        `${kind === "rest" ? "..." : ""}${labels[index] ?? ""}${kind === "optional" ? "?" : ""}: ${spelling.type(type)}`,
    )
    .join(", ");
}

/** The arguments that suit every key in `N`, where `argsOf` gives those of some keys. The `infer` keeps the compiler from trying those of each. */
export function commonArgs(argsOf: (keys: string) => string, hasIrregular: boolean, { names }: Spelling): string {
  const { IsUnion, Merged, IrregularName, Intersection } = names;
  const merged = hasIrregular
    ? `${Merged}<${argsOf(`Exclude<N, ${IrregularName}>`)} | unknown[]> & ${Intersection}<N extends ${IrregularName} ? (args: ${argsOf("N")}) => void : (args: unknown) => void>`
    : `${Merged}<${argsOf("N")}>`;
  return `(${IsUnion}<N> extends false ? ${argsOf("N")} : ${merged}) extends infer Args extends readonly unknown[] ? Args : never`;
}
