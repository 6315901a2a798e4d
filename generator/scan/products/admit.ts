// The rules that decide whether a subject is meant to be a product, and under which keys.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { type Ancestor, pathsTo } from "../heritage.js";
import { keysOf } from "../keys/keys.js";
import { placeOf } from "../symbols.js";
import { type Reach, reachSymbol } from "../types/references.js";
import type { Subject } from "./subjects.js";
import type { Target } from "./target.js";
import { suspicionOf } from "./unresolved.js";
import { type Rejection, UNRELATED, failed, skipped } from "./verdict.js";

export interface Admitted {
  readonly kind: "admitted";
  readonly subject: Subject;
  /** Empty for a tagged subject that may only fit by its shape. */
  readonly paths: readonly Ancestor[];
  readonly reach: Reach;
  readonly keys: readonly string[];
  /** True if the keys come from a member that the class does not declare itself. */
  readonly inherited: boolean;
}

export interface Surroundings {
  /** The contracts of all factories. What names one of them is not tried on the others by its shape. */
  readonly contracts: readonly ts.Symbol[];
  /** The classes that `@factory` functions return. */
  readonly offered: ReadonlySet<ts.Symbol>;
}

export function admit(target: Target, subject: Subject, { contracts, offered }: Surroundings): Admitted | Rejection {
  const { site, contract, factory } = target;
  const { doc, obstacle, symbol, classSymbol, lineage } = subject;
  if (subject.kind === "other" || classSymbol === target.symbol) return UNRELATED;
  const paths = pathsTo(target.symbol, lineage);
  if (doc.ignored) return paths.length > 0 ? skipped("it has @factoryIgnore") : UNRELATED;
  const suspicion = suspicionOf(target, subject);
  if (suspicion?.severity === "error") return failed(suspicion);
  if (obstacle !== undefined) return paths.length > 0 ? skipped(obstacle, doc.keys && ignoredTag(subject)) : UNRELATED;
  if (paths.length === 0 && !doc.keys) return suspicion ? skipped(suspicion.message, suspicion) : UNRELATED;
  if (paths.length === 0 && contracts.some((other) => pathsTo(other, lineage).length > 0)) return UNRELATED;

  const missing = paths[0]?.partial ? missingMember(target, subject) : undefined;
  if (missing !== undefined) {
    return doc.keys ? UNRELATED : skipped(`it implements only part of ${contract.name}, without ${missing}`);
  }
  const reach = symbol && reachSymbol(site, symbol, "value");
  if (reach?.head.kind !== "import") return notExported(target, subject, offered);
  const keys = keysOf(site.round, subject, factory, contract.name);
  if (keys.kind === "found") return { ...keys, kind: "admitted", subject, paths, reach };
  if (keys.kind === "none") return skipped(keys.reason);
  const message = `cannot read the key of ${subject.name} from "${factory.key ?? ""}" without running it`;
  const fix =
    "make it a constant string, give the key with /** @factory the-key */, or leave the class out with /** @factoryIgnore */";
  return failed(error("unreadable-key", placeOf(keys.node), message, fix));
}

function notExported({ contract }: Target, subject: Subject, offered: Surroundings["offered"]): Rejection {
  const { name, doc, classSymbol } = subject;
  const place = placeOf(subject.node);
  if (doc.keys) return failed(error("not-exported", place, `${name} has @factory, but is not exported`, "export it"));
  if (classSymbol && offered.has(classSymbol)) return skipped("it is not exported, and a @factory function offers it");
  const message = `${name} implements ${contract.name}, but is not exported`;
  const fix = "export it, or leave it out with /** @factoryIgnore */";
  return skipped("it is not exported", warning("not-exported", place, message, fix));
}

function ignoredTag({ name, node, obstacle = "" }: Subject): Diagnostic {
  const fix = "remove the tag, or move it to an exported class or function";
  return warning("ignored-tag", placeOf(node), `@factory has no effect on ${name}: ${obstacle}`, fix);
}

/** A required member of the contract that the subject lacks, or has only optionally. */
function missingMember({ site, symbol }: Target, subject: Subject): string | undefined {
  const { checker } = site.round;
  const type = subject.classSymbol ? checker.getDeclaredTypeOfSymbol(subject.classSymbol) : subject.maker()?.type;
  const isRequired = (property: ts.Symbol | undefined): boolean =>
    property !== undefined && !(property.flags & ts.SymbolFlags.Optional);
  const members = new Map(type?.getProperties().map((property) => [property.name, property]));
  return checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .find((property) => isRequired(property) && !isRequired(members.get(property.name)))?.name;
}

/** The diagnostic for a `@factory` tag that no factory has taken up. */
export function strayTag(subject: Subject, targets: readonly Target[]): Diagnostic {
  if (subject.obstacle !== undefined) return ignoredTag(subject);
  const contracts = [...new Set(targets.map(({ contract }) => contract.name))].join(" or ");
  const isMaker = subject.kind === "class" || subject.maker() !== undefined;
  const [only] = targets.length === 1 && isMaker ? targets : [];
  const missing = only && missingMember(only, subject);
  const fault = !isMaker
    ? "is no class or function"
    : `${subject.kind === "class" ? "does" : "its result does"} not fit ${contracts}`;
  const message = `${subject.name} has @factory, but ${fault}${missing === undefined ? "" : `: ${missing} is missing`}`;
  const fix = `make it an implementer of ${contracts}, or remove the tag`;
  return error("tag-mismatch", placeOf(subject.node), message, fix);
}
