// Finds the contract, or another type that a factory's config names.
import { ts } from "ts-morph";
import type { SymbolSpec } from "../../config/config.js";
import { type Diagnostic, type Place, error } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import { mayDeclare } from "../../select/text-filter.js";
import { relative } from "../../text/paths.js";
import { moduleAt } from "../imports/exports.js";
import type { Program } from "../loading/program.js";
import type { FactoryLayout, SymbolSearch } from "../project/layout.js";
import { declaredSymbol } from "../source/internals.js";
import { declaredName, finalSymbol, placeOf } from "../source/symbols.js";
import { syntaxError } from "../syntax-errors.js";

export const CAN_BE_CONTRACT: ts.SymbolFlags =
  ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias;
const CAN_BE_KEY_TYPE: ts.SymbolFlags = ts.SymbolFlags.Enum | ts.SymbolFlags.TypeAlias;

/** For each option that names a type: what it can name, what that is called, and the codes of its errors. */
const WANTED = {
  contract: {
    flags: CAN_BE_CONTRACT,
    noun: "contract",
    missing: "contract-not-found",
    ambiguous: "ambiguous-contract",
  },
  keyType: {
    flags: CAN_BE_KEY_TYPE,
    noun: "key type",
    missing: "invalid-key-type",
    ambiguous: "invalid-key-type",
  },
} as const;

export function findContract(
  program: Program,
  { factory, contract }: FactoryLayout,
  diagnostics: Diagnostic[],
): ts.Symbol | undefined {
  const symbol = findType(program, "contract", contract, factory.placeOf("contract"), diagnostics);
  if (!symbol || (symbol.flags & CAN_BE_CONTRACT && !isNoObject(program.checker, symbol))) return symbol;
  const fix = "name an interface, an object type or a class";
  diagnostics.push(
    error("invalid-contract", placeOf(nameNode(symbol)), `no class can implement ${contract.spec.text}`, fix),
  );
  return undefined;
}

/** The one type that an option names. `place` is where the config sets that option. */
export function findType(
  program: Program,
  option: keyof typeof WANTED,
  { spec, file, lists }: SymbolSearch,
  place: Place | undefined,
  diagnostics: Diagnostic[],
): ts.Symbol | undefined {
  const { checker } = program;
  const { module, names, text } = spec;
  const { flags, noun, ambiguous } = WANTED[option];
  const modulesIn = (paths: readonly string[]): ts.Symbol[] =>
    program.declaringFiles(paths).flatMap((each) => declaredSymbol(checker, each) ?? []);
  const named = module === undefined ? undefined : [moduleAt(program, module, file) ?? []].flat();
  const searched = named ? [named] : lists.map(modulesIn);
  const found = firstFound(searched, (each) => lookUp(checker, each, names, named ? undefined : flags));
  const [symbol = named ? undefined : globalNamed(checker, names, flags), ...others] = found;
  if (symbol && others.length === 0) return symbol;
  if (symbol) {
    const related = others.map((each) => ({ ...placeOf(nameNode(each)), label: declaredName(each) }));
    const example = `./${relative(spec.folder, nameNode(symbol).getSourceFile().fileName)}#${text}`;
    const fix = `say which is the ${noun}, as in "${option}": ${JSON.stringify(example)}`;
    const message = `the project exports ${String(found.length)} types called ${text}`;
    diagnostics.push({ ...error(ambiguous, placeOf(nameNode(symbol)), message, fix), related });
  } else {
    program.reportMissingGlobal();
    const exported = named
      ? named.flatMap((each) => checker.getExportsOfModule(each))
      : searched.flat().flatMap(({ exports }) => [...(exports?.values() ?? [])].filter((each) => each.flags & flags));
    diagnostics.push(notFound(option, spec, place, named?.length === 0 ? undefined : exported));
  }
  // A half-typed declaration is the likely cause.
  const suspects = program.declaringFiles(lists.flat()).filter((each) => mayDeclare(each.text, names[0]));
  diagnostics.push(...suspects.flatMap((each) => syntaxError(each) ?? []));
  return undefined;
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

/** Finds a type among the exports of a module. A search of the whole project, which wants certain `flags`, need not follow `export *`, because it meets each declaration in its own file. */
function lookUp(
  checker: ts.TypeChecker,
  module: ts.Symbol,
  [first, ...rest]: readonly [string, ...string[]],
  flags: ts.SymbolFlags | undefined,
): ts.Symbol | undefined {
  const own = (name: string): ts.Symbol | undefined => module.exports?.get(ts.escapeLeadingUnderscores(name));
  const local = (exported: ts.Symbol | undefined): ts.Symbol | undefined => {
    const [node] = exported?.declarations ?? [];
    const name = node && ts.isExportSpecifier(node) ? node.propertyName : ts.getNameOfDeclaration(node);
    return name && "text" in name && name.text === first ? exported : undefined;
  };
  const top =
    (flags === undefined ? checker.tryGetMemberInModuleExports(first, module) : own(first)) ??
    local(own("default")) ??
    local(own("export="));
  const symbol = inside(checker, finalSymbol(checker, top), rest);
  return flags === undefined || (symbol && symbol.flags & flags) ? symbol : undefined;
}

function inside(checker: ts.TypeChecker, top: ts.Symbol | undefined, names: readonly string[]): ts.Symbol | undefined {
  return names.reduce(
    (outer, name) => outer && finalSymbol(checker, checker.tryGetMemberInModuleExports(name, outer)),
    top,
  );
}

function globalNamed(
  checker: ts.TypeChecker,
  [first, ...rest]: readonly [string, ...string[]],
  flags: ts.SymbolFlags,
): ts.Symbol | undefined {
  const top = checker.resolveName(first, undefined, rest.length > 0 ? ts.SymbolFlags.Namespace : flags, false);
  return inside(checker, finalSymbol(checker, top), rest);
}

function isNoObject(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const { flags } = checker.getDeclaredTypeOfSymbol(symbol);
  return !(flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.Any));
}

/** The error for a missing type. `exported` are the names to suggest, and undefined if its module was not found. */
function notFound(
  option: keyof typeof WANTED,
  { module, names }: SymbolSpec,
  place: Place | undefined,
  exported: readonly ts.Symbol[] | undefined,
): Diagnostic {
  const { noun, missing } = WANTED[option];
  const name = names.join(".");
  const report = (message: string, fix: string): Diagnostic => error(missing, place, message, fix);
  if (!exported) {
    return report(
      `cannot find the module "${module ?? ""}" of the ${noun} ${name}`,
      "correct the path, or install the package",
    );
  }
  const others = exported.map(declaredName).filter((other) => other !== name);
  const likely = nearest(name, others.sort());
  const fix = `export it, or set the option "${option}" to a name, "./file.ts#Name" or "package#Name"`;
  const where = module === undefined ? "the project" : `"${module}"`;
  return report(`${where} exports no ${noun} called ${name}`, likely ? `did you mean ${likely}? Else ${fix}` : fix);
}
