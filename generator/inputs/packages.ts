// The one reader of package.json.
import path from "node:path";
import { parse } from "jsonc-parser";
import { child } from "../text/paths.js";
import type { Inputs } from "./inputs.js";

/** The fields of a `package.json`, unchecked. */
export type PackageJson = Readonly<Record<string, unknown>>;

/** A text that holds no object has no fields. */
export function parsePackageJson(text = ""): PackageJson {
  const value: unknown = parse(text);
  return typeof value === "object" && value !== null ? (value as PackageJson) : {};
}

/** The `package.json` in this very folder. It has no fields if there is none. */
export function packageJsonIn(folder: string, inputs: Inputs): PackageJson {
  return parsePackageJson(inputs.read(child(folder, "package.json")));
}

/** The folder of the nearest `package.json`, or the given folder if there is none. */
export function packageFolder(folder: string, inputs: Inputs): string {
  return path.dirname(inputs.findUp(folder, "package.json") ?? child(folder, "package.json"));
}

export function nearestPackageJson(folder: string, inputs: Inputs): PackageJson {
  return packageJsonIn(packageFolder(folder, inputs), inputs);
}

/** True if the package lists another among its dependencies of any kind. */
export function dependsOn(fields: PackageJson, name: string): boolean {
  return Object.entries(fields).some(([field, list]) => /dependencies$/i.test(field) && name in Object(list));
}

/** The version of a package that code in this folder would get. */
export function installedVersion(name: string, folder: string, inputs: Inputs): string | undefined {
  const file = inputs.findPackage(folder, name);
  const { version } = parsePackageJson(file && inputs.read(file));
  return typeof version === "string" ? version : undefined;
}

/** The package that a specifier such as `@scope/name/path` names. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? "";
}
