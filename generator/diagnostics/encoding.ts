import { type Diagnostic, placeIn, warning } from "./diagnostic.js";

const GARBLED_WORD = /[\w\ufffd]*\ufffd[\w\ufffd]*/g;

/**
 * A warning for each file in a legacy code page whose garbled text has come into `results`. In a comment that nobody
 * copies it does no harm. In a config it may be part of a path, and then its effect is what is missing.
 */
export function encodingWarnings(garbled: ReadonlyMap<string, string>, results: unknown): Diagnostic[] {
  const shown = garbled.size > 0 ? JSON.stringify(results) : "";
  return [...garbled].flatMap(([file, text]) => {
    const isConfig = /\/(?:factorygen|tsconfig)[^/]*\.json$/.test(file);
    const word = [...text.matchAll(GARBLED_WORD)].find(([each]) => isConfig || shown.includes(each));
    if (!word) return [];
    const place = placeIn(file, text, word.index, word[0].length);
    return warning("not-utf8", place, "this text is not UTF-8, and has been garbled", "save the file as UTF-8");
  });
}
