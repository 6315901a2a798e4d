// Picks the one registry that a file has, or that the user has named.
import type { ts } from "ts-morph";
import { error } from "../../diagnostics/diagnostic.js";
import { type Program, placeOf } from "../../scan/shared.js";
import { some } from "../../text/lists.js";
import { groupBy } from "../../text/order.js";
import { Refusal, refusalAt } from "../refusal.js";
import type { Safety } from "../safety/safety.js";
import { branchingRegistries } from "./branches.js";
import { type FollowedEntries, declarationsOf } from "./contract.js";
import { follow } from "./follow.js";
import { tableRegistries } from "./tables.js";
import type { WrittenRegistry } from "./written.js";

export interface PossibleRegistry extends WrittenRegistry {
  readonly followed: FollowedEntries;
  /** How many of its entries give a product. */
  readonly giving: number;
  readonly contract: ts.Symbol | undefined;
}

export interface ChosenRegistry extends PossibleRegistry {
  readonly contract: ts.Symbol;
}

export interface Choice {
  /** The file as the user wrote it. */
  readonly shown: string;
  /** What stands after the `#`. */
  readonly name: string | undefined;
}

/** `contractFor` gives the contract of some entries. */
export function registriesIn(
  program: Program,
  safety: Safety,
  file: ts.SourceFile,
  contractFor: (entries: FollowedEntries) => ts.Symbol | undefined,
): PossibleRegistry[] {
  const all = [...branchingRegistries(program, safety, file), ...tableRegistries(program, file)].map((written) => {
    const followed = new Map(written.entries.map((entry) => [entry, follow(safety, entry)]));
    const giving = [...followed.values()].filter(({ declaration }) => declaration).length;
    return { ...written, followed, giving, contract: giving > 0 ? contractFor(followed) : undefined };
  });
  // Registries of one name are told apart by their lines.
  const byName = groupBy(withoutParts(all.filter(isLikely)), ({ name }) => name);
  return all.map((each) =>
    (byName.get(each.name)?.length ?? 0) > 1
      ? { ...each, name: `${each.name}:${String(placeOf(each.holder).line)}` }
      : each,
  );
}

/** `unresolved` are the specifiers in the file that lead nowhere. */
export function chooseRegistry(
  all: readonly PossibleRegistry[],
  choice: Choice,
  file: string,
  unresolved: readonly string[],
): ChosenRegistry {
  const [chosen, ...others] = withoutParts(preferences(all, choice.name).find((list) => list.length > 0) ?? []);
  if (!chosen) throw notFound(all, choice, file, unresolved);
  if (others.length > 0) {
    const message = `this file has ${String(others.length + 1)} registries`;
    throw new Refusal(error("ambiguous-registry", { file }, message, pickOne([chosen, ...others], choice)));
  }
  const { contract } = chosen;
  if (contract) return { ...chosen, contract };
  const message = `the registry ${chosen.name} declares no exported type for its entries, and they share none`;
  const fix = "export an interface that they fit, and name it with --contract";
  throw refusalAt("adopt-failed", { file }, message, fix);
}

export function isLikely({ giving, entries }: PossibleRegistry): boolean {
  return giving > 0 && giving * 2 >= entries.length;
}

/** Lists of the registries that the user may mean. The first list that is not empty is used. */
function preferences(all: readonly PossibleRegistry[], name: string | undefined): PossibleRegistry[][] {
  const holding = all.filter(({ giving }) => giving > 0);
  if (name !== undefined)
    return [
      holding.filter((each) => each.name === name && isLikely(each)),
      holding.filter((each) => each.name === name),
      holding.filter((each) => isCalled(each.name, name)),
    ];
  const several = holding.filter((each) => isLikely(each) && declarationsOf(each.followed).length > 1);
  return [several.filter((each) => each.contract), holding.filter((each) => each.contract), several];
}

/** True if `given` is some or all of the names in `path`. */
export function isCalled(path: string, given: string): boolean {
  return `.${path.replace(/:\d+$/, "")}.`.includes(`.${given}.`);
}

/** A table that is only a part of another, by a spread or a loop, is no second registry. */
export function withoutParts(list: readonly PossibleRegistry[]): PossibleRegistry[] {
  const contains = (whole: PossibleRegistry, part: PossibleRegistry): boolean =>
    part.entries.every(({ shown }) => whole.entries.some((entry) => entry.shown === shown));
  return list.filter(
    (part, index) =>
      !list.some((whole, at) => at !== index && contains(whole, part) && (at < index || !contains(part, whole))),
  );
}

function pickOne(list: readonly PossibleRegistry[], { shown }: Choice): string {
  return `pick one of ${list.map((each) => `${shown}#${each.name}`).join(", ")}`;
}

function notFound(
  all: readonly PossibleRegistry[],
  choice: Choice,
  file: string,
  unresolved: readonly string[],
): Refusal {
  const { name } = choice;
  const known = withoutParts(all.filter((each) => isLikely(each) && each.contract));
  const otherwise =
    unresolved.length > 0
      ? `cannot resolve ${some(unresolved, 3)}; install the packages, and build those of the workspace`
      : "name the file that has the switch, object, Map, list or calls that lead from keys to products";
  const fix = known.length > 0 ? pickOne(known, choice) : otherwise;
  const [first] = all.find((each) => each.name === name)?.followed.values() ?? [];
  const message = !first?.unsupported
    ? `found no registry${name === undefined ? "" : ` called ${name}`} in this file`
    : `no entry of the registry ${name ?? ""} is a product; of the first: ${first.unsupported.text}`;
  return refusalAt("registry-not-found", { file }, message, fix);
}
