// A file whose classes have only plain bases is no root. The checker is asked about each base once, and the file is
// loaded only if one of them is, or may be, an implementer.
import { ts } from "ts-morph";
import type { Base } from "../inputs/bases.js";
import { groupBy } from "../order.js";
import { type Lineage, lineageOf, pathsTo } from "./heritage.js";
import { declaredSymbol } from "./internals.js";
import { hidingMixin } from "./products/unresolved.js";
import type { Round } from "./program/loader.js";
import type { Resolver } from "./program/resolver.js";
import type { Survey } from "./survey.js";
import { finalSymbol } from "./symbols.js";
import { NO_SCOPE, typeParametersOf } from "./types/typed.js";

/** One base, and the files whose classes name it. */
export interface Heirs extends Base {
  /** Where the specifier leads. */
  readonly module: string | undefined;
  readonly files: readonly string[];
}

export function heirsIn(files: readonly string[], survey: Survey, resolver: Resolver): Heirs[] {
  const uses = files.flatMap((file) =>
    (survey.of(file)?.bases ?? []).map((base) => {
      const module =
        base.specifier === undefined ? undefined : resolver.resolve(base.specifier, file)?.resolvedFileName;
      return { ...base, module: module !== undefined && /\.[cm]?tsx?$/.test(module) ? module : undefined, file };
    }),
  );
  return [...groupBy(uses, ({ name, module, specifier }) => `${name} ${module ?? specifier ?? ""}`).values()].map(
    (group) => {
      const [{ name, specifier, module }] = group;
      return { name, specifier, module, files: group.map(({ file }) => file) };
    },
  );
}

export function loadHeirs(round: Round, contract: ts.Symbol, all: readonly Heirs[]): void {
  for (const heirs of all) {
    const lineages = lineagesOf(round, heirs);
    // What is unresolved in a round that still misses files may be plain in the next.
    const isUnsure = (lineage: Lineage): boolean =>
      lineage.unresolved.length > 0 || hidingMixin(round, contract, lineage) !== undefined;
    const isKin = lineages.some((lineage) => pathsTo(contract, lineage).length > 0);
    const mayBe = lineages.length === 0 || lineages.some(isUnsure);
    if (heirs.specifier === undefined) round.inputs.judgedGlobal(heirs.name, isKin || mayBe);
    if (isKin) for (const file of heirs.files) round.file(file);
    else if (mayBe) round.lastResort(heirs.files);
  }
}

/** As a type, and as a value to extend. Empty if the base is not found, or its meaning depends on its arguments. */
function lineagesOf(round: Round, heirs: Heirs): Lineage[] {
  const { checker, program } = round;
  const symbol = finalSymbol(checker, symbolOf(round, heirs));
  if (!symbol || (symbol.flags & ts.SymbolFlags.TypeAlias && typeParametersOf(symbol).length > 0)) return [];
  const asType = symbol.flags & ts.SymbolFlags.Type ? [lineageOf(program, symbol)] : [];
  if (symbol.flags & ts.SymbolFlags.Class || !(symbol.flags & ts.SymbolFlags.Value)) return asType;
  const results = checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .map((signature) => signature.getReturnType());
  if (results.length === 0 || results.some((type) => type.isIntersection() || type.isTypeParameter())) return [];
  return [...asType, ...results.map((type) => lineageOf(program, { type, scope: NO_SCOPE }))];
}

function symbolOf(round: Round, { name, specifier, module }: Heirs): ts.Symbol | undefined {
  const { checker } = round;
  if (specifier === undefined)
    return checker.resolveName(name, undefined, ts.SymbolFlags.Value | ts.SymbolFlags.Type, false);
  const file = module === undefined ? undefined : round.file(module);
  const symbol = file && declaredSymbol(checker, file);
  return symbol && checker.tryGetMemberInModuleExports(name, symbol);
}
