// The header comment of a generated file.
import type { FactoryConfig } from "../config/config.js";
import { HEADER } from "../text/header.js";
import { splitLines } from "../text/identifiers.js";

export function headerOf({ header }: Pick<FactoryConfig, "header">): string {
  return [HEADER, ...header.flatMap(splitLines).map(commentLine)].join("\n");
}

/** A line that is one whole comment stays as it is, which is how a block directive can be given. */
function commentLine(line: string): string {
  return /^(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/)$/.test(line) ? line : `// ${line}`.trimEnd();
}
