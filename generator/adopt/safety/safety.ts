// The questions that reading and rewiring have about code. Each is decided by symbols, and in doubt the answer is no.
import { ts } from "ts-morph";
import {
  declarationAt,
  deferredBy,
  hasModifier,
  heldValue,
  isImportCall,
  isRequireCall,
  isStandard,
  isWithin,
  localSymbolAt,
  nodesIn,
  partsRunWith,
  readsVariable,
  symbolAt,
  unwrapped,
  valueOfMember,
} from "../../scan/shared.js";
import { Assignments } from "./assignments.js";

const STRING_METHOD = /^(?:trim\w*|to\w*(?:Lower|Upper)Case|normalize|slice|substring)$/;
const LOGIC = /^(?:\?\?|\|\||&&|===|!==)$/;
const TYPE_OR_NAMESPACE: ts.SymbolFlags = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
const MAX_DEPTH = 20;

export class Safety {
  readonly checker: ts.TypeChecker;
  readonly #assignments: Assignments;
  readonly #numbers = new Map<object, number>();

  /** `files` are the project's own. */
  constructor(checker: ts.TypeChecker, files: readonly ts.SourceFile[]) {
    this.checker = checker;
    this.#assignments = new Assignments(checker, files);
  }

  /**
   * Two expressions are the same if their identities are. Layout and casts make no difference, and a name
   * counts as its declaration. `standIn` gives a value that replaces some nodes and declarations, such as parameters.
   * An identity is only ever compared with another.
   */
  identityOf(written: ts.Node, standIn: (node: ts.Node) => unknown = () => undefined): string {
    const node = ts.isExpression(written) ? unwrapped(written) : written;
    const given = standIn(written) ?? standIn(node);
    if (given !== undefined) return `<${JSON.stringify(given)}>`;
    if (node.kind === ts.SyntaxKind.ThisKeyword || isArguments(node))
      return `${node.getText()}#${this.#numberOf(ownerOfThis(node))}`;
    if (ts.isIdentifier(node) && readsVariable(node)) {
      const declaration = declarationAt(this.checker, node) ?? localSymbolAt(this.checker, node)?.declarations?.[0];
      if (!declaration) return node.text;
      return standIn(declaration) === undefined
        ? `#${this.#numberOf(declaration)}`
        : this.identityOf(declaration, standIn);
    }
    if (ts.isStringLiteralLike(node) || ts.isMemberName(node)) return JSON.stringify(node.text);
    if (ts.isShorthandPropertyAssignment(node)) return `("${node.name.text}" : ${this.identityOf(node.name, standIn)})`;
    const parts = node
      .getChildren()
      .flatMap((part) => (part.kind === ts.SyntaxKind.SyntaxList ? part.getChildren() : part));
    const closers = [ts.SyntaxKind.CloseBraceToken, ts.SyntaxKind.CloseBracketToken, ts.SyntaxKind.CloseParenToken];
    const meant = parts.filter(
      ({ kind }, at) => kind !== ts.SyntaxKind.CommaToken || !closers.includes(parts[at + 1]?.kind ?? kind),
    );
    return parts.length === 0 ? node.getText() : `(${meant.map((part) => this.identityOf(part, standIn)).join(" ")})`;
  }

  /** True if each name in the code resolves to the same symbol at `place`. The declarations in `along` move there too. */
  meansTheSameAt(code: ts.Node, place: ts.Node, along: readonly ts.Node[] = []): boolean {
    const moves = (node: ts.Node): boolean => [code, ...along].some((outer) => isWithin(node, outer));
    const isRead = (node: ts.Node): node is ts.Node =>
      node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && readsVariable(node));
    return nodesIn(code, isRead).every((name) => {
      if (!ts.isIdentifier(name) || isArguments(name))
        return moves(ownerOfThis(name)) || ownerOfThis(name) === ownerOfThis(place);
      if (localSymbolAt(this.checker, name)?.declarations?.some(moves)) return true;
      const meaning = ts.isPartOfTypeNode(name) ? TYPE_OR_NAMESPACE : ts.SymbolFlags.Value;
      const [here, there] = [name, place].map((at) => this.checker.resolveName(name.text, at, meaning, false));
      return here === there;
    });
  }

  /** True if it can be evaluated more or less often, because it gives the same value even after the code in `between` has run. */
  mayRepeat(node: ts.Expression, between: readonly ts.Node[] = []): boolean {
    const runs = between.some((each) => !this.hasNoSideEffect(each));
    const isKept = (name: ts.MemberName): boolean =>
      this.#assignments.to(name).every((change) => {
        if (between.some((each) => isWithin(change, each))) return false;
        const owner = deferredBy(change);
        return !runs || owner === deferredBy(node) || !owner || ts.isConstructorDeclaration(owner);
      });
    return (
      this.hasNoSideEffect(node) &&
      runningParts(node).every((part) => !isNewObject(part) && (!ts.isMemberName(part) || isKept(part)))
    );
  }

  /** True if it can be evaluated sooner, or where it was not before. It has no side effect, and throws only if `before` would have. */
  isHarmless(node: ts.Node, before?: ts.Expression): boolean {
    const proven = new Set(
      before && !runningParts(before).some(isConditional)
        ? runningParts(before)
            .filter(ts.isPropertyAccessExpression)
            .map(({ expression }) => this.identityOf(expression))
        : [],
    );
    const isThere = (object: ts.Expression): boolean =>
      object.kind === ts.SyntaxKind.ThisKeyword ||
      this.#isDeclaredObject(object) ||
      proven.has(this.identityOf(object));
    const mayThrow = (part: ts.Node): boolean => {
      if (ts.isPropertyAccessExpression(part)) return !part.questionDotToken && !isThere(unwrapped(part.expression));
      return ts.isCallExpression(part) || (ts.isIdentifier(part) && readsVariable(part) && this.#mayBeUnset(part));
    };
    return this.hasNoSideEffect(node) && !runningParts(node).some(mayThrow);
  }

  /** True if two pieces of code can be reordered, because neither can observe that the other has run. */
  mayMovePast(code: ts.Node, other: ts.Node): boolean {
    return [code, other].some((each) => this.isHarmless(each) && (!ts.isExpression(each) || this.#isUnchanging(each)));
  }

  /** True if a name always refers to its declaration, because nothing can replace, override or wrap that. */
  isFixed(written: ts.Expression): boolean {
    const node = unwrapped(written);
    const declaration = declarationAt(this.checker, node);
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    if (!declaration) return false;
    const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    if (isAccess && !this.#isFixedObject(node.expression)) return false;
    if (ts.isMethodDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) {
      const isPrivate = hasModifier(declaration, ts.ModifierFlags.Private) || ts.isPrivateIdentifier(declaration.name);
      const isOnClass = isAccess && node.expression.kind !== ts.SyntaxKind.ThisKeyword;
      const isSealed =
        (isOnClass && hasModifier(declaration, ts.ModifierFlags.Static)) ||
        (isPrivate && ts.isMethodDeclaration(declaration));
      const isDecorated = [declaration, declaration.parent].some(
        (each) => ts.canHaveDecorators(each) && ts.getDecorators(each),
      );
      return isSealed && !isDecorated && ts.isMemberName(name) && this.#assignments.to(name).length === 0;
    }
    const isMember =
      ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration) || ts.isTypeElement(declaration);
    if (isMember || ts.isParameter(declaration)) return false;
    const isConst = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
    if (ts.isVariableDeclaration(declaration)) return isConst;
    if (ts.isBindingElement(declaration)) {
      const { initializer } = ts.walkUpBindingElementsAndPatterns(declaration);
      return isConst && !declaration.initializer && !!initializer && this.#isFixedObject(initializer);
    }
    return !ts.isFunctionDeclaration(declaration) || (ts.isMemberName(name) && this.#assignments.to(name).length === 0);
  }

  /** True if a key is the same string in every build and at any time. A class's `name` is not, as a minifier changes it. */
  isConstant(written: ts.Expression, depth = 0): boolean {
    const node = unwrapped(written);
    const all = (parts: readonly ts.Expression[]): boolean => parts.every((part) => this.isConstant(part, depth + 1));
    if (ts.isLiteralExpression(node) || depth > MAX_DEPTH) return depth <= MAX_DEPTH;
    if (ts.isTemplateExpression(node)) return all(node.templateSpans.map(({ expression }) => expression));
    if (ts.isBinaryExpression(node))
      return node.operatorToken.kind === ts.SyntaxKind.PlusToken && all([node.left, node.right]);
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    // A member of `Readonly<…>`, as `Object.freeze` gives, has a declaration but is none.
    const declaration = declarationAt(this.checker, node) ?? symbolAt(this.checker, node)?.declarations?.[0];
    if (!declaration || isStandard(declaration) || !ts.isMemberName(name)) return false;
    if (ts.isEnumMember(declaration)) return true;
    if (
      ts.isPropertyAccessExpression(node) &&
      !this.#isDeclaredObject(node.expression) &&
      !this.isFixed(node.expression)
    )
      return false;
    if (!this.isFixed(node) && this.#assignments.to(name).length > 0) return false;
    const value = heldValue(declaration) ?? valueOfMember(declaration);
    // What is only declared, as by an interface, was read from the object that has it.
    return value ? all([value]) : declaration.getSourceFile().isDeclarationFile || ts.isPropertySignature(declaration);
  }

  hasNoSideEffect(root: ts.Node): boolean {
    return runningParts(root).every((node) => {
      if (ts.isPropertyAccessExpression(node)) return this.#isPlainRead(node);
      if (ts.isCallExpression(node)) return this.#isStringMethod(node.expression);
      if (ts.isBinaryExpression(node)) return LOGIC.test(node.operatorToken.getText());
      if (ts.isPrefixUnaryExpression(node))
        return node.operator === ts.SyntaxKind.ExclamationToken || ts.isNumericLiteral(node.operand);
      return (
        ts.isToken(node) ||
        ts.isTypeNode(node) ||
        isNewObject(node) ||
        (ts.isExpression(node) && unwrapped(node) !== node) ||
        [ts.isPropertyAssignment, ts.isShorthandPropertyAssignment, ts.isConditionalExpression].some((test) =>
          test(node),
        )
      );
    });
  }

  /** True if the object is the one whose members its type describes. A parameter may be any object of that type. */
  #isFixedObject(written: ts.Expression, depth = 0): boolean {
    const node = unwrapped(written);
    if (ts.isAwaitExpression(node)) return this.#isFixedObject(node.expression, depth);
    if (isImportCall(node) || isRequireCall(node) || node.kind === ts.SyntaxKind.ThisKeyword) return true;
    const declaration = declarationAt(this.checker, node);
    if (declaration && ts.isParameter(declaration)) {
      const call = declaration.parent.parent;
      const callee = ts.isCallExpression(call) ? call.expression : undefined;
      return !!callee && ts.isPropertyAccessExpression(callee) && isImportCall(unwrapped(callee.expression));
    }
    const held = declaration && heldValue(declaration);
    if (depth > MAX_DEPTH || !this.isFixed(node)) return false;
    return !held || isNewObject(held) || ts.isClassLike(held) || this.#isFixedObject(held, depth + 1);
  }

  #isPlainRead(node: ts.PropertyAccessExpression): boolean {
    const declarations = symbolAt(this.checker, node)?.declarations ?? [];
    if (declarations.some((each) => ts.isAccessor(each) || (ts.canHaveDecorators(each) && ts.getDecorators(each))))
      return false;
    const isOnlyTyped = declarations.every(ts.isPropertySignature);
    return !isOnlyTyped || !this.#assignments.hasGetter(node.name.text);
  }

  #isStringMethod(callee: ts.Expression): boolean {
    if (!ts.isPropertyAccessExpression(callee) || !STRING_METHOD.test(callee.name.text)) return false;
    const declarations = symbolAt(this.checker, callee)?.declarations;
    return !!declarations?.every(({ parent }) => ts.isInterfaceDeclaration(parent) && parent.name.text === "String");
  }

  /** True for a name whose value is sure to be an object. */
  #isDeclaredObject(node: ts.Expression): boolean {
    const declaration = declarationAt(this.checker, node);
    const held = declaration && (heldValue(declaration) ?? valueOfMember(declaration));
    if (!declaration || held)
      return (
        !!held &&
        (isNewObject(held) || ts.isNewExpression(held)) &&
        !ts.isParameter(declaration) &&
        this.#isUnchanging(node)
      );
    return [ts.isSourceFile, ts.isModuleDeclaration, ts.isEnumDeclaration, ts.isClassLike].some((test) =>
      test(declaration),
    );
  }

  /** True if nothing that the expression reads is ever assigned. */
  #isUnchanging(node: ts.Expression): boolean {
    return runningParts(node).every(
      (part) => !ts.isMemberName(part) || this.isFixed(part) || this.#assignments.to(part).length === 0,
    );
  }

  /** True for a global that may not be there, and for a variable that is declared further down. */
  #mayBeUnset(name: ts.Identifier): boolean {
    if (name.text === "undefined") return false;
    const declaration = localSymbolAt(this.checker, name)?.declarations?.[0];
    if (declaration?.getSourceFile() !== name.getSourceFile()) return true;
    if (!ts.isVariableDeclaration(declaration)) return false;
    const isInCase = ts.isCaseOrDefaultClause(declaration.parent.parent.parent);
    return isInCase || declaration.pos > name.pos || hasModifier(declaration, ts.ModifierFlags.Ambient);
  }

  #numberOf(thing: object): string {
    if (!this.#numbers.has(thing)) this.#numbers.set(thing, this.#numbers.size);
    return String(this.#numbers.get(thing));
  }
}

/** The node, and all in it that runs when it does. */
function runningParts(root: ts.Node): ts.Node[] {
  return [root, ...partsRunWith(root, false).flatMap(runningParts)];
}

function isNewObject(node: ts.Node): boolean {
  const tests = [
    ts.isObjectLiteralExpression,
    ts.isArrayLiteralExpression,
    ts.isFunctionLike,
    ts.isRegularExpressionLiteral,
  ];
  return tests.some((test) => test(node));
}

function isConditional(node: ts.Node): boolean {
  return ts.isOptionalChain(node) || ts.isBinaryExpression(node) || ts.isConditionalExpression(node);
}

function isArguments(node: ts.Node): boolean {
  return ts.isIdentifier(node) && node.text === "arguments";
}

/** The function, field or file that gives `this` and `arguments` their meaning at a node. */
function ownerOfThis(node: ts.Node): ts.Node {
  const owner = ts.findAncestor(
    node.parent,
    (above) => ts.isClassElement(above) || (ts.isFunctionLike(above) && !ts.isArrowFunction(above)),
  );
  return owner ?? node.getSourceFile();
}
