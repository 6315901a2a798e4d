// Decides from its text alone whether a source file can matter. It drops a file only for words that the text lacks, and
// never says what the words that are there mean. It needs no compiler, so the cache can ask it about a changed file.
import type { KindName } from "../config/options.js";
import { isGenerated } from "../text/header.js";
import { SOURCE_EXTENSION } from "../text/paths.js";

/** What a run looks for. */
export interface Wanted {
  /** The contracts that are found by name. */
  readonly contracts: readonly string[];
  /** The names under which a contract or an implementer can be imported. */
  readonly imports: readonly string[];
  readonly kinds: readonly KindName[];
  /** With `"used"`: how the specifier of a generated file may end, and the names that the file can export. */
  readonly specifiers: readonly string[];
  readonly exports: readonly string[];
}

/** What a file may hold. */
export interface Possibilities {
  /** The kinds of product that it may declare. */
  readonly kinds: readonly KindName[];
  /** A tag makes a product of any kind, whichever are looked for. */
  readonly tags: boolean;
  /** Classes that extend the global `Error`. Many files have no other, so `kinds` does not count them. */
  readonly errors: boolean;
  /** Globals, an augmentation or a contract, which matter outside every `include`. */
  readonly shared: boolean;
  /** The start of the text. The rest has no import, and uses no namespace that one gives. */
  readonly importText: string;
  /** True if factorygen wrote it. Then it holds nothing. */
  readonly generated?: boolean;
}

/** Components, pages and templates, which can have scripts in them. */
const TEMPLATE =
  /\.(?:vue|svelte|astro|mdx?|mdoc|svx|html?|marko|riot|webc|g[jt]s|civet|coffee|imba|ejs|njk|pug|hbs|liquid|erb|twig|php)$/;

const GENERATED: Possibilities = {
  kinds: [],
  tags: false,
  errors: false,
  shared: false,
  importText: "",
  generated: true,
};
/** White space and comments. */
const GAP = String.raw`(?:\s|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/|//.*\n)`;
const LEADING_GAP = new RegExp(`^${GAP}*`);
const AMBIENT = new RegExp(
  String.raw`\bdeclare${GAP}+(?:global|module|namespace)\b|///\s*<reference\b|\bas${GAP}+namespace\b|^namespace `,
  "m",
);
/** Looking for these first is many times quicker than the pattern. */
const AMBIENT_WORDS = ["declare", "<reference", "namespace"];
const HERITAGE = /\b(?:extends|implements)\b/;
const USE_OF_ERROR = /\bextends Error \{|\b(?:new|instanceof) Error\b/g;
const HERITAGE_OR_ERROR = /\b(?:extends|implements|Error)\b/;
const EXPORT_LIST = new RegExp(String.raw`\bexport${GAP}*(?:type${GAP}*)?\{`);
const VALUE_EXPORT = /\bexport\b(?! (?:function|interface|class|type|enum|abstract|async|\*) )|\bexports\b/;
const MODULE_LINE = /^(?:export\b|import[\s{*"'])/m;
const DECLARATION = /\b(?:interface|class|type|namespace|module|enum|const|let|var|function)\s/;
/** The last words of an import or a re-export, even of a half-typed one. */
const IMPORT_END = /\bfrom\s*["'].*|\bimport\s[^"';]*.*/g;

export function possibilitiesOf(text: string, contracts: readonly string[]): Possibilities {
  if (isGenerated(text)) return GENERATED;
  const mayExport = (name: string): boolean =>
    text.includes(name) && (mayDeclare(text, name) || EXPORT_LIST.test(text));
  const mayInherit = /\bclass\b/.test(text) && HERITAGE.test(text);
  const errors = mayInherit && !HERITAGE_OR_ERROR.test(text.replace(USE_OF_ERROR, ""));
  return {
    kinds: [
      "modules",
      ...(mayInherit && !errors ? (["classes"] as const) : []),
      ...(text.includes("export") ? (["functions"] as const) : []),
      ...(VALUE_EXPORT.test(text) ? (["values"] as const) : []),
    ],
    tags: text.includes("@factory"),
    errors,
    shared:
      contracts.some(mayExport) ||
      (AMBIENT_WORDS.some((word) => text.includes(word)) && AMBIENT.test(text)) ||
      (mayBeScript(text) && DECLARATION.test(text)),
    // A substring would keep the whole text alive.
    importText: structuredClone(importTextOf(text)),
  };
}

/** True if a run that looks for this would have to parse the text. */
export function mayMatter(text: string, wanted: Wanted): boolean {
  const may = possibilitiesOf(text, wanted.contracts);
  if (usageTest(wanted)(text)) return true;
  return mayHaveProducts(may, wanted.kinds) || may.errors || may.shared || anyWord(wanted.imports).test(may.importText);
}

export function mayImport(name: string): boolean {
  return SOURCE_EXTENSION.test(name) || TEMPLATE.test(name);
}

/** Gives a test for whether a text may use a generated file: it names an export, or has a specifier with one of the endings. */
export function usageTest({ specifiers, exports }: Pick<Wanted, "specifiers" | "exports">): (text: string) => boolean {
  if (specifiers.length === 0) return () => false;
  const specifier = new RegExp(
    String.raw`["'\x60/](?:${specifiers.map(escaped).join("|")})(?:\.[cm]?[jt]sx?|/)?["'\x60?]`,
  );
  const word = anyWord(exports);
  return (text) =>
    (word.test(text) || (specifiers.some((ending) => text.includes(ending)) && specifier.test(text))) &&
    !isGenerated(text);
}

export function mayHaveProducts({ tags, kinds }: Possibilities, wanted: readonly KindName[]): boolean {
  return tags || kinds.some((kind) => wanted.includes(kind));
}

export function mayDeclare(text: string, name: string): boolean {
  return new RegExp(String.raw`\b(?:interface|class|type|enum|import)${GAP}+${escaped(name)}(?![\w$])`).test(text);
}

/** Matches a text that has one of these words whole. */
export function anyWord(words: readonly string[]): RegExp {
  return new RegExp(String.raw`(?<![\w$])(?:${words.map(escaped).join("|") || "(?!)"})(?![\w$])`);
}

export function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** All that a script declares is global. A line is code for sure if no template or open comment comes before it. */
function mayBeScript(whole: string): boolean {
  const text = whole.replace(LEADING_GAP, "");
  const start = text.search(MODULE_LINE);
  const before = text.slice(0, start);
  return start < 0 || before.includes("`") || before.lastIndexOf("/*") > before.lastIndexOf("*/");
}

function importTextOf(text: string): string {
  const last = [...text.matchAll(IMPORT_END)].at(-1);
  const start = last ? text.slice(0, last.index + last[0].length) : "";
  return /\*\s*as\b/.test(start) ? text : start;
}
