// The modules that a module loads, once the compiler has dropped the imports that only types use.
import { ts } from "ts-morph";
import { boundNames, finalSymbol, localSymbolAt, nodesIn, readsVariable } from "../source/symbols.js";
import { metadataOf, neverRuns, deferredBy } from "./on-load.js";

/** The specifiers of what a file loads, in their order. */
export function loadedBy(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  options: ts.CompilerOptions,
): ts.StringLiteralLike[] {
  const keepsAll = keepsImports(file, options);
  const isValue = (name: ts.Node): boolean => isValueAt(checker, name, options);
  const read = keepsAll ? [] : importsRead(file, options);
  const isRead = (name: ts.Identifier): boolean => {
    const symbol = checker.getSymbolAtLocation(name);
    return read.some((use) => use.text === name.text && localSymbolAt(checker, use) === symbol) && isValue(name);
  };
  const specifierOf = (statement: ts.Statement): ts.Expression | false | undefined => {
    if (ts.isImportDeclaration(statement)) {
      const { importClause: clause, moduleSpecifier } = statement;
      if (clause && ts.isTypeOnlyImportDeclaration(clause)) return false;
      return (!clause || keepsAll || boundNames(clause).some(isRead)) && moduleSpecifier;
    }
    if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) {
      const { exportClause: clause, moduleSpecifier } = statement;
      const named = clause && ts.isNamedExports(clause) ? clause.elements : undefined;
      return (!named || keepsAll || named.some((each) => !each.isTypeOnly && isValue(each.name))) && moduleSpecifier;
    }
    if (!ts.isImportEqualsDeclaration(statement) || !ts.isExternalModuleReference(statement.moduleReference))
      return false;
    return !statement.isTypeOnly && (keepsAll || isRead(statement.name)) && statement.moduleReference.expression;
  };
  const required = nodesIn(file, isRequireCall, "require").filter((call) => !deferredBy(call));
  return [...file.statements.map(specifierOf), ...required.map((call) => call.arguments[0])].flatMap((each) =>
    each && ts.isStringLiteralLike(each) ? each : [],
  );
}

export function isRequireCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "require";
}

export function isImportCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

/** The names that the file's JSX is compiled to calls of. */
export function jsxFactoriesOf(file: ts.SourceFile, options: ts.CompilerOptions): string[] {
  const isJsx = (node: ts.Node): node is ts.Node => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  if (file.languageVariant !== ts.LanguageVariant.JSX || nodesIn(file, isJsx, "<").length === 0) return [];
  const pragmas = Array.from(file.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/gi), ([, name]) => name);
  const { jsxFactory, jsxFragmentFactory, reactNamespace = "React" } = options;
  return [...pragmas, jsxFactory, jsxFragmentFactory, reactNamespace].flatMap((name) => name?.split(".", 1) ?? []);
}

function keepsImports({ flags }: ts.SourceFile, options: ts.CompilerOptions): boolean {
  const olderOptions = ["importsNotUsedAsValues", "preserveValueImports"].map((name) => options[name]);
  return (flags & ts.NodeFlags.JavaScriptFile) !== 0 || [options.verbatimModuleSyntax, ...olderOptions].some(Boolean);
}

/** A name that does not resolve counts as a value. */
function isValueAt(checker: ts.TypeChecker, name: ts.Node, { isolatedModules }: ts.CompilerOptions): boolean {
  const flags = finalSymbol(checker, checker.getSymbolAtLocation(name))?.flags ?? ts.SymbolFlags.Variable;
  return (flags & ts.SymbolFlags.Value) !== 0 && (isolatedModules === true || !(flags & ts.SymbolFlags.ConstEnum));
}

/** The names that the file reads as values, now or later, and that one of its imports may have declared. */
function importsRead(file: ts.SourceFile, options: ts.CompilerOptions): ts.Identifier[] {
  const bound = file.statements.flatMap((each) =>
    ts.isImportDeclaration(each) ? boundNames(each.importClause) : ts.isImportEqualsDeclaration(each) ? each.name : [],
  );
  const imported = new Set(bound.map(({ text }) => text));
  const factories = jsxFactoriesOf(file, options);
  const names = bound.filter(({ text }) => factories.includes(text));
  const pending: ts.Node[] = bound.length > 0 ? [file] : [];
  for (const node of pending) {
    if (ts.isIdentifier(node) && imported.has(node.text) && readsVariable(node)) names.push(node);
    if (ts.isExportDeclaration(node) ? node.isTypeOnly : neverRuns(node)) continue;
    if (options.emitDecoratorMetadata) pending.push(...metadataOf(node));
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return names;
}
