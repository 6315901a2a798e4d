// The form in which an entry gives its product, and the arguments that it passes.
import { ts } from "ts-morph";
import { declarationAt, deferredBy, isWithin, nodesIn, readsVariable, unwrapped } from "../../scan/shared.js";
import type { Safety } from "../safety/safety.js";

export interface Argument {
  /** The expression without its casts. */
  readonly node: ts.Expression;
  /** The same for the same expression. A parameter of the entry's own function counts as its position. */
  readonly identity: string;
  /** The parameter of the entry's own function that it only passes on, or the `element` of that parameter's pattern. */
  readonly parameter: ParameterUse | undefined;
  /** The types that it is cast to, innermost first. */
  readonly casts: readonly ts.TypeNode[];
  /** It is "given" if it uses a local variable or `this`, "named" if it uses other variables, and "fixed" if it has only literals. */
  readonly source: "given" | "named" | "fixed";
}

interface ParameterUse {
  readonly index: number;
  readonly element?: ts.BindingElement;
}

export interface Form {
  readonly gives: "class" | "instance" | "value";
  readonly args: readonly Argument[];
  /** If the entry is a function that gives the product: its parameters. */
  readonly parameters: readonly ts.ParameterDeclaration[] | undefined;
  /** True if that function forwards all of its arguments. */
  readonly passesAll: boolean;
  readonly isAsync: boolean;
  /** The calls of `import()` or `require()` by which it loads its product. */
  readonly loads: readonly ts.CallExpression[];
  readonly awaits: boolean;
  /** True for an instance that is made once for the whole program. */
  readonly shared: boolean;
  /** The types that its result is cast to, innermost first. */
  readonly casts: readonly ts.TypeNode[];
  /** In a branch that does not return its product: what it assigns it to. */
  readonly target: ts.Expression | undefined;
  /** True if the product is one field of a record. */
  readonly isRecord: boolean;
}

/** The form of a name that stands for a value. */
export const BARE: Form = {
  gives: "value",
  args: [],
  parameters: undefined,
  passesAll: false,
  isAsync: false,
  loads: [],
  awaits: false,
  shared: false,
  casts: [],
  target: undefined,
  isRecord: false,
};

/** True if the argument only passes on the whole parameter at `index`. */
export function isParameterAt({ parameter }: Argument, index: number): boolean {
  return parameter?.index === index && !parameter.element;
}

/** `parameters` are those of the function that the argument is read in. */
export function argumentAt(
  safety: Safety,
  written: ts.Expression,
  parameters: readonly ts.ParameterDeclaration[],
): Argument {
  const node = unwrapped(written);
  const uses = new Map(
    parameters.flatMap((parameter, index): [ts.Node | undefined, ParameterUse][] =>
      ts.isObjectBindingPattern(parameter.name)
        ? parameter.name.elements.map((element) => [element, { index, element }])
        : [[parameter, { index }]],
    ),
  );
  const identity = safety.identityOf(node, (each) => {
    const use = uses.get(each);
    return use && [use.index, (use.element?.propertyName ?? use.element?.name)?.getText()];
  });
  const names = nodesIn(node, ts.isIdentifier).filter((name) => readsVariable(name) && name.text !== "undefined");
  const isLocal = (name: ts.Identifier): boolean => {
    const declaration = declarationAt(safety.checker, name);
    return !!declaration && !isWithin(declaration, node) && deferredBy(declaration) !== undefined;
  };
  const hasThis = nodesIn(node, (part): part is ts.Node => part.kind === ts.SyntaxKind.ThisKeyword).length > 0;
  const source = hasThis || names.some(isLocal) ? "given" : names.length > 0 ? "named" : "fixed";
  const parameter = ts.isIdentifier(node) ? uses.get(declarationAt(safety.checker, node)) : undefined;
  return { node, identity, parameter, casts: castsOf(written), source };
}

export function castsOf(node: ts.Node): ts.TypeNode[] {
  if (ts.isParenthesizedExpression(node)) return castsOf(node.expression);
  const isCast = ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
  return isCast ? [...castsOf(node.expression), node.type] : [];
}
