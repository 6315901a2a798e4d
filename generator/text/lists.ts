/** The first few names, and how many more there are. */
export function some(names: readonly string[], shown: number): string {
  const more = names.length - shown;
  return more > 1 ? `${names.slice(0, shown).join(", ")} and ${String(more)} more` : names.join(", ");
}
