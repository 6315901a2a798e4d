// The output imports every product's file. Code in such a file that uses the output as it loads finds it uninitialised.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { moduleName } from "../../text/paths.js";
import { type ProductDeclaration, heldValue } from "../kinds/declaration.js";
import { usesIn } from "../modules/on-load.js";
import type { Resolver } from "../project/resolver.js";
import { hopsOf, isWithin, placeOf, specifiersBehind, symbolAt, valueSymbolAt } from "../source/symbols.js";
import { type NoProduct, failed, skipped } from "./outcome.js";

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
    const use = value && this.#useIn(value);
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
    const use = importsOutput ? this.#useIn(file) : undefined;
    const message =
      "this uses the factory while its file loads, and the factory imports this file for a product, so loading can fail";
    return (
      use &&
      warning("load-cycle", placeOf(use), message, 'move it into a function or another file, or set "lazy": true')
    );
  }

  #useIn(root: ts.Node): ts.Node | undefined {
    return usesIn(this.#checker, root, false).find(
      ({ name, isCertain }) => isCertain && (this.#isImported(name) || this.#isReexported(name)),
    )?.at;
  }

  #isImported(name: ts.Identifier): boolean {
    const local = this.#checker.resolveName(name.text, name, ts.SymbolFlags.Alias, true);
    const statement = ts.findAncestor(local?.declarations?.[0], ts.isImportDeclaration);
    const isIt =
      statement && ts.isStringLiteral(statement.moduleSpecifier) && this.#isOutput(statement.moduleSpecifier);
    return isIt === true && valueSymbolAt(this.#checker, name) === local;
  }

  /** True for a callee that does not resolve because a barrel re-exports it from the output, which the scan sees as empty. */
  #isReexported(name: ts.Identifier): boolean {
    const call = ts.findAncestor(name.parent, (above) => !ts.isPropertyAccessExpression(above));
    const isCallee = call && ts.isCallExpression(call) && isWithin(name, call.expression);
    if (!isCallee || symbolAt(this.#checker, call.expression)) return false;
    return hopsOf(this.#checker, this.#checker.getSymbolAtLocation(name)).some((hop) =>
      [...specifiersBehind(this.#checker, hop)].some((each) => this.#isOutput(each)),
    );
  }

  #isOutput(specifier: ts.StringLiteralLike): boolean {
    return (
      this.#resolver.resolve(specifier.text, specifier.getSourceFile().fileName, specifier)?.resolvedFileName ===
      this.#output
    );
  }
}
