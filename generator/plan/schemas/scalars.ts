// Zod's expressions for values that have no others in them.
import { type Code, code, separated } from "../../model/code.js";
import type { Hole, Literal } from "../../model/shapes.js";
import { escaped } from "../../select/text-filter.js";
import { stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import { plainText } from "../../text/tags.js";
import { HELPERS, Z } from "./names.js";

const BIGINT = /^-?(?:0|[1-9]\d*|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/;

const CASE_TESTS = {
  Lowercase: "text === text.toLowerCase()",
  Uppercase: "text === text.toUpperCase()",
  Capitalize: "text.startsWith(text.charAt(0).toUpperCase())",
  Uncapitalize: "text.startsWith(text.charAt(0).toLowerCase())",
};

const CASE_CHANGES = {
  Lowercase: ".toLowerCase()",
  Uppercase: ".toUpperCase()",
  Capitalize: ".replace(/^./, (first) => first.toUpperCase())",
  Uncapitalize: ".replace(/^./, (first) => first.toLowerCase())",
};

export function casedText(by: keyof typeof CASE_TESTS): Code {
  return code`${Z}.string().refine((text) => ${CASE_TESTS[by]})`;
}

export function literalsText(values: readonly Literal[]): Code {
  const texts = sortedBy(values, (value) =>
    typeof value === "number" ? String(value).padStart(20) : String(value),
  ).map((value) => (typeof value === "string" ? stringLiteral(value) : String(value)));
  if (texts.length === 1) return values[0] === null ? code`${Z}.null()` : code`${Z}.literal(${texts.join("")})`;
  return code`${Z}.${values.every((value) => typeof value === "string") ? "enum" : "literal"}([${texts.join(", ")}])`;
}

/** A number in it gets the helper `numberText`, because Zod's own schema accepts fewer spellings than the compiler. */
export function templateText(texts: readonly string[], holes: readonly Hole[]): Code {
  const holeText = ({ of: hole }: Hole): Code => {
    if (hole === "number") return code`${HELPERS.numberText}()`;
    return code`${Z}.string()${hole === "string" ? "" : `.regex(${String(BIGINT)})`}`;
  };
  const pieces = texts.flatMap((text, index) => [
    text && stringLiteral(text),
    holes[index] ? holeText(holes[index]) : "",
  ]);
  return code`${Z}.templateLiteral([${separated(pieces.filter(Boolean))}])${caseCheck(texts, holes)}`;
}

/** It divides a text as the compiler does: a hole ends where the next fixed part first stands, or after one character if there is none. */
function caseCheck(texts: readonly string[], holes: readonly Hole[]): string {
  const cased = holes.filter(({ cases }) => cases.length > 0);
  if (cased.length === 0) return "";
  const groups = holes.map(({ cases }, at) => {
    const next = texts[at + 1] ?? "";
    const part = next === "" && at < holes.length - 1 ? "[^]" : "[^]*?";
    return (cases.length > 0 ? `(${part})` : part) + escaped(next);
  });
  const pattern = stringLiteral(`^${escaped(texts[0] ?? "")}${groups.join("")}$`);
  const partName = (at: number): string => (cased.length > 1 ? `part${String(at + 1)}` : "part");
  const tests = cased.map(
    ({ cases }, at) => `${partName(at)} === ${partName(at)}${cases.map((by) => CASE_CHANGES[by]).join("")}`,
  );
  const names = cased.map((_, at) => `${partName(at)} = ""`).join(", ");
  return `.refine((text) => { const [, ${names}] = new RegExp(${pattern}).exec(text) ?? []; return ${tests.join(" && ")}; })`;
}

export function described(expression: Code, description: string): Code {
  return description === "" ? expression : code`${expression}.describe(${stringLiteral(plainText(description))})`;
}
