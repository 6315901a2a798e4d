// Where a declaration can be reached from outside its file.
import { ts } from "ts-morph";
import { isIdentifierName } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import { isInstalled } from "../../text/paths.js";
import type { Program } from "../loading/program.js";
import { declaredSymbol, isCommonJs } from "../source/internals.js";
import { declaredName, finalSymbol, hopsOf, statementOf, symbolAt } from "../source/symbols.js";

export type Meaning = "type" | "value";

export type ExportPath = {
  /** The outermost symbol: the declaration itself, or the namespace or enum that holds it. */
  readonly top: ts.Symbol;
  /** The names that lead from `top` to the declaration. */
  readonly members: readonly string[];
} & (
  | { readonly kind: "global" }
  | { readonly kind: "ambient"; readonly specifier: string; readonly exported: string }
  | { readonly kind: "file"; readonly file: ts.SourceFile; readonly exported: string }
);

/** Where a symbol is exported. It is undefined if the declaration is private to its file or function, or for a value, exported as a type only. */
export function exportPath(checker: ts.TypeChecker, symbol: ts.Symbol, meaning: Meaning): ExportPath | undefined {
  const [declaration] = symbol.declarations ?? [];
  const container = declaration && containerOf(declaration);
  const own = { top: symbol, members: [] };
  const assigned = declaration && commonJsName(checker, declaration.getSourceFile(), symbol, meaning);
  if (declaration && assigned) return { kind: "file", file: declaration.getSourceFile(), exported: assigned, ...own };
  if (!container) return undefined;
  const isGlobal = ts.isSourceFile(container)
    ? !declaredSymbol(checker, container)
    : (container.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  if (isGlobal) return { kind: "global", ...own };
  const owner = declaredSymbol(checker, container);
  const exported = owner && ownExportName(checker, owner, symbol, meaning);
  if (!owner || exported === undefined) return undefined;
  const file = owner.declarations?.find(ts.isSourceFile);
  if (file) return { kind: "file", file, exported, ...own };
  if (ts.isModuleDeclaration(container) && ts.isStringLiteral(container.name)) {
    return { kind: "ambient", specifier: container.name.text, exported, ...own };
  }
  const outer = exportPath(checker, owner, meaning);
  return outer && { ...outer, members: [...outer.members, exported] };
}

/** The name under which JavaScript assigns a class or function to `module.exports`. Not all of those name a type too. */
function commonJsName(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  symbol: ts.Symbol,
  meaning: Meaning,
): string | undefined {
  const module = isCommonJs(file) ? declaredSymbol(checker, file) : undefined;
  if (!module) return undefined;
  const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const isIt = (exported: ts.Symbol): boolean =>
    finalSymbol(checker, exported) === symbol ||
    (meaning === "value" && checker.getTypeOfSymbol(exported) === checker.getTypeOfSymbol(symbol));
  const members = whole && meaning === "value" ? checker.getTypeOfSymbol(whole).getProperties() : [];
  return [...(module.exports?.values() ?? []), ...members].find(isIt)?.name;
}

function containerOf(declaration: ts.Node): ts.SourceFile | ts.ModuleDeclaration | ts.EnumDeclaration | undefined {
  const { parent } = statementOf(declaration);
  if (ts.isSourceFile(declaration)) return undefined;
  if (ts.isJSDocTypedefTag(declaration)) {
    return ts.findAncestor(declaration, ts.isBlock) ? undefined : declaration.getSourceFile();
  }
  if (ts.isModuleBlock(parent)) return parent.parent;
  return ts.isSourceFile(parent) || ts.isModuleDeclaration(parent) || ts.isEnumDeclaration(parent) ? parent : undefined;
}

/** The name under which a module exports its own declaration, preferring the declared name and taking `default` last. */
function ownExportName(
  checker: ts.TypeChecker,
  owner: ts.Symbol,
  symbol: ts.Symbol,
  meaning: Meaning,
): string | undefined {
  const name = declaredName(symbol);
  const exportsIt = (exported: ts.Symbol | undefined): boolean => {
    if (exported && checker.getMergedSymbol(exported) === symbol) return true;
    const [node] = exported?.declarations ?? [];
    if (!node || (meaning === "value" && ts.isTypeOnlyImportOrExportDeclaration(node))) return false;
    const local = ts.isExportAssignment(node)
      ? node.expression
      : ts.isExportSpecifier(node) && !node.parent.parent.moduleSpecifier
        ? (node.propertyName ?? node.name)
        : undefined;
    return (
      local !== undefined && ts.isIdentifier(local) && local.text === name && finalSymbol(checker, exported) === symbol
    );
  };
  if (exportsIt(owner.exports?.get(ts.escapeLeadingUnderscores(name)))) return name;
  const names = [...(owner.exports?.values() ?? [])].filter(exportsIt).map((exported) => exported.name);
  return names.find((each) => each !== "default") ?? names[0];
}

/** The name by which a module exports a symbol that it may have from elsewhere. */
export function reexportName(
  checker: ts.TypeChecker,
  module: ts.Symbol,
  symbol: ts.Symbol,
  meaning: Meaning,
): string | undefined {
  const exportsIt = (exported: ts.Symbol | undefined): boolean =>
    finalSymbol(checker, exported) === symbol &&
    (meaning === "type" || (exported !== undefined && isValueOf(checker, module, exported)));
  const name = declaredName(symbol);
  if (exportsIt(checker.tryGetMemberInModuleExports(name, module))) return name;
  if (exportsIt(module.exports?.get(ts.InternalSymbolName.ExportEquals))) return "export=";
  return checker.getExportsOfModule(module).find(exportsIt)?.name;
}

/** False if `export type`, with a name or a star, stands anywhere between a module's export and its declaration. */
function isValueOf(checker: ts.TypeChecker, module: ts.Symbol, exported: ts.Symbol): boolean {
  // The type of a module has no property for what only an `export type *` gives it.
  const has = (owner: ts.Symbol | undefined, name: string): boolean =>
    !owner?.exports?.has(ts.InternalSymbolName.ExportStar) ||
    ["*", "export="].includes(name) ||
    checker.getTypeOfSymbol(owner).getProperty(name) !== undefined;
  return (
    has(module, exported.name) &&
    hopsOf(checker, exported).every(
      (hop) => !hop.typeOnly && has(checker.getSymbolAtLocation(hop.specifier), hop.exported),
    )
  );
}

/** Each value that a module exports, those in namespaces too, with the shortest list of names that leads to it. */
export function valuesIn(checker: ts.TypeChecker, module: ts.Symbol): Map<ts.Symbol, readonly string[]> {
  const values = new Map<ts.Symbol, readonly string[]>();
  const namespaces = new Map([[module, [] as string[]]]);
  for (const [namespace, path] of namespaces) {
    const whole = namespace.exports?.get(ts.InternalSymbolName.ExportEquals);
    for (const exported of sortedBy(
      [...checker.getExportsOfModule(namespace), ...(whole ? [whole] : [])],
      ({ name }) => name,
    )) {
      const symbol = isValueOf(checker, namespace, exported)
        ? copied(checker, finalSymbol(checker, exported))
        : undefined;
      if (!symbol || values.has(symbol) || (path.length > 0 && !isIdentifierName(exported.name))) continue;
      values.set(symbol, [...path, exported.name]);
      if (symbol.flags & ts.SymbolFlags.ValueModule && exported !== whole && !namespaces.has(symbol))
        namespaces.set(symbol, [...path, exported.name]);
    }
  }
  return values;
}

/** Bundlers of declarations write a namespace's member as `declare const shops_Amazon: typeof Amazon`. */
function copied(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  const node = symbol?.valueDeclaration;
  const type = node && ts.isVariableDeclaration(node) && !node.initializer ? node.type : undefined;
  const original =
    type && ts.isTypeQueryNode(type) && !type.typeArguments ? symbolAt(checker, type.exprName) : undefined;
  return original && original.flags & ts.SymbolFlags.Class ? original : symbol;
}

/** The module in the file that a specifier leads to, or else the one that is declared by that name. */
export function moduleAt(program: Program, specifier: string, path: string | undefined): ts.Symbol | undefined {
  const file = path !== undefined && !(isInstalled(path) && /\.[cm]?jsx?$/.test(path)) ? program.file(path) : undefined;
  const symbol = file && declaredSymbol(program.checker, file);
  return symbol ?? program.checker.getAmbientModules().find(({ name }) => name === `"${specifier}"`);
}
