// How the output writes its relative imports.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { ModuleFormat } from "../../model/code.js";
import type { ImportStyle, Product } from "../../model/model.js";
import { isInstalled } from "../../text/paths.js";
import type { Program } from "../loading/program.js";
import { followsNode } from "../project/workspace.js";

const SAMPLE_SIZE = 10;
const ASSET = /\.(?:json|s?css|less|svg|png|jpe?g|gif|webp|vue|svelte|html|md|wasm|node)(?:\?.*)?$/;

/** `samples` gives lists of the project's files. The first list that has any relative import shows the project's habit. */
export function importStyle(
  { importExtension, lazy }: Pick<FactoryConfig, "importExtension" | "lazy">,
  options: ts.CompilerOptions,
  format: ModuleFormat | undefined,
  samples: Iterable<readonly ts.SourceFile[]>,
): ImportStyle {
  const isRequired = format === "commonjs" || options.module === ts.ModuleKind.CommonJS;
  const allowsTs = options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true;
  const usual = allowsTs ? "ts" : followsNode(options) ? "js" : "none";
  // Node.js resolves an `import()` as an ES module would, even in CommonJS.
  const urls = !isRequired || (lazy && followsNode(options));
  const mayDrop = usual !== "none" && (!followsNode(options) || !urls);
  return {
    extension: importExtension !== "auto" ? importExtension : mayDrop && dropsEndings(samples) ? "none" : usual,
    jsx: options.jsx === ts.JsxEmit.Preserve,
    plainRequire: isRequired && options.esModuleInterop === false,
    urls,
    format,
    declarations: options.isolatedDeclarations
      ? "isolated"
      : (options.declaration ?? options.composite)
        ? "inferred"
        : "none",
  };
}

function dropsEndings(samples: Iterable<readonly ts.SourceFile[]>): boolean {
  for (const files of samples) {
    const specifiers = files.flatMap(({ statements }) => statements.flatMap(relativeSpecifier));
    const ended = specifiers.filter((text) => /\.[cm]?[jt]sx?$/.test(text));
    const bare = specifiers.filter((text) => !ended.includes(text) && !ASSET.test(text));
    if (ended.length + bare.length > 0) return bare.length > ended.length;
  }
  return false;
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
