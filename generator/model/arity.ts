import type { Parameter } from "./model.js";

/** How many arguments these overloads take at most. */
export function arityOf(signatures: readonly (readonly Pick<Parameter, "kind" | "most">[])[]): number {
  const counts = signatures.map((list) =>
    list.reduce((sum, { kind, most = Infinity }) => sum + (kind === "rest" ? most : 1), 0),
  );
  return Math.max(0, ...counts);
}
