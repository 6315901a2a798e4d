import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "../text/paths.js";

const packageJson = createRequire(import.meta.url).resolve("factorygen/package.json");

/** The path of a file that ships in this package. */
export function ownFile(file: string): string {
  return resolve(packageJson, "..", file);
}

export function ownVersion(): string {
  return (JSON.parse(readFileSync(packageJson, "utf8")) as { version: string }).version;
}
