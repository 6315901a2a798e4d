// What a constructor's parameter is given, by way of `super(…)`.
import { ts } from "ts-morph";
import { nodesIn } from "../source/symbols.js";
import { assignmentsIn } from "./members.js";

/**
 * The expression that reaches the parameter when the first class of `chain` is built. `outermost` are the arguments of
 * that `new`, if they are known. Undefined if the value is the caller's to choose, or cannot be told.
 */
export function argumentOf(
  parameter: ts.ParameterDeclaration,
  chain: readonly ts.ClassLikeDeclaration[],
  outermost: readonly ts.Expression[] | undefined,
): ts.Expression | undefined {
  const constructor = parameter.parent;
  const level = chain.findIndex((owner) => owner === constructor.parent);
  if (!ts.isConstructorDeclaration(constructor) || level < 0 || parameter.dotDotDotToken) return undefined;
  if (ts.isIdentifier(parameter.name) && assignmentsIn(constructor, parameter.name.text).length > 0) return undefined;
  let index = constructor.parameters.indexOf(parameter);
  for (const owner of chain.slice(0, level).toReversed()) {
    const caller = owner.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
    if (!caller) continue;
    const [call, ...others] = nodesIn(caller, isSuperCall, "super");
    if (!call || others.length > 0) return undefined;
    const spread = call.arguments.findIndex(ts.isSpreadElement);
    if (spread < 0 || spread > index) return call.arguments[index] ?? parameter.initializer;
    // Only `super(…, ...rest)` of its own rest parameter can be followed further.
    const rest = caller.parameters.at(-1);
    if (!rest?.dotDotDotToken || call.arguments[spread]?.getText() !== `...${rest.name.getText()}`) return undefined;
    index += caller.parameters.length - 1 - spread;
  }
  if (outermost) return outermost.some(ts.isSpreadElement) ? undefined : (outermost[index] ?? parameter.initializer);
  // The default of a parameter property is that member's initialiser.
  return ts.isParameterPropertyDeclaration(parameter, constructor) ? parameter.initializer : undefined;
}

function isSuperCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}
