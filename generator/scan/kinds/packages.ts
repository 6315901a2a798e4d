// What the packages in the option `packages` export. There a declaration is enough: the package has the code.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { sortedBy } from "../../text/order.js";
import { exportPath } from "../imports/exports.js";
import type { Importer } from "../imports/importer.js";
import { ONLY_DECLARED, type ProductDeclaration } from "./declaration.js";
import { declarationsIn } from "./kinds.js";

export function declarationsInPackages(
  importer: Importer,
  factory: FactoryConfig,
  diagnostics: Diagnostic[],
): ProductDeclaration[] {
  const { checker } = importer;
  const kinds = factory.products.filter((kind) => kind !== "modules");
  const exported = new Set(
    factory.packages.flatMap((specifier) => {
      const values = importer.valuesOfPackage(specifier);
      if (values) return [...values.keys()];
      const message = `cannot find the package "${specifier}", or its types`;
      diagnostics.push(
        error("package-not-found", factory.placeOf("packages"), message, "install it, or correct the name"),
      );
      return [];
    }),
  );
  const files = new Set([...exported].flatMap(({ valueDeclaration }) => valueDeclaration?.getSourceFile() ?? []));
  const isExported = (symbol: ts.Symbol): boolean =>
    (exported.has(symbol) || exported.has(exportPath(checker, symbol, "value")?.top ?? symbol)) &&
    importer.symbol(symbol, "value") !== undefined;
  return sortedBy(files, ({ fileName }) => fileName)
    .filter(({ fileName }) => !factory.exclude.some((glob) => glob.matches(fileName)))
    .flatMap((file) => declarationsIn(checker, file, kinds))
    .filter((declaration) => declaration.exported && isExported(declaration.exported))
    .map((declaration) =>
      declaration.obstacle === ONLY_DECLARED ? { ...declaration, obstacle: undefined } : declaration,
    );
}
