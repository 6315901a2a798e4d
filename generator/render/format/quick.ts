import type * as Prettier from "prettier";
import { type PieceMemo, formatPiecewise } from "./piecewise.js";

const MAX_MEMOS = 32;
/** By output, the latest last. */
const memos = new Map<string, { readonly key: string; readonly memo: PieceMemo }>();

/** What the last run formatted for this output, unless the formatter or its options have changed since. */
export function memoFor(output: string, manifest: string, options: Prettier.Options): PieceMemo {
  const key = JSON.stringify([manifest, options]);
  const known = memos.get(output);
  const memo: PieceMemo = known?.key === key ? known.memo : new Map<string, string>();
  memos.delete(output);
  memos.set(output, { key, memo });
  for (const oldest of [...memos.keys()].slice(0, -MAX_MEMOS)) memos.delete(oldest);
  return memo;
}

/** Undefined if the text has to be formatted the usual way. Babel's parser gives the same result in half the time. */
export async function formatQuickly(
  prettier: typeof Prettier,
  text: string,
  options: Prettier.Options,
  memo: PieceMemo,
): Promise<string | undefined> {
  const { printWidth = 80, tabWidth = 2, endOfLine, quoteProps, objectWrap } = options;
  if (text.includes("prettier-ignore") || endOfLine === "cr") return undefined;
  try {
    const formatted = await formatPiecewise(text, memo, {
      format: (part) => prettier.format(part, { ...options, parser: "babel-ts", endOfLine: "lf" }),
      printWidth,
      tabWidth,
      splitsRows: quoteProps !== "consistent" && objectWrap !== "collapse",
    });
    return endOfLine === "crlf" ? formatted.replaceAll("\n", "\r\n") : formatted;
  } catch {
    return undefined;
  }
}
