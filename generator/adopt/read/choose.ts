// Picks the one registry that a file has, or that the user has named.
import type { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { Program } from "../../scan/loading/program.js";
import { branchingRegistries } from "./branches.js";
import type { ResolvedEntry } from "./contract.js";
import { entryProduct } from "./product.js";
import { tableRegistries } from "./tables.js";
import type { WrittenEntry, WrittenRegistry } from "./written.js";

interface Candidate extends WrittenRegistry {
  readonly resolved: readonly ResolvedEntry[];
  /** Why each other entry gives no product. */
  readonly reasons: ReadonlyMap<WrittenEntry, string>;
  readonly contract: { readonly symbol: ts.Symbol; readonly declared: boolean } | undefined;
}

export interface ChosenRegistry extends Candidate {
  readonly contract: NonNullable<Candidate["contract"]>;
}

export interface Choice {
  /** The file as the user wrote it. */
  readonly shown: string;
  /** What stands after the `#`. */
  readonly name: string | undefined;
}

/** `contractFor` gives the contract of some entries. */
export function chooseRegistry(
  program: Program,
  file: ts.SourceFile,
  choice: Choice,
  contractFor: (entries: readonly ResolvedEntry[]) => Candidate["contract"],
): ChosenRegistry | Diagnostic {
  const all = [...branchingRegistries(program, file), ...tableRegistries(program, file)].map((written): Candidate => {
    const found = written.entries.map((entry) => ({ entry, product: entryProduct(program.checker, entry) }));
    const resolved = found.flatMap(({ entry, product }) => (typeof product === "string" ? [] : { entry, product }));
    const reasons = new Map(
      found.flatMap(({ entry, product }) => (typeof product === "string" ? [[entry, product] as const] : [])),
    );
    return { ...written, resolved, reasons, contract: resolved.length > 0 ? contractFor(resolved) : undefined };
  });
  const [chosen, ...others] = withoutParts(preferences(all, choice.name).find((list) => list.length > 0) ?? []);
  const where = { file: file.fileName };
  if (!chosen) return notFound(all, choice, file.fileName);
  if (others.length > 0) {
    const message = `this file has ${String(others.length + 1)} registries`;
    return error("ambiguous-registry", where, message, pickOne([chosen, ...others], choice));
  }
  const { contract } = chosen;
  const message = `the registry ${chosen.name} declares no exported type for its entries, and they share none`;
  return contract
    ? { ...chosen, contract }
    : error("adopt-failed", where, message, "export an interface that they fit, and name it with --contract");
}

function isLikely({ resolved, reasons }: Candidate): boolean {
  return resolved.length > 0 && resolved.length >= reasons.size;
}

/** The first of these lists that has any is what the user means. */
function preferences(all: readonly Candidate[], name: string | undefined): Candidate[][] {
  const holding = all.filter(({ resolved }) => resolved.length > 0);
  if (name !== undefined)
    return [holding.filter((each) => each.name === name), holding.filter((each) => isCalled(each.name, name))];
  const several = holding.filter((each) => isLikely(each) && each.resolved.length > 1);
  return [several.filter((each) => each.contract), holding.filter((each) => each.contract), several];
}

/** True if `given` is some or all of the names in `path`. */
export function isCalled(path: string, given: string): boolean {
  return `.${path}.`.includes(`.${given}.`);
}

/** A table that is only a part of another, by a spread or a loop, is no second registry. */
function withoutParts(list: readonly Candidate[]): Candidate[] {
  const contains = (whole: Candidate, part: Candidate): boolean =>
    part.entries.every(({ node }) => whole.entries.some((entry) => entry.node === node));
  return list.filter(
    (part, index) =>
      !list.some((whole, at) => at !== index && contains(whole, part) && (at < index || !contains(part, whole))),
  );
}

function pickOne(list: readonly Candidate[], { shown }: Choice): string {
  return `pick one of ${list.map((each) => `${shown}#${each.name}`).join(", ")}`;
}

function notFound(all: readonly Candidate[], choice: Choice, file: string): Diagnostic {
  const { name } = choice;
  const known = withoutParts(all.filter((each) => isLikely(each) && each.contract));
  const fix =
    known.length > 0
      ? pickOne(known, choice)
      : "name the file that has the switch, object, Map, list or calls that lead from keys to products, and install the packages that those come from";
  const [reason] = all.find((each) => each.name === name)?.reasons.values() ?? [];
  const message =
    reason === undefined
      ? `found no registry${name === undefined ? "" : ` called ${name}`} in this file`
      : `no entry of the registry ${name ?? ""} is a product; of the first: ${reason}`;
  return error("registry-not-found", { file }, message, fix);
}
