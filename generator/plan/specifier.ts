import path from "node:path";
import type { ModuleRef } from "../model/code.js";
import type { ImportStyle } from "../model/model.js";
import { dotted, relative } from "../text/paths.js";

/** How the output imports a module. */
export function specifierOf(module: ModuleRef, output: string, style: ImportStyle): string {
  if (module.kind === "package") return module.specifier;
  const pathTo = (file: string): string => dotted(relative(path.dirname(output), file));
  if (module.kind === "missing") return pathTo(module.path);
  const needsEnding = module.needsEnding === true || (module.format === "esm" && style.format === "commonjs");
  const extension = style.extension === "none" && needsEnding ? "js" : style.extension;
  return withExtension(pathTo(module.importedAs ?? module.path), { ...style, extension });
}

function withExtension(file: string, { extension, jsx }: ImportStyle): string {
  const [, stem, declaration, flavour, language, x] = /^(.*?)(\.d)?\.([cm]?)([jt])s(x?)$/s.exec(file) ?? [];
  if (stem === undefined) return file;
  if (extension === "ts" && !declaration) return file;
  // No resolver adds .mjs or .cjs by itself.
  if (flavour) return `${stem}.${flavour}js`;
  if (extension === "none") return stem;
  return x && (jsx || language === "j") ? `${stem}.jsx` : `${stem}.js`;
}
