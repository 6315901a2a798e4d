// Prettier prints whatever fits on one line flat, and then only the kinds of its tokens matter, not their names.
// The lines of a factory come in a few such shapes, so Prettier is asked about each shape once.

/** A line with placeholders for its names and strings. */
export interface Shape {
  readonly text: string;
  readonly values: readonly string[];
}

/** Comments, templates, escapes and wide characters all have rules of their own. */
const SIMPLE_LINE = /^[\w $"(),.:;<=>?@[\]{|}&/-]+$/;
/** A string, a row's key, or a name that is no keyword because it has a capital or a digit. */
const TOKEN = /"([^"]*)"(?=(\??[:(<])?)|(?<=^ +)\w+(?=:)|(?<![\w$])(?=[a-z_$]*[A-Z\d])[A-Za-z_$][\w$]*/g;
const PLACEHOLDER = /\bA\b|a-a/g;

/** Undefined if names might change how the text is printed. */
export function shapeOf(line: string): Shape | undefined {
  if (!SIMPLE_LINE.test(line) || line.includes("//")) return undefined;
  const tokens = [...line.matchAll(TOKEN)];
  // Whether a property's name keeps its quotes depends on the name, unless a dash in it settles that.
  if (tokens.some(([, string, isName]) => string !== undefined && isName !== undefined && !/\w-[a-z]/.test(string)))
    return undefined;
  return {
    text: line.replace(TOKEN, (token) => (token.startsWith('"') ? '"a-a"' : "A")),
    values: tokens.map(([token, string]) => string ?? token),
  };
}

/** The formatted line, from its formatted shape. Undefined if it does not fit on one line after all. */
export function fill({ values }: Shape, formatted: string, printWidth: number, tabWidth: number): string | undefined {
  let next = 0;
  const line = formatted.replace(PLACEHOLDER, () => values[next++] ?? "");
  const fits = !line.includes("\n") && line.replaceAll("\t", " ".repeat(tabWidth)).length <= printWidth;
  return fits && next === values.length ? line : undefined;
}
