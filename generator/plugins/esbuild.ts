import type { Plugin } from "esbuild";
import type { GenerateOptions } from "../public-types.js";
import { unplugin } from "./unplugin.js";

/** Generates before esbuild builds, and keeps the output current while it watches. */
export default function factorygen(options?: GenerateOptions): Plugin {
  return unplugin.esbuild(options);
}
