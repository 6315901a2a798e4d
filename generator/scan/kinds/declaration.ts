// The one description that every kind of product gives. Keys, associated types and checks work on it alone.
import { ts } from "ts-morph";
import type { KindName } from "../../config/options.js";
import { pascalName } from "../../text/identifiers.js";
import { moduleName } from "../../text/paths.js";
import type { DocComment } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { hasModifier, statementOf, unwrapped } from "../source/symbols.js";
import type { Lineage } from "../types/heritage.js";
import type { Construction } from "./construction.js";

/** Something that may be a product, with what is true of it for every contract. */
export interface ProductDeclaration {
  readonly kind: "class" | "function" | "value" | "module";
  readonly name: string;
  /** The name that its key comes from. Undefined if that is its file's. */
  readonly keyName: string | undefined;
  /** Where it is: what errors point at. */
  readonly node: ts.Node;
  readonly doc: DocComment;
  /** What its file would export. For `const A = class {}` that is the variable. */
  readonly exported: ts.Symbol | undefined;
  readonly classSymbol: ts.Symbol | undefined;
  /** For a value, where it is first declared. That is the same for all of its names. */
  readonly original?: ts.Node | undefined;
  /** True if it needs neither a tag nor the name of the contract, as long as that is callable and it fits. */
  readonly isStructural?: boolean;
  /** Why it can be no product, whatever it implements. */
  readonly obstacle: string | undefined;
  /** Its type, and all that this extends and implements. */
  readonly lineage: Lineage;
  /** How it is built, if it can be. A function, so that the constructors of unrelated classes are never looked at. */
  construction(): Construction | undefined;
}

/** Lists the declarations of one kind in a file: all of them if the option `products` has the kind, else those with a tag. */
export type ProductKind = (
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  wanted: readonly KindName[],
) => ProductDeclaration[];

export const ONLY_DECLARED = "it is only declared, and has no code";
export const NO_LINEAGE: Lineage = { ancestors: [], unresolved: [] };

/** The name, position and export of a declaration, and whether its position keeps it from being a product. `holder` is its declaration, or the variable or export that holds `value`. */
export function located(
  checker: ts.TypeChecker,
  holder: ts.Node,
  value?: ts.ClassLikeDeclaration,
): Pick<ProductDeclaration, "name" | "keyName" | "node" | "exported" | "obstacle"> {
  const file = holder.getSourceFile();
  const name = ts.isExportAssignment(holder) ? undefined : ts.getNameOfDeclaration(holder as ts.Declaration);
  const id =
    name && ts.isMemberName(name) && (name.text !== "exports" || !exportStatement(holder)) ? name : value?.name;
  const isTop = isTopLevel(holder);
  return {
    name: id?.text ?? (isTop ? pascalName(moduleName(file.fileName)) : "(anonymous)"),
    keyName: id?.text,
    node: id ?? (value ?? holder).getFirstToken(file) ?? holder,
    exported: declaredSymbol(checker, holder),
    obstacle: isTop ? obstacleOf(value ?? holder) : "it is not declared at the top level",
  };
}

/** What a variable or a default export holds. */
export function heldValue(node: ts.Node): ts.Expression | undefined {
  const value = ts.isVariableDeclaration(node)
    ? node.initializer
    : ts.isExportAssignment(node)
      ? node.expression
      : undefined;
  return value && unwrapped(value);
}

/** The statement in JavaScript that assigns an expression to `module.exports`, or to a property of that. */
export function exportStatement({ parent, flags }: ts.Node): ts.Node | undefined {
  const isExport =
    flags & ts.NodeFlags.JavaScriptFile &&
    ts.isBinaryExpression(parent) &&
    /^(?:module\.)?exports\b/.test(parent.left.getText());
  return isExport && ts.isSourceFile(parent.parent.parent) ? parent.parent : undefined;
}

/** Namespaces count as the top level. */
function isTopLevel(node: ts.Node): boolean {
  const { parent } = statementOf(node);
  return ts.isSourceFile(parent) || ts.isModuleBlock(parent) || exportStatement(node) !== undefined;
}

function obstacleOf(node: ts.Node): string | undefined {
  const isAmbient = (above: ts.Node): boolean => hasModifier(above as ts.Declaration, ts.ModifierFlags.Ambient);
  if (hasModifier(node as ts.Declaration, ts.ModifierFlags.Abstract)) return "it is abstract";
  return node.getSourceFile().isDeclarationFile || ts.findAncestor(node, isAmbient) ? ONLY_DECLARED : undefined;
}
