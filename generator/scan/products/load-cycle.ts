// The output imports every product's file. Code in such a file that uses the output as it loads finds it uninitialised.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { anyWord } from "../../select/text-filter.js";
import { moduleName } from "../../text/paths.js";
import { type ProductDeclaration, heldValue } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { loadedBy } from "../modules/imports.js";
import { usesIn } from "../modules/on-load.js";
import type { Resolver } from "../project/resolver.js";
import { hopsOf, isWithin, placeOf, specifiersBehind, symbolAt, valueSymbolAt } from "../source/symbols.js";
import { type NoProduct, failed, skipped } from "./outcome.js";

const VALUE_IMPORT = /\b(?:import|export)\b(?!\s+type\s)[^"';]*["']([^"'\n]+)["']/g;

/** Finds where code that runs on loading uses the values of one output. */
export class LoadTimeUses {
  readonly #program: Program;
  readonly #checker: ts.TypeChecker;
  readonly #resolver: Resolver;
  readonly #output: string;

  constructor(program: Program, resolver: Resolver, output: string) {
    this.#program = program;
    this.#checker = program.checker;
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

  /** A warning for each file that uses the output as it loads, and that is the file of a product or is loaded by one. */
  ofFiles(products: readonly string[], options: ts.CompilerOptions): Diagnostic[] {
    const program = this.#program;
    const stem = moduleName(this.#output);
    const texts = program.importTexts(stem);
    // The text of the imports rules out most files, so that they need not be parsed.
    const mentioned = (file: string): string[] =>
      Array.from(texts.get(file)?.matchAll(VALUE_IMPORT) ?? [], ([, specifier = ""]) => specifier);
    const word = anyWord([stem]);
    const withStem = [...texts].flatMap(([file, text]) => (text.includes(stem) && word.test(text) ? file : []));
    const importersOf = (modules: readonly (string | undefined)[]): string[] =>
      withStem.filter((file) =>
        mentioned(file).some((each) => modules.includes(this.#resolver.resolve(each, file)?.resolvedFileName)),
      );
    const direct = importersOf([this.#output]);
    if (direct.length === 0) return [];
    const possible = new Set([
      ...direct,
      ...importersOf(direct),
      ...withStem.filter((file) => products.includes(file)),
    ]);
    const uses = this.#reachedFrom(products, mentioned)
      .filter((file) => possible.has(file))
      .flatMap((file) => {
        const source = program.file(file);
        return (source && this.#useIn(source)) ?? [];
      });
    const loaded = (file: string): string[] => {
      const source = texts.has(file) ? program.file(file) : undefined;
      return source ? loadedBy(this.#checker, source, options).map(({ text }) => text) : [];
    };
    const reached = uses.length > 0 ? this.#reachedFrom(products, loaded) : [];
    const message =
      "this uses the factory while its file loads, and the factory loads this file for a product, so loading can fail";
    return uses
      .filter((use) => reached.includes(use.getSourceFile().fileName))
      .map((use) =>
        warning("load-cycle", placeOf(use), message, 'move it into a function or another file, or set "lazy": true'),
      );
  }

  #reachedFrom(start: readonly string[], specifiersIn: (file: string) => string[]): string[] {
    const files = new Set(start);
    for (const file of files) {
      for (const specifier of specifiersIn(file)) {
        const next = this.#resolver.resolve(specifier, file)?.resolvedFileName;
        if (next !== undefined && next !== this.#output) files.add(next);
      }
    }
    return [...files];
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
