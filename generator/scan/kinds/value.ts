// A value is an exported constant or a default export. The factory gives that same value each time.
import { ts } from "ts-morph";
import { exportPath } from "../imports/exports.js";
import { type DocComment, docCommentOf } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { isName, nodesIn, pathText, statementOf, symbolAt, unwrapped } from "../source/symbols.js";
import { lineageOf } from "../types/heritage.js";
import { NO_SCOPE, type Typed } from "../types/typed.js";
import { existing } from "./construction.js";
import { type ProductDeclaration, type ProductKind, heldValue, located } from "./declaration.js";

export type ValueNode = ts.VariableDeclaration | ts.BindingElement | ts.ExportAssignment;

export const values: ProductKind = (checker, file, wanted) => {
  const hasTags = file.text.includes("@factory");
  if (!hasTags && !wanted.includes("values")) return [];
  return nodesIn(file, isValueNode).flatMap((node) => {
    const held = heldValue(node);
    if ((held && ts.isClassExpression(held)) || isLocalAlias(checker, node)) return [];
    const isTagged = hasTags && docOf(checker, node).keys !== undefined;
    return isTagged || (wanted.includes("values") && isExportedConstant(checker, node))
      ? describeValue(checker, node)
      : [];
  });
};

export function describeValue(checker: ts.TypeChecker, node: ValueNode): ProductDeclaration {
  const identity = located(checker, node);
  const { exported } = identity;
  const name = exported && exportPath(checker, exported, "value");
  const isDefault =
    name?.kind === "file" && name.members.length === 0 && ["default", "export="].includes(name.exported);
  const lineage = lineageOf(checker, ...typesOf(checker, node));
  return {
    kind: "value",
    ...identity,
    keyName: isDefault ? undefined : identity.keyName,
    doc: docOf(checker, node),
    classSymbol: undefined,
    original: aliasedValues(checker, node).at(-1),
    lineage,
    construction: () => exported && existing(checker.getTypeOfSymbol(exported), lineage),
  };
}

export function isValueNode(node: ts.Node): node is ValueNode {
  const isVariable = (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && ts.isIdentifier(node.name);
  return ts.isExportAssignment(node) || (isVariable && ts.isVariableStatement(statementOf(node)));
}

export function isExportedConstant(checker: ts.TypeChecker, node: ValueNode): boolean {
  const symbol =
    ts.isExportAssignment(node) || ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const
      ? declaredSymbol(checker, node)
      : undefined;
  return symbol !== undefined && (exportPath(checker, symbol, "value")?.kind ?? "global") !== "global";
}

/** The value, then each that it is only another name for, as in `export const shop = amazon`. */
function aliasedValues(checker: ts.TypeChecker, start: ValueNode): ValueNode[] {
  const chain = new Set([start]);
  for (const node of chain) {
    const held = heldValue(node);
    const next = held && isName(held) ? symbolAt(checker, held)?.valueDeclaration : undefined;
    if (next && isValueNode(next)) chain.add(next);
  }
  return [...chain];
}

/** `export default shop` only exports what is declared, and described, elsewhere in its file. */
function isLocalAlias(checker: ts.TypeChecker, node: ValueNode): boolean {
  const target =
    ts.isExportAssignment(node) && ts.isIdentifier(node.expression) ? symbolAt(checker, node.expression) : undefined;
  const declaration = target?.valueDeclaration;
  return declaration?.getSourceFile() === node.getSourceFile() && isValueNode(declaration);
}

function docOf(checker: ts.TypeChecker, node: ValueNode): DocComment {
  const exports = node.getSourceFile().statements.filter(ts.isExportAssignment);
  return docCommentOf(
    node,
    ...exports.filter((each) => isLocalAlias(checker, each) && aliasedValues(checker, each)[1] === node),
  );
}

/** The types of a value from its annotation, assertions and `satisfies`. The inferred type is used only if it could have a name. */
function typesOf(checker: ts.TypeChecker, start: ValueNode): Typed[] {
  const types: Typed[] = [];
  for (const node of aliasedValues(checker, start)) {
    if (ts.isVariableDeclaration(node) && node.type) return [...types, { node: node.type, scope: NO_SCOPE }];
    let value = ts.isExportAssignment(node)
      ? node.expression
      : ts.isBindingElement(node)
        ? undefined
        : node.initializer;
    for (; value; value = inner(value)) {
      const cast = ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type) ? value.type : undefined;
      if (cast) return [...types, { node: cast, scope: NO_SCOPE }];
      if (ts.isSatisfiesExpression(value)) types.push({ node: value.type, scope: NO_SCOPE });
      if (isLiteral(value) && !(node.flags & ts.NodeFlags.JavaScriptFile)) return types;
    }
  }
  const symbol = declaredSymbol(checker, start);
  return symbol ? [...types, { type: checker.getTypeOfSymbol(symbol), scope: NO_SCOPE }] : types;
}

function inner(value: ts.Expression): ts.Expression | undefined {
  if (ts.isCallExpression(value))
    return pathText(value.expression) === "Object.freeze" ? value.arguments[0] : undefined;
  return unwrapped(value) === value ? undefined : (value as ts.ParenthesizedExpression).expression;
}

function isLiteral(value: ts.Expression): boolean {
  return (
    ts.isLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isFunctionLike(value)
  );
}
