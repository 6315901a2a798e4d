import type { RspackPluginInstance } from "@rspack/core";
import type { GenerateOptions } from "../public-types.js";
import { unplugin } from "./unplugin.js";

/** Generates before Rspack builds, and keeps the output current while it watches. */
export default function factorygen(options?: GenerateOptions): RspackPluginInstance {
  return unplugin.rspack(options);
}
