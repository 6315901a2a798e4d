import type { Diagnostic } from "../../diagnostics/diagnostic.js";

/** Why something that implements a contract, or claims to, is no product. */
export type NoProduct =
  | { readonly kind: "skipped"; readonly reason: string; readonly warning: Diagnostic | undefined }
  | { readonly kind: "failed"; readonly errors: readonly Diagnostic[] };

export function skipped(reason: string, warning?: Diagnostic): NoProduct {
  return { kind: "skipped", reason, warning };
}

export function failed(...errors: Diagnostic[]): NoProduct {
  return { kind: "failed", errors };
}
