// The modules of a program, and what each does as it loads.
import { isBuiltin } from "node:module";
import path from "node:path";
import { ts } from "ts-morph";
import { type Activity, activityOf } from "../../scan/modules/effects.js";
import { loadedBy } from "../../scan/modules/imports.js";
import { usesIn } from "../../scan/modules/on-load.js";
import { declarationAt } from "../../scan/source/symbols.js";
import { isGenerated } from "../../text/header.js";
import { isInstalled, resolve } from "../../text/paths.js";

/** A module of the project is named by its file, and a package by its specifier. */
export interface Module {
  /** In the order in which they load. */
  readonly imports: readonly Import[];
  readonly activity: Activity;
  /** The modules whose declarations it uses as it loads. Only a module in a cycle is asked. */
  uses(): readonly string[];
}

export interface Import {
  readonly module: string;
  /** Undefined for one that is not written yet. */
  readonly specifier?: ts.StringLiteralLike;
}

export type Modules = (name: string) => Module;

const STYLE_SHEET = /\.(?:css|s[ac]ss|less|styl|vue|svelte)(?:\?.*)?$/;

/** `isForEffect` is true for a package or an asset that the project imports without a name. */
export function modulesOf(
  program: ts.Program,
  options: ts.CompilerOptions,
  isForEffect: (name: string) => boolean,
): Modules {
  const known = new Map<string, Module>();
  return (name) => {
    const file = known.has(name) ? undefined : program.getSourceFile(name);
    if (file && isReadable(file)) known.set(name, moduleOf(program.getTypeChecker(), file, options));
    return known.get(name) ?? { imports: [], uses: () => [], activity: unseenActivity(name, isForEffect(name)) };
  };
}

export function moduleOf(checker: ts.TypeChecker, file: ts.SourceFile, options: ts.CompilerOptions): Module {
  let uses: string[] | undefined;
  const usedModules = (): string[] => {
    const declarations = usesIn(checker, file, options.emitDecoratorMetadata === true).flatMap(({ name }) => {
      const declaration = declarationAt(checker, name);
      if (!declaration || !ts.isSourceFile(declaration)) return declaration ?? [];
      // A namespace is there before its module has run, and its members are not.
      return (ts.isPropertyAccessExpression(name.parent) ? declarationAt(checker, name.parent) : undefined) ?? [];
    });
    return [...new Set(declarations.map((each) => each.getSourceFile().fileName))];
  };
  return {
    imports: loadedBy(checker, file, options).map((specifier) => ({ specifier, module: moduleAt(checker, specifier) })),
    // A generated file only sets up its own tables.
    activity: isGenerated(file.text) ? "declares" : activityOf(checker, file),
    uses: () => (uses ??= usedModules()),
  };
}

export function moduleAt(checker: ts.TypeChecker, specifier: ts.StringLiteralLike): string {
  const declaration = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  if (declaration && ts.isSourceFile(declaration) && isReadable(declaration)) return declaration.fileName;
  const { text } = specifier;
  return ts.isExternalModuleNameRelative(text) ? resolve(path.dirname(specifier.getSourceFile().fileName), text) : text;
}

function isReadable({ isDeclarationFile, fileName }: ts.SourceFile): boolean {
  return !isDeclarationFile && !isInstalled(fileName) && !fileName.endsWith(".json");
}

function unseenActivity(name: string, isForEffect: boolean): Activity {
  if (isForEffect || STYLE_SHEET.test(name)) return "effect";
  return isBuiltin(name) || name.endsWith(".json") ? "declares" : "runs";
}
