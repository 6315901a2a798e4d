import type { Plugin } from "rollup";
import type { GenerateOptions } from "../public-types.js";
import { unplugin } from "./unplugin.js";

/** Generates before Rollup builds, and keeps the output current while it watches. */
export default function factorygen(options?: GenerateOptions): Plugin {
  return unplugin.rollup(options);
}
