// The rules that decide whether a declaration is meant as a product of a contract.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../text/order.js";
import { copyWarning } from "../contract/copies.js";
import type { ScannedContract } from "../contract/describe.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { Resolver } from "../project/resolver.js";
import { placeOf } from "../source/symbols.js";
import { type Ancestor, pathsTo } from "../types/heritage.js";
import { type NoProduct, failed, skipped } from "./outcome.js";
import { unseenHeritage } from "./unresolved.js";

export interface Implementer {
  readonly kind: "implementer";
  /** Empty if it is tagged, and may only fit by its shape. */
  readonly paths: readonly Ancestor[];
}

/** Undefined if the declaration is unrelated to this contract. One that implements one of `others` is not compared structurally with this one. */
export function asImplementer(
  program: Program,
  resolver: Resolver,
  declaration: ProductDeclaration,
  contract: ScannedContract,
  others: readonly ScannedContract[],
): Implementer | NoProduct | undefined {
  const { doc, obstacle, classSymbol, lineage } = declaration;
  if (declaration.kind === "module") return asModule(program.checker, declaration, contract);
  if (classSymbol === contract.symbol || (doc.keys && !classSymbol && !declaration.construction())) return undefined;
  const paths = pathsTo(contract.symbol, lineage);
  const isCandidate =
    declaration.isStructural && program.checker.getDeclaredTypeOfSymbol(contract.symbol).getCallSignatures().length > 0;
  if (doc.ignored) return paths.length > 0 || isCandidate ? skipped("it has @factoryIgnore") : undefined;
  const unseen = unseenHeritage(program, contract, declaration);
  if (unseen?.severity === "error") return failed(unseen);
  if (obstacle !== undefined)
    return paths.length > 0 ? skipped(obstacle, doc.keys && ignoredTag(declaration)) : undefined;
  if (paths.length === 0 && !doc.keys && !isCandidate) {
    const doubt = unseen ?? copyWarning(resolver, contract.symbol, declaration);
    return doubt && skipped(doubt.message, doubt);
  }
  if (paths.length === 0 && others.some(({ symbol }) => pathsTo(symbol, lineage).length > 0)) return undefined;

  const [missing] = paths[0]?.partial ? missingMembers(program.checker, contract.symbol, declaration) : [];
  if (missing === undefined) return { kind: "implementer", paths };
  return doc.keys ? undefined : skipped(`it implements only part of ${contract.model.name}, without ${missing}`);
}

/** Every module that `include` matches is meant as a product, so one that does not fit is an error. */
function asModule(
  checker: ts.TypeChecker,
  declaration: ProductDeclaration,
  contract: ScannedContract,
): Implementer | NoProduct {
  if (declaration.doc.ignored) return skipped("it has @factoryIgnore");
  if (declaration.obstacle !== undefined) return skipped(declaration.obstacle);
  const missing = missingMembers(checker, contract.symbol, declaration);
  if (missing.length === 0 && declaration.exported) return { kind: "implementer", paths: [] };
  return moduleMismatch(declaration, contract.model.name, `it does not export ${missing.join(", ") || "anything"}`);
}

export function moduleMismatch({ name, node }: ProductDeclaration, contractName: string, cause: string): NoProduct {
  const fix =
    'make its exports fit, or leave the file out with "exclude", or with /** @factoryIgnore */ and a blank line at its top';
  return failed(
    error("module-mismatch", placeOf(node), `the module ${name} does not fit ${contractName}: ${cause}`, fix),
  );
}

/** `offeredBy` is the kind of another product that is an instance of it, if there is one. */
export function notExported(
  { name, doc, node }: ProductDeclaration,
  contractName: string,
  offeredBy: ProductDeclaration["kind"] | undefined,
): NoProduct {
  const place = placeOf(node);
  if (doc.keys) return failed(error("not-exported", place, `${name} has @factory, but is not exported`, "export it"));
  if (offeredBy)
    return skipped(`it is not exported, and a ${offeredBy === "value" ? "value" : "@factory function"} offers it`);
  const message = `${name} implements ${contractName}, but is not exported`;
  const fix = "export it, or leave it out with /** @factoryIgnore */";
  return skipped("it is not exported", warning("not-exported", place, message, fix));
}

/** One diagnostic for each `@factory` tag among declarations that no factory has taken up. */
export function strayTags(
  checker: ts.TypeChecker,
  unclaimed: readonly ProductDeclaration[],
  contracts: readonly ScannedContract[],
): Diagnostic[] {
  const names = [...new Set(contracts.map(({ model }) => model.name))].join(" or ");
  // A constant that can be called is described twice, and first as a function.
  const tagged = groupBy(
    unclaimed.filter(({ doc }) => doc.keys && !doc.ignored),
    ({ node }) => node,
  );
  return [...tagged.values()].map(([declaration]) => {
    const { name, node, classSymbol, obstacle } = declaration;
    if (obstacle !== undefined) return ignoredTag(declaration);
    const canBeBuilt = classSymbol !== undefined || declaration.construction() !== undefined;
    const [only] = contracts.length === 1 && canBeBuilt ? contracts : [];
    const [missing] = only ? missingMembers(checker, only.symbol, declaration) : [];
    const fault = canBeBuilt
      ? `${declaration.kind === "function" ? "neither it nor its result fits" : "does not fit"} ${names}`
      : "is no class, function or constant";
    const message = `${name} has @factory, but ${fault}${missing === undefined ? "" : `: ${missing} is missing`}`;
    return error("tag-mismatch", placeOf(node), message, `make it an implementer of ${names}, or remove the tag`);
  });
}

function ignoredTag({ name, node, obstacle = "" }: ProductDeclaration): Diagnostic {
  const fix = "remove the tag, or move it to an exported class or function";
  return warning("ignored-tag", placeOf(node), `@factory has no effect on ${name}: ${obstacle}`, fix);
}

/** The required members of the contract that the declaration lacks, or has only optionally. */
function missingMembers(checker: ts.TypeChecker, contract: ts.Symbol, declaration: ProductDeclaration): string[] {
  const { classSymbol } = declaration;
  const type = classSymbol ? checker.getDeclaredTypeOfSymbol(classSymbol) : declaration.construction()?.type;
  const isRequired = (property: ts.Symbol | undefined): boolean =>
    property !== undefined && !(property.flags & ts.SymbolFlags.Optional);
  const members = new Map(type?.getProperties().map((property) => [property.name, property]));
  return checker
    .getDeclaredTypeOfSymbol(contract)
    .getProperties()
    .filter((property) => isRequired(property) && !isRequired(members.get(property.name)))
    .map(({ name }) => name);
}
