// The comments at the top of a generated file.
import type { FactoryConfig } from "../config/config.js";
import type { Inputs } from "../inputs/inputs.js";
import { installedVersion } from "../inputs/packages.js";
import { HEADER } from "../text/header.js";
import { splitLines } from "../text/identifiers.js";

export function headerOf({ header }: Pick<FactoryConfig, "header">): string {
  return [HEADER, ...header.flatMap(splitLines).map(commentLine)].join("\n");
}

/** A line that is one whole comment stays as it is, which is how a block directive can be given. */
function commentLine(line: string): string {
  return /^(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/)$/.test(line) ? line : `// ${line}`.trimEnd();
}

/** What typescript-eslint had in the place of these rules before version 8. It refuses a name that it does not know. */
const BEFORE_8: Readonly<Record<string, readonly string[]>> = {
  "no-deprecated": [],
  "no-empty-object-type": ["ban-types"],
  "no-unsafe-function-type": ["ban-types"],
  "no-wrapper-object-types": ["ban-types"],
};

/** These rules of typescript-eslint, as a directive in a file in this folder has to name them. */
export function ruleList(rules: readonly string[], folder: string, inputs: Inputs): string {
  if (rules.length === 0) return "";
  const isBefore8 = Number.parseInt(installedVersion("@typescript-eslint/eslint-plugin", folder, inputs) ?? "") < 8;
  return [...new Set(rules.flatMap((rule) => (isBefore8 ? BEFORE_8[rule] : undefined) ?? rule))]
    .sort()
    .map((rule) => `@typescript-eslint/${rule}`)
    .join(", ");
}
