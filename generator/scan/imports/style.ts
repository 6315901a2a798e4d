// How the output writes its relative imports.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { ModuleFormat } from "../../model/code.js";
import type { ImportStyle, Product } from "../../model/model.js";
import { isInstalled } from "../../text/paths.js";
import type { Program } from "../loading/program.js";
import { followsNode } from "../project/workspace.js";

const SAMPLE_SIZE = 10;
export const ASSET = /\.(?:json|s?css|less|svg|png|jpe?g|gif|webp|vue|svelte|html|md|wasm|node)(?:\?.*)?$/;

type Extension = ImportStyle["extension"];

/** `samples` gives lists of the project's files. The first list that has any relative import shows the project's habit. */
export function importStyle(
  { importExtension, lazy }: Pick<FactoryConfig, "importExtension" | "lazy">,
  options: ts.CompilerOptions,
  format: ModuleFormat | undefined,
  samples: Iterable<readonly ts.SourceFile[]>,
): ImportStyle {
  const isRequired = format === "commonjs" || options.module === ts.ModuleKind.CommonJS;
  const allowsTs = options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true;
  // Node.js resolves an `import()` as an ES module would, even in CommonJS.
  const urls = !isRequired || (lazy && followsNode(options));
  const plain: Extension[] = followsNode(options) ? ["js", ...(urls ? [] : (["none"] as const))] : ["none", "js"];
  return {
    extension: importExtension === "auto" ? commonest(allowsTs ? ["ts"] : plain, samples) : importExtension,
    jsx: options.jsx === ts.JsxEmit.Preserve,
    plainRequire: isRequired && options.esModuleInterop === false,
    urls,
    format,
  };
}

/** Of the endings that the compiler accepts, the one that the project's imports have most often, or else the first. */
function commonest(accepted: readonly Extension[], samples: Iterable<readonly ts.SourceFile[]>): Extension {
  const [usual = "js"] = accepted;
  for (const files of accepted.length > 1 ? samples : []) {
    const specifiers = files.flatMap(({ statements }) => statements.flatMap(relativeSpecifier));
    const endings = specifiers.flatMap((text) => extensionOf(text) ?? []);
    const count = (extension: Extension): number => endings.filter((each) => each === extension).length;
    if (endings.length > 0) return accepted.reduce((best, each) => (count(each) > count(best) ? each : best), usual);
  }
  return usual;
}

/** Undefined for a specifier that shows no habit, as it needs its ending in any case. */
function extensionOf(specifier: string): Extension | undefined {
  if (ASSET.test(specifier) || /\.(?:[cm]|svelte\.)js$/.test(specifier)) return undefined;
  if (/\.[cm]?tsx?$/.test(specifier)) return "ts";
  return /\.jsx?$/.test(specifier) ? "js" : "none";
}

function relativeSpecifier(node: ts.Statement): string[] {
  const specifier = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? node.moduleSpecifier : undefined;
  return specifier && ts.isStringLiteral(specifier) && specifier.text.startsWith(".") ? [specifier.text] : [];
}

/** The products' own files; if they import nothing, the first other files that do. */
export function* habitSamples(
  program: Program,
  products: readonly Product[],
  scope: readonly string[],
): Generator<ts.SourceFile[]> {
  yield program.declaringFiles(
    [...new Set(products.map(({ place }) => place.file))].filter((file) => !isInstalled(file)),
  );
  yield program.relativeImporters(scope, SAMPLE_SIZE);
}
