// Applies the rules for what is a product, for one factory.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import type { Product, Skipped } from "../../model.js";
import { sortedBy } from "../../order.js";
import { type Ancestor, pathsTo, symbolsOn } from "../heritage.js";
import { keysOf } from "../keys/keys.js";
import { placeOf } from "../symbols.js";
import { type Reach, reachSymbol } from "../types/references.js";
import { calleeOf } from "./builder.js";
import { type Fit, productOf } from "./product.js";
import { structuralFit } from "./structural.js";
import type { Subject } from "./subjects.js";
import type { Target } from "./target.js";
import { suspicionOf } from "./unresolved.js";

export interface Collected {
  readonly products: readonly Product[];
  readonly skipped: readonly Skipped[];
  /** Every subject that this factory has dealt with, as a product, a skip or an error. */
  readonly claimed: ReadonlySet<Subject>;
  /** The contract, its implementers and the types between them. */
  readonly family: ReadonlySet<ts.Symbol>;
}

interface Implementer {
  readonly subject: Subject;
  /** Empty for one that may only fit by its shape. */
  readonly paths: readonly Ancestor[];
  readonly reach: Reach;
  readonly keys: readonly string[];
  readonly inherited: boolean;
}

/** `contracts` are those of all factories: what names one of them is not tried on the others by its shape. */
export function collect(target: Target, subjects: readonly Subject[], contracts: readonly ts.Symbol[], diagnostics: Diagnostic[]): Collected {
  const { site, contract, factory } = target;
  const skipped: Skipped[] = [];
  const claimed = new Set<Subject>();
  const family = new Set([target.symbol]);
  const offered = new Set(subjects.flatMap(({ kind, lineage }) => (kind === "function" ? lineage.ancestors.map(({ symbol }) => symbol) : [])));

  function skip(subject: Subject, reason: string, diagnostic?: Diagnostic): undefined {
    claimed.add(subject);
    skipped.push({ name: subject.name, place: placeOf(subject.node), reason });
    if (diagnostic) diagnostics.push(diagnostic);
  }

  function fail(subject: Subject, diagnostic: Diagnostic): undefined {
    claimed.add(subject);
    diagnostics.push(diagnostic);
  }

  function pathsOf(subject: Subject): Ancestor[] | undefined {
    const { doc, lineage, classSymbol } = subject;
    if (classSymbol === target.symbol) return undefined;
    const paths = pathsTo(target.symbol, lineage);
    for (const symbol of paths.flatMap(symbolsOn)) family.add(symbol);
    if (paths.length > 0) return paths;
    if (doc.ignored || (subject.obstacle !== undefined && !doc.keys)) return undefined;
    const suspicion = suspicionOf(target, subject);
    if (suspicion?.severity === "error") fail(subject, suspicion);
    else if (doc.keys) return contracts.some((other) => pathsTo(other, lineage).length > 0) ? undefined : [];
    else if (suspicion) skip(subject, suspicion.message, suspicion);
    return undefined;
  }

  function admit(subject: Subject, paths: readonly Ancestor[]): Implementer | undefined {
    const { name, doc, obstacle, symbol, classSymbol } = subject;
    const place = placeOf(subject.node);
    if (subject.kind === "other" || (obstacle !== undefined && paths.length === 0)) return undefined;
    if (doc.ignored) return skip(subject, "it has @factoryIgnore");
    if (obstacle !== undefined) {
      const ignored = warning("ignored-tag", place, `@factory has no effect on ${name}: ${obstacle}`, "remove the tag");
      return skip(subject, obstacle, doc.keys && ignored);
    }
    const missing = paths[0]?.partial ? missingMember(target, subject) : undefined;
    if (missing !== undefined) return doc.keys ? undefined : skip(subject, `it implements only part of ${contract.name}, without ${missing}`);
    const reach = symbol && reachSymbol(site, symbol, "value");
    if (reach?.head.kind !== "import") {
      if (doc.keys) return fail(subject, error("not-exported", place, `${name} has @factory, but is not exported`, "export it"));
      if (classSymbol && offered.has(classSymbol)) return skip(subject, "it is not exported, and a @factory function offers it");
      const message = `${name} implements ${contract.name}, but is not exported`;
      const fix = "export it, or leave it out with /** @factoryIgnore */";
      return skip(subject, "it is not exported", warning("not-exported", place, message, fix));
    }
    const keys = keysOf(site.round, subject, factory, contract.name);
    if (keys.kind === "found") return { subject, paths, reach, keys: keys.keys, inherited: keys.inherited };
    if (keys.kind === "none") return skip(subject, keys.reason);
    const message = `cannot read the key of ${name} from "${factory.key ?? ""}" without running it`;
    const fix = "make it a constant string, give the key with /** @factory the-key */, or leave the class out with /** @factoryIgnore */";
    return fail(subject, error("unreadable-key", placeOf(keys.node), message, fix));
  }

  function build({ subject, paths, reach, keys }: Implementer): Product | undefined {
    const { name } = subject;
    const place = placeOf(subject.node);
    const maker = subject.maker();
    const privateFix = `add a public static create that returns ${name}, offer it with a @factory function, or leave it out with /** @factoryIgnore */`;
    if (!maker) {
      const message = `${name} has no public constructor, and no public static create`;
      return subject.kind === "class" ? fail(subject, error("private-constructor", place, message, privateFix)) : undefined;
    }
    const callee = calleeOf(site, subject, maker, reach);
    if (!callee) {
      const message = `the output cannot name the type arguments of ${name}`;
      return fail(subject, error("unnameable-type", place, message, "export the types in its constraints"));
    }
    const made = maker.kind === "create" ? pathsTo(target.symbol, maker.lineage) : paths;
    const inferred = made.length > 0 ? undefined : structuralFit(target, callee.type);
    const fit: Fit | undefined = made.length > 0 ? { paths: made } : inferred && { inferred };
    if (!fit) {
      const message = `${name} has no public constructor, and its static create returns no ${contract.name}`;
      return paths.length > 0 ? fail(subject, error("private-constructor", place, message, privateFix)) : undefined;
    }
    claimed.add(subject);
    if (subject.symbol) family.add(subject.symbol);
    return productOf(target, { candidate: subject, keys, maker, callee, fit }, diagnostics);
  }

  const implementers = subjects.flatMap((subject) => {
    const paths = pathsOf(subject);
    return (paths && admit(subject, paths)) ?? [];
  });
  const byClass = new Map(implementers.map((implementer) => [implementer.subject.classSymbol, implementer]));
  const products = implementers.flatMap((implementer) => {
    const { subject, keys, inherited } = implementer;
    const owner = (inherited ? subject.lineage.ancestors.slice(1) : [])
      .map(({ symbol }) => byClass.get(symbol))
      .findLast((other) => other !== implementer && other?.keys.some((key) => keys.includes(key)));
    return (owner ? skip(subject, `it only inherits the key of ${owner.subject.name}`) : build(implementer)) ?? [];
  });
  return {
    products: sortedBy(products, ({ keys }) => keys[0] ?? ""),
    skipped: sortedBy(skipped, ({ place }) => `${place.file}\0${String(place.line).padStart(9)}`),
    claimed,
    family,
  };
}

/** A required member of the contract that the subject lacks, or has only optionally. */
function missingMember({ site, symbol }: Target, subject: Subject): string | undefined {
  const { checker } = site.round;
  const type = subject.classSymbol ? checker.getDeclaredTypeOfSymbol(subject.classSymbol) : subject.maker()?.type;
  const isRequired = (property: ts.Symbol | undefined): boolean => property !== undefined && !(property.flags & ts.SymbolFlags.Optional);
  const members = new Map(type?.getProperties().map((property) => [property.name, property]));
  return checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .find((property) => isRequired(property) && !isRequired(members.get(property.name)))?.name;
}

/** The diagnostic for a `@factory` tag that no factory has taken up. */
export function strayTag(subject: Subject, targets: readonly Target[]): Diagnostic {
  const { name, obstacle } = subject;
  const place = placeOf(subject.node);
  if (obstacle !== undefined) {
    return warning("ignored-tag", place, `@factory has no effect on ${name}: ${obstacle}`, "remove the tag, or move it to an exported class or function");
  }
  const contracts = [...new Set(targets.map(({ contract }) => contract.name))].join(" or ");
  const [only] = targets.length === 1 && subject.maker() ? targets : [];
  const missing = only && missingMember(only, subject);
  const verb = subject.kind === "class" ? "does not fit" : subject.maker() ? "does not return a" : "is no class or function that gives a";
  const message = `${name} has @factory, but ${verb} ${contracts}${missing === undefined ? "" : `: ${missing} is missing`}`;
  return error("tag-mismatch", place, message, `say "implements ${contracts}" for the compiler to show what differs, or remove the tag`);
}
