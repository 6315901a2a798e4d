// The functions at the end of a schemas file. It has only those that it uses.

export const HELPERS = [
  "typed",
  "oneOf",
  "tagged",
  "trusted",
  "asEnum",
  "orAbsent",
  "notInherited",
  "indexed",
  "numberText",
  "dateText",
  "urlText",
] as const;

export type Helper = (typeof HELPERS)[number];

/** What else the template declares, and the globals that it uses. */
export const TEMPLATE_NAMES: readonly string[] =
  "$schema anyConfig innerConfig fromText Gives ValuesOf Signature Indexed Exclude Date URL RegExp".split(" ");

/** For each helper, and for each declaration that several share, whether the file needs it. */
export function helpersInUse(used: ReadonlySet<Helper>): Record<string, boolean> {
  const anyOf = (...helpers: Helper[]): boolean => helpers.some((helper) => used.has(helper));
  return {
    ...Object.fromEntries(HELPERS.map((helper) => [helper, used.has(helper)])),
    Gives: anyOf("typed", "oneOf"),
    fromText: anyOf("dateText", "urlText"),
  };
}
