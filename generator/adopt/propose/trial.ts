// Tries a decision with the real scan, and mends it until the scan gives just the entries that it claims.
import type { FactoryOptions } from "../../config/options.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { ListedFactory, ListedProduct, ListedSkip } from "../../model/listing.js";
import type { Run } from "../../run.js";
import { splitLines } from "../../text/identifiers.js";
import { compareText, groupBy, sameKeys } from "../../text/order.js";
import { resolve } from "../../text/paths.js";
import type { Originals } from "../originals.js";
import { because } from "../read/reasons.js";
import { type Named, type Registry, isSame, productsIn } from "../read/registry.js";
import { type Decision, type KeyedProduct, isOfKind } from "./decision.js";
import { type Proposal, propose } from "./files.js";
import { type Setting, settingsFor } from "./options.js";
import { withTags } from "./tags.js";
import type { AdoptedEntry, Remark } from "./verdicts.js";

export interface Draft {
  readonly proposal: Proposal;
  readonly settings: readonly Setting[];
  /** The options of the factory, with paths relative to the config's folder. */
  readonly options: FactoryOptions;
  /** The sources, with their tags. */
  readonly sources: ReadonlyMap<string, Buffer>;
  /** The factory as the last scan listed it. Undefined if that failed as a whole. */
  readonly listed: ListedFactory | undefined;
  readonly adopted: readonly AdoptedEntry[];
  readonly unsupported: readonly Remark[];
  readonly unregistered: readonly Named[];
  /** What the last scan reported, but for tags that may be another factory's. An error in it is no one product's. */
  readonly diagnostics: readonly Diagnostic[];
}

type Scan = (options: FactoryOptions, sources: ReadonlyMap<string, Buffer>) => Promise<Run>;

interface Attempt extends Pick<Draft, "proposal" | "settings" | "options" | "sources" | "adopted"> {
  readonly products: readonly KeyedProduct[];
}

interface Found extends Named {
  readonly keys: readonly string[];
}

/** Each attempt drops a product or keeps an implementer out, so the loop terminates. */
export class Trial {
  readonly #registry: Registry;
  readonly #decision: Decision;
  readonly #root: string;
  readonly #rewires: boolean;
  readonly #originals: Originals;
  /** The implementers that the scan finds, but that have to be kept out of the factory. */
  readonly #unwanted: Named[] = [];
  /** The products that cannot be adopted after all, with the reason. */
  readonly #dropped: Map<KeyedProduct, string>;

  constructor(registry: Registry, decision: Decision, root: string, rewires: boolean, originals: Originals) {
    this.#originals = originals;
    this.#registry = registry;
    this.#decision = decision;
    this.#root = root;
    this.#rewires = rewires;
    this.#dropped = new Map(
      decision.products.flatMap((product) => {
        const reason = tagObstacle(product);
        return reason === undefined ? [] : [[product, reason] as const];
      }),
    );
  }

  async settle(scan: Scan): Promise<Draft> {
    for (;;) {
      const attempt = this.#attempt();
      const run = await scan(attempt.options, attempt.sources);
      const found = (run.factories[0]?.products ?? []).map((each) => ({ ...this.#named(each), keys: each.keys }));
      const isMended =
        this.#keepOut(attempt, [...found, ...run.failures]) ||
        this.#dropWrong(attempt, run, found) ||
        this.#dropBlocked(attempt, found);
      if (!isMended) return this.#draft(attempt, run, found);
    }
  }

  #attempt(): Attempt {
    const { others, entries } = this.#registry;
    const products = this.#decision.products.filter((product) => !this.#dropped.has(product));
    const held = new Set(products.map((product) => product.held));
    const adopted = this.#decision.adopted.filter(({ product }) => held.has(product));
    const known = [...others, ...productsIn(entries)];
    const proposal = propose(products, this.#unwanted, known, this.#decision.kinds.includes("modules"), this.#root);
    const settings = settingsFor(this.#registry, this.#decision, adopted, this.#rewires);
    const { contract, ...rest } = Object.fromEntries(
      settings.map(({ name, value }) => [name, value]),
    ) as FactoryOptions;
    const { include, exclude } = proposal;
    const options = { contract, ...(include && { include }), ...(exclude.length > 0 && { exclude }), ...rest };
    const byFile = groupBy(proposal.tags, ({ product }) => product.place.file);
    const sources = new Map(
      [...byFile].map(([file, tags]) => [file, withTags(this.#originals.bytesOf(tags[0].at.file), tags)]),
    );
    return { products, adopted, proposal, settings, options, sources };
  }

  /** True if the scan has met something that is not wanted, and was not known of. */
  #keepOut({ products }: Attempt, met: readonly Named[]): boolean {
    const extra = met.filter((each) => ![...products, ...this.#unwanted].some((other) => isSame(each, other)));
    this.#unwanted.push(...extra);
    return extra.length > 0;
  }

  /** True if the scan does not give some product as it should. */
  #dropWrong({ products }: Attempt, run: Run, found: readonly Found[]): boolean {
    const {
      factories: [factory],
      failures,
      diagnostics,
    } = run;
    const wrong = factory
      ? products.filter((product) => !found.some((each) => isSame(each, product) && sameKeys(each.keys, product.keys)))
      : [];
    for (const product of wrong) {
      const skip = factory?.skipped.find((each) => isSame(this.#named(each), product))?.reason;
      const isMisfit = diagnostics.some(({ code, file }) => code === "tag-mismatch" && file === product.place.file);
      const unseen = isMisfit
        ? `it does not fit ${this.#registry.contract.name}`
        : "it is not among the files that are searched";
      const cause = found.some((each) => isSame(each, product)) ? "the scan gives it other keys" : unseen;
      const failure = failures.find((each) => isSame(each, product))?.reason;
      this.#dropped.set(product, failure ?? `${product.name} would be no such product: ${skip ?? cause}`);
    }
    return wrong.length > 0;
  }

  /** If an unwanted implementer cannot be tagged, its whole file has to be excluded, with the products in it. */
  #dropBlocked({ products }: Attempt, found: readonly Found[]): boolean {
    for (const { name, place } of unasked(found, products)) {
      for (const product of products.filter((each) => each.place.file === place.file)) {
        this.#dropped.set(product, `its file also has ${name}, which is not adopted and cannot be tagged`);
      }
    }
    return products.some((product) => this.#dropped.has(product));
  }

  #draft({ products, ...attempt }: Attempt, run: Run, found: readonly Found[]): Draft {
    const dropped = [...this.#dropped].flatMap(([{ held }, reason]) =>
      this.#decision.adopted
        .filter(({ product }) => product === held)
        .map(({ key, place }) => ({ key, place, reason: because("rejected", reason) })),
    );
    const stuck = unasked(found, products).map(({ name, place }) =>
      error(
        "adopt-failed",
        place,
        `cannot keep ${name} out of the factory`,
        "tag it /** @factoryIgnore */, and run this again",
      ),
    );
    return {
      ...attempt,
      listed: run.factories[0],
      unsupported: [...this.#decision.unsupported, ...dropped].sort(byPlace),
      unregistered: this.#unregistered().sort(byPlace),
      diagnostics: [...run.diagnostics.filter(({ code }) => code !== "tag-mismatch"), ...stuck],
    };
  }

  #unregistered(): Named[] {
    const { others, mentioned, entries } = this.#registry;
    const known = [...mentioned, ...productsIn(entries)];
    // A file that only fails as a module is no implementer.
    const met = this.#unwanted.filter((each) => "keys" in each && !others.some((other) => isSame(each, other)));
    const all = [...others.filter((each) => each.kind === "function" || isOfKind(each, this.#decision.kinds)), ...met];
    return all.filter((each) => !known.some((other) => isSame(each, other)));
  }

  #named({ name, file, line }: ListedProduct | ListedSkip): Named {
    return { name, place: { file: resolve(this.#root, file), line } };
  }
}

function unasked(found: readonly Found[], products: readonly KeyedProduct[]): Found[] {
  return found.filter((each) => !products.some((product) => isSame(each, product)));
}

function tagObstacle({ name, package: from, keys, needsTag, tagPlace }: KeyedProduct): string | undefined {
  if (needsTag === undefined) return undefined;
  if (keys.some((key) => key === "" || splitLines(key).length > 1)) return "no tag can hold its key";
  const owner = from !== undefined ? "a package's" : "the registry's own";
  return tagPlace ? undefined : `${name} needs a tag (${needsTag}), and its file is ${owner}`;
}

function byPlace(a: Pick<Named, "place">, b: Pick<Named, "place">): number {
  return compareText(a.place.file, b.place.file) || a.place.line - b.place.line;
}
