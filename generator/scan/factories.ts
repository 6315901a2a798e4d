// From a program to the model of each factory.
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Exports, FactoryModel, KeyType } from "../model/model.js";
import { compound } from "../model/type-text.js";
import { isInside, isInstalled } from "../text/paths.js";
import { type ScannedContract, describeContract } from "./contract/describe.js";
import { findContract, nameNode } from "./contract/find.js";
import { NO_USAGE, type UsageOf, exportsOf } from "./exports.js";
import { Importer, nameText } from "./imports/importer.js";
import { habitSamples, importStyle } from "./imports/style.js";
import { keyTypeOf } from "./keys/key-type.js";
import { keysOf } from "./keys/keys.js";
import { namesOf } from "./keys/names.js";
import type { ProductDeclaration } from "./kinds/declaration.js";
import { declarationsIn, hasFileTag } from "./kinds/kinds.js";
import { declarationsInPackages } from "./kinds/packages.js";
import type { Program } from "./loading/program.js";
import { type Judge, collect, familyOf, outcomesOf } from "./products/collect.js";
import { basesFromOutput, keylessWarnings } from "./products/forgotten.js";
import { asImplementer, notExported, strayTags } from "./products/implementer.js";
import { LoadTimeUses } from "./products/load-cycle.js";
import { type Outcome, skipped } from "./products/outcome.js";
import { productOf } from "./products/product.js";
import { jsonWarnings, scopeWarnings } from "./products/scope-warnings.js";
import { structuralFit } from "./products/structural.js";
import type { FactoryLayout, Target } from "./project/layout.js";
import type { Resolver } from "./project/resolver.js";
import type { Project } from "./project/tsconfig.js";
import { shapesOf } from "./shapes/shapes.js";
import { syntaxErrors, withoutFollowUps } from "./syntax-errors.js";
import { pathsTo } from "./types/heritage.js";
import { dependencyClashes } from "./wiring/clashes.js";

export interface ScannedFactories {
  /** A factory whose contract or project could not be read has no entry. */
  readonly models: ReadonlyMap<FactoryConfig, FactoryModel>;
  readonly diagnostics: readonly Diagnostic[];
}

/** A factory whose contract has been found. */
interface FoundFactory {
  readonly factory: FactoryConfig;
  readonly target: Target;
  readonly importer: Importer;
  readonly contract: ScannedContract;
  readonly keyType: KeyType | undefined;
  readonly exports: Exports;
  readonly declarations: readonly ProductDeclaration[];
}

export function scanFactories(
  program: Program,
  layouts: readonly FactoryLayout[],
  resolver: Resolver,
  withShapes = false,
  usageIn: (project: Project) => UsageOf = () => () => NO_USAGE,
): ScannedFactories {
  const diagnostics: Diagnostic[] = [];
  const known = new Map<string, ProductDeclaration[]>();
  const found = layouts.flatMap((layout) => findFactory(program, resolver, layout, known, usageIn, diagnostics) ?? []);
  const contracts = found.map(({ contract }) => contract);
  const claimed = new Set<ts.Node>();
  const models = new Map<FactoryConfig, FactoryModel>();
  for (const each of found) {
    const { factory, target, importer } = each;
    const outcomes = findProducts(program, resolver, each, contracts, diagnostics);
    for (const [{ node }] of outcomes) claimed.add(node);
    const model = modelOf(program, resolver, each, outcomes, diagnostics);
    const shapes =
      withShapes && factory.schemas !== undefined
        ? shapesOf(program, importer, outcomes.values(), target, factory)
        : undefined;
    models.set(factory, { ...model, shapes });
  }
  if (found.length === layouts.length) {
    const isClaimed = (each: ProductDeclaration): boolean =>
      claimed.has(each.node) || (claimed.has(each.node.getSourceFile()) && hasFileTag(each));
    const unclaimed = found
      .flatMap(({ declarations }) => declarations)
      .filter((each) => !isClaimed(each) && !isInstalled(each.node.getSourceFile().fileName));
    diagnostics.push(...strayTags(program.checker, unclaimed, contracts));
  }
  return { models, diagnostics: withoutFollowUps(diagnostics) };
}

/** Finds the contract of a factory, and its candidates for products. `known` has the declarations of the files that an earlier factory has looked at. */
function findFactory(
  program: Program,
  resolver: Resolver,
  layout: FactoryLayout,
  known: Map<string, ProductDeclaration[]>,
  usageIn: (project: Project) => UsageOf,
  diagnostics: Diagnostic[],
): FoundFactory | undefined {
  const { factory } = layout;
  const declaredIn = ({ scope }: Target): ProductDeclaration[] =>
    program.declaringFiles(scope).flatMap((file) => {
      const key = `${factory.products.join()} ${file.fileName}`;
      if (!known.has(key)) known.set(key, declarationsIn(program.checker, file, factory.products));
      return known.get(key) ?? [];
    });
  const symbol = findContract(program, layout, diagnostics);
  const target = symbol && chooseTarget(symbol, layout.targets, declaredIn);
  if (!target) return undefined;
  const importer = new Importer(program, resolver, target, [
    factory.contract.module,
    factory.keyType?.module,
    ...factory.packages,
  ]);
  const contract = describeContract(importer, symbol, factory.contract.names.at(-1), diagnostics);
  const declarations = [...declaredIn(target), ...declarationsInPackages(importer, factory, diagnostics)];
  if (!contract) return undefined;
  const exports = exportsOf(factory, contract.model, target, usageIn(target.project), diagnostics);
  const keyType = keyTypeOf(program, importer, layout, diagnostics);
  return { factory, target, importer, contract, keyType, exports, declarations };
}

/** Decides what becomes of each candidate. `contracts` are those of all factories, as a tag may be meant for another. */
function findProducts(
  program: Program,
  resolver: Resolver,
  { factory, target, importer, contract, exports, declarations }: FoundFactory,
  contracts: readonly ScannedContract[],
  diagnostics: Diagnostic[],
): Map<ProductDeclaration, Outcome> {
  const loadTimeUses = factory.lazy ? undefined : new LoadTimeUses(program, resolver, target.output);
  const offering = declarations.filter(({ kind }) => kind === "function" || kind === "value");
  const offered = new Map(
    offering.flatMap(({ kind, lineage }) => lineage.ancestors.map(({ symbol }) => [symbol, kind] as const)),
  );
  const judge: Judge = (declaration) => {
    const { exported, classSymbol } = declaration;
    const implementer = asImplementer(program, resolver, declaration, contract, contracts);
    if (implementer?.kind !== "implementer") return implementer;
    const imported = exported && importer.symbol(exported, "value");
    if (imported?.head.kind !== "import")
      return notExported(declaration, contract.model.name, classSymbol && offered.get(classSymbol));
    // A function that does not fit is a helper, whose lack of a key is no fault.
    const isHelper =
      declaration.isStructural &&
      implementer.paths.length === 0 &&
      !structuralFit(program, contract.model, compound("typeof ", nameText(imported)));
    if (isHelper) return declaration.doc.keys ? undefined : skipped(`it does not fit ${contract.model.name}`);
    const names = namesOf(declaration, target.project.parsed.options);
    const keys =
      loadTimeUses?.ofValue(declaration) ?? keysOf(program, declaration, names, factory, contract.model.name);
    return "keys" in keys ? { ...implementer, ...keys, imported, names } : keys;
  };
  const outcomes = outcomesOf(declarations, judge, (declaration, found) =>
    productOf(program, importer, contract, declaration, found, factory, exports),
  );
  const files = new Set(
    [...outcomes].flatMap(([{ node }, { kind }]) => (kind === "product" ? node.getSourceFile().fileName : [])),
  );
  diagnostics.push(...(loadTimeUses?.ofFiles([...files], target.project.parsed.options) ?? []));
  return outcomes;
}

function modelOf(
  program: Program,
  resolver: Resolver,
  { factory, target, importer, contract, keyType, exports, declarations }: FoundFactory,
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
  diagnostics: Diagnostic[],
): FactoryModel {
  const { output, scope, project, jsonFiles } = target;
  const collected = collect(outcomes, diagnostics);
  diagnostics.push(
    ...syntaxErrors(program, scope, familyOf(contract.symbol, declarations, outcomes)),
    ...scopeWarnings((file) => importer.dependencyOf(file), factory, outcomes),
    ...jsonWarnings(jsonFiles),
    ...keylessWarnings(outcomes, factory.key),
    ...basesFromOutput(program.checker, resolver, declarations, collected.products),
    ...dependencyClashes(program, collected.products, factory.placeOf("inject")),
  );
  const samples = habitSamples(program, collected.products, scope);
  const style = importStyle(factory, project.parsed.options, resolver.formatOf(output, output), samples);
  return { output, style, declarations: target.declarations, contract: contract.model, keyType, exports, ...collected };
}

/** Chooses the project that a factory belongs to: the one that declares its contract, or else the first that implements it. */
function chooseTarget(
  contract: ts.Symbol,
  targets: readonly Target[],
  declaredIn: (target: Target) => ProductDeclaration[],
): Target | undefined {
  if (targets.length === 1) return targets[0];
  const { fileName } = nameNode(contract).getSourceFile();
  const implemented = (target: Target): boolean =>
    declaredIn(target).some(
      ({ lineage, classSymbol }) => classSymbol !== contract && pathsTo(contract, lineage).length > 0,
    );
  const declaring = targets.filter(({ project }) => project.parsed.fileNames.includes(fileName));
  const chosen = declaring.find(implemented) ?? targets.find(implemented) ?? declaring[0];
  return chosen ?? targets.find(({ project }) => isInside(project.folder, fileName)) ?? targets[0];
}
