import type { FactoryConfig } from "../config/config.js";
import { HEADER } from "../text/header.js";
import { splitLines } from "../text/identifiers.js";

export function headerOf({ header }: Pick<FactoryConfig, "header">): string {
  return [HEADER, ...header.flatMap(splitLines).map(commentLine)].join("\n");
}

/** The rules of typescript-eslint as a directive names them. */
export function lintList(rules: Iterable<string>): string {
  return [...new Set(rules)]
    .sort()
    .map((rule) => `@typescript-eslint/${rule}`)
    .join(", ");
}

/** A line that is one whole comment stays as it is, which is how a block directive can be given. */
function commentLine(line: string): string {
  return /^(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/)$/.test(line) ? line : `// ${line}`.trimEnd();
}
