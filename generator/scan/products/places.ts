// Warnings about where products are, and are not.
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import { child } from "../../text/paths.js";
import type { Importer } from "../imports/importer.js";

export function placeWarnings(importer: Importer, factory: FactoryConfig, products: readonly Product[]): Diagnostic[] {
  const byPath = products.flatMap(({ name, place, builder: { value } }) => {
    const owner = value.module.kind === "file" ? importer.dependencyOf(value.module.path) : undefined;
    if (owner === undefined) return [];
    const message = `the package ${owner} does not export ${name}, so the output imports it by its path`;
    return warning(
      "not-in-package",
      place,
      message,
      `export it from ${owner}, or leave it out with /** @factoryIgnore */`,
    );
  });
  // With no product at all, there is an error that says so.
  const patterns = products.length > 0 ? (factory.include ?? []) : [];
  const empty = patterns
    .filter((glob) => !products.some(({ place }) => glob.matches(place.file)))
    .map(({ pattern, base }) => {
      const owner = importer.dependencyOf(child(base, "index.ts"));
      const fix =
        owner === undefined
          ? "correct or remove it"
          : `to take what that package exports, set "packages": ["${owner}"]`;
      return warning(
        "empty-include",
        factory.placeOf("include"),
        `the pattern "${pattern}" in "include" gives no product`,
        fix,
      );
    });
  return [...byPath, ...empty];
}
