// How the project uses a table: where it names it, and whether it can see its order.
import { ts } from "ts-morph";
import {
  declarationAt,
  declaredName,
  declaredSymbol,
  deferredBy,
  finalSymbol,
  hasModifier,
  isAssignment,
  isName,
  isPublic,
  nodesIn,
  pathText,
  readsVariable,
  unwrapped,
  valueSymbolAt,
} from "../../scan/shared.js";
import { moduleName } from "../../text/paths.js";
import type { Safety } from "../safety/safety.js";
import { initializerOf } from "./declared.js";
import type { Registry } from "./registry.js";

const LOOKUP_METHODS = /^(?:get|has|set|delete|clear|size|hasOwnProperty)$/;
const LISTING_METHODS = /^(?:keys|values|entries|forEach)$/;
const LISTING_FUNCTIONS = /^(?:Object\.(?:keys|values|entries|getOwnPropertyNames)|Array\.from|JSON\.stringify)$/;

/** Every expression in these files that stands for the table. Undefined if it has no name to go by. */
export function usesOf(
  checker: ts.TypeChecker,
  files: readonly ts.SourceFile[],
  holder: ts.Node,
): ts.Node[] | undefined {
  const { declaration, isCalled } = declarationOf(checker, holder) ?? {};
  const references = declaration && referencesTo(checker, files, declaration);
  return references?.map((node) => (isCalled && ts.isCallExpression(node.parent) ? node.parent : node));
}

export function referencesTo(
  checker: ts.TypeChecker,
  files: readonly ts.SourceFile[],
  declaration: ts.Node,
): ts.Node[] | undefined {
  const symbol = declaredSymbol(checker, declaration);
  if (!symbol) return undefined;
  const home = declaration.getSourceFile();
  const own = declaredName(symbol);
  const isIt = (name: ts.Node): boolean =>
    finalSymbol(checker, valueSymbolAt(checker, name))?.valueDeclaration === declaration;
  const stem = moduleName(home.fileName);
  return files.flatMap((file) => {
    const aliases =
      file.text.includes(own) || file.text.includes(stem) ? importedNames(file, own, stem).filter(isIt) : [];
    return [...new Set([own, ...aliases.map(({ text }) => text)])]
      .flatMap((text) => nodesIn(file, ts.isMemberName, text).filter((name) => name.text === text))
      .map((name) => (ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name))
      .filter((node) => (!ts.isIdentifier(node) || readsVariable(node)) && isIt(node));
  });
}

/** A new table with the chain of calls that fills it, as in `new Map().set(…).set(…)`. */
export function withCalls(node: ts.Node): ts.Node {
  const { parent } = node;
  const isChained = !isName(node) && ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent);
  return isChained ? withCalls(parent.parent) : node;
}

/** What gives a table its name. `isCalled` is true for a function that returns it. */
function declarationOf(
  checker: ts.TypeChecker,
  holder: ts.Node,
): { declaration: ts.Node | undefined; isCalled?: boolean } | undefined {
  const { parent } = holder;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    return { declaration: owner && ts.isExpression(owner) ? owner.parent : owner, isCalled: true };
  }
  if (isAssignment(parent) && parent.right === holder) return { declaration: declarationAt(checker, parent.left) };
  const isDeclared =
    ts.isVariableDeclaration(parent) || ts.isExportAssignment(parent) || initializerOf(parent) === holder;
  return isDeclared ? { declaration: parent } : undefined;
}

function importedNames(file: ts.SourceFile, own: string, stem: string): ts.Identifier[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
    const { name, namedBindings } = importClause ?? {};
    const renamed =
      namedBindings && ts.isNamedImports(namedBindings)
        ? namedBindings.elements.filter(({ propertyName }) => propertyName?.text === own)
        : [];
    return [...(name && moduleSpecifier.getText().includes(stem) ? [name] : []), ...renamed.map((each) => each.name)];
  });
}

/** Whether the project can observe the table's order, and a use that certainly does. */
export function orderIn(
  safety: Safety,
  holder: ts.Node,
  uses: readonly ts.Node[] | undefined,
): { order: Registry["order"]; use?: ts.Node } {
  const use = uses?.find((each) => orderAt(safety, each) === "seen");
  if (use) return { order: "seen", use };
  return {
    order:
      !uses || isOffered(holder) || uses.some((each) => orderAt(safety, each) !== "unseen") ? "may be seen" : "unseen",
  };
}

/** True if code outside the project may have access to the table. */
function isOffered({ parent }: ts.Node): boolean {
  const isOwnName = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  if (!isOwnName) return true;
  const exportsByName = parent
    .getSourceFile()
    .statements.some((each) => ts.isExportDeclaration(each) && !each.moduleSpecifier);
  return ts.isVariableDeclaration(parent)
    ? hasModifier(parent, ts.ModifierFlags.Export) || (exportsByName && !deferredBy(parent))
    : isPublic(parent) && !ts.isPrivateIdentifier(parent.name);
}

function orderAt(safety: Safety, use: ts.Node): Registry["order"] {
  const node = outermost(use);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    if (LISTING_METHODS.test(parent.name.text) && ts.isCallExpression(parent.parent))
      return orderOfListing(safety, parent.parent);
    const isOwnMember = !ts.isCallExpression(parent.parent) && !LISTING_METHODS.test(parent.name.text);
    return LOOKUP_METHODS.test(parent.name.text) || isOwnMember ? "unseen" : "may be seen";
  }
  if (ts.isCallExpression(parent) && parent.expression !== node) {
    if (LISTING_FUNCTIONS.test(pathText(parent.expression))) return orderOfListing(safety, parent);
    return /\bhasOwn(?:Property)?\b/.test(parent.expression.getText()) ? "unseen" : "may be seen";
  }
  if (ts.isSpreadElement(parent)) return orderOfListing(safety, parent.parent);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return "seen";
  const isTest =
    ts.isBinaryExpression(parent) &&
    (parent.operatorToken.kind === ts.SyntaxKind.InKeyword || (isAssignment(parent) && parent.left === node));
  const isLookup = ts.isElementAccessExpression(parent) && !pathText(parent.argumentExpression).startsWith("Symbol.");
  return isTest || isLookup || ts.isTypeQueryNode(parent) ? "unseen" : "may be seen";
}

/** Follows a list of the table's keys or values until it is sorted, or only counted or searched. */
function orderOfListing(safety: Safety, listing: ts.Node): Registry["order"] {
  const { parent } = outermost(listing);
  if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent))
    return orderOfListing(safety, parent.parent);
  if (ts.isCallExpression(parent) && pathText(parent.expression) === "Array.from")
    return orderOfListing(safety, parent);
  if (!ts.isPropertyAccessExpression(parent)) return "seen";
  const [method, call] = [parent.name.text, parent.parent];
  if (method === "length") return "unseen";
  if (!ts.isCallExpression(call)) return "seen";
  if (method === "includes" && call.arguments.length === 1) return "unseen";
  // Items that a comparison function treats as equal keep their order.
  if (/^(?:sort|toSorted)$/.test(method)) return call.arguments.length === 0 ? "unseen" : "may be seen";
  // The order shows in a slice, in the index that a callback is given, and in a callback's side effects.
  const [callback] = call.arguments;
  const isBlind = callback && ts.isArrowFunction(callback) && callback.parameters.length < 2;
  const hidesOrder = /^(?:map|filter)$/.test(method)
    ? isBlind && safety.hasNoSideEffect(callback.body)
    : method === "slice" && !callback;
  return hidesOrder ? orderOfListing(safety, call) : "seen";
}

/** The node with the casts and brackets around it. */
export function outermost(node: ts.Node): ts.Node {
  return ts.isExpression(node.parent) && ts.isExpression(node) && unwrapped(node.parent) === unwrapped(node)
    ? outermost(node.parent)
    : node;
}

/** True if this use of a list stops at the first entry that suits it. */
export function stopsAtFirst(use: ts.Node): boolean {
  const { parent } = outermost(use);
  if (ts.isForOfStatement(parent))
    return nodesIn(parent.statement, (node) => ts.isReturnStatement(node) || ts.isBreakStatement(node)).length > 0;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression.getText() === "0";
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent)) return false;
  return /^(?:map|filter)$/.test(parent.name.text)
    ? stopsAtFirst(parent.parent)
    : /^find(?:Index)?$/.test(parent.name.text);
}

/** The keys by which a table is asked, as `name` in `table[name]` and `table.get(name)`. */
export function keysAskedFor(uses: readonly ts.Node[]): ts.Expression[] {
  return uses.flatMap((use) => {
    const { parent } = outermost(use);
    if (ts.isElementAccessExpression(parent) && parent.expression === outermost(use))
      return isAssignment(parent.parent) && parent.parent.left === parent ? [] : parent.argumentExpression;
    const isGet =
      ts.isPropertyAccessExpression(parent) && parent.name.text === "get" && ts.isCallExpression(parent.parent);
    return isGet ? parent.parent.arguments.slice(0, 1) : [];
  });
}
