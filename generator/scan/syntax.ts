// A syntax error stops a run only in a file that declares or imports the contract or one of its implementers.
// There it may hide a product; anywhere else it cannot.
import { ts } from "ts-morph";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { parseErrors } from "./internals.js";
import { declaredName, finalSymbol, placeAt, symbolAt } from "./symbols.js";

/** The first syntax error of a file. The rest mostly follow from it. */
export function syntaxError(file: ts.SourceFile): Diagnostic | undefined {
  const [fault] = parseErrors(file);
  if (!fault) return undefined;
  const message = ts.flattenDiagnosticMessageText(fault.messageText, " ");
  return error(
    "syntax-error",
    placeAt(file, fault.start, fault.length),
    message,
    "finish the edit; until then the last good output stays",
  );
}

export function importsAny(checker: ts.TypeChecker, file: ts.SourceFile, family: ReadonlySet<ts.Symbol>): boolean {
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
