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

/** These need their ending in any project, so they show no habit. */
const ALWAYS_ENDED = /\.(?:[cm]|svelte\.)js$/;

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
  const ending = allowsTs ? "ts" : "js";
  const needsEnding = followsNode(options) && urls;
  const hasEnding = (): boolean => needsEnding || (writesEndings(samples) ?? (allowsTs || followsNode(options)));
  return {
    extension: importExtension !== "auto" ? importExtension : hasEnding() ? ending : "none",
    jsx: options.jsx === ts.JsxEmit.Preserve,
    plainRequire: isRequired && options.esModuleInterop === false,
    urls,
    format,
  };
}

/** Whether most of the project's relative imports have an ending. It is undefined if they do not tell. */
function writesEndings(samples: Iterable<readonly ts.SourceFile[]>): boolean | undefined {
  for (const files of samples) {
    const specifiers = files
      .flatMap(({ statements }) => statements.flatMap(relativeSpecifier))
      .filter((text) => !ASSET.test(text) && !ALWAYS_ENDED.test(text));
    const ended = specifiers.filter((text) => /\.[cm]?[jt]sx?$/.test(text)).length;
    if (specifiers.length > 0) return ended * 2 === specifiers.length ? undefined : ended * 2 > specifiers.length;
  }
  return undefined;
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
