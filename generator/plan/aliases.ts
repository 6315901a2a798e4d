import { hashOf } from "../inputs/disk.js";
import { lowerFirst, pascalName, upperFirst } from "../text/identifiers.js";
import { groupBy, sortedBy } from "../text/order.js";
import { SOURCE_EXTENSION } from "../text/paths.js";

export interface Claim {
  readonly id: string;
  readonly name: string;
  /** The specifier that it comes from. Empty if it has the first right to its name. */
  readonly origin: string;
}

/**
 * A distinct name for each claim, by id. One that collides takes a prefix from its path, as in `EuClient`, and so do
 * all that it collides with: no name depends on a count or on the order of files.
 */
export function assignNames(claims: readonly Claim[], isReserved: (claim: Claim) => boolean): Map<string, string> {
  const names = new Map<string, string>();
  const colliding: Claim[][] = [];
  for (const group of groupBy(
    sortedBy(claims, ({ id }) => id),
    ({ name }) => name,
  ).values()) {
    const keeper = group.length === 1 ? group[0] : group.find(({ origin }) => origin === "");
    if (keeper && !isReserved(keeper)) names.set(keeper.id, keeper.name);
    colliding.push(group.filter(({ id }) => !names.has(id)));
  }
  const taken = new Set(names.values());
  for (const group of colliding) {
    const choices = group.map(aliasesOf);
    const counts = new Map([...groupBy(choices.flat(), (alias) => alias)].map(([alias, all]) => [alias, all.length]));
    for (const [index, claim] of group.entries()) {
      const isFree = (name: string): boolean =>
        counts.get(name) === 1 && !taken.has(name) && !isReserved({ ...claim, name });
      const alias = choices[index]?.find(isFree) ?? `${claim.name}_${hashOf(claim.id).replace(/\W/g, "").slice(0, 6)}`;
      names.set(claim.id, alias);
      taken.add(alias);
    }
  }
  return names;
}

/** The candidates for an alias: the name with ever more of its path as a prefix, starting with the nearest folder. */
function aliasesOf({ name, origin }: Claim): string[] {
  const words = origin
    .replace(SOURCE_EXTENSION, "")
    .split("/")
    .filter((segment) => !/^(?:\.*|index)$/.test(segment))
    .map(pascalName)
    .filter((word) => word.toLowerCase() !== name.toLowerCase());
  const prefixes = [...words.map((_, index) => words.slice(-1 - index).join("")), "Imported"];
  const isLower = /^\p{Ll}/u.test(name);
  return prefixes.map((prefix) => (isLower ? lowerFirst(prefix) + upperFirst(name) : prefix + name));
}
