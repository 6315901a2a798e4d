// Picks the one registry that a file has, or that the user has named.
import type { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { contractOption } from "../contract/likely.js";
import type { Importer } from "../imports/importer.js";
import { branchingRegistries } from "./branches.js";
import { type ResolvedEntry, contractOf } from "./contract.js";
import { entryProduct } from "./entry-product.js";
import type { RegistryEntry, WrittenRegistry } from "./entry.js";
import { tableRegistries } from "./tables.js";

export interface ChosenRegistry extends WrittenRegistry {
  readonly resolved: readonly ResolvedEntry[];
  readonly unresolved: readonly (RegistryEntry & { readonly reason: string })[];
  readonly contract: { readonly symbol: ts.Symbol; readonly declared: boolean };
}

/** `shown` is the file as the user wrote it. `given` is a contract that the user has named. */
export function chooseRegistry(
  importer: Importer,
  file: ts.SourceFile,
  { shown, name }: { shown: string; name: string | undefined },
  given: ts.Symbol | undefined,
): ChosenRegistry | Diagnostic {
  const { program, checker } = importer;
  const isUsable = (symbol: ts.Symbol): boolean => contractOption(importer, symbol, "/") !== undefined;
  const all = [...branchingRegistries(program, file), ...tableRegistries(program, file)].map((written) => {
    const decides = written.shape === "switch" || written.shape === "chain of ifs";
    const found = written.entries.map((entry) => ({ entry, product: entryProduct(checker, entry, decides) }));
    const resolved = found.flatMap(({ entry, product }) => (typeof product === "string" ? [] : { ...entry, product }));
    const unresolved = found.flatMap(({ entry, product }) =>
      typeof product === "string" ? { ...entry, reason: product } : [],
    );
    const contract =
      resolved.length > 0
        ? given
          ? { symbol: given, declared: true }
          : contractOf(checker, resolved, isUsable)
        : undefined;
    return { ...written, resolved, unresolved, contract };
  });
  type Read = (typeof all)[number];
  // A table that is only a part of another, by a spread or a loop, is no second registry.
  const contains = (whole: Read, part: Read): boolean =>
    part.entries.every(({ node }) => whole.entries.some((entry) => entry.node === node));
  const outermost = (list: readonly Read[]): Read[] =>
    list.filter(
      (part, index) =>
        !list.some((whole, at) => at !== index && contains(whole, part) && (at < index || !contains(part, whole))),
    );
  const holding = all.filter(({ resolved }) => resolved.length > 0);
  const likely = holding.filter(({ resolved, unresolved }) => resolved.length >= unresolved.length);
  const attempts =
    name === undefined
      ? [
          likely.filter((each) => each.contract && each.resolved.length > 1),
          holding.filter((each) => each.contract),
          likely.filter((each) => each.resolved.length > 1),
        ]
      : [
          holding.filter((each) => each.name === name),
          holding.filter((each) => `.${each.name}.`.includes(`.${name}.`)),
        ];
  const [chosen, ...others] = outermost(attempts.find((list) => list.length > 0) ?? []);
  const listed = (list: readonly Read[]): string => list.map((each) => `${shown}#${each.name}`).join(", ");
  const where = { file: file.fileName };
  if (!chosen) {
    const known = outermost(likely.filter((each) => each.contract));
    const fix =
      known.length > 0
        ? `pick one of ${listed(known)}`
        : "name the file that has the switch, object, Map, list or calls that lead from keys to products";
    const entry = all.find((each) => each.name === name)?.unresolved[0];
    const message = entry
      ? `no entry of the registry ${name ?? ""} is a product; of the first: ${entry.reason}`
      : `found no registry${name === undefined ? "" : ` called ${name}`} in this file`;
    return error("registry-not-found", where, message, fix);
  }
  if (others.length > 0) {
    return error(
      "ambiguous-registry",
      where,
      `this file has ${String(others.length + 1)} registries`,
      `pick one of ${listed([chosen, ...others])}`,
    );
  }
  const { contract } = chosen;
  const message = `the registry ${chosen.name} declares no exported type for its entries, and they share none`;
  return contract
    ? { ...chosen, contract }
    : error("adopt-failed", where, message, "export an interface that they fit, and name it with --contract");
}
