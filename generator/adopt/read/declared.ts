// Steps from a declaration to what it stands for.
import { ts } from "ts-morph";
import { declaredSymbol, exportPath, finalSymbol } from "../../scan/shared.js";

/** The property that has the product, in a record such as `{ class: Amazon, label: "…" }`. */
const PRODUCT_PROPERTY =
  /^(?:use)?(?:class|clazz|cls|ctor|constructor|factory|create|make|load|loader|impl|implementation|handler)$/i;

/** The declaration of the member that a pattern takes out. */
export function destructured(checker: ts.TypeChecker, node: ts.BindingElement): ts.Node | undefined {
  const property = checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
  return finalSymbol(checker, property)?.valueDeclaration;
}

export function initializerOf(node: ts.Node): ts.Expression | undefined {
  return ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) ? node.initializer : undefined;
}

/** Of overloads, the one that has a body. */
export function implementationOf(checker: ts.TypeChecker, node: ts.SignatureDeclaration): ts.FunctionLikeDeclaration {
  const overloads = ts.isFunctionDeclaration(node) ? (declaredSymbol(checker, node)?.declarations ?? []) : [];
  return (overloads.findLast(ts.isFunctionDeclaration) ?? node) as ts.FunctionLikeDeclaration;
}

export function isExported(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): boolean {
  return symbol !== undefined && exportPath(checker, symbol, "value") !== undefined;
}

/** What has the product in a record: the property of a usual name, or else the only one that holds a class. */
export function productProperty(
  checker: ts.TypeChecker,
  { properties }: ts.ObjectLiteralExpression,
): ts.Node | undefined {
  const valueOf = (each: ts.ObjectLiteralElementLike): ts.Node =>
    ts.isShorthandPropertyAssignment(each) ? each.name : (initializerOf(each) ?? each);
  const named = properties.find(({ name }) => PRODUCT_PROPERTY.test(name?.getText() ?? ""));
  if (named) return valueOf(named);
  const [only, ...more] = properties
    .map(valueOf)
    .filter((each) => ts.isIdentifier(each) && checker.getTypeAtLocation(each).getConstructSignatures().length > 0);
  return more.length === 0 ? only : undefined;
}

/** A loaded module stands for its default export or its one class, unless it exports functions too. */
export function mainExportOf(checker: ts.TypeChecker, module: ts.Symbol): ts.Node | undefined {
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
  return isMain ? main.node : undefined;
}
