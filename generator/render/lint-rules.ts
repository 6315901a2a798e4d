// Names the rules of typescript-eslint as the project's ESLint knows them. A rule that it does not know is an error there.
import type { Inputs } from "../inputs/inputs.js";
import { installedVersion } from "../inputs/packages.js";
import { escaped } from "../select/text-filter.js";
import { child, upward } from "../text/paths.js";

const PLUGIN = "@typescript-eslint";
const CONFIGS = [
  ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`),
  ...["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((extension) => `.eslintrc${extension}`),
];

/** What typescript-eslint had in the place of these rules before version 8. It refuses a name that it does not know. */
const BEFORE_8: Readonly<Record<string, readonly string[]>> = {
  "no-deprecated": [],
  "no-empty-object-type": ["ban-types"],
  "no-unsafe-function-type": ["ban-types"],
  "no-wrapper-object-types": ["ban-types"],
};

/** These rules as a list for a directive in a file in this folder. It is empty if the project has not loaded the plug-in. */
export function ruleList(rules: readonly string[], folder: string, inputs: Inputs): string {
  const prefix = rules.length > 0 ? pluginName(folder, inputs) : undefined;
  if (prefix === undefined) return "";
  const isBefore8 = Number.parseInt(installedVersion(`${PLUGIN}/eslint-plugin`, folder, inputs) ?? "") < 8;
  const known = new Set(rules.flatMap((rule) => (isBefore8 ? BEFORE_8[rule] : undefined) ?? rule));
  return [...known]
    .sort()
    .map((rule) => `${prefix}/${rule}`)
    .join(", ");
}

/** Running the config would be slow, so the name is read from its text. A shared config is taken to use the usual name. */
function pluginName(folder: string, inputs: Inputs): string | undefined {
  const config = upward(folder)
    .flatMap((each) => CONFIGS.map((name) => child(each, name)))
    .find((file) => inputs.isFile(file));
  if (config === undefined) return PLUGIN;
  const text = inputs.read(config) ?? "";
  const boundTo = (specifier: string): string[] =>
    Array.from(
      text.matchAll(new RegExp(String.raw`([\w$]+)\s*(?:from\s*|=\s*require\()["']${specifier}["']`, "g")),
      ([, name = ""]) => escaped(name),
    );
  const plugins = [
    ...boundTo("typescript-eslint").map((name) => `${name}\\.plugin`),
    ...boundTo(`${PLUGIN}/eslint-plugin`),
  ];
  const registered = new RegExp(String.raw`([\w$@/-]+)["']?\s*:\s*(?:${plugins.join("|") || "(?!)"})\s*[,}]`).exec(
    text,
  )?.[1];
  if (registered !== undefined) return registered;
  if (text.includes("@antfu/eslint-config")) return "ts";
  // The base config of Next.js has the parser, but not the plug-in.
  if (text.includes("next/core-web-vitals") && !/typescript/i.test(text)) return undefined;
  const usesPresets = boundTo("typescript-eslint").some((name) => new RegExp(`${name}\\.configs`).test(text));
  const mayBeShared =
    /eslint-config|neostandard|\bconfigs\b.*typescript-eslint|["']\.\.?\/|\bextends\W+(?!eslint:)\w/.test(text);
  return usesPresets || mayBeShared || /@typescript-eslint(?!\/parser)/.test(text) ? PLUGIN : undefined;
}
