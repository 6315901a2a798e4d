import type { Plugin } from "vite";
import type { GenerateOptions } from "../public-types.js";
import { unplugin } from "./unplugin.js";

/** Generates before Vite builds, and keeps the output current while it watches. */
export default function factorygen(options?: GenerateOptions): Plugin {
  return unplugin.vite(options);
}
