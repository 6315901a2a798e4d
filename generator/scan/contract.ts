// Finds the contract that a factory's config names.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import type { Inputs } from "../inputs/inputs.js";
import { child, relative, resolve } from "../paths.js";
import { declaredSymbol } from "./internals.js";
import type { Round } from "./program/loader.js";
import type { Resolver } from "./program/resolver.js";
import { declaredName, finalSymbol, placeOf } from "./symbols.js";

const CAN_BE_CONTRACT: ts.SymbolFlags = ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias;

export interface Search {
  readonly factory: FactoryConfig;
  /** Where a bare name is looked for. A later list counts only if no earlier one has the name. */
  readonly tiers: readonly (readonly string[])[];
  /** Files that a package specifier may be resolved from, the config's own place first. */
  readonly importers: readonly string[];
}

export function findContract(round: Round, search: Search, diagnostics: Diagnostic[]): ts.Symbol | undefined {
  const { factory } = search;
  const { module, names, text } = factory.contract;
  const where = factory.placeOf("contract");
  const modules = module === undefined ? undefined : modulesFor(round, module, search);
  const tiers = modules
    ? [modules]
    : search.tiers.map((files) => files.flatMap((file) => loadedModule(round, file) ?? []));
  const found = firstFound(tiers, (tier) =>
    tier.flatMap((each) => lookUp(round, each, names, modules !== undefined) ?? []),
  );
  const [symbol = modules ? undefined : globalType(round, names), ...others] = found;
  if (!symbol) {
    round.doubt();
    diagnostics.push(error("contract-not-found", where, ...notFound(round, factory, modules)));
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
  if (!(symbol.flags & CAN_BE_CONTRACT) || isNoObject(round.checker, symbol)) {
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

function firstFound(tiers: readonly ts.Symbol[][], find: (tier: ts.Symbol[]) => ts.Symbol[]): ts.Symbol[] {
  for (const tier of tiers) {
    const found = new Set(find(tier));
    if (found.size > 0) return [...found];
  }
  return [];
}

function loadedModule({ program, checker }: Round, path: string): ts.Symbol | undefined {
  const file = program.getSourceFile(path);
  return file && declaredSymbol(checker, file);
}

/** The file that the part before the `#` leads to. */
export function contractFile({ factory, importers }: Search, resolver: Resolver, inputs: Inputs): string | undefined {
  const { module, folder } = factory.contract;
  if (module === undefined) return undefined;
  const path = resolve(folder, module);
  const asFile = [path, `${path}.ts`, `${path}.d.ts`, child(path, "index.ts")].find(
    (file) => /\.[cm]?tsx?$/.test(file) && inputs.isFile(file),
  );
  const resolved = (): string | undefined =>
    importers.map((from) => resolver.resolve(module, from)?.resolvedFileName).find((file) => file !== undefined);
  return ts.isExternalModuleNameRelative(module) ? (asFile ?? resolved()) : (resolved() ?? asFile);
}

function modulesFor(round: Round, module: string, search: Search): ts.Symbol[] {
  const { resolver, inputs, checker } = round;
  const target = contractFile(search, resolver, inputs);
  const file = target === undefined ? undefined : round.file(target);
  const symbol = file && declaredSymbol(checker, file);
  return symbol ? [symbol] : checker.getAmbientModules().filter(({ name }) => name === `"${module}"`);
}

/** A search of the whole project meets each declaration in its own file, and so need not open any `export *`. */
function lookUp(
  round: Round,
  module: ts.Symbol,
  [first, ...rest]: readonly [string, ...string[]],
  named: boolean,
): ts.Symbol | undefined {
  const { checker } = round;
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

function globalType({ checker }: Round, [first, ...rest]: readonly [string, ...string[]]): ts.Symbol | undefined {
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

function notFound(
  round: Round,
  { contract }: FactoryConfig,
  modules: readonly ts.Symbol[] | undefined,
): [string, string] {
  const name = contract.names.join(".");
  if (modules?.length === 0) {
    return [
      `cannot find the module "${contract.module ?? ""}" of the contract ${name}`,
      "correct the path, or install the package",
    ];
  }
  const files = round.program.getSourceFiles().filter(({ fileName }) => !fileName.includes("/node_modules/"));
  const exported = modules
    ? modules.flatMap((module) => round.checker.getExportsOfModule(module))
    : files
        .flatMap((file) => [...(declaredSymbol(round.checker, file)?.exports?.values() ?? [])])
        .filter(({ flags }) => flags & CAN_BE_CONTRACT);
  const likely = nearest(
    name,
    exported
      .map(declaredName)
      .filter((other) => other !== name)
      .sort(),
  );
  const fix = 'export it, or set the option "contract" to a name, "./file.ts#Name" or "package#Name"';
  const place = contract.module === undefined ? "the project" : `"${contract.module}"`;
  return [`${place} exports no contract called ${name}`, likely ? `did you mean ${likely}? Else ${fix}` : fix];
}
