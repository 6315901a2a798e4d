import path from "node:path";
import type { ImportStyle, ModuleRef } from "../model/model.js";
import { dotted, relative } from "../text/paths.js";

/** How the output imports a module. */
export function specifierOf(module: ModuleRef, output: string, style: ImportStyle): string {
  if (module.kind === "package") return module.specifier;
  const fromOutput = dotted(relative(path.dirname(output), module.path));
  return module.kind === "missing" ? fromOutput : withExtension(fromOutput, style);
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
