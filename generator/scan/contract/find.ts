// Finds the contract that a factory's config names.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import { mayDeclare } from "../../select/text-filter.js";
import { relative } from "../../text/paths.js";
import { moduleAt } from "../imports/exports.js";
import type { Program } from "../loading/program.js";
import type { FactoryLayout } from "../project/layout.js";
import { declaredSymbol } from "../source/internals.js";
import { declaredName, finalSymbol, placeOf } from "../source/symbols.js";
import { syntaxError } from "../syntax-errors.js";

export const CAN_BE_CONTRACT: ts.SymbolFlags =
  ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias;

export function findContract(
  program: Program,
  layout: FactoryLayout,
  diagnostics: Diagnostic[],
): ts.Symbol | undefined {
  const symbol = uniqueContract(program, layout, diagnostics);
  if (symbol) return symbol;
  // A half-typed declaration of the contract is the likely cause.
  for (const file of program.declaringFiles(layout.contractSearch.flat())) {
    const fault = mayDeclare(file.text, layout.factory.contract.names[0]) ? syntaxError(file) : undefined;
    if (fault) diagnostics.push(fault);
  }
  return undefined;
}

function uniqueContract(
  program: Program,
  { factory, contractFile, contractSearch }: FactoryLayout,
  diagnostics: Diagnostic[],
): ts.Symbol | undefined {
  const { checker } = program;
  const { module, names, text } = factory.contract;
  const modulesIn = (paths: readonly string[]): ts.Symbol[] =>
    program.declaringFiles(paths).flatMap((file) => declaredSymbol(checker, file) ?? []);
  const named = module === undefined ? undefined : [moduleAt(program, module, contractFile) ?? []].flat();
  const searched = named ? [named] : contractSearch.map(modulesIn);
  const found = firstFound(searched, (each) => lookUp(checker, each, names, named !== undefined));
  const [symbol = named ? undefined : globalType(checker, names), ...others] = found;
  if (!symbol) {
    program.reportMissingGlobal();
    const exported = named
      ? named.flatMap((each) => checker.getExportsOfModule(each))
      : searched
          .flat()
          .flatMap(({ exports }) => [...(exports?.values() ?? [])].filter(({ flags }) => flags & CAN_BE_CONTRACT));
    diagnostics.push(notFound(factory, named?.length === 0 ? undefined : exported));
    return undefined;
  }
  if (others.length > 0) {
    const related = others.map((each) => ({ ...placeOf(nameNode(each)), label: declaredName(each) }));
    const example = `./${relative(factory.contract.folder, nameNode(symbol).getSourceFile().fileName)}#${text}`;
    const fix = `say which is the contract, as in "contract": ${JSON.stringify(example)}`;
    const message = `the project exports ${String(found.length)} types called ${text}`;
    diagnostics.push({ ...error("ambiguous-contract", placeOf(nameNode(symbol)), message, fix), related });
    return undefined;
  }
  if (!(symbol.flags & CAN_BE_CONTRACT) || isNoObject(checker, symbol)) {
    const fix = "name an interface, an object type or a class";
    diagnostics.push(error("invalid-contract", placeOf(nameNode(symbol)), `no class can implement ${text}`, fix));
    return undefined;
  }
  return symbol;
}

export function nameNode(symbol: ts.Symbol): ts.Node {
  const declarations = symbol.declarations ?? [];
  const declaration = declarations.find((node) => !ts.isVariableDeclaration(node)) ?? declarations[0];
  if (!declaration) throw new Error(`${symbol.name} has no declaration`);
  return ts.getNameOfDeclaration(declaration) ?? declaration;
}

/** All that is found in the first list of modules that has any. */
function firstFound(lists: readonly ts.Symbol[][], find: (module: ts.Symbol) => ts.Symbol | undefined): ts.Symbol[] {
  for (const modules of lists) {
    const found = new Set(modules.flatMap((module) => find(module) ?? []));
    if (found.size > 0) return [...found];
  }
  return [];
}

/** Finds a type among the exports of a module. Only a `named` module has its `export *` followed, because a search of the whole project meets each declaration in its own file. */
function lookUp(
  checker: ts.TypeChecker,
  module: ts.Symbol,
  [first, ...rest]: readonly [string, ...string[]],
  named: boolean,
): ts.Symbol | undefined {
  const own = (name: string): ts.Symbol | undefined => module.exports?.get(ts.escapeLeadingUnderscores(name));
  const local = (exported: ts.Symbol | undefined): ts.Symbol | undefined => {
    const [node] = exported?.declarations ?? [];
    const name = node && ts.isExportSpecifier(node) ? node.propertyName : ts.getNameOfDeclaration(node);
    return name && "text" in name && name.text === first ? exported : undefined;
  };
  const top =
    (named ? checker.tryGetMemberInModuleExports(first, module) : own(first)) ??
    local(own("default")) ??
    local(own("export="));
  const symbol = inside(checker, finalSymbol(checker, top), rest);
  return named || (symbol && symbol.flags & CAN_BE_CONTRACT) ? symbol : undefined;
}

function inside(checker: ts.TypeChecker, top: ts.Symbol | undefined, names: readonly string[]): ts.Symbol | undefined {
  return names.reduce(
    (outer, name) => outer && finalSymbol(checker, checker.tryGetMemberInModuleExports(name, outer)),
    top,
  );
}

function globalType(checker: ts.TypeChecker, [first, ...rest]: readonly [string, ...string[]]): ts.Symbol | undefined {
  const top = checker.resolveName(
    first,
    undefined,
    rest.length > 0 ? ts.SymbolFlags.Namespace : CAN_BE_CONTRACT,
    false,
  );
  return inside(checker, finalSymbol(checker, top), rest);
}

function isNoObject(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const { flags } = checker.getDeclaredTypeOfSymbol(symbol);
  return !(flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.Any));
}

/** The error for a missing contract. `exported` are the names to suggest, and undefined if its module was not found. */
function notFound(factory: FactoryConfig, exported: readonly ts.Symbol[] | undefined): Diagnostic {
  const { module, names } = factory.contract;
  const name = names.join(".");
  const report = (message: string, fix: string): Diagnostic =>
    error("contract-not-found", factory.placeOf("contract"), message, fix);
  if (!exported) {
    return report(
      `cannot find the module "${module ?? ""}" of the contract ${name}`,
      "correct the path, or install the package",
    );
  }
  const others = exported.map(declaredName).filter((other) => other !== name);
  const likely = nearest(name, others.sort());
  const fix = 'export it, or set the option "contract" to a name, "./file.ts#Name" or "package#Name"';
  const where = module === undefined ? "the project" : `"${module}"`;
  return report(`${where} exports no contract called ${name}`, likely ? `did you mean ${likely}? Else ${fix}` : fix);
}
