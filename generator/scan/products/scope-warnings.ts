// Warnings about where products are, and are not.
import path from "node:path";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import { some } from "../../text/lists.js";
import { child } from "../../text/paths.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Outcome } from "./outcome.js";

const NAMES_SHOWN = 5;

/** `dependencyOf` gives the installed package that a file belongs to. */
export function scopeWarnings(
  dependencyOf: (file: string) => string | undefined,
  factory: FactoryConfig,
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
): Diagnostic[] {
  const products = [...outcomes.values()].flatMap((outcome) => (outcome.kind === "product" ? outcome.product : []));
  const meant = [...outcomes]
    .filter(([, { kind }]) => kind !== "skipped")
    .map(([{ node }]) => node.getSourceFile().fileName);
  const byPath = products.flatMap(({ name, place, builder: { value } }) => {
    const owner = value.module.kind === "file" ? dependencyOf(value.module.path) : undefined;
    if (owner === undefined) return [];
    const message = `the package ${owner} does not export ${name}, so the output imports it by its path`;
    return warning(
      "not-in-package",
      place,
      message,
      `export it from ${owner}, or leave it out with /** @factoryIgnore */`,
    );
  });
  const empty = (factory.include ?? [])
    .filter((glob) => !meant.some((file) => glob.matches(file)))
    .flatMap(({ pattern, base }) => {
      const owner = dependencyOf(child(base, "index.ts"));
      // With no product at all, there is an error that says so, or the user has allowed it.
      if (meant.length === 0 && owner === undefined) return [];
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

/** One warning for the JSON files that `include` matches where modules are products. */
export function jsonWarnings([first, ...others]: readonly string[]): Diagnostic[] {
  if (first === undefined) return [];
  const more =
    others.length > 0
      ? `, nor are ${some(
          others.map((file) => path.basename(file)),
          NAMES_SHOWN,
        )}`
      : "";
  const fix = 'export its fields from a .ts file beside it, and leave it out with "exclude"';
  return [warning("json-module", { file: first }, `"include" matches this JSON file, which is no product${more}`, fix)];
}
