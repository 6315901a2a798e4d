import { type Diagnostic, placeIn, warning } from "./diagnostic.js";

export const SAVE_AS_UTF8 = "save the file as UTF-8";

const GARBLED_WORD = /[\w\ufffd]*\ufffd[\w\ufffd]*/g;

/**
 * A warning for each file in a legacy code page whose garbled text has come into `results` or `diagnostics`. In a
 * comment that nobody copies it does no harm. In a config it may be part of a path, and then its effect is what is missing.
 */
export function encodingWarnings(
  garbled: ReadonlyMap<string, string>,
  results: unknown,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const shown = garbled.size > 0 ? JSON.stringify([results, diagnostics]) : "";
  return [...garbled].flatMap(([file, text]) => {
    // A syntax error at the garbled text has said it already.
    if (
      diagnostics.some(
        (each) =>
          each.file === file && each.code === "syntax-error" && each.source?.[(each.column ?? 1) - 1] === "\ufffd",
      )
    )
      return [];
    const isConfig = /\/(?:factorygen|tsconfig)[^/]*\.json$/.test(file);
    const word = [...text.matchAll(GARBLED_WORD)].find(([each]) => isConfig || shown.includes(each));
    if (!word) return [];
    const place = placeIn(file, text, word.index, word[0].length);
    return warning("not-utf8", place, "this text is not UTF-8, and has been garbled", SAVE_AS_UTF8);
  });
}
