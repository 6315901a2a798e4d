// What becomes of a declaration.
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import type { Written } from "../shapes/structure.js";
import type { Typed } from "../types/typed.js";

export type Outcome = FoundProduct | NoProduct;

export interface FoundProduct {
  readonly kind: "product";
  readonly product: Product;
  /** The types of its settings, unless type parameters stand in them. */
  readonly settingTypes: readonly ts.Type[] | undefined;
  readonly settingSources: readonly (Written | undefined)[];
  readonly associatedTypes: readonly Typed[];
}

/** Why something that implements a contract, or claims to, is no product. */
export type NoProduct =
  | {
      readonly kind: "skipped";
      readonly reason: string;
      readonly warning: Diagnostic | undefined;
      /** True if it would be a product if it had a key. */
      readonly lacksKey?: boolean;
    }
  | { readonly kind: "failed"; readonly errors: readonly Diagnostic[] };

export function skipped(reason: string, warning?: Diagnostic): NoProduct & { kind: "skipped" } {
  return { kind: "skipped", reason, warning };
}

export function failed(...errors: Diagnostic[]): NoProduct {
  return { kind: "failed", errors };
}
