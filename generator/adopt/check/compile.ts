// Compiles the project with a rewired registry, and holds the result against the project as it is.
import path from "node:path";
import { ts } from "ts-morph";
import { Inputs } from "../../inputs/inputs.js";
import { installedVersion } from "../../inputs/packages.js";
import { Loader, type LoaderMemory } from "../../scan/loading/loader.js";
import { loadWorkspace } from "../../scan/project/workspace.js";
import { openWorkspace } from "../../scan/scan.js";
import { child, isInstalled, relative, upward } from "../../text/paths.js";
import { moduleFacts } from "../read/module-facts.js";
import type { ModuleFacts } from "../read/registry.js";
import { type Inferred, typesOf } from "../rewire/inferred.js";
import { addedError, described, isTooOld, ownError } from "./errors.js";
import type { Placed } from "./in-config.js";
import type { Modules } from "./load-order.js";

export interface Compiled {
  /** The first error that the project did not have, as a sentence. */
  readonly fault: string | undefined;
  readonly modules: Modules;
}

export class Compiler {
  readonly #loader: Loader;
  readonly #roots: readonly string[];
  readonly #outputs: ReadonlyMap<string, string>;
  readonly #registry: string;
  readonly #original: string;
  readonly #output: string;
  readonly #shown: (file: string) => string;
  #before: ts.Program | undefined;

  /** `memory` has the files as they were parsed for reading the registry. */
  constructor({ config, factory, run, output }: Placed, registry: string, original: string, memory: LoaderMemory) {
    const inputs = new Inputs();
    const group = config.factories.filter(({ tsconfig }) => tsconfig === factory.tsconfig);
    const { loader, files } = openWorkspace(
      loadWorkspace(factory.tsconfig, inputs, []),
      group,
      config.root,
      inputs,
      memory,
    );
    this.#loader = loader;
    const folder = path.dirname(registry);
    const library = awaitsNodeTypes(folder, inputs)
      ? [[child(folder, "factorygen-library.d.ts"), '/// <reference lib="es2020" />'] as const]
      : [];
    this.#roots = [...files.all, registry, output, ...library.map(([file]) => file)];
    this.#outputs = new Map([...run.outputs.map(({ path: file, content }) => [file, content] as const), ...library]);
    this.#registry = registry;
    this.#original = original;
    this.#output = output;
    this.#shown = (file) => relative(config.root, file);
  }

  /** `inferred` is the declaration that has to keep its type. */
  compile(text: string, inferred: Inferred | undefined): Compiled {
    // Only within one program can two types be compared, so the old text is there too, under another name.
    const twin = child(path.dirname(this.#registry), `factorygen-before.${path.basename(this.#registry)}`);
    const twins = inferred ? [[twin, this.#original] as const] : [];
    const program = this.#loader.whole(
      [...this.#roots, ...twins.map(([file]) => file)],
      new Map([...this.#outputs, [this.#registry, text], ...twins]),
    );
    const files = [
      this.#registry,
      ...(inferred ? importersOf(program, this.#registry).filter((file) => file !== twin) : []),
    ];
    const fault =
      this.#newError(program, [...files, this.#output]) ??
      (inferred && changedType(program, this.#registry, twin, inferred));
    return { fault, modules: modulesOf(program) };
  }

  #newError(program: ts.Program, files: readonly string[]): string | undefined {
    for (const file of files) {
      const isOutput = file === this.#output;
      const fault = isOutput ? ownError(program, file) : addedError(program, () => this.#unchanged(), file);
      const cause = isOutput && isTooOld(program) ? "as it needs a target and a lib of ES2020 or later" : undefined;
      if (fault) return `${this.#shown(file)} would not compile, ${described(fault, cause)}`;
    }
    return undefined;
  }

  #unchanged(): ts.Program {
    return (this.#before ??= this.#loader.whole(this.#roots, this.#outputs));
  }
}

/** True if Node's types are to be installed, and are not. They bring the library of ES2020 with them. */
function awaitsNodeTypes(folder: string, inputs: Inputs): boolean {
  const isListed = upward(folder).some((above) => inputs.read(child(above, "package.json"))?.includes('"@types/node"'));
  return isListed && installedVersion("@types/node", folder, inputs) === undefined;
}

/** The files that import a module, by themselves or through barrels. */
function importersOf(program: ts.Program, name: string): string[] {
  const checker = program.getTypeChecker();
  const own = program.getSourceFiles().filter((file) => !file.isDeclarationFile && !isInstalled(file.fileName));
  const edges = own.flatMap((file) =>
    file.statements.flatMap((statement) => {
      const specifier =
        ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
      const to = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration?.getSourceFile().fileName;
      return to === undefined ? [] : { from: file.fileName, to, passesOn: ts.isExportDeclaration(statement) };
    }),
  );
  const sources = new Set([name]);
  for (const source of sources)
    for (const { from, to, passesOn } of edges) if (passesOn && to === source) sources.add(from);
  return [...new Set(edges.filter(({ from, to }) => sources.has(to) && from !== name).map(({ from }) => from))];
}

function changedType(program: ts.Program, registry: string, twin: string, inferred: Inferred): string | undefined {
  const checker = program.getTypeChecker();
  const [before = [], after = []] = [twin, registry].map((name) => {
    const file = program.getSourceFile(name);
    return file && typesOf(checker, file, inferred);
  });
  // A class that the registry's file declares is another type in its twin, though it reads the same.
  const whole = (type: ts.Type): string => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  const isSame = (a: ts.Type, b: ts.Type | undefined): boolean =>
    b !== undefined &&
    ((checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a)) || whole(a) === whole(b));
  const index = before.findIndex((type, at) => !isSame(type, after[at]));
  const [was, is] = [before[index], after[index]].map((type) => type && checker.typeToString(type));
  return index < 0
    ? undefined
    : `${inferred.name || "the registry"} would have the type ${is ?? "of something else"}, and not ${was ?? ""}; write its type down`;
}

function modulesOf(program: ts.Program): Modules {
  const known = new Map<string, ModuleFacts>();
  const keepsImports = program.getCompilerOptions().verbatimModuleSyntax === true;
  return (name) => {
    const file = known.has(name) ? undefined : program.getSourceFile(name);
    if (file) known.set(name, moduleFacts(program.getTypeChecker(), file, keepsImports));
    return known.get(name) ?? { imports: [], uses: [], hasEffects: false };
  };
}
