// Zod's expressions for values that have no others in them.
import type { Hole, Literal } from "../../model/shapes.js";
import { stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";

const CASE_TESTS = {
  Lowercase: "text === text.toLowerCase()",
  Uppercase: "text === text.toUpperCase()",
  Capitalize: "text.startsWith(text.charAt(0).toUpperCase())",
  Uncapitalize: "text.startsWith(text.charAt(0).toLowerCase())",
};

export function casedText(z: string, by: keyof typeof CASE_TESTS): string {
  return `${z}.string().refine((text) => ${CASE_TESTS[by]})`;
}

export function literalsText(z: string, values: readonly Literal[]): string {
  const texts = sortedBy(values, (value) =>
    typeof value === "number" ? String(value).padStart(20) : String(value),
  ).map((value) => (typeof value === "string" ? stringLiteral(value) : String(value)));
  if (texts.length === 1) return values[0] === null ? `${z}.null()` : `${z}.literal(${texts.join("")})`;
  return `${z}.${values.every((value) => typeof value === "string") ? "enum" : "literal"}([${texts.join(", ")}])`;
}

/** `numberText` gives the schema of a number's text, as Zod's own takes fewer spellings than the compiler. */
export function templateText(
  z: string,
  texts: readonly string[],
  holes: readonly Hole[],
  numberText: () => string,
): string {
  const holeText = (hole: Hole): string => {
    if (hole === "number") return numberText();
    return hole === "string"
      ? `${z}.string()`
      : String.raw`${z}.string().regex(/^-?(?:0|[1-9]\d*|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/)`;
  };
  const pieces = texts.flatMap((text, index) => [text && stringLiteral(text), holes[index] && holeText(holes[index])]);
  return `${z}.templateLiteral([${pieces.filter(Boolean).join(", ")}])`;
}

export function described(expression: string, description: string): string {
  return description === ""
    ? expression
    : `${expression}.describe(${stringLiteral(description.replace(/\s*\n\s*/g, " "))})`;
}
