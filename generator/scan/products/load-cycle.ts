// The output imports every product's file. Code in such a file that uses the output as it loads finds it not yet there.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { moduleName } from "../../text/paths.js";
import { type ProductDeclaration, heldValue } from "../kinds/declaration.js";
import { Resolver } from "../project/resolver.js";
import {
  type Name,
  hasModifier,
  hopsOf,
  isName,
  placeOf,
  prefixesOf,
  symbolAt,
  unwrapped,
  valueSymbolAt,
} from "../source/symbols.js";
import { type NoProduct, failed, skipped } from "./outcome.js";

/** How many functions deep a call is followed. */
const MAX_DEPTH = 3;

/** Finds where code that runs on loading uses the values of one output. */
export class LoadTimeUses {
  readonly #checker: ts.TypeChecker;
  readonly #resolver: Resolver;
  readonly #output: string;

  constructor(checker: ts.TypeChecker, resolver: Resolver, output: string) {
    this.#checker = checker;
    this.#resolver = resolver;
    this.#output = output;
  }

  /** A constant that is made from the factory is the program's choice among the products, and none of its own. */
  ofValue({ kind, name, original, doc }: ProductDeclaration): NoProduct | undefined {
    const value = kind === "value" && original ? heldValue(original) : undefined;
    const use = value && this.#useIn(value, 0);
    if (!use) return undefined;
    const message = `${name} is made with the factory, and so cannot be one of its products: neither could load first`;
    if (doc.keys) return failed(error("load-cycle", placeOf(use), message, "make it a function with @factory"));
    return skipped(
      "it is made with the factory",
      warning("load-cycle", placeOf(use), message, "tag it /** @factoryIgnore */"),
    );
  }

  /** A warning, if the file of a product uses the output as it loads. */
  ofFile(file: ts.SourceFile): Diagnostic | undefined {
    const stem = moduleName(this.#output);
    const imports = file.statements.filter(ts.isImportDeclaration).map(({ moduleSpecifier }) => moduleSpecifier);
    const importsOutput = imports.some(
      (each) => ts.isStringLiteral(each) && each.text.includes(stem) && this.#isOutput(each),
    );
    const use = importsOutput ? this.#useIn(file, 0) : undefined;
    const message =
      "this uses the factory while its file loads, and the factory imports this file for a product, so loading can fail";
    return (
      use &&
      warning("load-cycle", placeOf(use), message, 'move it into a function or another file, or set "lazy": true')
    );
  }

  #useIn(node: ts.Node, depth: number): ts.Node | undefined {
    if (runsLater(node)) return undefined;
    if (ts.isIdentifier(node)) return this.#isImported(node) ? node : undefined;
    const direct = ts.forEachChild(node, (child) => this.#useIn(child, depth));
    if (direct ?? (!ts.isCallExpression(node) || depth >= MAX_DEPTH)) return direct;
    const callee = unwrapped(node.expression);
    const target = isName(callee) ? symbolAt(this.#checker, callee)?.valueDeclaration : callee;
    if (isName(callee) && !target) return this.#isReexported(callee) ? callee : undefined;
    const called = target && (heldValue(target) ?? target);
    const body = called && ts.isFunctionLike(called) && "body" in called ? called.body : undefined;
    return body && this.#useIn(body, depth + 1) && callee;
  }

  #isImported(name: ts.Identifier): boolean {
    const { parent } = name;
    if ("name" in parent && parent.name === name && !ts.isShorthandPropertyAssignment(parent)) return false;
    const local = this.#checker.resolveName(name.text, name, ts.SymbolFlags.Alias, true);
    const statement = ts.findAncestor(local?.declarations?.[0], ts.isImportDeclaration);
    const isIt =
      statement && ts.isStringLiteral(statement.moduleSpecifier) && this.#isOutput(statement.moduleSpecifier);
    return isIt === true && valueSymbolAt(this.#checker, name) === local;
  }

  /** For a name that leads nowhere: true if a barrel has it from the output. */
  #isReexported(name: Name): boolean {
    const [head = name] = prefixesOf(name);
    return hopsOf(this.#checker, this.#checker.getSymbolAtLocation(head)).some(({ specifier }) => {
      const stars =
        this.#checker.getSymbolAtLocation(specifier)?.exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ??
        [];
      const further = stars.filter(ts.isExportDeclaration).flatMap(({ moduleSpecifier }) => moduleSpecifier ?? []);
      return [specifier, ...further.filter(ts.isStringLiteral)].some((each) => this.#isOutput(each));
    });
  }

  #isOutput(specifier: ts.StringLiteralLike): boolean {
    return (
      this.#resolver.resolve(specifier.text, specifier.getSourceFile().fileName, specifier)?.resolvedFileName ===
      this.#output
    );
  }
}

/** True for types, imports and exports, and for code that waits to be called. A callback of `map` does not wait. */
export function runsLater(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) {
    const callee = ts.isCallExpression(node.parent) ? node.parent.expression : undefined;
    return !(
      callee &&
      ts.isPropertyAccessExpression(callee) &&
      /^(?:map|flatMap|filter|find|reduce|forEach)$/.test(callee.name.text)
    );
  }
  if (ts.isPropertyDeclaration(node)) return !hasModifier(node, ts.ModifierFlags.Static);
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  const isType = (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) || ts.isInterfaceDeclaration(node);
  return isType || ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}
