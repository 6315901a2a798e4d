// Finds a project's formatters, and records the configs that they may read.
import { createRequire } from "node:module";
import type { Inputs } from "../../inputs/inputs.js";
import { dependsOn, installedVersion, parsePackageJson } from "../../inputs/packages.js";
import { child, slashed, upward } from "../../text/paths.js";
import { rulesOffIn } from "./biome-config.js";
import type { Formatters } from "./messages.js";

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];
const PRETTIER_CONFIGS = [
  ".editorconfig",
  "package.json",
  "package.yaml",
  ".prettierrc",
  ...["json", "json5", "yaml", "yml", "toml", ...SCRIPTS].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
];
const BIOME_CONFIGS = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];

/** The `package.json` of the project's Prettier, if it has one, then of the bundled one. */
export function prettiersFor(folder: string, inputs: Inputs): string[] {
  const own = inputs.findPackage(folder, "prettier");
  const bundled = slashed(createRequire(import.meta.url).resolve("prettier/package.json"));
  return [...new Set([...(own === undefined ? [] : [inputs.realPath(own)]), bundled])];
}

export function formattersFor(folder: string, inputs: Inputs): Formatters {
  const configs = (names: readonly string[]): string[] =>
    upward(folder)
      .flatMap((parent) => names.map((name) => child(parent, name)))
      .filter((file) => inputs.isFile(file) && inputs.track(file));
  const prettiers = prettiersFor(folder, inputs);
  for (const packageJson of prettiers) inputs.track(packageJson);
  const found = configs(PRETTIER_CONFIGS);
  const packageJsons = found.filter((file) => file.endsWith("/package.json"));
  const needs = (name: string): string | undefined =>
    packageJsons.find((file) => {
      const fields = parsePackageJson(inputs.read(file));
      return name in fields || dependsOn(fields, name);
    });
  // Another version of Prettier may know other names for its config.
  const mayHaveConfig = prettiers.length > 1 || found.length > packageJsons.length || needs("prettier") !== undefined;
  const packageJson = inputs.findPackage(folder, "@biomejs/biome");
  if (packageJson === undefined) return { prettiers, mayHaveConfig, biome: undefined };
  // Biome needs no config. Then it is the project's formatter if the project has asked for it, and not for Prettier.
  const [config = needs("prettier") ? undefined : needs("@biomejs/biome")] = configs(BIOME_CONFIGS);
  const major = Number.parseInt(installedVersion("@biomejs/biome", folder, inputs) ?? "2");
  return {
    prettiers,
    mayHaveConfig,
    biome:
      config === undefined
        ? undefined
        : { packageJson: inputs.realPath(packageJson), major, config, rulesOff: rulesOffIn(config, inputs) },
  };
}
