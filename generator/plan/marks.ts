// In the text that the built-in template is given and gives, each name of a declaration or an import is marked. So a
// declaration says what it refers to, and the file can be just those that the wanted exports reach.

/** Unicode keeps these two for a program's own use. */
const MARKED = /\ufdd0([:!]?)([^\ufdd0\ufdd1]*)\ufdd1/g;
const AS_TYPE = ":";
const SILENT = "!";

/** With `asType`, an import of the type alone will do. */
export function marked(name: string, asType = false): string {
  return `\ufdd0${asType ? AS_TYPE : ""}${name}\ufdd1`;
}

export function namesMarkedIn(text: string): { name: string; asType: boolean }[] {
  return Array.from(text.matchAll(MARKED), ([, manner, name = ""]) => ({ name, asType: manner === AS_TYPE }));
}

/** Reaches a declaration, and adds no text. */
export function markedSilently(name: string): string {
  return `\ufdd0${SILENT}${name}\ufdd1`;
}

/** Stands for a rule of typescript-eslint that the text around it trips. */
export function markedLint(rule: string): string {
  return markedSilently(`/${rule}`);
}

export function lintOf(name: string): string | undefined {
  return name.startsWith("/") ? name.slice(1) : undefined;
}

export function unmarked(text: string): string {
  return text.replace(MARKED, (_, manner: string, name: string) => (manner === SILENT ? "" : name));
}
