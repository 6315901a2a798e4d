// How names and texts are spelled in TypeScript source.
import { pascalCase } from "change-case";

/** For every change of case: the same in any locale, and with no `_` put in front of a digit. */
export const CASE_OPTIONS = { locale: false, mergeAmbiguousCharacters: true } as const;

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export function isReservedWord(word: string): boolean {
  return RESERVED.has(word);
}

/** True if the text can follow a dot. */
export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}

/** An identifier in Pascal case, from any text. */
export function pascalName(text: string): string {
  const name = pascalCase(text.normalize(), CASE_OPTIONS);
  const safe = name.replace(/[^\p{ID_Continue}]/gu, "");
  return isIdentifierName(safe) ? safe : `_${safe}`;
}

/** A string literal, on one line whatever the text holds. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

/** A member's name in a type or an import clause. */
export function memberName(name: string): string {
  return isIdentifierName(name) ? name : stringLiteral(name);
}

/** A property's name in an object literal, where a plain `__proto__` would set the prototype. */
export function propertyName(name: string): string {
  return name === "__proto__" ? `["__proto__"]` : memberName(name);
}

/** Text that cannot end the block comment that it is put in. */
export function commentText(text: string): string {
  return text.replaceAll("*/", "*\\/");
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|[\n\r\u2028\u2029]/);
}

export function upperFirst(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

export function lowerFirst(text: string): string {
  return text.replace(/^./u, (letter) => letter.toLowerCase());
}

/** What reads a property, after its object: `.name` or `["a name"]`. */
export function access(name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${stringLiteral(name)}]`;
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
