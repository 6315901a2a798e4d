// From a program to the model of each factory.
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { FactoryModel } from "../model/model.js";
import { isInside, isInstalled } from "../text/paths.js";
import { describeContract } from "./contract/describe.js";
import { findContract, nameNode } from "./contract/find.js";
import { Importer } from "./imports/importer.js";
import { habitSamples, importStyle } from "./imports/style.js";
import type { ProductDeclaration } from "./kinds/declaration.js";
import { declarationsIn, hasFileTag } from "./kinds/kinds.js";
import { declarationsInPackages } from "./kinds/packages.js";
import type { Program } from "./loading/program.js";
import { collect, familyOf, outcomesOf } from "./products/collect.js";
import { strayTags } from "./products/implementer.js";
import { LoadTimeUses } from "./products/load-cycle.js";
import { jsonWarnings, placeWarnings } from "./products/places.js";
import type { FactoryLayout, Placement } from "./project/layout.js";
import type { Resolver } from "./project/resolver.js";
import { shapesOf } from "./shapes/shapes.js";
import { syntaxErrors, withoutEchoes } from "./syntax-errors.js";
import { pathsTo } from "./types/heritage.js";
import { dependencyClashes } from "./wiring/clashes.js";

export interface ScannedFactories {
  /** A factory whose contract or project could not be read has no entry. */
  readonly models: ReadonlyMap<FactoryConfig, FactoryModel>;
  readonly diagnostics: readonly Diagnostic[];
}

export function scanFactories(
  program: Program,
  layouts: readonly FactoryLayout[],
  resolver: Resolver,
  withShapes = false,
): ScannedFactories {
  const diagnostics: Diagnostic[] = [];
  const known = new Map<string, ProductDeclaration[]>();
  const found = layouts.flatMap((layout) => {
    const { factory } = layout;
    const declaredIn = ({ scope }: Placement): ProductDeclaration[] =>
      program.declaringFiles(scope).flatMap((file) => {
        const key = `${factory.products.join()} ${file.fileName}`;
        if (!known.has(key)) known.set(key, declarationsIn(program.checker, file, factory.products));
        return known.get(key) ?? [];
      });
    const symbol = findContract(program, layout, diagnostics);
    const placement = symbol && choosePlacement(symbol, layout.placements, declaredIn);
    if (!placement) return [];
    const importer = new Importer(program, resolver, placement, [factory.contract.module, ...factory.packages]);
    const contract = describeContract(importer, symbol, factory.contract.names.at(-1), diagnostics);
    const declarations = [...declaredIn(placement), ...declarationsInPackages(importer, factory, diagnostics)];
    return contract ? { factory, placement, importer, contract, declarations } : [];
  });
  const contracts = found.map(({ contract }) => contract);
  const claimed = new Set<ts.Node>();
  const models = new Map<FactoryConfig, FactoryModel>();
  for (const { factory, placement, importer, contract, declarations } of found) {
    const loadTimeUses = factory.lazy ? undefined : new LoadTimeUses(program.checker, resolver, placement.output);
    const outcomes = outcomesOf(importer, factory, contract, declarations, contracts, loadTimeUses);
    const files = new Set(
      [...outcomes].flatMap(([{ node }, { kind }]) => (kind === "product" ? node.getSourceFile() : [])),
    );
    diagnostics.push(
      ...[...files].flatMap((file) => loadTimeUses?.ofFile(file) ?? []),
      ...jsonWarnings(placement.jsonFiles),
    );
    for (const [{ node }] of outcomes) claimed.add(node);
    const { products, skipped } = collect(outcomes, diagnostics);
    diagnostics.push(...syntaxErrors(program, placement.scope, familyOf(contract.symbol, declarations, outcomes)));
    const style = importStyle(
      factory,
      placement.project.parsed.options,
      resolver.formatOf(placement.output, placement.output),
      habitSamples(program, products, placement.scope),
    );
    diagnostics.push(...placeWarnings(importer, factory, outcomes));
    diagnostics.push(...dependencyClashes(program, products, factory.placeOf("inject")));
    const shapes =
      withShapes && factory.schemas !== undefined ? shapesOf(importer, outcomes.values(), placement) : undefined;
    models.set(factory, {
      output: placement.output,
      style,
      contract: contract.model,
      products,
      skipped,
      shapes,
    });
  }
  if (found.length === layouts.length) {
    const isClaimed = (each: ProductDeclaration): boolean =>
      claimed.has(each.node) || (claimed.has(each.node.getSourceFile()) && hasFileTag(each));
    const unclaimed = found
      .flatMap(({ declarations }) => declarations)
      .filter((each) => !isClaimed(each) && !isInstalled(each.node.getSourceFile().fileName));
    diagnostics.push(...strayTags(program.checker, unclaimed, contracts));
  }
  return { models, diagnostics: withoutEchoes(diagnostics) };
}

/** That of the project which declares the contract; for a contract from a package, of the first that implements it. */
function choosePlacement(
  contract: ts.Symbol,
  placements: readonly Placement[],
  declaredIn: (placement: Placement) => ProductDeclaration[],
): Placement | undefined {
  if (placements.length === 1) return placements[0];
  const { fileName } = nameNode(contract).getSourceFile();
  const implemented = (placement: Placement): boolean =>
    declaredIn(placement).some(
      ({ lineage, classSymbol }) => classSymbol !== contract && pathsTo(contract, lineage).length > 0,
    );
  const declaring = placements.filter(({ project }) => project.parsed.fileNames.includes(fileName));
  const chosen = declaring.find(implemented) ?? placements.find(implemented) ?? declaring[0];
  return chosen ?? placements.find(({ project }) => isInside(project.folder, fileName)) ?? placements[0];
}
