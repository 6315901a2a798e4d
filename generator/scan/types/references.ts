// Turns names in the user's code into imports that the generated file can make.
import path from "node:path";
import { ts } from "ts-morph";
import { isIdentifierName, pascalName } from "../../identifiers.js";
import type { Import, ModuleRef, TypeText } from "../../model.js";
import { isInside, moduleName, resolve } from "../../paths.js";
import { declaredSymbol } from "../internals.js";
import type { Round } from "../program/loader.js";
import { type Hop, type Name, declaredName, finalSymbol, hopsOf, lastWord, prefixesOf, symbolAt } from "../symbols.js";
import { type ExportPath, type Meaning, exportPath, reexportName } from "./exports.js";
import { packageOf, specifiersFor } from "./packages.js";

/** The place that names are written for. */
export interface Site {
  readonly round: Round;
  readonly output: string;
  /** The folder of the output's tsconfig. */
  readonly folder: string;
  /** The package specifier that the config gives for the contract, if it gives one. */
  readonly contractSpecifier: string | undefined;
}

/** An import or a global, and the members that lead on from it. */
export interface Reach {
  readonly head: Import | { readonly kind: "global"; readonly name: string };
  readonly members: readonly string[];
}

export function reachText({ head, members }: Reach): TypeText {
  return members.length > 0 ? [head, `.${members.join(".")}`] : [head];
}

/** Undefined if the symbol has no name that the output could import. */
export function reachSymbol(site: Site, symbol: ts.Symbol, meaning: Meaning = "type"): Reach | undefined {
  const found = exportPath(site.round.checker, symbol, meaning);
  if (!found?.members.every(isIdentifierName)) return undefined;
  const { top, members } = found;
  if (found.kind === "global") return { head: { kind: "global", name: top.name }, members };
  if (found.kind === "ambient") {
    const module: ModuleRef = { kind: "package", specifier: found.specifier };
    return { head: importOf(module, found.exported, declaredName(top)), members };
  }
  const { fileName } = found.file;
  const fromPackage = isForeign(site, fileName) ? packageImport(site, found, meaning) : undefined;
  if (!fromPackage && isInstalled(site, fileName)) return undefined;
  return { head: fromPackage ?? importOf(fileModule(site, fileName), found.exported, declaredName(top)), members };
}

/** As `reachSymbol`, but keeps the package specifier that the user wrote, and an import that does not resolve. */
export function reachName(site: Site, name: Name): Reach | undefined {
  const { checker } = site.round;
  const prefixes = prefixesOf(name);
  for (const [index, prefix] of prefixes.entries()) {
    const symbol = checker.getSymbolAtLocation(prefix);
    const members = prefixes.slice(index + 1).map(lastWord);
    const hops = hopsOf(checker, symbol);
    const packageHop = hops.find((hop) => leadsToPackage(site, hop.specifier));
    if (packageHop) return reachHop(site, packageHop, members);
    const target = finalSymbol(checker, symbol);
    const [hop] = hops;
    if (!target && !hop) return index === 0 ? { head: { kind: "global", name: lastWord(prefix) }, members } : undefined;
    const isModule = target?.declarations?.some(ts.isSourceFile) ?? false;
    const [next] = prefixes.slice(index + 1);
    if (isModule && next && checker.getSymbolAtLocation(next)?.declarations?.length) continue;
    const found = target && !isModule ? reachSymbol(site, target) : undefined;
    if (found) return { head: found.head, members: [...found.members, ...members] };
    return hop && !isInstalled(site, hop.specifier.getSourceFile().fileName) ? reachHop(site, hop, members) : undefined;
  }
  return undefined;
}

/** For `import("specifier").Name`, and `typeof` it. */
export function reachImportType(site: Site, node: ts.ImportTypeNode): Reach | undefined {
  const { argument, qualifier } = node;
  if (!ts.isLiteralTypeNode(argument) || !ts.isStringLiteral(argument.literal)) return undefined;
  const specifier = argument.literal;
  const target = qualifier && symbolAt(site.round.checker, qualifier);
  const found = target && !leadsToPackage(site, specifier) ? reachSymbol(site, target) : undefined;
  if (found) return found;
  if (isInstalled(site, node.getSourceFile().fileName) && !leadsToPackage(site, specifier)) return undefined;
  const [exported = "*", ...members] = qualifier ? prefixesOf(qualifier).map(lastWord) : [];
  return reachHop(site, { specifier, exported, local: exported, typeOnly: true }, members);
}

function reachHop(site: Site, { specifier, exported, local }: Hop, members: readonly string[]): Reach {
  const module = moduleAt(site, specifier);
  const [first, ...rest] = members;
  if (exported === "*" && first !== undefined && module.kind !== "package") {
    return { head: importOf(module, first, first), members: rest };
  }
  const isNamed = exported !== "default" && isIdentifierName(exported);
  return { head: importOf(module, exported, isNamed ? exported : local), members };
}

function importOf(module: ModuleRef, exported: string, declared: string): Import {
  const usable = (name: string): boolean => name !== "default" && isIdentifierName(name);
  const source = module.kind === "package" ? module.specifier : module.path;
  const name = [exported, declared].find(usable) ?? pascalName(moduleName(source));
  return { kind: "import", module, exported, name };
}

function fileModule(site: Site, file: string): ModuleRef {
  return { kind: "file", path: file, format: site.round.resolver.formatOf(file, site.output) };
}

function packageModule(site: Site, specifier: string): ModuleRef {
  const { resolver } = site.round;
  const file = resolver.resolve(specifier, site.output)?.resolvedFileName;
  return {
    kind: "package",
    specifier,
    path: file,
    format: file === undefined ? undefined : resolver.formatOf(file, site.output),
  };
}

function moduleAt(site: Site, specifier: ts.StringLiteralLike): ModuleRef {
  if (leadsToPackage(site, specifier)) return packageModule(site, specifier.text);
  const { fileName } = specifier.getSourceFile();
  const file = site.round.resolver.resolve(specifier.text, fileName, specifier)?.resolvedFileName;
  if (file === undefined) return { kind: "missing", path: resolve(path.dirname(fileName), specifier.text) };
  return isInstalled(site, file) && !ts.isExternalModuleNameRelative(specifier.text)
    ? packageModule(site, specifier.text)
    : fileModule(site, file);
}

/** True if the output can use the specifier as it is, and it leaves the project or does not resolve. */
function leadsToPackage(site: Site, specifier: ts.StringLiteralLike): boolean {
  if (ts.isExternalModuleNameRelative(specifier.text)) return false;
  const { resolver } = site.round;
  const file = resolver.resolve(specifier.text, specifier.getSourceFile().fileName, specifier)?.resolvedFileName;
  if (file === undefined) return true;
  return (
    (isForeign(site, file) || !isInside(site.folder, file)) &&
    resolver.resolve(specifier.text, site.output) !== undefined
  );
}

function isInstalled(site: Site, file: string): boolean {
  const end = file.lastIndexOf("/node_modules/");
  return end >= 0 && !site.output.startsWith(file.slice(0, end + "/node_modules/".length));
}

function isForeign(site: Site, file: string): boolean {
  const { inputs } = site.round;
  return isInstalled(site, file) || packageOf(file, inputs) !== packageOf(site.output, inputs);
}

function packageImport(site: Site, found: ExportPath & { kind: "file" }, meaning: Meaning): Import | undefined {
  const { round, contractSpecifier } = site;
  const owner = packageOf(found.file.fileName, round.inputs);
  const specifiers = owner ? specifiersFor(found.file.fileName, owner) : [];
  for (const specifier of contractSpecifier === undefined ? specifiers : [contractSpecifier, ...specifiers]) {
    const module = packageModule(site, specifier);
    const file = module.path === undefined ? undefined : round.file(module.path);
    const symbol = file && declaredSymbol(round.checker, file);
    const exported = symbol && reexportName(round.checker, symbol, found.top, meaning);
    if (exported !== undefined) return importOf(module, exported, declaredName(found.top));
  }
  return undefined;
}
