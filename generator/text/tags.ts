/** The doc tag that gives a product these keys, each quoted where the tag would not keep it as it is. */
export function factoryTag(keys: readonly string[]): string {
  const word = (key: string): string =>
    /^[^\s"@`~*\\]+$/.test(key) ? key : `"${key.replace(/["@`\\]|(?<=\*)\//g, "\\$&")}"`;
  return ["@factory", ...keys.toSorted().map(word)].join(" ");
}

/** The text of a doc comment on one line, with each `{@link}` replaced by what a reader would see of it. */
export function plainText(doc: string): string {
  return doc
    .replace(/\s*\n\s*/g, " ")
    .replace(
      /\{@link(?:code|plain)?\s+([^\s|}]+)\s*\|?\s*([^}]*?)\s*\}/g,
      (_, target: string, label: string) => label || target,
    );
}
