import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { ImportStyle } from "../../model/model.js";
import type { Placement } from "../project/layout.js";
import type { Resolver } from "../project/resolver.js";
import { followsNode } from "../project/workspace.js";

/** How the output writes its relative imports. */
export function importStyle(
  wanted: FactoryConfig["importExtension"],
  { project, output }: Placement,
  resolver: Resolver,
): ImportStyle {
  const { options } = project.parsed;
  return {
    extension: wanted === "auto" ? usualExtension(options) : wanted,
    jsx: options.jsx === ts.JsxEmit.Preserve,
    format: resolver.formatOf(output, output),
  };
}

function usualExtension(options: ts.CompilerOptions): ImportStyle["extension"] {
  if (options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true) return "ts";
  return followsNode(options) ? "js" : "none";
}
