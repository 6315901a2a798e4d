// Decides from its text alone whether a source file can matter. It may keep too much, never too little.
// It needs no compiler, so the cache can ask it about a changed file.
import { isGenerated } from "../header.js";
import { moduleName } from "../paths.js";
import { type Base, basesIn } from "./bases.js";

/** What a run looks for. */
export interface Sieve {
  /** The contracts that are found by name. */
  readonly contracts: readonly string[];
  /** The names of the contracts, their implementers and their modules. */
  readonly words: readonly string[];
  /** The global classes that are known to implement no contract. */
  readonly strangers: readonly string[];
}

export interface Sifted {
  /** It may have a tag, or a class with heritage that `bases` cannot tell. */
  readonly products: boolean;
  /** What its classes extend and implement. It matters if one of them is an implementer. */
  readonly bases: readonly Base[];
  /** It may declare globals, augment a module or export a contract, and so matters outside every `include`. */
  readonly shared: boolean;
  /** The names that it imports or re-exports. A default or namespace import counts as its module's name. */
  readonly imports: readonly string[];
  /** Its `export { a as b }` pairs. */
  readonly renames: readonly (readonly [from: string, to: string])[];
}

const NOTHING: Sifted = { products: false, bases: [], shared: false, imports: [], renames: [] };
const WORD = /[\p{ID_Continue}$]+/gu;
const RENAME = /([\p{ID_Continue}$]+)\s+as\s+([\p{ID_Continue}$]+)/gu;
const AMBIENT =
  /\bdeclare\s+(?:global|module)\b|\/\/\/\s*<reference\b|\bexport\s+as\s+namespace\b|^(?:declare )?namespace /m;
/** Looking for these first is many times quicker than the pattern. */
const AMBIENT_WORDS = ["declare", "<reference", "namespace"];
const MODULE = /^(?:export\b|import[\s{*"'])/m;
const DECLARATION = /\b(?:interface|class|type|namespace|module|enum|const|let|var|function)\s/;
const BRACED_CLAUSE = /\b(import|export)\s*(?:type\s*)?(?:[\w$]+\s*,\s*)?\{([^{}]*)/g;
const WHOLE_MODULE = /\bimport\s+(?!\s|(?:type\s*)?\{)([^;"'`]{1,500})["']([^"'\n]+)/g;

export function sift(text: string, contracts: readonly string[]): Sifted {
  if (isGenerated(text)) return NOTHING;
  const imports = new Set<string>();
  const renames: [string, string][] = [];
  let exportsContract = contracts.some((name) => text.includes(name) && declares(text, name));
  for (const [, keyword, names = ""] of text.matchAll(BRACED_CLAUSE)) {
    const words: readonly string[] = names.match(WORD) ?? [];
    for (const word of words) imports.add(word);
    if (keyword === "import") continue;
    for (const [, from = "", to = ""] of names.matchAll(RENAME)) renames.push([from, to]);
    exportsContract ||= contracts.some((name) => words.includes(name));
  }
  for (const [, clause = "", specifier = ""] of text.matchAll(WHOLE_MODULE)) {
    imports.add(moduleName(specifier));
    const namespace = /\*\s*as\s+(\S+)/.exec(clause)?.[1];
    if (namespace !== undefined) for (const member of membersUsed(text, namespace)) imports.add(member);
  }
  const bases = basesIn(text);
  // A substring would keep the whole text alive.
  return structuredClone({
    products: text.includes("@factory") || bases === undefined,
    bases: bases ?? [],
    shared:
      exportsContract ||
      (AMBIENT_WORDS.some((word) => text.includes(word)) && AMBIENT.test(text)) ||
      (!MODULE.test(text) && DECLARATION.test(text)),
    imports: [...imports],
    renames,
  });
}

/** True if a run that looks for this would have to parse the text. */
export function passes(text: string, { contracts, words, strangers }: Sieve): boolean {
  const { products, bases, shared, imports } = sift(text, contracts);
  const isKnown = bases.every(({ name, specifier }) => specifier === undefined && strangers.includes(name));
  return products || shared || !isKnown || imports.some((name) => words.includes(name));
}

function declares(text: string, name: string): boolean {
  const gap = String.raw`(?:\s|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/|//.*\n)+`;
  return new RegExp(String.raw`\b(?:interface|class|type|import)${gap}${name.replaceAll("$", "\\$")}(?![\w$])`).test(
    text,
  );
}

function membersUsed(text: string, namespace: string): string[] {
  return text
    .split(`${namespace}.`)
    .slice(1)
    .map((rest) => /^[\p{ID_Continue}$]*/u.exec(rest)?.[0] ?? "");
}
