import { type Diagnostic, error, hasErrors } from "../diagnostics/diagnostic.js";
import { manualPage } from "../text/manual.js";

/** The one way in which `adopt` fails. It is thrown before anything is written. */
export class Refusal extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ code, message, fix }) => `${code}: ${message}; ${fix}`).join("\n"));
    this.diagnostics = diagnostics;
  }
}

/** A refusal ends with the way that always works. */
export function refusalAt(
  code: Diagnostic["code"],
  place: Parameters<typeof error>[1],
  message: string,
  fix = "",
): Refusal {
  const byHand = `move the registry by hand, as ${manualPage("migration.md#by-hand")} shows`;
  return new Refusal(error(code, place, message, fix === "" ? byHand : `${fix}; or ${byHand}`));
}

export function refuseOnErrors(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new Refusal(...diagnostics);
}
