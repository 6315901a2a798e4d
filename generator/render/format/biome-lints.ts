// The output copies types as their authors wrote them. Where Biome's linter objects to one, it is told so.
import jsTokens from "js-tokens";
import type { Biome } from "./messages.js";

const REASON = "as its author wrote it";
const BANNED = "complexity/noBannedTypes";

/** For a rule of typescript-eslint: Biome's name for it, and the code that trips it. */
export const RULES: Readonly<Record<string, readonly [name: string, code: RegExp]>> = {
  "no-explicit-any": ["suspicious/noExplicitAny", /(?<![\w$.])any(?![\w$]|\??:)/],
  "no-empty-object-type": [BANNED, /(?<!= )\{\}/],
  "no-unsafe-function-type": [BANNED, /(?<![\w$.])Function(?![\w$]|\??:)/],
  "no-wrapper-object-types": [BANNED, /(?<![\w$.])(?:Object|String|Number|Boolean|Symbol|BigInt)(?![\w$.(]|\??:)/],
  "no-invalid-void-type": ["suspicious/noConfusingVoidType", /(?<![\w$.<]|=> |\): )void(?![\w$]|\??:)/],
};

/** The text with the comments that it still lacks. Biome 1 has none for a whole file, so there each line gets one. */
export function withSuppressions(
  text: string,
  header: string,
  lints: readonly string[],
  { major, rulesOff }: Biome,
): string {
  const rules = lints
    .map((lint) => RULES[lint])
    .filter((rule) => rule !== undefined)
    .filter(([name]) => !rulesOff.includes(name));
  if (rules.length === 0) return text;
  const lines = text.split("\n");
  if (major > 1) {
    const comments = [...new Set(rules.map(([name]) => `// biome-ignore-all lint/${name}: ${REASON}`))];
    const missing = comments.filter((comment) => !text.includes(comment));
    return lines.toSpliced(header.split("\n").length, 0, ...missing).join("\n");
  }
  return withoutCommentsAndStrings(text)
    .split("\n")
    .flatMap((code, index) => {
      const above = lines.slice(Math.max(0, index - rules.length), index);
      const present = above.slice(above.findLastIndex((line) => !line.includes("// biome-ignore ")) + 1).join();
      const names = new Set(
        rules.filter(([name, trips]) => trips.test(code) && !present.includes(name)).map(([name]) => name),
      );
      return [...[...names].map((name) => `// biome-ignore lint/${name}: ${REASON}`), lines[index]];
    })
    .join("\n");
}

/** The same lines, with nothing in their comments and strings. */
function withoutCommentsAndStrings(text: string): string {
  return Array.from(jsTokens(text), ({ type, value }) =>
    /Comment|String|Template/.test(type) ? value.replace(/[^\n]/g, "") : value,
  ).join("");
}
