// Follows what an entry gives to the product that it stands for. How it gives that is for `way.ts` to say.
import { ts } from "ts-morph";
import { exportPath } from "../../scan/imports/exports.js";
import { describeClass } from "../../scan/kinds/class.js";
import { type ProductDeclaration, heldValue } from "../../scan/kinds/declaration.js";
import { describeFunction } from "../../scan/kinds/function.js";
import { describeModule } from "../../scan/kinds/module.js";
import { type ValueNode, describeValue, isExportedConstant, isValueNode } from "../../scan/kinds/value.js";
import { docCommentOf } from "../../scan/source/doc-comment.js";
import { declaredSymbol } from "../../scan/source/internals.js";
import {
  finalSymbol,
  isName,
  passedThrough,
  pathText,
  statementOf,
  symbolAt,
  unwrapped,
} from "../../scan/source/symbols.js";
import { bodyOf, declarationAt, destructured, hasImportCall, initializerOf, isImportCall } from "./references.js";
import { type WrittenEntry, returnedBy } from "./written.js";

export interface EntryProduct {
  readonly declaration: ProductDeclaration;
  /** True if it is the class itself, and no instance. */
  readonly isClass: boolean;
  /** True if a function stands between the entry and the product. */
  readonly deferred: boolean;
  readonly lazy: boolean;
}

/** A product, or why there is none. */
type Found = EntryProduct | string;

const MAX_STEPS = 200;
/** The property that has the product, in a record such as `{ class: Amazon, label: "…" }`. */
const PRODUCT_PROPERTY =
  /^(?:use)?(?:class|clazz|cls|ctor|constructor|factory|create|make|load|loader|impl|implementation|handler)$/i;
const NOT_A_PRODUCT = "it is no class, exported constant or module";

export function entryProduct(checker: ts.TypeChecker, { values, node, obstacle }: WrittenEntry): Found {
  return obstacle ?? new Trail(checker, node.getSourceFile()).oneOf(values);
}

/** The way from one entry to its product. It ends after so many steps, as constants may name each other. */
class Trail {
  readonly #checker: ts.TypeChecker;
  readonly #registryFile: ts.SourceFile;
  #steps = 0;

  constructor(checker: ts.TypeChecker, registryFile: ts.SourceFile) {
    this.#checker = checker;
    this.#registryFile = registryFile;
  }

  oneOf(nodes: readonly ts.Node[]): Found {
    const [first, ...others] = nodes
      .filter((node) => !/^(?:undefined|null)$/.test(node.getText()))
      .map((node) => this.#follow(node));
    if (first === undefined) return "it throws, or gives nothing";
    if (typeof first === "string") return first;
    const isOne = others.every(
      (other) => typeof other !== "string" && other.declaration.node === first.declaration.node,
    );
    return isOne ? first : "what it gives depends on more than the key";
  }

  #follow(given: ts.Node): Found {
    const node = ts.isExpression(given) ? unwrapped(given) : given;
    if (++this.#steps > MAX_STEPS) return NOT_A_PRODUCT;
    const found = ts.isExpression(node) ? this.#expression(node) : this.#declared(node);
    const isCode = !ts.isSourceFile(node) && !ts.isClassLike(node) && !isValueNode(node);
    return isCode && hasImportCall(node) ? marked(found, { lazy: true }) : found;
  }

  #expression(node: ts.Expression): Found {
    if (ts.isAwaitExpression(node)) return this.#follow(node.expression);
    if (ts.isConditionalExpression(node)) return this.oneOf([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node) && /^(?:=|\?\?=?|\|\|=)$/.test(node.operatorToken.getText()))
      return this.#follow(node.right);
    if (ts.isNewExpression(node)) return instanceOf(this.#follow(node.expression));
    if (ts.isCallExpression(node)) return this.#called(node);
    if (ts.isFunctionLike(node) || ts.isClassExpression(node)) return this.#declared(node);
    if (ts.isObjectLiteralExpression(node)) {
      const holder = productProperty(node);
      const held = holder && this.#follow(holder);
      return typeof held === "object" && held.declaration.kind === "class"
        ? held
        : "it is an object that no file exports; make it an exported constant";
    }
    const target = declarationAt(this.#checker, node);
    if (target) return this.#follow(target);
    return isName(node) ? `${node.getText()} does not resolve` : NOT_A_PRODUCT;
  }

  #called(node: ts.CallExpression): Found {
    const { expression: callee, arguments: given } = node;
    const [first] = given;
    if (first && (isImportCall(node) || pathText(callee) === "require")) return this.#loaded(first);
    const isPromise = pathText(callee).endsWith(".then") || pathText(callee) === "Promise.resolve";
    const passed = isPromise ? first : passedThrough(this.#checker, node);
    if (passed) return this.#follow(passed);
    const result = this.#follow(callee);
    if (typeof result !== "string" && result.deferred) return { ...result, deferred: false };
    // Such as `Amazon.create()` or `container.get(Amazon)`: the call names the class that it gives.
    const made = this.#checker.getAwaitedType(this.#checker.getTypeAtLocation(node))?.getSymbol()?.valueDeclaration;
    const names = [...given, ...(ts.isPropertyAccessExpression(callee) ? [callee.expression] : [])];
    const isNamed =
      made && ts.isClassLike(made) && names.some((name) => symbolAt(this.#checker, name)?.valueDeclaration === made);
    return isNamed ? instanceOf(this.#follow(made)) : "it is the result of a call, which only running it would tell";
  }

  /** A loaded module stands for its default export or its one class, unless it exports functions too. */
  #loaded(specifier: ts.Expression): Found {
    const checker = this.#checker;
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
    return this.#follow(isMain ? main.node : module.valueDeclaration);
  }

  #declared(node: ts.Node): Found {
    const checker = this.#checker;
    if (ts.isSourceFile(node)) return product(describeModule(checker, node));
    if (ts.isClassLike(node)) return product(describeClass(checker, node), { isClass: true });
    const isCallable = ts.isFunctionDeclaration(node) || isValueNode(node);
    const tagged = isCallable && docCommentOf(node).keys ? describeFunction(checker, node) : undefined;
    if (tagged?.construction()?.kind === "function") return product(tagged, { deferred: true });
    if (ts.isFunctionLike(node)) return this.#returned(node);
    if (ts.isShorthandPropertyAssignment(node)) return this.#follow(node.name);
    if (isValueNode(node) && isExportedConstant(checker, node)) return this.#exported(node);
    const held = ts.isBindingElement(node) ? destructured(checker, node) : (heldValue(node) ?? initializerOf(node));
    const found = held ? this.#follow(held) : NOT_A_PRODUCT;
    return ts.isBindingElement(node) && hasImportCall(statementOf(node)) ? marked(found, { lazy: true }) : found;
  }

  /** An exported constant is a value, unless it only names or makes a class. One in the registry's own file is no product. */
  #exported(node: ValueNode): Found {
    const checker = this.#checker;
    const held = heldValue(node);
    const isMadeHere = held && ts.isNewExpression(held) && node.getSourceFile() === this.#registryFile;
    const leadsOn = held && (isName(held) || ts.isClassLike(held) || ts.isFunctionLike(held) || isMadeHere);
    const further = leadsOn ? this.#follow(held) : undefined;
    if (typeof further === "object" && (further.declaration.kind === "class" || (held && isName(held)))) return further;
    const value = describeValue(checker, node);
    const type = value.construction()?.type;
    if (type?.getConstructSignatures().length) return product(describeFunction(checker, node), { isClass: true });
    const isObject = type && type.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection | ts.TypeFlags.Any);
    const isList = type && checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any);
    return isObject && !isList && !(held && ts.isLiteralExpression(held)) ? product(value) : NOT_A_PRODUCT;
  }

  /** What a function returns. One that makes its result itself is the product, if it is exported. */
  #returned(node: ts.SignatureDeclaration): Found {
    const checker = this.#checker;
    const body = bodyOf(checker, node);
    const found = body ? this.oneOf(ts.isBlock(body) ? returnedBy(body.statements) : [body]) : NOT_A_PRODUCT;
    const isExported = (symbol: ts.Symbol | undefined): boolean =>
      symbol !== undefined && exportPath(checker, symbol, "value") !== undefined;
    const isOwnWork = typeof found === "string" || !isExported(found.declaration.exported);
    const isProduct = isOwnWork && ts.isFunctionDeclaration(node) && isExported(declaredSymbol(checker, node));
    return marked(isProduct ? product(describeFunction(checker, node)) : found, { deferred: true });
  }
}

function product(declaration: ProductDeclaration | undefined, marks: Partial<EntryProduct> = {}): Found {
  return declaration ? { declaration, isClass: false, deferred: false, lazy: false, ...marks } : NOT_A_PRODUCT;
}

function marked(found: Found, marks: Partial<EntryProduct>): Found {
  return typeof found === "string" ? found : { ...found, ...marks };
}

function instanceOf(found: Found): Found {
  return typeof found === "string" || found.isClass ? marked(found, { isClass: false }) : NOT_A_PRODUCT;
}

/** What has the product in a record such as `{ class: Amazon, label: "…" }`. */
export function productProperty({ properties }: ts.ObjectLiteralExpression): ts.Node | undefined {
  const holder = properties.find(({ name }) => PRODUCT_PROPERTY.test(name?.getText() ?? ""));
  if (holder && ts.isShorthandPropertyAssignment(holder)) return holder.name;
  return holder && (initializerOf(holder) ?? holder);
}
