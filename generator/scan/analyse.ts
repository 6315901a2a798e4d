// One round's work: from a program to the model of each factory.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { FactoryModel } from "../model.js";
import { isInside, moduleName } from "../paths.js";
import { findContract, nameNode } from "./contract.js";
import { loadHeirs } from "./heirs.js";
import { pathsTo } from "./heritage.js";
import type { Home, Job } from "./jobs.js";
import { strayTag } from "./products/admit.js";
import { type Collected, collect } from "./products/collect.js";
import { type Subject, subjectsIn } from "./products/subjects.js";
import { type Target, targetOf } from "./products/target.js";
import type { Round } from "./program/loader.js";
import { importExtension } from "./project/workspace.js";
import type { Survey } from "./survey.js";
import { declaredName } from "./symbols.js";
import { importsAny, syntaxError } from "./syntax.js";

export interface Analysis {
  /** In the order of the jobs. Undefined where the contract was not found. */
  readonly models: readonly (FactoryModel | undefined)[];
  readonly diagnostics: readonly Diagnostic[];
}

export function analyse(round: Round, jobs: readonly Job[], survey: Survey): Analysis {
  const diagnostics: Diagnostic[] = [];
  const known = new Map<string, Subject[]>();
  const subjectsOf = ({ scope }: Home): Subject[] =>
    scope.flatMap((path) => {
      const file = round.program.getSourceFile(path);
      if (file && !known.has(path)) known.set(path, subjectsIn(round, file));
      return known.get(path) ?? [];
    });

  const located = jobs.map((job) => {
    const { factory, homes, tiers } = job;
    const symbol = findContract(round, job, diagnostics);
    if (!symbol) {
      diagnostics.push(...brokenContractFiles(round, factory, tiers.flat()));
      return undefined;
    }
    loadHeirs(round, symbol, job.heirs);
    const home = homeOf(symbol, homes, subjectsOf);
    const { module } = factory.contract;
    const contractSpecifier = module === undefined || ts.isExternalModuleNameRelative(module) ? undefined : module;
    const target = targetOf(
      factory,
      { round, output: home.output, folder: home.project.folder, contractSpecifier },
      symbol,
      diagnostics,
    );
    return target && { target, home };
  });
  const targets = located.flatMap((each) => each?.target ?? []);
  const contracts = targets.map(({ symbol }) => symbol);
  const claimed = new Set<Subject>();
  const models = located.map((each) => {
    if (!each) return undefined;
    const { target, home } = each;
    const collected = collect(target, subjectsOf(home), contracts, diagnostics);
    for (const subject of collected.claimed) claimed.add(subject);
    diagnostics.push(...syntaxErrors(round, home, collected, survey));
    return modelOf(target, home, collected);
  });
  if (targets.length === jobs.length) {
    const tagged = new Set(
      located.flatMap((each) => (each ? subjectsOf(each.home) : [])).filter(({ doc }) => doc.keys && !doc.ignored),
    );
    diagnostics.push(
      ...[...tagged].filter((subject) => !claimed.has(subject)).map((subject) => strayTag(subject, targets)),
    );
  }
  return { models, diagnostics: withoutEchoes(diagnostics) };
}

/** The project that declares the contract; for one from a package, the first that implements it. */
function homeOf(contract: ts.Symbol, homes: Job["homes"], subjectsOf: (home: Home) => Subject[]): Home {
  if (homes.length === 1) return homes[0];
  const { fileName } = nameNode(contract).getSourceFile();
  const implemented = (home: Home): boolean =>
    subjectsOf(home).some(
      ({ lineage, classSymbol }) => classSymbol !== contract && pathsTo(contract, lineage).length > 0,
    );
  const declaring = homes.filter(({ project }) => project.parsed.fileNames.includes(fileName));
  const chosen = declaring.find(implemented) ?? homes.find(implemented) ?? declaring[0];
  return chosen ?? homes.find(({ project }) => isInside(project.folder, fileName)) ?? homes[0];
}

function modelOf(
  { factory, site, contract }: Target,
  { project, output }: Home,
  { products, skipped }: Collected,
): FactoryModel {
  const { options } = project.parsed;
  const style = {
    extension: factory.importExtension === "auto" ? importExtension(options) : factory.importExtension,
    jsx: options.jsx === ts.JsxEmit.Preserve,
    format: site.round.resolver.formatOf(output, output),
  };
  return { output, style, contract, products, skipped };
}

function syntaxErrors(round: Round, { scope }: Home, { family }: Collected, survey: Survey): Diagnostic[] {
  const declaring = new Set(
    [...family].flatMap((symbol) => symbol.declarations?.map((node) => node.getSourceFile()) ?? []),
  );
  const names = [...[...family].map(declaredName), ...[...declaring].map(({ fileName }) => moduleName(fileName))];
  const suspects = survey
    .importers(scope, names)
    .filter((path) => !round.program.getSourceFile(path) && survey.isBroken(path));
  for (const path of suspects) round.file(path);
  const importing = scope
    .flatMap((path) => round.program.getSourceFile(path) ?? [])
    .filter((file) => !declaring.has(file) && syntaxError(file) && importsAny(round.checker, file, family));
  const own = [...declaring].filter(({ fileName }) => !fileName.includes("/node_modules/"));
  return [...own, ...importing].flatMap((file) => syntaxError(file) ?? []);
}

/** A half-typed declaration of the contract is the likely cause of its not being found. */
function brokenContractFiles({ program }: Round, { contract }: FactoryConfig, files: readonly string[]): Diagnostic[] {
  const declaration = new RegExp(
    String.raw`\b(?:interface|class|type)\s+${contract.names[0].replaceAll("$", "\\$")}\b`,
  );
  return [...new Set(files)].flatMap((path) => {
    const file = program.getSourceFile(path);
    return (file && declaration.test(file.text) ? syntaxError(file) : undefined) ?? [];
  });
}

/** In a file that does not parse, other findings are mostly echoes of that. */
function withoutEchoes(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const broken = new Set(diagnostics.filter(({ code }) => code === "syntax-error").map(({ file }) => file));
  return diagnostics.filter(({ code, file }) => code === "syntax-error" || !broken.has(file));
}
