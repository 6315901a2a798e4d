// The keys that came and went since an output was last written. The old file is the only record of them.
import jsTokens from "js-tokens";
import type { ListedProduct } from "../model/listing.js";
import type { Run } from "../run.js";
import { some } from "../text/lists.js";
import { groupBy, sameKeys } from "../text/order.js";
import { factoryTag } from "../text/tags.js";
import { existingText } from "./compare.js";

const KEYS_SHOWN = 10;
const DECLARES = new Set(["const", "function", "interface", "type", "class", "import"]);

export interface KeyChange {
  readonly output: string;
  readonly text: string;
}

/** The generated files as they are on the disk now. */
export function textsOnDisk({ paths }: Run): ReadonlyMap<string, string | undefined> {
  return new Map(paths.map((path) => [path, existingText(path, [])]));
}

/** Once the outputs are written, `oldTexts` has to be what was read before that. */
export function keyChanges(run: Run, oldTexts = textsOnDisk(run)): KeyChange[] {
  const { outputs, factories } = run;
  return [...groupBy(outputs, ({ factory }) => factory)].flatMap(([factory, [{ path, content, end }]]) => {
    const products = factories[factory]?.products;
    const old = oldTexts.get(path);
    // The fixed end of the file has no keys, so it is skipped if both versions share it.
    const start = (whole: string): string =>
      end && old?.endsWith(end.text) ? whole.slice(0, -end.text.length) : whole;
    const text =
      products && old !== undefined && old !== content ? changesText(start(old), start(content), products) : "";
    return text === "" ? [] : { output: path, text };
  });
}

/** Describes the change of keys. Which declaration lists them depends on the exports, so it is found in the new text and then read in the old. */
function changesText(old: string, now: string, products: readonly ListedProduct[]): string {
  const keys = products.flatMap((product) => product.keys);
  const [before, after] = [wordsIn(old), wordsIn(now)];
  const [list = ""] = [...after].find(([at, words]) => before.has(at) && sameKeys([...words], keys)) ?? [];
  const oldKeys = before.get(list);
  if (!oldKeys) return "";
  const came = keys.filter((key) => !oldKeys.has(key));
  const went = [...oldKeys].filter((key) => !after.get(list)?.has(key));
  const listed = (verb: string, all: readonly string[]): string[] =>
    all.length > 0
      ? [
          `${verb} ${some(
            all.map((key) => JSON.stringify(key)),
            KEYS_SHOWN,
          )}`,
        ]
      : [];
  const changes = [...listed("gains", came), ...listed("loses", went)].join(" and ");

  const product = products.find((each) => each.keys.includes(came[0] ?? ""));
  const inSameFiles = sameKeys([...(before.get("modules") ?? [])], [...(after.get("modules") ?? [])]);
  if (!product || came.length !== 1 || went.length !== 1 || !inSameFiles) return changes;
  const tag = factoryTag(product.keys.map((key) => (key === came[0] ? (went[0] ?? "") : key)));
  return `${changes}; if that is a rename, /** ${tag} */ on ${product.name} in ${product.file} keeps the old key`;
}

/** By declaration and depth of brackets: its strings, and the names of its members. `modules` has the specifiers. */
function wordsIn(text: string): Map<string, Set<string>> {
  const tokens = Array.from(jsTokens(text)).filter(({ type }) => !/Comment|WhiteSpace|LineTerminator/.test(type));
  const words = new Map<string, Set<string>>();
  const add = (list: string, word: string): unknown => words.set(list, (words.get(list) ?? new Set()).add(word));
  let [declaration, depth] = ["", 0];
  for (const [at, { type, value }] of tokens.entries()) {
    const [previous = "", next] = [tokens[at - 1]?.value, tokens[at + 1]?.value];
    const isString = type === "StringLiteral";
    const word = isString ? textOf(value) : value;
    if (type === "Punctuator") depth += Number("([{".includes(value)) - Number(")]}".includes(value));
    else if (depth === 0 && DECLARES.has(previous)) declaration = value;
    else if (isString && (previous === "from" || tokens[at - 2]?.value === "import")) add("modules", word);
    else if (next === ":" || (!isString && "{,".includes(previous) && ",}".includes(next ?? "")))
      add(`${declaration} ${String(depth)} names`, word);
    else if (isString) add(`${declaration} ${String(depth)} strings`, word);
  }
  return words;
}

function textOf(literal: string): string {
  const inner = literal.slice(1, -1).replace(/\\.|"/g, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
  try {
    return JSON.parse(`"${inner}"`) as string;
  } catch {
    // A file that was edited by hand may have any escape.
    return inner;
  }
}
