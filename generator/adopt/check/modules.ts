// The modules of a program, and what each does as it loads.
import { isBuiltin } from "node:module";
import path from "node:path";
import { ts } from "ts-morph";
import { declarationAt, loadedBy, usesIn, writtenText } from "../../scan/shared.js";
import { isGenerated } from "../../text/header.js";
import { isInstalled, resolve } from "../../text/paths.js";
import { loadsOf } from "../read/statements.js";
import { isImportOrExport } from "../read/written.js";
import { type Activity, activityOf } from "./side-effects.js";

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
  /** Its specifier, or the statement that counts as a module. Undefined for an import that is not written yet. */
  readonly node?: ts.StringLiteralLike | ts.Statement;
}

export type Modules = (name: string) => Module;

const STYLE_SHEET = /\.(?:css|s[ac]ss|less|styl|vue|svelte)(?:\?.*)?$/;

export interface ModuleSettings {
  readonly options: ts.CompilerOptions;
  readonly isEsModule: boolean;
  /** The packages and assets that the project imports without a name. The statements between imports are added as they are met. */
  readonly sideEffects: Set<string>;
}

export function modulesOf(program: ts.Program, settings: ModuleSettings): Modules {
  const known = new Map<string, Module>();
  return (name) => {
    const file = known.has(name) ? undefined : program.getSourceFile(name);
    if (file && isReadable(file)) known.set(name, moduleOf(program.getTypeChecker(), file, settings));
    return (
      known.get(name) ?? { imports: [], uses: () => [], activity: unseenActivity(name, settings.sideEffects.has(name)) }
    );
  };
}

export function moduleOf(checker: ts.TypeChecker, file: ts.SourceFile, settings: ModuleSettings): Module {
  const { options, isEsModule, sideEffects } = settings;
  const loaded = loadedBy(checker, file, options).map((node) => ({ node, module: moduleAt(checker, node) }));
  // In CommonJS a statement such as `dotenv.config()` runs before the imports below it, so it counts as one more module.
  const lastImport = loaded.findLast(({ node }) => isImportOrExport(node.parent))?.node;
  const statements = file.statements
    .filter((each) => !isEsModule && each.end <= (lastImport?.pos ?? 0) && !isImportOrExport(each))
    .filter((each) => loadsOf(each).length === 0 && activityOf(checker, each) !== "declares")
    .map((node) => ({ node, module: `\`${writtenText(node)}\` in ${path.basename(file.fileName)}` }));
  for (const { module } of statements) sideEffects.add(module);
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
    imports: [...loaded, ...statements].sort((a, b) => a.node.end - b.node.end),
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

export function isStatementBetween({ node }: Import): boolean {
  return node !== undefined && !ts.isStringLiteralLike(node);
}

function isReadable({ isDeclarationFile, fileName }: ts.SourceFile): boolean {
  return !isDeclarationFile && !isInstalled(fileName) && !fileName.endsWith(".json");
}

function unseenActivity(name: string, hasSideEffect: boolean): Activity {
  if (hasSideEffect || STYLE_SHEET.test(name)) return "effect";
  return isBuiltin(name) || name.endsWith(".json") ? "declares" : "runs";
}
