// What can be wrong with a model as a whole.
import type { Config, FactoryConfig } from "../config/config.js";
import { type Diagnostic, error, warning } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import type { FactoryModel, Product } from "../model/model.js";
import type { Output } from "../run.js";
import { groupBy, sortedBy } from "../text/order.js";
import { moduleName, relative } from "../text/paths.js";
import { factoryTag } from "../text/tags.js";
import { unknownDependencies } from "./configs.js";
import { keyMismatches } from "./key-type.js";
import { unknownKeys } from "./order.js";
import { exportedName } from "./product-exports.js";
import { specifierOf } from "./specifier.js";

const MAX_PRODUCTS = 5000;
const SKIPS_SHOWN = 5;

/** `complete` is false if errors may have kept products out of the model, so that its being empty says nothing. */
export function checkModel(model: FactoryModel, factory: FactoryConfig, complete: boolean): Diagnostic[] {
  const { contract, products } = model;
  if (products.length > MAX_PRODUCTS) {
    const message = `${contract.name} has ${products.length.toLocaleString("en-US")} products, over the limit of 5,000`;
    return [
      error(
        "too-many-products",
        contract.place,
        message,
        'split them among several "factories", each with its own "include"',
      ),
    ];
  }
  if (products.length === 0 && complete && !factory.allowEmpty) return [noProducts(model)];
  const keyed = sortedBy(products, ({ place }) => place.file).flatMap((product) =>
    product.keys.map((key) => ({ key, product })),
  );
  const duplicates = [...groupBy(keyed, ({ key }) => key)].flatMap(([key, [first, ...others]]) =>
    others.map(({ product }) => duplicateKey(key, product, first.product)),
  );
  return [
    ...duplicates,
    ...(complete ? keyMismatches(model) : []),
    ...unloadable(model),
    ...unknownImports(model, factory),
    ...(complete && products.length > 0
      ? [...unknownDependencies(model, factory), ...unknownKeys(model, factory)]
      : []),
  ];
}

/** Warns of `#`, `?` and `%` in an import. The compiler reads it as a path and Node.js as a URL, so no spelling suits both. */
function unloadable({ products, output, style }: FactoryModel): Diagnostic[] {
  return products.flatMap(({ name, place, builder: { value } }) => {
    const specifier = style.urls && value.module.kind === "file" ? specifierOf(value.module, output, style) : "";
    const [character] = /[#?%]/.exec(specifier) ?? [];
    if (character === undefined) return [];
    const message = `the import "${specifier}" of ${name} compiles, but an ES module cannot load a path with "${character}"`;
    return warning("unloadable-import", place, message, "rename the file or folder");
  });
}

function unknownImports({ exports, products }: FactoryModel, factory: FactoryConfig): Diagnostic[] {
  const reexported = factory.exportProducts ? products.map(exportedName) : [];
  return exports.unknownImports
    .filter(({ name }) => !reexported.includes(name))
    .map(({ name, place, offered }) => {
      const likely = nearest(name, [...offered, ...reexported]);
      const fix = likely === undefined ? "factorygen list names those that it can" : `did you mean ${likely}?`;
      return warning("unknown-export", place, `the generated file cannot export ${name}`, fix);
    });
}

function noProducts({ contract, skipped, otherKind }: FactoryModel): Diagnostic {
  const needs =
    otherKind?.kind === "modules" || otherKind?.kind === "functions" ? ', with their files under "include"' : "";
  const fix = otherKind
    ? `"products": ["${otherKind.kind}"] would find ${String(otherKind.count)}: set that${needs}`
    : `export a class that implements ${contract.name}, check "include", "exclude" and "key", or set "allowEmpty": true`;
  const related = skipped
    .slice(0, SKIPS_SHOWN)
    .map(({ name, place, reason }) => ({ ...place, label: `${name} is skipped: ${reason}` }));
  return { ...error("no-products", contract.place, `found no products of ${contract.name}`, fix), related };
}

function duplicateKey(key: string, product: Product, other: Product): Diagnostic {
  const stem = moduleName(product.place.file).replace(/\s+/g, "-");
  const example = stem.toLowerCase() === key.toLowerCase() ? "another-key" : stem;
  const fix = `give one a key of its own with /** ${factoryTag([example])} */, or leave it out with /** @factoryIgnore */`;
  const diagnostic = error("duplicate-key", product.place, `two products have the key ${JSON.stringify(key)}`, fix);
  return { ...diagnostic, related: [{ ...other.place, label: other.name }] };
}

/** Outputs that differ only in case are one file on macOS and Windows. */
export function checkOutputs(
  outputs: readonly { factory: FactoryConfig; output: string }[],
  root: string,
  file: string | undefined,
): Diagnostic[] {
  return [...groupBy(outputs, ({ output }) => output.toLowerCase()).values()].flatMap(([, ...repeats]) =>
    repeats.map(({ factory, output }) => {
      const message = `two factories write ${relative(root, output)}`;
      return error(
        "duplicate-output",
        factory.placeOf("output") ?? (file === undefined ? undefined : { file }),
        message,
        'give each its own "output"',
      );
    }),
  );
}

/** An error for each list that an earlier factory writes too. */
export function repeatedParts(outputs: readonly Output[], { root, factories }: Config): Diagnostic[] {
  const parts = outputs.filter(({ extent }) => extent.kind !== "file");
  return [...groupBy(parts, ({ path, extent }) => JSON.stringify([path, extent])).values()].flatMap(([, ...repeats]) =>
    repeats.map(({ path, factory }) => {
      const fix = 'set "lists" in the entry of one factory, or give each factory its own "name" and markers';
      return error(
        "duplicate-output",
        factories[factory]?.placeOf("lists"),
        `two factories write the same list in ${relative(root, path)}`,
        fix,
      );
    }),
  );
}
