// Small steps from a name to what it stands for.
import { ts } from "ts-morph";
import { runsLater } from "../../scan/products/load-cycle.js";
import { declaredSymbol } from "../../scan/source/internals.js";
import { finalSymbol, nodesIn, valueSymbolAt } from "../../scan/source/symbols.js";

export function isImportCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

export function hasImportCall(node: ts.Node): boolean {
  return nodesIn(node, isImportCall, "import").length > 0;
}

/** The declaration of what a name, or an access to a member, stands for. */
export function declarationAt(checker: ts.TypeChecker, node: ts.Expression): ts.Node | undefined {
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  return finalSymbol(checker, valueSymbolAt(checker, name))?.valueDeclaration;
}

/** The declaration of the member that a pattern takes out. */
export function destructured(checker: ts.TypeChecker, node: ts.BindingElement): ts.Node | undefined {
  const property = checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
  return finalSymbol(checker, property)?.valueDeclaration;
}

export function initializerOf(node: ts.Node): ts.Expression | undefined {
  return ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) ? node.initializer : undefined;
}

/** Of overloads, that of the implementation. */
export function bodyOf(checker: ts.TypeChecker, node: ts.SignatureDeclaration): ts.ConciseBody | undefined {
  const overloads = ts.isFunctionDeclaration(node) ? (declaredSymbol(checker, node)?.declarations ?? []) : [];
  return ((overloads.findLast(ts.isFunctionDeclaration) ?? node) as ts.FunctionLikeDeclaration).body;
}

/** The type of the outermost cast around an expression. */
export function castOf(node: ts.Node): string | undefined {
  if (ts.isParenthesizedExpression(node)) return castOf(node.expression);
  if (!ts.isAssertionExpression(node) || ts.isConstTypeReference(node.type)) return undefined;
  return [castOf(node.expression), node.type.getText()].filter(Boolean).join(" as ");
}

/** True for an identifier that reads a variable, and is not the name of a member or of a declaration. */
export function readsVariable(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) return true;
  const isNameOf =
    ("name" in parent && parent.name === name) || ("propertyName" in parent && parent.propertyName === name);
  return !isNameOf && !(ts.isQualifiedName(parent) && parent.right === name);
}

/** True if the node runs once, as its file loads. */
export function runsOnLoad(node: ts.Node): boolean {
  return !ts.findAncestor(node.parent, runsLater);
}
