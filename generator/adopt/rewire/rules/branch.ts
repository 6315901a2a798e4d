// What the rules for a `switch` and for `if`s share.
import { ts } from "ts-morph";
import { isName, unwrapped } from "../../../scan/source/symbols.js";
import { Habits } from "../habits.js";
import { longestWay } from "../moving.js";
import { freeIn } from "../phrases.js";
import { type Part, type Site, keysBeside } from "../rule.js";

export interface Key {
  /** What the registry compares with its keys, once that is worked out. */
  readonly subject: string;
  /** The same as a key of the factory. */
  readonly name: string;
  /** The statements that have to come first. */
  readonly declarations: readonly string[];
}

/** A test narrows only a name, and what runs code must run once. So any other key is given a name. */
export function keyOf(written: ts.Expression, place: ts.Node, { phrases, habits }: Site): Key {
  const scope = [ts.findAncestor(place, ts.isFunctionLike) ?? place.getSourceFile()];
  const bare = unwrapped(written);
  const hasName = isName(bare) || /^this(?:\.#?[\w$]+)+$/.test(bare.getText());
  const subject = hasName ? bare.getText() : freeIn(scope, ["key", "kind"]);
  const name = phrases.hasNumericKeys ? freeIn(scope, ["name", "keyName"]) : subject;
  const declare = (variable: string, value: string): string => `const ${variable} = ${value}${habits.semicolon}`;
  const declarations = [
    ...(hasName ? [] : [declare(subject, written.getText())]),
    ...(name === subject ? [] : [declare(name, phrases.translated(subject))]),
  ];
  return { subject, name, declarations };
}

/** The statement by which these entries hand a value over. */
export function givingStatement(parts: readonly Part[], value: string, { semicolon }: Habits): string {
  const target = parts[0]?.entry.way.assigns;
  return `${target === undefined ? "return" : `${target} =`} ${value}${semicolon}`;
}

/**
 * Tests that `name` is a key, and none of `omitted`. The compiler does not see that the entries which stay have caught
 * their keys, so where their products take other arguments, the test has to name those too.
 */
export function guardsFor(
  { phrases, taken }: Site,
  gone: readonly Part[],
  name: string,
  omitted: readonly string[],
): string[] {
  const staying = keysBeside(taken, gone);
  const given = longestWay(gone)?.args.length ?? 0;
  const needMore = staying.filter(({ entry }) => entry.product.needs.length > given);
  const lists = [[], needMore, staying].map((more) => [...new Set([...omitted, ...more.map(({ key }) => key)])]);
  return [...new Set(lists.map((keys) => phrases.guard(name, keys)))];
}
