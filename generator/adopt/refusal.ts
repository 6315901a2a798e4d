import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";

/** The one way in which `adopt` fails. It is thrown before anything is written. */
export class Refusal extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ code, message, fix }) => `${code}: ${message}; ${fix}`).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function refuseOnErrors(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new Refusal(...diagnostics);
}
