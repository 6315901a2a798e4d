// Follows what an entry gives to the product that it stands for.
import { ts } from "ts-morph";
import { exportPath } from "../imports/exports.js";
import { describeClass } from "../kinds/class.js";
import { type ProductDeclaration, heldValue } from "../kinds/declaration.js";
import { describeFunction } from "../kinds/function.js";
import { describeModule } from "../kinds/module.js";
import { describeValue, isExportedConstant, isValueNode } from "../kinds/value.js";
import { declaredSymbol } from "../source/internals.js";
import {
  finalSymbol,
  isName,
  nodesIn,
  passedThrough,
  pathText,
  statementOf,
  symbolAt,
  unwrapped,
  valueSymbolAt,
} from "../source/symbols.js";
import { type RegistryEntry, returnedBy } from "./entry.js";

export interface EntryProduct {
  readonly declaration: ProductDeclaration;
  /** How the registry has it: as the class, as one instance that it hands out, or made on each call. */
  readonly form: "class" | "shared" | "made" | "value";
  /** True if a function stands between the entry and the product. */
  readonly deferred: boolean;
  readonly lazy: boolean;
  readonly hasArguments: boolean;
}

/** A product, or why there is none. */
type Found = EntryProduct | string;

const MAX_STEPS = 200;
/** The property that has the product, in a record such as `{ class: Amazon, label: "…" }`. */
const PRODUCT_PROPERTY =
  /^(?:use)?(?:class|clazz|cls|ctor|constructor|factory|create|make|load|loader|impl|implementation|handler)$/i;
const NOT_A_PRODUCT = "it is no class, exported constant or module";

/** `decides` is true for a `switch` or the like, whose instances are made anew each time. */
export function entryProduct(checker: ts.TypeChecker, { values, node: entry }: RegistryEntry, decides: boolean): Found {
  let steps = 0;
  const marked = (found: Found, marks: Partial<EntryProduct>): Found =>
    typeof found === "string" ? found : { ...found, ...marks };
  const product = (declaration: ProductDeclaration | undefined, form: EntryProduct["form"]): Found =>
    declaration ? { declaration, form, deferred: false, lazy: false, hasArguments: false } : NOT_A_PRODUCT;
  const instance = (found: Found, given: readonly ts.Node[] = []): Found => {
    const isClass = typeof found !== "string" && found.form === "class";
    return isClass
      ? marked(found, { form: decides ? "made" : "shared", hasArguments: given.length > 0 })
      : typeof found === "string"
        ? found
        : NOT_A_PRODUCT;
  };

  function oneOf(nodes: readonly ts.Node[]): Found {
    const [first, ...others] = nodes.filter((node) => !/^(?:undefined|null)$/.test(node.getText())).map(follow);
    if (first === undefined) return "it throws, or gives nothing";
    if (typeof first === "string") return first;
    const isSame = others.every(
      (other) => typeof other !== "string" && other.declaration.node === first.declaration.node,
    );
    return isSame ? first : "what it gives depends on more than the key";
  }

  function follow(given: ts.Node): Found {
    const node = ts.isExpression(given) ? unwrapped(given) : given;
    if (++steps > MAX_STEPS) return NOT_A_PRODUCT;
    const found = ts.isExpression(node) ? expression(node) : declared(node);
    const imports =
      !ts.isSourceFile(node) &&
      !ts.isClassLike(node) &&
      !isValueNode(node) &&
      nodesIn(node, isImportCall, "import").length > 0;
    return imports ? marked(found, { lazy: true }) : found;
  }

  function expression(node: ts.Expression): Found {
    if (ts.isAwaitExpression(node)) return follow(node.expression);
    if (ts.isConditionalExpression(node)) return oneOf([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node) && /^(?:=|\?\?=?|\|\|=)$/.test(node.operatorToken.getText()))
      return follow(node.right);
    if (ts.isNewExpression(node)) return instance(follow(node.expression), node.arguments);
    if (ts.isCallExpression(node)) return called(node);
    if (ts.isFunctionLike(node) || ts.isClassExpression(node)) return declared(node);
    if (ts.isObjectLiteralExpression(node)) {
      const holder = node.properties.find(({ name }) => PRODUCT_PROPERTY.test(name?.getText() ?? ""));
      const held =
        holder &&
        follow(
          ts.isPropertyAssignment(holder)
            ? holder.initializer
            : ts.isShorthandPropertyAssignment(holder)
              ? holder.name
              : holder,
        );
      return typeof held === "object" && held.declaration.kind === "class"
        ? held
        : "it is an object that no file exports; make it an exported constant";
    }
    const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
    const target = finalSymbol(checker, valueSymbolAt(checker, name))?.valueDeclaration;
    return target ? follow(target) : isName(node) ? `${node.getText()} does not resolve` : NOT_A_PRODUCT;
  }

  function called(node: ts.CallExpression): Found {
    const { expression: callee, arguments: given } = node;
    const [first] = given;
    if (first && (isImportCall(node) || pathText(callee) === "require")) return loaded(first);
    const passed =
      pathText(callee).endsWith(".then") || pathText(callee) === "Promise.resolve"
        ? first
        : passedThrough(checker, node);
    if (passed) return follow(passed);
    const result = follow(callee);
    if (typeof result !== "string" && result.deferred) {
      const form = result.form === "made" && !decides ? "shared" : result.form;
      return { ...result, form, deferred: false, hasArguments: result.hasArguments || given.length > 0 };
    }
    // Such as `Amazon.create()` or `container.get(Amazon)`: the call names the class that it gives.
    const made = checker.getAwaitedType(checker.getTypeAtLocation(node))?.getSymbol()?.valueDeclaration;
    const names = [...given, ...(ts.isPropertyAccessExpression(callee) ? [callee.expression] : [])];
    const isNamed =
      made && ts.isClassLike(made) && names.some((name) => symbolAt(checker, name)?.valueDeclaration === made);
    return isNamed ? instance(follow(made)) : "it is the result of a call, which only running it would tell";
  }

  /** A loaded module stands for its default export or its one class, unless it exports functions too. */
  function loaded(specifier: ts.Expression): Found {
    const module = checker.getSymbolAtLocation(specifier);
    if (!module?.valueDeclaration) return `${specifier.getText()} does not resolve`;
    const exports = checker.getExportsOfModule(module).flatMap((each) => {
      const node = finalSymbol(checker, each)?.valueDeclaration;
      return node
        ? { name: each.name, node, isFunction: checker.getTypeOfSymbol(each).getCallSignatures().length > 0 }
        : [];
    });
    const classes = exports.filter(({ node }) => ts.isClassLike(node));
    const main = exports.find(({ name }) => name === "default") ?? (classes.length === 1 ? classes[0] : undefined);
    const isMain =
      main && ((main.name === "default" && classes.includes(main)) || !exports.some((each) => each.isFunction));
    return follow(isMain ? main.node : module.valueDeclaration);
  }

  function declared(node: ts.Node): Found {
    if (ts.isSourceFile(node)) return product(describeModule(checker, node), "value");
    if (ts.isClassLike(node)) return product(describeClass(checker, node), "class");
    if (ts.isFunctionLike(node)) return returned(node);
    if (ts.isShorthandPropertyAssignment(node)) return follow(node.name);
    const held =
      heldValue(node) ??
      (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) ? node.initializer : undefined);
    const isExported = isValueNode(node) && isExportedConstant(checker, node);
    if (!isExported && ts.isBindingElement(node)) {
      const property = checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
      const target = finalSymbol(checker, property)?.valueDeclaration;
      return target
        ? marked(follow(target), { lazy: nodesIn(statementOf(node), isImportCall).length > 0 })
        : NOT_A_PRODUCT;
    }
    if (!isExported) return held ? follow(held) : NOT_A_PRODUCT;
    // An exported constant is a value, unless it only names or makes a class. The registry's own file is about to go.
    const leadsOn =
      held &&
      (isName(held) ||
        ts.isClassLike(held) ||
        ts.isFunctionLike(held) ||
        (ts.isNewExpression(held) && node.getSourceFile() === entry.getSourceFile()));
    const further = leadsOn ? follow(held) : undefined;
    if (typeof further === "object" && (further.declaration.kind === "class" || (held && isName(held)))) return further;
    const value = describeValue(checker, node);
    const type = value.construction()?.type;
    if (type?.getConstructSignatures().length) return product(describeFunction(checker, node), "class");
    const isObject = type && type.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection | ts.TypeFlags.Any);
    const isPlain = type && checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any);
    return isObject && !isPlain && !(held && ts.isLiteralExpression(held)) ? product(value, "value") : NOT_A_PRODUCT;
  }

  /** What a function returns. One that makes its result itself is the product, if it is exported. */
  function returned(node: ts.SignatureDeclaration): Found {
    const overloads = ts.isFunctionDeclaration(node) ? (declaredSymbol(checker, node)?.declarations ?? []) : [];
    const { body } = (overloads.findLast(ts.isFunctionDeclaration) ?? node) as ts.FunctionLikeDeclaration;
    const found = body ? oneOf(ts.isBlock(body) ? returnedBy(body.statements) : [body]) : NOT_A_PRODUCT;
    const isExported = (symbol: ts.Symbol | undefined): boolean =>
      symbol !== undefined && exportPath(checker, symbol, "value") !== undefined;
    const isOwnWork = typeof found === "string" || !isExported(found.declaration.exported);
    if (isOwnWork && ts.isFunctionDeclaration(node) && isExported(declaredSymbol(checker, node))) {
      return marked(product(describeFunction(checker, node), "made"), { deferred: true });
    }
    return marked(found, {
      deferred: true,
      ...(typeof found !== "string" && found.form === "shared" && { form: "made" }),
    });
  }

  return oneOf(values);
}

function isImportCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}
