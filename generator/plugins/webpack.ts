import type { WebpackPluginInstance } from "webpack";
import type { GenerateOptions } from "../public-types.js";
import { unplugin } from "./unplugin.js";

/** Generates before webpack builds, and keeps the output current while it watches. */
export default function factorygen(options?: GenerateOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}
