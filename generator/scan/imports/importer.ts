// Turns names in the user's code into imports that the generated file can make.
import path from "node:path";
import { ts } from "ts-morph";
import type { Import, ModuleRef, TypeText } from "../../model/code.js";
import { isIdentifierName, lowerFirst, pascalName } from "../../text/identifiers.js";
import { SOURCE_EXTENSION, isInside, moduleName, resolve } from "../../text/paths.js";
import type { Program } from "../loading/program.js";
import type { Target } from "../project/layout.js";
import { withoutPlatform } from "../project/platforms.js";
import type { Resolver } from "../project/resolver.js";
import type { Project } from "../project/tsconfig.js";
import { declaredSymbol } from "../source/internals.js";
import {
  type Hop,
  type Name,
  declaredName,
  finalSymbol,
  hopsOf,
  lastWord,
  prefixesOf,
  symbolAt,
} from "../source/symbols.js";
import { aliasesFor } from "./aliases.js";
import { type ExportPath, type Meaning, exportPath, moduleAt, reexportName, valuesIn } from "./exports.js";
import { specifiersFor } from "./packages.js";

/** An import or a global, and the members that lead on from it. */
export interface ImportedName {
  readonly head: Import | { readonly kind: "global"; readonly name: string };
  readonly members: readonly string[];
}

export function nameText({ head, members }: ImportedName): TypeText {
  return members.length > 0 ? [head, `.${members.join(".")}`] : [head];
}

/** Names things as one output can import them. */
export class Importer {
  readonly checker: ts.TypeChecker;
  readonly #program: Program;
  readonly #resolver: Resolver;
  readonly #output: string;
  /** The project that compiles the output. */
  readonly #project: Project;
  /** Specifiers to try before a package's usual ones. */
  readonly #preferred: readonly string[];
  readonly #fileModules = new Map<string, ModuleRef>();
  readonly #packageValues = new Map<string, ReadonlyMap<ts.Symbol, readonly string[]> | undefined>();

  /** `named` are the modules that the config names, whose specifiers are preferred. */
  constructor(
    program: Program,
    resolver: Resolver,
    { output, project }: Target,
    named: readonly (string | undefined)[] = [],
  ) {
    this.#program = program;
    this.checker = program.checker;
    this.#resolver = resolver;
    this.#output = output;
    this.#project = project;
    this.#preferred = named
      .filter((each) => each !== undefined)
      .filter((each) => !ts.isExternalModuleNameRelative(each));
  }

  /** Undefined if the symbol has no name that the output could import. */
  symbol(symbol: ts.Symbol, meaning: Meaning = "type"): ImportedName | undefined {
    return this.#direct(symbol, meaning) ?? (meaning === "value" ? this.#inNamespace(symbol) : undefined);
  }

  /** The values of the module that the output gets by this specifier. Undefined if there is none. */
  valuesOfPackage(specifier: string): ReadonlyMap<ts.Symbol, readonly string[]> | undefined {
    if (!this.#packageValues.has(specifier)) {
      const module = moduleAt(this.#program, specifier, this.#packageModule(specifier).path);
      this.#packageValues.set(specifier, module && valuesIn(this.checker, module));
    }
    return this.#packageValues.get(specifier);
  }

  /** Finds a value inside a namespace of a package whose exports have been searched. */
  #inNamespace(symbol: ts.Symbol): ImportedName | undefined {
    for (const [specifier, values] of this.#packageValues) {
      const [exported, ...members] = values?.get(symbol) ?? [];
      if (exported !== undefined)
        return { head: packageImport(this.#packageModule(specifier), exported, declaredName(symbol)), members };
    }
    return undefined;
  }

  #direct(symbol: ts.Symbol, meaning: Meaning): ImportedName | undefined {
    const source = symbol.declarations?.find(ts.isSourceFile);
    if (source) return { head: this.#namespace(source.fileName), members: [] };
    const found = exportPath(this.checker, symbol, meaning);
    if (!found?.members.every(isIdentifierName)) return undefined;
    const { top, members } = found;
    // `declare module "*.vue"` stands for many files, and is the name of none.
    if (top.name.startsWith('"') || (found.kind === "ambient" && found.specifier.includes("*"))) return undefined;
    if (found.kind === "global") return { head: { kind: "global", name: top.name }, members };
    if (found.kind === "ambient") {
      const module: ModuleRef = { kind: "package", specifier: found.specifier };
      return { head: importOf(module, found.exported, declaredName(top)), members };
    }
    const { fileName } = found.file;
    const fromPackage = this.#packageImport(found, meaning);
    if (!fromPackage && this.#isInstalled(fileName)) return undefined;
    return { head: fromPackage ?? importOf(this.#fileModule(fileName), found.exported, declaredName(top)), members };
  }

  /** As `symbol`, but keeps the package specifier that the user wrote, and an import that does not resolve. */
  name(name: Name): ImportedName | undefined {
    const { checker } = this;
    const prefixes = prefixesOf(name);
    for (const [index, prefix] of prefixes.entries()) {
      const symbol = checker.getSymbolAtLocation(prefix);
      const members = prefixes.slice(index + 1).map(lastWord);
      const hops = hopsOf(checker, symbol);
      const packageHop = hops.find((hop) => this.#leadsToPackage(hop.specifier));
      if (packageHop) return this.#throughHop(packageHop, members);
      const target = finalSymbol(checker, symbol);
      const [hop] = hops;
      if (!target && !hop)
        return index === 0 ? { head: { kind: "global", name: lastWord(prefix) }, members } : undefined;
      const isModule = target?.declarations?.some(ts.isSourceFile) ?? false;
      const [next] = prefixes.slice(index + 1);
      if (isModule && next && checker.getSymbolAtLocation(next)?.declarations?.length) continue;
      const found = target && !isModule ? this.symbol(target) : undefined;
      if (found) return { head: found.head, members: [...found.members, ...members] };
      return hop && !this.#isInstalled(hop.specifier.getSourceFile().fileName)
        ? this.#throughHop(hop, members)
        : undefined;
    }
    return undefined;
  }

  /** For `import("specifier").Name`, and `typeof` it. */
  importType(node: ts.ImportTypeNode): ImportedName | undefined {
    const { argument, qualifier } = node;
    if (!ts.isLiteralTypeNode(argument) || !ts.isStringLiteral(argument.literal)) return undefined;
    const specifier = argument.literal;
    const target = qualifier && symbolAt(this.checker, qualifier);
    const found = target && !this.#leadsToPackage(specifier) ? this.symbol(target) : undefined;
    if (found) return found;
    if (this.#isInstalled(node.getSourceFile().fileName) && !this.#leadsToPackage(specifier)) return undefined;
    const [exported = "*", ...members] = qualifier ? prefixesOf(qualifier).map(lastWord) : [];
    return this.#throughHop({ specifier, exported, local: exported, typeOnly: true }, members);
  }

  /** The path that a file is imported as. */
  #modulePath(file: string): string {
    return withoutPlatform(file, this.#project.parsed.options);
  }

  /** The name of the installed package that a file belongs to, if that is not the output's own. */
  dependencyOf(file: string): string | undefined {
    const name = this.#isForeign(file) ? this.#resolver.packageOf(file)?.name : undefined;
    return name !== undefined && this.#resolver.hasPackage(name, this.#output) ? name : undefined;
  }

  #namespace(file: string): Import {
    const exported = this.#specifiersFor(file, []).map((each) => this.#packageModule(each));
    const module = exported.find((each) => each.path === file) ?? this.#fileModule(file);
    return importOf(module, "*", lowerFirst(pascalName(moduleName(this.#modulePath(file)))));
  }

  #throughHop({ specifier, exported, local }: Hop, members: readonly string[]): ImportedName {
    const module = this.#moduleAt(specifier);
    const [first, ...rest] = members;
    if (exported === "*" && first !== undefined && module.kind !== "package") {
      return { head: importOf(module, first, first), members: rest };
    }
    const isNamed = exported !== "default" && isIdentifierName(exported);
    const head = importOf(module, exported, isNamed ? exported : local);
    const unresolved =
      module.kind === "package" && module.path === undefined && !this.checker.getSymbolAtLocation(specifier);
    return { head: unresolved ? { ...head, unresolved } : head, members };
  }

  #fileModule(file: string): ModuleRef {
    const known = this.#fileModules.get(file);
    if (known) return known;
    const importedAs = this.#modulePath(file);
    // Without its ending, `cart.svelte.ts` may be the name of another file, and `a.tsx` that of `a.ts`.
    const stem = importedAs.replace(SOURCE_EXTENSION, "");
    const rivals = [...(path.extname(stem) === "" ? [] : [stem]), ...(file.endsWith(".tsx") ? [`${stem}.ts`] : [])];
    const needsEnding = rivals.some((rival) => this.#resolver.host.fileExists(rival));
    const format = this.#resolver.formatOf(file, this.#output);
    const module: ModuleRef = { kind: "file", path: file, importedAs, needsEnding, format };
    this.#fileModules.set(file, module);
    return module;
  }

  #packageModule(specifier: string): ModuleRef {
    const file = this.#resolver.resolve(specifier, this.#output)?.resolvedFileName;
    return {
      kind: "package",
      specifier,
      path: file,
      format: file === undefined ? undefined : this.#resolver.formatOf(file, this.#output),
    };
  }

  #moduleAt(specifier: ts.StringLiteralLike): ModuleRef {
    if (this.#leadsToPackage(specifier)) return this.#packageModule(specifier.text);
    const { fileName } = specifier.getSourceFile();
    const file = this.#resolver.resolve(specifier.text, fileName, specifier)?.resolvedFileName;
    if (file === undefined) return { kind: "missing", path: resolve(path.dirname(fileName), specifier.text) };
    return this.#isInstalled(file) && !ts.isExternalModuleNameRelative(specifier.text)
      ? this.#packageModule(specifier.text)
      : this.#fileModule(file);
  }

  /** True if the output can use the specifier as it is, and it leaves the project or does not resolve. */
  #leadsToPackage(specifier: ts.StringLiteralLike): boolean {
    if (ts.isExternalModuleNameRelative(specifier.text)) return false;
    const file = this.#resolver.resolve(
      specifier.text,
      specifier.getSourceFile().fileName,
      specifier,
    )?.resolvedFileName;
    if (file === undefined) return true;
    return (
      (this.#isForeign(file) || !isInside(this.#project.folder, file)) &&
      this.#resolver.resolve(specifier.text, this.#output) !== undefined
    );
  }

  #isInstalled(file: string): boolean {
    const end = file.lastIndexOf("/node_modules/");
    return end >= 0 && !this.#output.startsWith(file.slice(0, end + "/node_modules/".length));
  }

  #isForeign(file: string): boolean {
    return this.#isInstalled(file) || this.#resolver.packageOf(file) !== this.#resolver.packageOf(this.#output);
  }

  /** The specifiers that may lead to a file of another package or project. A file of the output's own project has none. */
  #specifiersFor(file: string, preferred = this.#preferred): string[] {
    const owner = this.#isForeign(file) ? this.#resolver.packageOf(file) : undefined;
    const { folder, parsed } = this.#project;
    const isElsewhere = !isInside(folder, file) && !this.#isInstalled(file) && !parsed.fileNames.includes(file);
    const built =
      parsed.projectReferences && !parsed.fileNames.includes(file) ? this.#resolver.builtFrom(file) : undefined;
    return [
      ...(this.#isForeign(file) ? preferred : []),
      ...(owner ? specifiersFor(file, owner) : []),
      ...(isElsewhere ? aliasesFor(file, parsed.options, folder) : []),
      ...(built ? aliasesFor(built.replace(/\.d(?=\.[cm]?ts$)/, ""), parsed.options, folder) : []),
    ];
  }

  #packageImport(found: ExportPath & { kind: "file" }, meaning: Meaning): Import | undefined {
    for (const specifier of this.#specifiersFor(found.file.fileName)) {
      const module = this.#packageModule(specifier);
      const file = module.path === undefined ? undefined : this.#program.file(module.path);
      const symbol = file && declaredSymbol(this.checker, file);
      const exported = symbol && reexportName(this.checker, symbol, found.top, meaning);
      if (exported !== undefined) return packageImport(module, exported, declaredName(found.top));
    }
    return undefined;
  }
}

function packageImport(module: ModuleRef, exported: string, declared: string): Import {
  return { ...importOf(module, exported, declared), ...(exported === "default" && { isOwnDefault: true }) };
}

function importOf(module: ModuleRef, exported: string, declared: string): Import {
  const usable = (name: string): boolean => name !== "default" && isIdentifierName(name);
  const source =
    module.kind === "package"
      ? module.specifier
      : module.kind === "file"
        ? (module.importedAs ?? module.path)
        : module.path;
  const name = [exported, declared].find(usable) ?? pascalName(moduleName(source));
  return { kind: "import", module, exported, name };
}
