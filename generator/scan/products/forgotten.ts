// Warnings about classes that were probably meant as products, and would otherwise be left out without a word.
import type { ts } from "ts-morph";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import { some } from "../../text/lists.js";
import { isInstalled } from "../../text/paths.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Resolver } from "../project/resolver.js";
import { type Hop, hopsOf, lastWord, placeOf, prefixesOf, specifiersBehind } from "../source/symbols.js";
import type { Outcome } from "./outcome.js";

const NAMES_SHOWN = 5;

/** One warning for all implementers that lack the member that `key` names, other than the base classes of products. */
export function keylessWarnings(
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
  key: string | undefined,
): Diagnostic[] {
  const all = [...outcomes];
  const bases = new Set(
    all.flatMap(([{ lineage }, { kind }]) => (kind === "skipped" ? [] : lineage.ancestors.map(({ symbol }) => symbol))),
  );
  const keyless = all
    .filter(([, outcome]) => outcome.kind === "skipped" && outcome.lacksKey)
    .map(([declaration]) => declaration)
    .filter(
      ({ classSymbol, node }) =>
        !(classSymbol && bases.has(classSymbol)) && !isInstalled(node.getSourceFile().fileName),
    );
  const [first, ...others] = keyless;
  if (!first) return [];
  const names = some(
    keyless.map(({ name }) => name),
    NAMES_SHOWN,
  );
  const message = `${names} ${others.length > 0 ? "are left out, as they have" : "is left out, as it has"} no key in "${String(key)}"`;
  const fix = "give each product a key there, and mark any other implementer with /** @factoryIgnore */";
  const related = others.slice(0, NAMES_SHOWN).map(({ name, node }) => ({ ...placeOf(node), label: name }));
  return [{ ...warning("missing-key", placeOf(first.node), message, fix), related }];
}

/** The scan never reads a generated file, and so cannot see through a product that is imported from one. */
export function basesFromOutput(
  checker: ts.TypeChecker,
  resolver: Resolver,
  declarations: readonly ProductDeclaration[],
  products: readonly Product[],
): Diagnostic[] {
  return declarations.flatMap(({ name, lineage, doc }) =>
    (doc.ignored ? [] : lineage.unresolved).flatMap((base) => {
      const hops = hopsOf(checker, checker.getSymbolAtLocation(prefixesOf(base)[0] ?? base));
      const names = [lastWord(base), ...hops.map(({ exported }) => exported)];
      const product = products.find((each) => names.includes(each.name));
      if (!product || !hops.some((hop) => leadsToOutput(checker, resolver, hop))) return [];
      const message = `${name} is left out, as it has ${product.name} from a generated file, which would have to load ${name} first`;
      const fix = `import ${product.name} from its own file, or mark ${name} with /** @factoryIgnore */`;
      return {
        ...warning("unresolved-base", placeOf(base), message, fix),
        related: [{ ...product.place, label: product.name }],
      };
    }),
  );
}

function leadsToOutput(checker: ts.TypeChecker, resolver: Resolver, hop: Hop): boolean {
  return [...specifiersBehind(checker, hop)].some((specifier) =>
    resolver.isOutput(
      resolver.resolve(specifier.text, specifier.getSourceFile().fileName, specifier)?.resolvedFileName ?? "",
    ),
  );
}
