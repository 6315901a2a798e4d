// What loading a module does.
import { ts } from "ts-morph";
import { runsLater } from "../../scan/products/load-cycle.js";
import { isAssignment, pathText } from "../../scan/source/symbols.js";
import { isClassBase } from "../../scan/types/heritage.js";
import { isInstalled } from "../../text/paths.js";
import { declarationAt, readsVariable } from "./references.js";
import type { ModuleFacts } from "./registry.js";

/** Packages and declarations are left out. With `keepsImports`, the compiler leaves in an import that nothing uses as a value. */
export function moduleFacts(checker: ts.TypeChecker, file: ts.SourceFile, keepsImports: boolean): ModuleFacts {
  const [asValue, onLoad] = valueNames(file);
  const specifiers = file.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) return statement.isTypeOnly ? [] : (statement.moduleSpecifier ?? []);
    if (!ts.isImportDeclaration(statement)) return [];
    const clause = statement.importClause;
    const isLoaded =
      !clause ||
      (!ts.isTypeOnlyImportDeclaration(clause) &&
        (keepsImports || boundNames(clause).some(({ text }) => asValue.has(text))));
    return isLoaded ? statement.moduleSpecifier : [];
  });
  const imported = new Set(
    file.statements
      .filter(ts.isImportDeclaration)
      .flatMap(({ importClause }) => boundNames(importClause).map(({ text }) => text)),
  );
  const used = onLoad
    .filter(({ text }) => imported.has(text))
    .map((name) => (ts.isPropertyAccessExpression(name.parent) && isNamespace(checker, name) ? name.parent : name));
  return {
    imports: ownFiles(specifiers.map((each) => checker.getSymbolAtLocation(each)?.valueDeclaration)),
    // A namespace is there before its module has run.
    uses: ownFiles(used.map((name) => declarationAt(checker, name)).filter((node) => node && !ts.isSourceFile(node))),
    hasEffects: file.statements.some((each) => ts.isExpressionStatement(each) && isEffect(each.expression, imported)),
  };
}

export function boundNames(clause: ts.ImportClause | undefined): ts.Identifier[] {
  const { name, namedBindings: bound } = clause ?? {};
  const others = bound && ts.isNamespaceImport(bound) ? [bound] : (bound?.elements ?? []);
  return [...(name ? [name] : []), ...others.map((each) => each.name)];
}

/** The names that are read as values anywhere, and those that are read while the file loads. */
function valueNames(file: ts.SourceFile): [Set<string>, ts.Identifier[]] {
  const all = new Set<string>();
  const onLoad: ts.Identifier[] = [];
  const visit = (node: ts.Node, isLoading: boolean): void => {
    const isType = ts.isTypeNode(node) && !(ts.isExpressionWithTypeArguments(node) && isClassBase(node));
    if (isType || ts.isImportDeclaration(node)) return;
    if (ts.isIdentifier(node) && readsVariable(node)) {
      all.add(node.text);
      if (isLoading) onLoad.push(node);
    }
    ts.forEachChild(node, (child) => {
      visit(child, isLoading && !runsLater(child));
    });
  };
  visit(file, true);
  return [all, onLoad];
}

function isNamespace(checker: ts.TypeChecker, name: ts.Identifier): boolean {
  const declaration = declarationAt(checker, name);
  return declaration !== undefined && ts.isSourceFile(declaration);
}

function ownFiles(nodes: readonly (ts.Node | undefined)[]): string[] {
  const files = nodes.flatMap((node) => node?.getSourceFile() ?? []);
  return [
    ...new Set(
      files.filter((file) => !file.isDeclarationFile && !isInstalled(file.fileName)).map(({ fileName }) => fileName),
    ),
  ];
}

/** A directive, or an assignment to what the file itself declares, reaches no other module. */
function isEffect(expression: ts.Expression, imported: ReadonlySet<string>): boolean {
  if (!isAssignment(expression)) return !ts.isStringLiteral(expression);
  const [root = ""] = pathText(expression.left).split(".");
  return imported.has(root) || ["", "globalThis", "global", "window"].includes(root);
}
