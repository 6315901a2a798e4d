import type { Diagnostic } from "../../diagnostics/diagnostic.js";

/** Why a subject is no product of a factory. */
export type Rejection =
  /** It is nothing to this factory. */
  | { readonly kind: "unrelated" }
  | { readonly kind: "skipped"; readonly reason: string; readonly warning: Diagnostic | undefined }
  | { readonly kind: "failed"; readonly errors: readonly Diagnostic[] };

export const UNRELATED: Rejection = { kind: "unrelated" };

export function skipped(reason: string, warning?: Diagnostic): Rejection {
  return { kind: "skipped", reason, warning };
}

export function failed(...errors: Diagnostic[]): Rejection {
  return { kind: "failed", errors };
}
