// The arguments that an entry passes to its product.
import { ts } from "ts-morph";
import { nodesIn, unwrapped, valueSymbolAt } from "../../scan/source/symbols.js";
import { placeholder, withoutLayout } from "./argument-text.js";
import { castOf, readsVariable, runsOnLoad } from "./references.js";
import type { Argument } from "./registry.js";

/** The text, with placeholders, for each name that the parameters of an entry's function declare. */
export type Bindings = ReadonlyMap<ts.Node, string>;

export function bindingsOf(parameters: readonly ts.ParameterDeclaration[]): Bindings {
  return new Map(
    parameters.flatMap((parameter, index): [ts.Node, string][] => {
      if (!ts.isObjectBindingPattern(parameter.name)) return [[parameter, placeholder(index)]];
      return parameter.name.elements.map((each) => [
        each,
        `${placeholder(index)}.${(each.propertyName ?? each.name).getText()}`,
      ]);
    }),
  );
}

export function argumentAt(checker: ts.TypeChecker, written: ts.Expression, bindings: Bindings): Argument {
  const node = unwrapped(written);
  const names = nodesIn(node, ts.isIdentifier).filter((name) => readsVariable(name) && name.text !== "undefined");
  const declarations = names.map((name) => valueSymbolAt(checker, name)?.valueDeclaration);
  const start = node.getStart();
  const text = names.reduceRight((source, name, index) => {
    const bound = declarations[index] && bindings.get(declarations[index]);
    if (bound === undefined) return source;
    const label = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ` : "";
    return source.slice(0, name.getStart() - start) + label + bound + source.slice(name.end - start);
  }, node.getText());
  const isGiven =
    /\bthis\b/.test(text) || declarations.some((each) => each && !runsOnLoad(each) && !ts.isClassLike(each));
  const source = isGiven ? "given" : names.length > 0 ? "named" : "fixed";
  return { text, id: withoutLayout(text), cast: castOf(written), work: workOf(node), source };
}

export function workOf(root: ts.Expression): Argument["work"] {
  const has = (test: (node: ts.Node) => boolean): boolean => {
    const visit = (node: ts.Node): boolean =>
      test(node) || (!ts.isFunctionLike(node) && (ts.forEachChild(node, visit) ?? false));
    return visit(root);
  };
  const changes = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node)
      ? node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
        node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
      : ts.isPostfixUnaryExpression(node) || (ts.isPrefixUnaryExpression(node) && /^(?:\+\+|--)/.test(node.getText()));
  if (
    has(
      (node) =>
        ts.isCallLikeExpression(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node) || changes(node),
    )
  )
    return "runs";
  const allocates = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isRegularExpressionLiteral(node);
  return has(allocates) ? "allocates" : "none";
}
