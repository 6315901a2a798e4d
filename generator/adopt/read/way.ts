// How an entry gives its product. Only a few forms are known to do nothing else; any other is code of its own.
import { ts } from "ts-morph";
import { type ProductDeclaration, heldValue } from "../../scan/kinds/declaration.js";
import { declaredSymbol } from "../../scan/source/internals.js";
import { hasModifier, isAssignment, nodesIn, pathText, unwrapped } from "../../scan/source/symbols.js";
import { handedOn, placeholder } from "./argument-text.js";
import { type Bindings, argumentAt, bindingsOf, workOf } from "./arguments.js";
import { type EntryProduct, productProperty } from "./product.js";
import {
  bodyOf,
  castOf,
  declarationAt,
  destructured,
  hasImportCall,
  initializerOf,
  isImportCall,
  runsOnLoad,
} from "./references.js";
import type { Argument, Way } from "./registry.js";
import { KEY_NAMES, type WrittenEntry } from "./written.js";

const MAX_DEPTH = 12;

const BARE: Way = {
  gives: "value",
  args: [],
  parameters: undefined,
  passesAll: false,
  isAsync: false,
  imports: false,
  awaits: false,
  shared: false,
  cast: undefined,
  assigns: undefined,
  extra: undefined,
  tie: undefined,
};

export function wayOf(checker: ts.TypeChecker, entry: WrittenEntry, { declaration, isClass, lazy }: EntryProduct): Way {
  const reader = new WayReader(checker, declaration);
  const [value] = entry.values;
  const way = entry.code ? reader.body(entry.code, new Map()) : value && reader.value(value, new Map());
  const { extra, tie } = way ?? BARE;
  const gives = isClass ? "class" : declaration.construction()?.kind === "value" ? "value" : "instance";
  return {
    ...BARE,
    ...way,
    gives,
    imports: lazy || way?.imports === true,
    extra: entry.extra ?? extra,
    tie: entry.tie ?? tie,
  };
}

function ownCode(extra = "it has code of its own"): Way {
  return { ...BARE, extra };
}

class WayReader {
  readonly #checker: ts.TypeChecker;
  readonly #product: ProductDeclaration;
  #depth = 0;

  constructor(checker: ts.TypeChecker, product: ProductDeclaration) {
    this.#checker = checker;
    this.#product = product;
  }

  value(written: ts.Node, bindings: Bindings): Way {
    if (++this.#depth > MAX_DEPTH) return ownCode();
    const way = this.#uncast(ts.isExpression(written) ? unwrapped(written) : written, bindings);
    this.#depth--;
    return { ...way, cast: castOf(written) ?? way.cast };
  }

  /** `return x`, `const a = x; return a` or `a = x`, after any statements that only import. */
  body(code: readonly ts.Statement[], bindings: Bindings): Way {
    const all = flattened(code).filter(
      (each, at, list) => !(ts.isBreakStatement(each) && !each.label && at === list.length - 1),
    );
    const statements = all.filter((each) => !onlyImports(each));
    const [first, second, ...more] = statements;
    const awaits = statements.length < all.length;
    const result = first && more.length === 0 ? resultOf(first, second) : undefined;
    if (!result)
      return ownCode(
        all.some((each) => nodesIn(each, ts.isThrowStatement).length > 0) ? "it has a check of its own" : undefined,
      );
    const way = this.value(result.value, bindings);
    return { ...way, assigns: result.assigns, awaits: awaits || way.awaits, imports: awaits || way.imports };
  }

  #uncast(node: ts.Node, bindings: Bindings): Way {
    if (this.#isProduct(node)) return this.#itself();
    if (ts.isFunctionLike(node)) return this.#function(node);
    if (!ts.isExpression(node)) return this.#declared(node);
    if (ts.isAwaitExpression(node)) return { ...this.value(node.expression, bindings), awaits: true };
    if (ts.isObjectLiteralExpression(node)) return this.#record(node, bindings);
    if (isReference(node)) return this.#reference(node);
    if (ts.isCallExpression(node) && isThen(node)) return this.#then(node, bindings);
    return ts.isNewExpression(node) || ts.isCallExpression(node) ? this.#made(node, bindings) : ownCode();
  }

  #isProduct(node: ts.Node | undefined): boolean {
    if (!node) return false;
    const { exported, classSymbol, original } = this.#product;
    const symbol = declaredSymbol(this.#checker, node);
    return node === original || (symbol !== undefined && (symbol === exported || symbol === classSymbol));
  }

  /** A function that is the product is the entry's builder too. */
  #itself(): Way {
    const construction = this.#product.construction();
    if (construction?.kind !== "function") return BARE;
    const names = construction.signatures[0]?.parameters.map(({ name }) => name) ?? [];
    const parameters = names.map((name) => ({ name, text: name }));
    return {
      ...BARE,
      parameters,
      args: names.map((_, index) => handedOn(index)),
      passesAll: true,
      isAsync: construction.promised,
    };
  }

  #reference(node: ts.Expression): Way {
    const specifier = ts.isCallExpression(node) ? node.arguments[0] : undefined;
    const target = specifier
      ? this.#checker.getSymbolAtLocation(specifier)?.valueDeclaration
      : declarationAt(this.#checker, node);
    const way = target ? this.value(target, new Map()) : ownCode();
    const isRequired = nodesIn(node, ts.isCallExpression).some((call) => !isImportCall(call));
    return {
      ...way,
      imports: hasImportCall(node) || way.imports,
      awaits: nodesIn(node, ts.isAwaitExpression).length > 0 || way.awaits,
      tie: isRequired ? "it loads its product only when it is asked for" : way.tie,
    };
  }

  #declared(node: ts.Node): Way {
    if (ts.isSourceFile(node)) return ownCode("it gives the whole module, and not the product in it");
    if (ts.isShorthandPropertyAssignment(node)) return this.value(node.name, new Map());
    const isVariable = ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
    if (isVariable) return ownCode("it is a variable, which may change");
    const held = ts.isBindingElement(node)
      ? destructured(this.#checker, node)
      : (heldValue(node) ?? initializerOf(node));
    const way = held ? this.value(held, new Map()) : ownCode();
    if (initializerOf(node)) return { ...way, tie: "it is a member of an object, which may change" };
    const isInstance =
      !way.parameters && held && ts.isExpression(held) && workOf(held) === "runs" && !isReference(held);
    return isInstance ? { ...way, tie: "its instance has a name of its own" } : way;
  }

  #record(node: ts.ObjectLiteralExpression, bindings: Bindings): Way {
    const held = productProperty(node);
    const way = held ? this.value(held, bindings) : ownCode();
    const others = node.properties.filter(({ name }) => !KEY_NAMES.includes(name?.getText() ?? "")).length - 1;
    return {
      ...way,
      extra: others > 0 ? "its record has more fields than a key and a product" : way.extra,
      tie: "it is a record",
    };
  }

  #function(node: ts.SignatureDeclaration): Way {
    const body = bodyOf(this.#checker, node);
    const bindings = bindingsOf(node.parameters);
    const way = body ? this.#result(body, bindings) : ownCode();
    const hasDefault = node.parameters.some(
      (each) =>
        each.initializer ??
        nodesIn(each.name, ts.isBindingElement).some(
          (part) => part.initializer ?? part.dotDotDotToken ?? !ts.isIdentifier(part.name),
        ),
    );
    const usesThis = !ts.isArrowFunction(node) && way.args.some(({ text }) => /\b(?:this|arguments)\b/.test(text));
    const isOwn =
      hasDefault ||
      usesThis ||
      way.parameters !== undefined ||
      way.assigns !== undefined ||
      ts.isGetAccessor(node) ||
      ("asteriskToken" in node && node.asteriskToken);
    if (isOwn) return { ...ownCode(way.extra), parameters: [] };
    const passesAll =
      node.parameters[0]?.dotDotDotToken !== undefined &&
      way.args.length === 1 &&
      way.args[0]?.text === `...${placeholder(0)}`;
    const parameters = node.parameters.map((each, index) => {
      const name = ts.isIdentifier(each.name) ? each.name.text : `options${index > 0 ? String(index) : ""}`;
      return { name, text: each.getText().replace(each.name.getText(), name) };
    });
    const isAsync = hasModifier(node, ts.ModifierFlags.Async) || way.isAsync;
    return { ...way, parameters, passesAll, args: passesAll ? [] : way.args, isAsync };
  }

  #result(body: ts.ConciseBody, bindings: Bindings): Way {
    return ts.isBlock(body) ? this.body(body.statements, bindings) : this.value(body, bindings);
  }

  /** `import("./amazon.js").then((module) => module.Amazon)`. */
  #then({ arguments: [callback, ...more] }: ts.CallExpression, bindings: Bindings): Way {
    const isPlain =
      callback && more.length === 0 && (ts.isArrowFunction(callback) || ts.isFunctionExpression(callback));
    return { ...(isPlain ? this.#result(callback.body, bindings) : ownCode()), imports: true };
  }

  #made(node: ts.NewExpression | ts.CallExpression, bindings: Bindings): Way {
    const args = (node.arguments ?? []).map((each) => argumentAt(this.#checker, each, bindings));
    const kind = this.#product.construction()?.kind;
    const written = unwrapped(node.expression);
    const isCreate = kind === "create" && ts.isPropertyAccessExpression(written) && written.name.text === "create";
    const callee = isCreate ? written.expression : written;
    const way = isReference(unwrapped(callee)) ? this.value(callee, bindings) : ownCode();
    const made = { ...way, cast: undefined, parameters: undefined, passesAll: false, shared: runsOnLoad(node) };
    if (way.extra !== undefined) return made;
    if (isCreate || (ts.isNewExpression(node) && kind === "new")) return way.parameters ? ownCode() : { ...made, args };
    if (!way.parameters || ts.isNewExpression(node)) return ownCode();
    return way.passesAll ? { ...made, args } : { ...made, ...throughFunction(way.args, args) };
  }
}

/** The arguments that reach the product, where a function passes `inner` on, and is itself given `outer`. */
function throughFunction(inner: readonly Argument[], outer: readonly Argument[]): Pick<Way, "args" | "extra"> {
  const picked = inner.map(({ id }) => outer.find((_, index) => handedOn(index).id === id));
  const isSimple =
    picked.every((each) => each !== undefined) &&
    outer.every((each) => each.work !== "runs" || picked.filter((other) => other === each).length === 1);
  return isSimple
    ? { args: picked, extra: undefined }
    : { args: [], extra: "it calls a function that has arguments of its own" };
}

function flattened(statements: readonly ts.Statement[]): ts.Statement[] {
  return statements.flatMap((each) =>
    ts.isBlock(each) ? flattened(each.statements) : ts.isEmptyStatement(each) ? [] : each,
  );
}

function resultOf(
  first: ts.Statement,
  second: ts.Statement | undefined,
): { value: ts.Expression; assigns?: string } | undefined {
  if (second) {
    const [variable, ...others] = ts.isVariableStatement(first) ? first.declarationList.declarations : [];
    const returned = ts.isReturnStatement(second) ? second.expression : undefined;
    const isIt =
      variable?.initializer &&
      others.length === 0 &&
      returned &&
      unwrapped(returned).getText() === variable.name.getText();
    return isIt ? { value: variable.initializer } : undefined;
  }
  if (ts.isReturnStatement(first)) return first.expression && { value: first.expression };
  const assignment = ts.isExpressionStatement(first) && isAssignment(first.expression) ? first.expression : undefined;
  return assignment && pathText(assignment.left) !== ""
    ? { value: assignment.right, assigns: assignment.left.getText() }
    : undefined;
}

/** As in `const { Amazon } = await import("./amazon.js")`. */
function onlyImports(statement: ts.Statement): boolean {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return (
    declarations.length > 0 &&
    declarations.every(({ initializer }) => initializer && hasImportCall(initializer) && isReference(initializer))
  );
}

/** True for what only names something: `Amazon`, `shops.Amazon` or `(await import("./amazon.js")).Amazon`. */
function isReference(written: ts.Expression): boolean {
  const node = unwrapped(written);
  if (ts.isPropertyAccessExpression(node) || ts.isAwaitExpression(node)) return isReference(node.expression);
  if (ts.isElementAccessExpression(node))
    return ts.isStringLiteralLike(node.argumentExpression) && isReference(node.expression);
  if (ts.isCallExpression(node)) return pathText(node.expression) === "require" || isImportCall(node);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

function isThen({ expression }: ts.CallExpression): boolean {
  return (
    ts.isPropertyAccessExpression(expression) &&
    expression.name.text === "then" &&
    isImportCall(unwrapped(expression.expression))
  );
}
