// A syntax error stops a run only in a file that declares or imports the contract or one of its implementers.
// There it may hide a product; anywhere else it cannot.
import { ts } from "ts-morph";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { SAVE_AS_UTF8 } from "../diagnostics/encoding.js";
import { isIdentifierName } from "../text/identifiers.js";
import { isInstalled, moduleName } from "../text/paths.js";
import type { Program } from "./loading/program.js";
import { declaredSymbol, parseErrors } from "./source/internals.js";
import { declaredName, finalSymbol, placeAt, symbolAt } from "./source/symbols.js";

/** What the compiler reports, at the file's start, for a replacement character outside strings and comments. */
const APPEARS_BINARY = 1490;

/** `family` is the contract, its implementers and the types between them. */
export function syntaxErrors(program: Program, scope: readonly string[], family: ReadonlySet<ts.Symbol>): Diagnostic[] {
  const filesOf = (symbol: ts.Symbol): ts.SourceFile[] =>
    symbol.declarations?.map((node) => node.getSourceFile()) ?? [];
  const declaring = new Set([...family].flatMap(filesOf));
  // A default export can be imported under any name, so the name of its module is searched for.
  const hasDefault = (file: ts.SourceFile): boolean =>
    [ts.InternalSymbolName.Default, ts.InternalSymbolName.ExportEquals].some((name) =>
      declaredSymbol(program.checker, file)?.exports?.has(name),
    );
  const modules = [...declaring].filter(hasDefault).map(({ fileName }) => moduleName(fileName));
  const importing = program
    .brokenImporters(scope, [...[...family].map(declaredName).filter(isIdentifierName), ...modules])
    .filter((file) => !declaring.has(file) && syntaxError(file) && importsAny(program.checker, file, family));
  const own = [...declaring].filter(({ fileName }) => !isInstalled(fileName));
  return [...own, ...importing].flatMap((file) => syntaxError(file) ?? []);
}

/** Drops the other diagnostics of a file that has a syntax error, as they mostly follow from it. */
export function withoutFollowUps(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const broken = new Set(diagnostics.filter(({ code }) => code === "syntax-error").map(({ file }) => file));
  return diagnostics.filter(({ code, file }) => code === "syntax-error" || !broken.has(file));
}

/** The first syntax error of a file. The rest mostly follow from it. */
export function syntaxError(file: ts.SourceFile): Diagnostic | undefined {
  const [fault] = parseErrors(file);
  if (!fault) return undefined;
  if (fault.code === APPEARS_BINARY) {
    const place = placeAt(file, file.text.indexOf("\ufffd"), 1);
    return error("syntax-error", place, "this file is not UTF-8, and its code is garbled", SAVE_AS_UTF8);
  }
  const message = ts.flattenDiagnosticMessageText(fault.messageText, " ");
  return error(
    "syntax-error",
    placeAt(file, fault.start, fault.length),
    message,
    "finish the edit; until then the last good output stays",
  );
}

function importsAny(checker: ts.TypeChecker, file: ts.SourceFile, family: ReadonlySet<ts.Symbol>): boolean {
  const isKin = (symbol: ts.Symbol | undefined): boolean => symbol !== undefined && family.has(symbol);
  const names = new Set([...family].map(declaredName));
  const visit = (node: ts.Node): boolean => {
    if (
      ts.isImportSpecifier(node) ||
      ts.isExportSpecifier(node) ||
      ts.isImportClause(node) ||
      ts.isImportEqualsDeclaration(node)
    ) {
      const symbol = node.name && symbolAt(checker, node.name);
      // A half-typed import resolves to nothing, and then its name is all there is to go by.
      if (
        symbol
          ? isKin(symbol)
          : node.name && names.has(("propertyName" in node && node.propertyName ? node.propertyName : node.name).text)
      )
        return true;
    }
    if (ts.isNamespaceImport(node)) {
      const module = symbolAt(checker, node.name);
      const used = (exported: ts.Symbol): boolean => file.text.includes(`${node.name.text}.${exported.name}`);
      const exports = module && module.flags & ts.SymbolFlags.Module ? checker.getExportsOfModule(module) : [];
      return exports.some((exported) => used(exported) && isKin(finalSymbol(checker, exported)));
    }
    return ts.forEachChild(node, visit) ?? false;
  };
  const isImport = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node);
  return file.statements.filter(isImport).some(visit);
}

/** A syntax error may be the bundled compiler's lack, and no fault of the file. `installed` is the project's version. */
export function withVersionAdvice(diagnostic: Diagnostic, installed = ""): Diagnostic {
  if (diagnostic.code !== "syntax-error") return diagnostic;
  const bundled = `TypeScript ${ts.versionMajorMinor}, which factorygen reads with`;
  const mend = "keep it in a file that neither declares nor imports the contract or a product";
  const [newer] = /\bimport(?: +source\b(?= +[\w$]+ +from)|\.source\b)/.exec(diagnostic.source ?? "") ?? [];
  if (newer !== undefined)
    return { ...diagnostic, message: `\`${newer}\` is newer syntax than ${bundled}, knows`, fix: mend };
  if (!(Number.parseFloat(installed) > Number.parseFloat(ts.versionMajorMinor))) return diagnostic;
  const fix = `if TypeScript ${installed} accepts it, the syntax is newer than ${bundled}: ${mend}. Else correct it; until then the last good output stays`;
  return { ...diagnostic, fix };
}
