/** The doc tag that gives a product these keys, each quoted where the tag would not keep it as it is. */
export function factoryTag(keys: readonly string[]): string {
  const word = (key: string): string =>
    /^[^\s"@`~*\\]+$/.test(key) ? key : `"${key.replace(/["@`\\]|(?<=\*)\//g, "\\$&")}"`;
  return ["@factory", ...keys.toSorted().map(word)].join(" ");
}
