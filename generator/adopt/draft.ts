// Tries a proposal with the real scan, and mends it until the scan gives just the entries that it claims.
import type { FactoryOptions } from "../config/options.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { readBytes } from "../inputs/disk.js";
import type { ListedProduct, ListedSkip } from "../model/listing.js";
import type { LeftEntry, Registered, Registry } from "../model/registry.js";
import type { Run } from "../run.js";
import { anyWord } from "../select/text-filter.js";
import { splitLines } from "../text/identifiers.js";
import { compareText, groupBy, sameKeys } from "../text/order.js";
import { isInstalled, moduleName, resolve } from "../text/paths.js";
import { type Named, type Proposal, isSame, propose } from "./proposal.js";
import { withTags } from "./tags.js";

export interface Draft {
  readonly proposal: Proposal;
  /** The options of the factory, with paths relative to the config's folder. */
  readonly options: FactoryOptions;
  /** The sources, with their tags. */
  readonly sources: ReadonlyMap<string, Buffer>;
  readonly taken: readonly Registered[];
  readonly left: readonly LeftEntry[];
  readonly unregistered: readonly Named[];
  /** What the last scan reported, but for tags that may be another factory's. An error in it is no one product's. */
  readonly diagnostics: readonly Diagnostic[];
}

type Trial = (
  options: FactoryOptions,
  sources: ReadonlyMap<string, Buffer>,
) => Promise<Pick<Run, "factories" | "diagnostics">>;

/** Each attempt takes an entry out or keeps an implementer out, so there is an end. */
export async function settleDraft(registry: Registry, root: string, trial: Trial): Promise<Draft> {
  const dropped = new Map<Registered, string>();
  const unwanted: Named[] = [];
  const unregistered: Named[] = [...registry.unregistered];
  for (const product of registry.registered) {
    if (product.needsTag !== undefined && !product.tagPlace) {
      dropped.set(
        product,
        `${product.name} needs a tag (${product.needsTag}), and its file is ${isInstalled(product.place.file) ? "a package's" : "the registry's own"}`,
      );
    }
    if (product.needsTag !== undefined && product.entries.some(({ key }) => key === "" || splitLines(key).length > 1)) {
      dropped.set(product, "no tag can hold its key");
    }
  }
  for (;;) {
    const taken = registry.registered.filter((product) => !dropped.has(product));
    const proposal = propose(registry, taken, unwanted, root);
    const { contract, ...others } = registry.options;
    const options = {
      contract,
      include: proposal.include,
      exclude: proposal.exclude.length > 0 ? proposal.exclude : undefined,
      ...others,
    };
    const byFile = groupBy(proposal.tags, ({ product }) => product.place.file);
    const sources = new Map([...byFile].map(([file, tags]) => [file, withTags(readBytes(file), tags)]));
    const { factories, diagnostics } = await trial(options, sources);
    const named = ({ name, file, line }: ListedProduct | ListedSkip): Named => ({
      name,
      place: { file: resolve(root, file), line },
    });
    const listed = (factories[0]?.products ?? []).map((product) => ({ ...named(product), keys: product.keys }));
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const faultOf = ({ name, place }: Named): Diagnostic | undefined =>
      errors.find(
        ({ file, code, message }) =>
          file === place.file &&
          (code === "module-mismatch" || (code !== "no-products" && anyWord([name]).test(message))),
      );
    const misfits = errors.flatMap(({ code, file }) =>
      code === "module-mismatch" && file !== undefined ? { name: moduleName(file), place: { file, line: 1 } } : [],
    );

    const isNew = (each: Named): boolean => ![...taken, ...unwanted].some((other) => isSame(each, other));
    const extra = [...listed, ...misfits, ...[...registry.unregistered, ...dropped.keys()].filter(faultOf)].filter(
      isNew,
    );
    unregistered.push(
      ...listed.filter((each) => ![...unregistered, ...registry.registered].some((other) => isSame(each, other))),
    );
    unwanted.push(...extra);
    if (extra.length > 0) continue;

    const wrong =
      factories.length === 0
        ? []
        : taken.filter(
            (product) =>
              !listed.some(
                (each) =>
                  isSame(each, product) &&
                  sameKeys(
                    each.keys,
                    product.entries.map(({ key }) => key),
                  ),
              ),
          );
    const stuck = listed.filter((each) => !taken.some((product) => isSame(each, product)));
    for (const product of wrong) {
      const skip = factories[0]?.skipped.find((each) => isSame(named(each), product))?.reason;
      const cause =
        skip ??
        (listed.some((each) => isSame(each, product))
          ? "the scan gives it other keys"
          : "it is not among the files that are searched");
      dropped.set(product, faultOf(product)?.message ?? `${product.name} would be no such product: ${cause}`);
    }
    // What can be neither tagged nor excluded goes only with the products that share its file.
    for (const { name, place } of wrong.length > 0 ? [] : stuck) {
      for (const product of taken.filter((each) => each.place.file === place.file)) {
        dropped.set(product, `its file also has ${name}, which is not taken and cannot be tagged`);
      }
    }
    if (taken.some((product) => dropped.has(product))) continue;
    const left = [
      ...registry.left,
      ...[...dropped].flatMap(([{ entries }, reason]) => entries.map((entry) => ({ ...entry, reason }))),
    ];
    const byPlace = (a: Pick<Named, "place">, b: Pick<Named, "place">): number =>
      compareText(a.place.file, b.place.file) || a.place.line - b.place.line;
    const failures = stuck.map(({ name, place }) =>
      error(
        "adopt-failed",
        place,
        `cannot keep ${name} out of the factory`,
        "tag it /** @factoryIgnore */, and run this again",
      ),
    );
    return {
      proposal,
      options,
      sources,
      taken,
      left: left.sort(byPlace),
      unregistered: unregistered.sort(byPlace),
      diagnostics: [...diagnostics.filter(({ code }) => code !== "tag-mismatch"), ...failures],
    };
  }
}
