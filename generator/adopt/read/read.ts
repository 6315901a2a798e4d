// Reads a registry that is kept by hand.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error, hasErrors } from "../../diagnostics/diagnostic.js";
import { Inputs } from "../../inputs/inputs.js";
import { findContract } from "../../scan/contract/find.js";
import { contractOption } from "../../scan/contract/likely.js";
import { Importer } from "../../scan/imports/importer.js";
import { importStyle } from "../../scan/imports/style.js";
import type { LoaderMemory } from "../../scan/loading/loader.js";
import type { Program } from "../../scan/loading/program.js";
import { isStandIn } from "../../scan/loading/sources.js";
import { loadWorkspace } from "../../scan/project/workspace.js";
import { openWorkspace } from "../../scan/scan.js";
import { declaredName, nodesIn, pathText } from "../../scan/source/symbols.js";
import { syntaxError } from "../../scan/syntax-errors.js";
import { isTest } from "../../select/scope.js";
import { type Choice, chooseRegistry, isCalled } from "./choose.js";
import { contractOf } from "./contract.js";
import { describeRegistry } from "./describe.js";
import { moduleFacts } from "./module-facts.js";
import { readsVariable } from "./references.js";
import type { Registry, Rewired } from "./registry.js";
import { namePath, statementsAround } from "./written.js";

export interface RegistryRequest extends Choice {
  readonly file: string;
  /** True if the factory's `contract` is the user's word, and not just the default. */
  readonly hasContract: boolean;
}

export interface Reading {
  readonly registry: Registry;
  /** The parsed files, which spare a later step parsing them again. */
  readonly memory: LoaderMemory;
}

/** What every rewired registry imports one of. */
const COLLECTION = /(?:Builders|List|Record|Class)$/;

/** `factory` says which project to look in. It loads every file: adopting is done once, and asks much of the checker. */
export function readRegistry(
  request: RegistryRequest,
  factory: FactoryConfig,
  root: string,
  inputs: Inputs,
): Reading | Rewired | Diagnostic[] {
  const faults: Diagnostic[] = [];
  const workspace = loadWorkspace(factory.tsconfig, inputs, faults);
  if (hasErrors(faults)) return faults;
  const { loader, resolver, layouts, files } = openWorkspace(workspace, [factory], root, inputs);
  const [layout] = layouts;
  const placement = layout?.placements.find(({ scope }) => scope.includes(request.file)) ?? layout?.placements[0];
  if (!layout || !placement) return faults;
  const { options } = placement.project.parsed;

  const work = (program: Program): Reading | Rewired | Diagnostic[] => {
    const file = program.file(request.file);
    if (!file)
      return [
        error(
          "registry-not-found",
          { file: request.file },
          "this is no source file of the project",
          "name the file that has the registry",
        ),
      ];
    const diagnostics = [syntaxError(file) ?? []].flat();
    const given = request.hasContract ? findContract(program, layout, diagnostics) : undefined;
    if (diagnostics.length > 0) return diagnostics;
    const rewired = rewiredIn(program.checker, file, request.name);
    if (rewired) return rewired;
    const importer = new Importer(program, resolver, placement);
    const isUsable = (symbol: ts.Symbol): boolean => contractOption(importer, symbol, root) !== undefined;
    const chosen = chooseRegistry(program, file, request, (entries) =>
      given ? { symbol: given, declared: true } : contractOf(program.checker, entries, isUsable),
    );
    if ("severity" in chosen) return [chosen];
    const { symbol, declared } = chosen.contract;
    const sources = program
      .declaringFiles(files.all)
      .filter(({ fileName }) => !isTest(fileName, [root, placement.project.folder]));
    const registry: Registry = {
      ...describeRegistry(program, importer, chosen, placement, [...new Set([file, ...sources])], factory.key),
      contract: {
        name: declaredName(symbol),
        option: contractOption(importer, symbol, root) ?? declaredName(symbol),
        declared,
      },
      module: moduleFacts(program.checker, file, options.verbatimModuleSyntax === true),
      resolves: file.statements
        .filter(ts.isImportDeclaration)
        .every(
          ({ importClause, moduleSpecifier }) => !importClause || program.checker.getSymbolAtLocation(moduleSpecifier),
        ),
      style: importStyle(factory, options, resolver.formatOf(request.file, request.file), [[file]]),
    };
    return { registry, memory: loader.memory };
  };
  return loader.run({ ...files, all: [...files.all, request.file] }, work, true);
}

/** The registry of that name, or with no name any, that uses a collection of a generated file. */
function rewiredIn(checker: ts.TypeChecker, file: ts.SourceFile, name: string | undefined): Rewired | undefined {
  const found = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
    const bound = importClause?.namedBindings;
    const imported =
      bound && ts.isNamedImports(bound)
        ? bound.elements.filter((each) => COLLECTION.test((each.propertyName ?? each.name).text))
        : [];
    const module =
      imported.length > 0 ? checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration?.getSourceFile() : undefined;
    if (!module || !isStandIn(module)) return [];
    const uses = nodesIn(file, ts.isIdentifier).filter(
      (each) => readsVariable(each) && imported.some((element) => element.name.text === each.text),
    );
    return uses.map((use) => ({ names: namesAround(use), generated: module.fileName }));
  });
  const { names, generated } =
    found.find((each) => name === undefined || each.names.some((path) => isCalled(path, name))) ?? {};
  return generated === undefined ? undefined : { name: name ?? names?.[0] ?? "", generated };
}

/** What a registry may be called that has this node in it: by its declaration, or by the table that it adds to. */
function namesAround(node: ts.Node): string[] {
  const statement = ts.findAncestor(node, (above) => ts.isForOfStatement(above) || ts.isVariableStatement(above));
  const next =
    statement && ts.isVariableStatement(statement)
      ? statementsAround(statement).find(({ pos }) => pos === statement.end)
      : undefined;
  const isTakenApart = ts.findAncestor(
    node,
    (above) => ts.isVariableDeclaration(above) && !ts.isIdentifier(above.name),
  );
  const named =
    statement && ts.isForOfStatement(statement) ? nodesIn(statement.statement, ts.isExpression).map(pathText) : [];
  const declared = next && isTakenApart ? nodesIn(next, ts.isVariableDeclaration).map(namePath) : [];
  return [...declared, namePath(node), ...named.map((path) => path.replace(/^this\./, ""))].filter(Boolean);
}
