// What `factorygen list` shows. Paths are relative to the config's folder, with forward slashes.
import { type FactoryModel, displayType } from "../model.js";
import { relative } from "../paths.js";
import { associatedNames } from "./names.js";

export interface ListedProduct {
  readonly keys: readonly string[];
  /** The declared name. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Each associated type, as the source names it. */
  readonly types: Readonly<Record<string, string>>;
}

/** An implementer that is no product. */
export interface ListedSkip {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

export interface ListedFactory {
  /** The contract's name, without its module. */
  readonly contract: string;
  readonly output: string;
  readonly products: readonly ListedProduct[];
  readonly skipped: readonly ListedSkip[];
}

export function listFactory({ contract, output, products, skipped }: FactoryModel, root: string): ListedFactory {
  const names = associatedNames(contract);
  return {
    contract: contract.name,
    output: relative(root, output),
    products: products.map(({ keys, name, place, associated }) => ({
      keys,
      name,
      file: relative(root, place.file),
      line: place.line,
      types: Object.fromEntries(names.map((type, index) => [type, displayType(associated[index]?.text ?? [])])),
    })),
    skipped: skipped.map(({ name, place, reason }) => ({
      name,
      file: relative(root, place.file),
      line: place.line,
      reason,
    })),
  };
}
