import { closest, distance } from "fastest-levenshtein";

/** The known word that `word` may be a slip for, if one is close enough. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lower = word.toLowerCase();
  const lowered = known.map((name) => name.toLowerCase());
  const best = closest(lower, lowered);
  const close = distance(lower, best) <= Math.max(2, word.length / 2);
  return close ? known[lowered.indexOf(best)] : known.find((name) => lower.includes(name.toLowerCase()));
}
