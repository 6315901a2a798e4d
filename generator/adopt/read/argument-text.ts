// The text of an argument, apart from its layout and from what the parameters in it are called.
import jsTokens from "js-tokens";
import type { Argument } from "./registry.js";

/** Stands for the parameter at `index` in the text of an argument. */
export function placeholder(index: number): string {
  return `\u0000${String(index)}\u0000`;
}

/** The text with each placeholder replaced. */
export function filledIn(text: string, values: readonly string[]): string {
  return text
    .split("\u0000")
    .map((piece, at) => (at % 2 === 0 ? piece : (values[Number(piece)] ?? "undefined")))
    .join("");
}

/** The argument that only hands the parameter at `index` on. */
export function handedOn(index: number): Argument {
  return {
    text: placeholder(index),
    id: withoutLayout(placeholder(index)),
    cast: undefined,
    work: "none",
    source: "given",
  };
}

export function withoutLayout(text: string): string {
  const tokens = [...jsTokens(text)].filter(({ type }) => !/^(?:WhiteSpace|LineTerm)|Comment$/.test(type));
  const values = tokens.map(({ type, value }) => (type === "StringLiteral" ? `"${value.slice(1, -1)}"` : value));
  return values.filter((value, at) => value !== "," || !/^[)\]}]$/.test(values[at + 1] ?? "")).join(" ");
}
