// A formatter may change the layout and nothing else. This holds its result against what it was given.
import jsTokens, { type Token } from "js-tokens";

const EXPORT_LIST = /^export (?:type )?(?:\{[^}]*\}|\*(?: as \S+)?)(?: from .*)?/gm;

/** What no formatter may change. */
interface Content {
  /** The names and literals outside of imports and lists of exports, whose order must stay too. */
  readonly code: string[];
  /** Those in lists of exports, which may be sorted. */
  readonly exports: string[];
  /** Those in imports, which may be sorted, merged and dropped. */
  readonly imports: string[];
  /** The characters of comments that are not ASCII. A plugin may rewrap and punctuate the rest. */
  readonly comments: string[];
}

/** A name or literal that only one of the texts has, or that has moved. Undefined if they differ in layout alone. */
export function changedContent(given: string, formatted: string): string | undefined {
  const [before, after] = [contentOf(given), contentOf(formatted)];
  const imported = new Set(before.imports);
  return (
    unmatched(before.code, after.code) ??
    before.code.find((each, index) => each !== after.code[index]) ??
    unmatched(before.exports, after.exports) ??
    unmatched(before.comments, after.comments) ??
    after.imports.find((each) => !imported.has(each))
  );
}

function unmatched(before: readonly string[], after: readonly string[]): string | undefined {
  if (before.length === after.length && before.every((each, index) => each === after[index])) return undefined;
  const counts = new Map<string, number>();
  for (const each of before) counts.set(each, (counts.get(each) ?? 0) + 1);
  for (const each of after) counts.set(each, (counts.get(each) ?? 0) - 1);
  return [...counts].find(([, count]) => count !== 0)?.[0];
}

function wordsOf(list: string): string[] {
  return Array.from(jsTokens(list), (token) => meaningOf(token) ?? [])
    .flat()
    .filter((word) => !/^(?:export|type|from)$/.test(word));
}

function contentOf(text: string): Content {
  const content: Content = {
    code: [],
    exports: (text.match(EXPORT_LIST) ?? []).flatMap(wordsOf),
    imports: [],
    comments: [],
  };
  let previous = "";
  let inImport = false;
  let inTagged = false;
  for (const token of jsTokens(text.replace(EXPORT_LIST, ""))) {
    const { type, value } = token;
    if (type === "WhiteSpace" || type === "LineTerminatorSequence") continue;
    if (previous === "import") {
      if (/^[(.:?]$/.test(value)) content.code.push(previous);
      else inImport = true;
    }
    if (value.startsWith("`")) inTagged = /^(?:css|gql|graphql|html|markdown|md|sql)$/.test(previous);
    previous = value;
    if (type === "Punctuator" || value === "import" || (inImport && value === "type")) continue;
    if (type.endsWith("Comment")) content.comments.push(...(value.toLowerCase().match(/[^\p{ASCII}\s]/gu) ?? []));
    // Prettier lays out the language inside such a template too.
    const meaning = inTagged && type.includes("Template") ? undefined : meaningOf(token);
    if (meaning !== undefined) (inImport ? content.imports : content.code).push(meaning);
    if (type === "StringLiteral") inImport = false;
  }
  return content;
}

/** The same for each way to spell one name or literal. A property's name may gain or lose its quotes. */
function meaningOf({ type, value }: Token): string | undefined {
  if (type === "IdentifierName" || type === "PrivateIdentifier") return value;
  if (type === "StringLiteral")
    return value.slice(1, -1).replace(/\\([^])/g, (whole, next: string) => (`"'`.includes(next) ? next : whole));
  if (type === "NumericLiteral") return String(Number(value.replace(/_|n$/g, "")));
  if (type === "RegularExpressionLiteral") return value.slice(0, value.lastIndexOf("/"));
  return type.includes("Template") ? value.replaceAll("\r\n", "\n") : undefined;
}
