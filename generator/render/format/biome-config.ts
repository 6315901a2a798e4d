// Which rules a Biome config turns off. Biome objects to an exception for such a rule.
import path from "node:path";
import { parse } from "jsonc-parser";
import type { Inputs } from "../../inputs/inputs.js";
import { resolve } from "../../text/paths.js";
import { RULES } from "./biome-lints.js";

/** It reads the config, and the files that it extends by their paths. */
export function rulesOffIn(config: string, inputs: Inputs): string[] {
  const read = (file: string): unknown => parse(inputs.read(file) ?? "");
  const own = read(config);
  const bases = [at(own, "extends")].flat().filter((each) => typeof each === "string");
  const layers = [own, ...bases.toReversed().map((each) => read(resolve(path.dirname(config), each)))];
  const setting = (...names: string[]): unknown =>
    layers.map((layer) => at(layer, "linter", "rules", ...names)).find((value) => value !== undefined);
  return [...new Set(Object.values(RULES).map(([name]) => name))].filter((rule) => {
    const [group = "", name = ""] = rule.split("/");
    const ofGroup = typeof setting(group) === "string" ? setting(group) : setting(group, "recommended");
    const level = setting(group, name, "level") ?? setting(group, name) ?? ofGroup ?? setting("recommended");
    return level === "off" || level === false;
  });
}

function at(value: unknown, ...names: string[]): unknown {
  return names.reduce((outer, name) => (outer as Partial<Record<string, unknown>> | null | undefined)?.[name], value);
}
