// Before:  export const shops = [Amazon, Ebay];
// After:   export const shops = /* @__PURE__ */ serviceClassList();
//
// A bundler drops a table that nothing uses, unless it has a call. So the new code is marked, where the old could be
// dropped and the file has another value to import.
import { ts } from "ts-morph";
import { declarationAt, deferredBy, hasModifier, nodesIn, unwrapped } from "../../scan/shared.js";
import type { Safety } from "../safety/safety.js";
import { code } from "./code.js";
import { copyWith, replace } from "./edits.js";
import type { Rewrite } from "./rule.js";

/** The rewrite with its mark. None if it needs none, or may not have one. */
export function markedPure(rewrite: Rewrite, safety: Safety): Rewrite[] {
  const { changed: table, edits, isOneCall } = rewrite;
  if (!ts.isExpression(table) || deferredBy(table) || !isDroppable(table, safety)) return [];
  const statement = ts.findAncestor(table, ts.isVariableStatement);
  if (!statement || !hasOtherExport(statement, safety.checker)) return [];
  if (edits.some(({ start, end }) => start < table.getStart() || end > table.end)) return [];
  const value = copyWith(table, edits);
  const made = isOneCall
    ? value
    : ts.isObjectLiteralExpression(table)
      ? code`(() => (${value}))()`
      : code`(() => ${value})()`;
  return [{ ...rewrite, edits: [replace(table, code`/* @__PURE__ */ ${made}`)] }];
}

function isDroppable(written: ts.Expression, safety: Safety): boolean {
  const node = unwrapped(written);
  const all = (parts: readonly ts.Expression[] = []): boolean => parts.every((part) => isDroppable(part, safety));
  if (ts.isArrayLiteralExpression(node)) return all(node.elements);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((each) =>
      ts.isPropertyAssignment(each) ? all([each.initializer]) : !ts.isSpreadAssignment(each),
    );
  if (!ts.isCallOrNewExpression(node)) return ts.isIdentifier(node) || safety.isHarmless(node);
  return /[@#]__PURE__/.test(node.getSourceFile().text.slice(written.pos, node.getStart())) && all(node.arguments);
}

/** True if the file exports a value that has no need of the table, and nothing in it that runs on load has. */
function hasOtherExport(table: ts.VariableStatement, checker: ts.TypeChecker): boolean {
  const declarations: readonly (ts.Node | undefined)[] = table.declarationList.declarations;
  const usesIn = (root: ts.Node): ts.Node[] =>
    nodesIn(root, ts.isIdentifier).filter((name) => declarations.includes(declarationAt(checker, name)));
  const others = table.getSourceFile().statements.filter((each) => each !== table);
  const isExportedValue = (node: ts.Statement): boolean => {
    const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    const isValue =
      !!declaration &&
      (ts.isVariableDeclaration(declaration) ||
        ts.isFunctionDeclaration(declaration) ||
        ts.isClassDeclaration(declaration));
    return isValue && hasModifier(declaration, ts.ModifierFlags.Export);
  };
  return (
    others.filter(ts.isExpressionStatement).every((each) => usesIn(each).length === 0) &&
    others.some((each) => isExportedValue(each) && usesIn(each).length === 0)
  );
}
