import { parse } from "jsonc-parser";
import type { Inputs } from "./inputs.js";

/** The version of a package that code in this folder would get. */
export function installedVersion(name: string, folder: string, inputs: Inputs): string | undefined {
  const manifest = inputs.findPackage(folder, name);
  const { version } = (parse((manifest && inputs.read(manifest)) ?? "") ?? {}) as { version?: unknown };
  return typeof version === "string" ? version : undefined;
}
