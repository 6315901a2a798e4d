// Small questions about the checker's symbols and their declarations.
import { ts } from "ts-morph";
import type { Place } from "../../diagnostics/diagnostic.js";
import { isInside } from "../../text/paths.js";

export type Name = ts.EntityName | ts.PropertyAccessExpression;

/** Where the standard library seems to be. It is on no disk. */
export const LIB_FOLDER = "/node_modules/typescript/lib";

/** True for a declaration of the standard library. */
export function isStandard(node: ts.Node): boolean {
  return isInside(LIB_FOLDER, node.getSourceFile().fileName);
}

/** What a symbol finally stands for, past imports and re-exports. Undefined if one of them leads nowhere. */
export function finalSymbol(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  if (!symbol) return undefined;
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target.declarations?.length ? checker.getExportSymbolOfSymbol(target) : undefined;
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  return finalSymbol(checker, checker.getSymbolAtLocation(node));
}

/** The name in the source, which for a default export is not the symbol's. */
export function declaredName(symbol: ts.Symbol): string {
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

export function isName(node: ts.Node): node is Name {
  return ts.isEntityName(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));
}

/** For `a.b.c`: the nodes `a`, `a.b` and `a.b.c`. */
export function prefixesOf(name: Name): Name[] {
  if (ts.isIdentifier(name)) return [name];
  return [...prefixesOf(ts.isQualifiedName(name) ? name.left : (name.expression as Name)), name];
}

export function lastWord(name: Name): string {
  return (ts.isIdentifier(name) ? name : ts.isQualifiedName(name) ? name.right : name.name).text;
}

export interface Reference {
  readonly name: Name;
  readonly typeArguments: readonly ts.TypeNode[];
}

/** The parts of `Name<Arguments>`, in a type, a heritage clause or an `import()` type. */
export function asReference(node: ts.Node): Reference | undefined {
  if (ts.isTypeReferenceNode(node)) return { name: node.typeName, typeArguments: node.typeArguments ?? [] };
  if (ts.isExpressionWithTypeArguments(node) && isName(node.expression)) {
    return { name: node.expression, typeArguments: node.typeArguments ?? [] };
  }
  if (ts.isImportTypeNode(node) && node.qualifier && !node.isTypeOf) {
    return { name: node.qualifier, typeArguments: node.typeArguments ?? [] };
  }
  return undefined;
}

/** One step of an alias through an import or a re-export. */
export interface Hop {
  readonly specifier: ts.StringLiteralLike;
  readonly exported: string;
  /** What the importing file calls it. */
  readonly local: string;
  readonly typeOnly: boolean;
}

/** The imports and re-exports between a symbol and its declaration, nearest first. */
export function hopsOf(checker: ts.TypeChecker, start: ts.Symbol | undefined): Hop[] {
  const hops: Hop[] = [];
  const seen = new Set<ts.Symbol>();
  for (let symbol = start; symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol);) {
    seen.add(symbol);
    const { name } = symbol;
    const hop = symbol.declarations?.map((declaration) => hopAt(declaration, name)).find(Boolean);
    if (hop) hops.push(hop);
    symbol = symbol.declarations?.length ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
  return hops;
}

/** The specifier of an import, and those of each `export *` that it leads to. */
export function specifiersBehind(checker: ts.TypeChecker, { specifier }: Hop): Set<ts.StringLiteralLike> {
  const specifiers = new Set([specifier]);
  for (const each of specifiers) {
    const stars = checker.getSymbolAtLocation(each)?.exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? [];
    for (const { moduleSpecifier } of stars.filter(ts.isExportDeclaration))
      if (moduleSpecifier && ts.isStringLiteral(moduleSpecifier)) specifiers.add(moduleSpecifier);
  }
  return specifiers;
}

function hopAt(node: ts.Declaration, local: string): Hop | undefined {
  const typeOnly = ts.isTypeOnlyImportOrExportDeclaration(node);
  const hop = (specifier: ts.Expression | undefined, exported: string): Hop | undefined =>
    specifier && ts.isStringLiteralLike(specifier) ? { specifier, exported, local, typeOnly } : undefined;
  if (ts.isImportSpecifier(node))
    return hop(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  if (ts.isExportSpecifier(node)) return hop(node.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  if (ts.isImportClause(node)) return hop(node.parent.moduleSpecifier, "default");
  if (ts.isNamespaceImport(node)) return hop(node.parent.parent.moduleSpecifier, "*");
  if (ts.isNamespaceExport(node)) return hop(node.parent.moduleSpecifier, "*");
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return hop(node.moduleReference.expression, "export=");
  }
  return undefined;
}

export function hasModifier(node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

export function isOptional({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}

export function isPublic(node: ts.Declaration | undefined): boolean {
  return node === undefined || !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** The expression inside any parentheses, `as`, `satisfies` and `!`. */
export function unwrapped(node: ts.Expression): ts.Expression {
  const wraps =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return wraps ? unwrapped(node.expression) : node;
}

export function placeOf(node: ts.Node): Place {
  const file = node.getSourceFile();
  return node === file ? placeAt(file, 0, 1) : placeAt(file, node.getStart(file), node.getWidth(file));
}

export function placeAt(file: ts.SourceFile, start: number, length: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const source = file.text.slice(start - character, file.getLineStarts()[line + 1]).replace(/[\r\n\u2028\u2029]+$/, "");
  return {
    file: file.fileName,
    line: line + 1,
    column: character + 1,
    length: Math.max(1, Math.min(length, source.length - character)),
    source,
  };
}

/** Every node in a tree that passes the test, in the order of the source. It looks only into nodes that have `word`. */
export function nodesIn<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T, word = ""): T[] {
  const { text } = root.getSourceFile();
  const found: T[] = [];
  let next = text.indexOf(word, root.pos);
  // A long chain of operators is a tree too deep for recursion.
  const pending = [root];
  for (let node = pending.pop(); node && next >= 0; node = pending.pop()) {
    if (next < node.pos) next = text.indexOf(word, node.pos);
    if (next < 0 || next > node.end) continue;
    if (test(node)) found.push(node);
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return found;
}

/** The symbol of a name that is read, also where it is the shorthand for a property. */
export function valueSymbolAt(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  return ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
}

/** The argument of a call that only gives it back, such as `Object.freeze` or the usual `defineRule`. */
export function passedThrough(checker: ts.TypeChecker, call: ts.CallExpression): ts.Expression | undefined {
  const [argument] = call.arguments;
  if (!argument || /^Object\.(?:freeze|seal)$/.test(call.expression.getText())) return argument;
  const declared = symbolAt(checker, call.expression)?.declarations?.at(-1);
  const callee = declared && ts.isVariableDeclaration(declared) ? declared.initializer : declared;
  if (!callee || !(ts.isFunctionDeclaration(callee) || ts.isArrowFunction(callee) || ts.isFunctionExpression(callee)))
    return undefined;
  const [only, ...more] = callee.body && ts.isBlock(callee.body) ? callee.body.statements : [callee.body];
  const result = only && ts.isReturnStatement(only) ? only.expression : only;
  const isFirst =
    result && ts.isExpression(result) && unwrapped(result).getText() === callee.parameters[0]?.name.getText();
  return isFirst && more.length === 0 && !callee.parameters[0]?.dotDotDotToken ? argument : undefined;
}

/** The statement that declares a variable. Any other node is given back. */
export function statementOf(node: ts.Node): ts.Node {
  const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  return ts.isVariableDeclaration(declaration) ? declaration.parent.parent : node;
}

/** `a.b.c`, whatever casts and brackets it is written with. Empty for any other expression. */
export function pathText(wrapped: ts.Expression): string {
  const node = unwrapped(wrapped);
  if (ts.isPropertyAccessExpression(node)) return `${pathText(node.expression)}.${node.name.text}`;
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return `${pathText(node.expression)}.${node.argumentExpression.text}`;
  }
  return ts.isIdentifier(node) ? node.text : node.kind === ts.SyntaxKind.ThisKeyword ? "this" : "";
}

/** True for `a = b`, and not for `a += b` and the like. */
export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The declaration of what a name, or an access to a member, stands for. */
export function declarationAt(checker: ts.TypeChecker, node: ts.Expression): ts.Node | undefined {
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  return finalSymbol(checker, valueSymbolAt(checker, name))?.valueDeclaration;
}

/** True for an identifier that reads a variable, and is not the name of a member or of a declaration. */
export function readsVariable(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent))
    return !parent.parent.parent.moduleSpecifier && name === (parent.propertyName ?? parent.name);
  const isNameOf =
    ("name" in parent && parent.name === name) || ("propertyName" in parent && parent.propertyName === name);
  return !isNameOf && !(ts.isQualifiedName(parent) && parent.right === name);
}

/** The variable, import or type that a name stands for in its own file. */
export function localSymbolAt(checker: ts.TypeChecker, name: ts.Identifier): ts.Symbol | undefined {
  const { parent } = name;
  const symbol = ts.isExportSpecifier(parent)
    ? checker.getExportSpecifierLocalTargetSymbol(parent)
    : valueSymbolAt(checker, name);
  return symbol && checker.getExportSymbolOfSymbol(symbol);
}

/** The names that an import declares. */
export function boundNames(clause: ts.ImportClause | undefined): ts.Identifier[] {
  const { name, namedBindings: bound } = clause ?? {};
  const others = bound && ts.isNamespaceImport(bound) ? [bound] : (bound?.elements ?? []);
  return [...(name ? [name] : []), ...others.map((each) => each.name)];
}

/** What an assignment of any kind, `++`, `--` or `delete` changes. */
export function changedBy(node: ts.Node): ts.Expression | undefined {
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? node.left : undefined;
  }
  if (ts.isDeleteExpression(node)) return node.expression;
  if (ts.isForOfStatement(node) || ts.isForInStatement(node))
    return ts.isExpression(node.initializer) ? node.initializer : undefined;
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  const counts = isUnary && [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(node.operator);
  return counts ? node.operand : undefined;
}

/** True if `node` is `outer`, or a part of it. */
export function isWithin(node: ts.Node, outer: ts.Node): boolean {
  return node.pos >= outer.pos && node.end <= outer.end && node.getSourceFile() === outer.getSourceFile();
}
