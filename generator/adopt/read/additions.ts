// The calls and assignments that fill a table.
import { ts } from "ts-morph";
import { type Program, isAssignment, isName, nodesIn, pathText, unwrapped, valueSymbolAt } from "../../scan/shared.js";
import { elementEntry, entriesOf } from "./literals.js";
import { because } from "./reasons.js";
import { type WrittenEntry, keyText, returnedBy } from "./written.js";

const ADDING_CALL = /^(?:set|register|add|define|push|use|install|provide|put)/i;

export interface Addition {
  /** The table, or the function that adds to it. */
  readonly target: ts.Expression;
  readonly node: ts.Expression;
  readonly entries: readonly WrittenEntry[];
  /** True if it only forwards a value that it receives at run time. */
  readonly forwards: boolean;
  /** True if it runs only under some condition. */
  readonly isConditional: boolean;
}

/** `target.set(key, X)`, `register(key, X)`, `register(X)`, `target[key] = X`, and such a call in a loop over a table. */
export function additionBy(program: Program, node: ts.Expression): Addition | undefined {
  const found = isAssignment(node) ? assigned(node) : ts.isCallExpression(node) ? called(program, node) : undefined;
  if (!found) return undefined;
  const looped = found.entries.map((entry) => loopedOver(program.checker, entry));
  const forwards = !looped.some(Boolean) && found.entries.every((entry) => isGiven(program, entry));
  const entries = found.entries.flatMap((entry, index) => looped[index] ?? entry);
  const holder = ts.findAncestor(
    node.parent,
    (above) => ts.isFunctionLike(above) || ts.isSourceFile(above) || isCondition(above),
  );
  return { target: found.target, node, entries, forwards, isConditional: holder !== undefined && isCondition(holder) };
}

function isCondition(node: ts.Node): boolean {
  const isShortCut = ts.isBinaryExpression(node) && /^(?:&&|\|\||\?\?)$/.test(node.operatorToken.getText());
  return isShortCut || ts.isIfStatement(node) || ts.isSwitchStatement(node) || ts.isConditionalExpression(node);
}

/** True if what an entry gives comes from a parameter, or from the variable of a loop. */
function isGiven(program: Program, { values: [value], writtenKey: key }: WrittenEntry): boolean {
  const isVariable = (node: ts.Node): boolean =>
    nodesIn(node, ts.isIdentifier).some((name) => {
      const declaration = valueSymbolAt(program.checker, name)?.valueDeclaration;
      const variable =
        declaration && ts.isBindingElement(declaration)
          ? ts.walkUpBindingElementsAndPatterns(declaration)
          : declaration;
      if (!variable || (variable.pos >= node.pos && variable.end <= node.end)) return false;
      return (
        ts.isParameter(variable) ||
        (ts.isVariableDeclaration(variable) && !ts.isVariableStatement(variable.parent.parent))
      );
    });
  const bare = value && ts.isExpression(value) ? unwrapped(value) : undefined;
  const source = bare && (ts.isNewExpression(bare) || ts.isCallExpression(bare)) ? bare.expression : bare;
  const hasOpenKey = typeof key === "object" && keyText(program, key) === undefined && isVariable(key);
  return hasOpenKey || (source !== undefined && isName(source) && isVariable(source));
}

function assigned(node: ts.AssignmentExpression<ts.EqualsToken>): Pick<Addition, "target" | "entries"> | undefined {
  const left = unwrapped(node.left);
  if (!ts.isElementAccessExpression(left) && !ts.isPropertyAccessExpression(left)) return undefined;
  if (pathText(left.expression) === "this") return undefined;
  const key = ts.isElementAccessExpression(left) ? left.argumentExpression : left.name.text;
  return { target: left.expression, entries: [{ writtenKey: key, values: [node.right], node, shown: left }] };
}

function called(program: Program, node: ts.CallExpression): Pick<Addition, "target" | "entries"> | undefined {
  const verb = pathText(node.expression).split(".").at(-1) ?? "";
  if (!ADDING_CALL.test(verb)) return undefined;
  let target: ts.Expression = node.expression;
  while (ts.isPropertyAccessExpression(target) && target.name.text === verb && pathText(target.expression) !== "this") {
    target = ts.isCallExpression(target.expression) ? target.expression.expression : target.expression;
  }
  const pinned = changesReceiver(program.checker, node) ? because("other-receiver") : undefined;
  return { target, entries: argumentEntries(program, node, verb).map((entry) => ({ pinned, ...entry })) };
}

/** True for a link of a chain of calls whose method does not give `this` back. */
function changesReceiver(checker: ts.TypeChecker, node: ts.CallExpression): boolean {
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee)) return false;
  if (ts.isExpressionStatement(node.parent) && !pathText(callee).startsWith(".")) return false;
  const method = checker.getResolvedSignature(node)?.declaration;
  if (method?.type?.kind === ts.SyntaxKind.ThisType) return false;
  const results =
    method && "body" in method && method.body ? returnedBy(ts.isBlock(method.body) ? method.body.statements : []) : [];
  return results.length === 0 || results.some(({ kind }) => kind !== ts.SyntaxKind.ThisKeyword);
}

function argumentEntries(program: Program, part: ts.CallExpression, verb: string): WrittenEntry[] {
  const [first, second] = part.arguments;
  const isKey = (node: ts.Expression): boolean =>
    keyText(program, node) !== undefined ||
    (program.checker.getTypeAtLocation(node).flags & (ts.TypeFlags.StringLike | ts.TypeFlags.EnumLike)) !== 0;
  if (first && second && (verb === "set" || isKey(first))) {
    // Flags and options may stand beside the product, as in `register("a", true, A, { late: true })`.
    const isSetting = (node: ts.Expression): boolean =>
      ts.isLiteralExpression(node) || ts.isObjectLiteralExpression(node) || /^(?:true|false)$/.test(node.getText());
    const value = part.arguments.slice(1).find((node) => !isSetting(node)) ?? second;
    return [{ writtenKey: first, values: [value], node: part, shown: first }];
  }
  if (first && second && isKey(second)) return [{ writtenKey: second, values: [first], node: part, shown: second }];
  return part.arguments.flatMap((node) => {
    if (ts.isSpreadElement(node)) return entriesOf(program.checker, node.expression) ?? [];
    return second ? elementEntry(node) : { ...elementEntry(node), node: part };
  });
}

/** The entries of the table that a loop goes through, if this entry only adds the loop's variable. */
function loopedOver(checker: ts.TypeChecker, { values: [value] }: WrittenEntry): WrittenEntry[] | undefined {
  const bare = value && ts.isExpression(value) ? unwrapped(value) : undefined;
  const name = bare && ts.isNewExpression(bare) ? bare.expression : bare;
  const declared = name && ts.isIdentifier(name) ? checker.getSymbolAtLocation(name)?.valueDeclaration : undefined;
  const variable = declared && ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
  const loop = variable?.parent.parent;
  if (loop && ts.isForOfStatement(loop)) return entriesOf(checker, loop.expression);
  const callee = loop && ts.isCallExpression(loop) ? loop.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && callee.name.text === "forEach"
    ? entriesOf(checker, callee.expression)
    : undefined;
}
