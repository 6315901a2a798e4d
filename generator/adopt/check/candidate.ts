// Checks one text for the registry's file: that it compiles, keeps its types, and loads the same modules.
import path from "node:path";
import { ts } from "ts-morph";
import { nearestPackageJson } from "../../inputs/packages.js";
import { baseName } from "../../model/export-names.js";
import type { Format } from "../../render/format/project-files.js";
import type { Run } from "../../run.js";
import { child, relative } from "../../text/paths.js";
import { optionsToExport } from "../propose/destination.js";
import type { Placed } from "../propose/in-config.js";
import type { OpenProject } from "../read/project.js";
import type { Registry } from "../read/registry.js";
import { isBarrelFile } from "../read/written.js";
import type { Loading } from "../rewire/imports.js";
import type { Candidate } from "../rewire/rewire.js";
import { type Compiler, type Texts, textsOf } from "./compile.js";
import { changedType, importersOf, inferredFrom } from "./inferred.js";
import { LoadCheck, type LoadFault, describeLoadFault } from "./load-order.js";
import { type ModuleSettings, type Modules, isStatementBetween, moduleAt, moduleOf, modulesOf } from "./modules.js";

export interface Passed {
  readonly fault?: undefined;
  readonly text: string;
  readonly placed: Placed;
  readonly run: Run;
  readonly before: Modules;
  readonly after: Modules;
  readonly loading: LoadCheck;
  /** Why old imports stay without their names, if any do. */
  readonly keptFor: string | undefined;
}

/** What is wrong with a text. Its types are checked first, so a fault in its loading means that it compiles. */
export interface Failed {
  readonly stage: "types" | "loading";
  readonly fault: string;
}

export type Checked = Passed | Failed;

export class CandidateCheck {
  readonly #project: OpenProject;
  readonly #file: ts.SourceFile;
  readonly #base: string;
  readonly #placed: Placed;
  readonly #compiler: Compiler;
  /** By the exports that the registry uses. */
  readonly #runs = new Map<string, { placed: Placed; run: Run }>();
  readonly #settings: ModuleSettings;

  constructor(project: OpenProject, { file, contract, isEsModule }: Registry, placed: Placed, compiler: Compiler) {
    this.#project = project;
    this.#file = file;
    this.#base = baseName(placed.factory, contract);
    this.#placed = placed;
    this.#compiler = compiler;
    const imports = project.sources.flatMap(({ statements }) => statements.filter(ts.isImportDeclaration));
    const bare = imports.flatMap(({ importClause, moduleSpecifier }) =>
      !importClause && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier : [],
    );
    const sideEffects = new Set(bare.map((specifier) => moduleAt(project.program.checker, specifier)));
    this.#settings = { options: compiler.project.parsed.options, isEsModule, sideEffects };
  }

  /** The candidate in the first arrangement of its imports that loads as the old file did. A formatter may sort them again. */
  async settle(candidate: Candidate, format: Format): Promise<Checked> {
    const usual: Loading = { kept: new Set(), after: candidate.places[0] };
    const first = await this.#compiled(await format(candidate.text(usual)), candidate);
    if (first.fault !== undefined) return first;
    const fault = first.loading.faultOf(first.after);
    if (!fault) return first;
    const arranged = first.loading.arrange(first.after, candidate.places);
    const cause = this.#described(fault);
    if (!arranged) return { stage: "loading", fault: cause };
    if (arranged.kept.size > 0 && fault.kind === "early" && this.#dropsBareImports())
      return {
        stage: "loading",
        fault: `${cause}, and "sideEffects" in package.json lets a bundler drop the imports that would keep their order`,
      };
    const second = await this.check(await format(candidate.text(arranged)), candidate);
    return second.fault !== undefined || arranged.kept.size === 0 ? second : { ...second, keptFor: cause };
  }

  async check(text: string, candidate: Candidate): Promise<Checked> {
    const checked = await this.#compiled(text, candidate);
    const fault = checked.fault === undefined && checked.loading.faultOf(checked.after);
    return fault ? { stage: "loading", fault: this.#described(fault) } : checked;
  }

  async #compiled(text: string, { changed, imports }: Candidate): Promise<Checked> {
    const { fileName, text: original } = this.#file;
    const { output } = this.#placed;
    const { placed, run } = this.#runs.get(imports.join()) ?? (await this.#generated(text, imports));
    this.#runs.set(imports.join(), { placed, run });
    const texts: Texts = new Map([...textsOf(run), [fileName, text]]);
    const inferred = inferredFrom(changed);
    const twin = child(path.dirname(fileName), `factorygen-before.${path.basename(fileName)}`);
    const program = this.#compiler.program(inferred ? new Map([...texts, [twin, original]]) : texts);
    const importers =
      inferred || ts.isSourceFile(changed) ? importersOf(program, fileName).filter((each) => each !== twin) : [];
    const fault =
      this.#compiler.newError(texts, output, [fileName, ...importers], program) ??
      (inferred && changedType(program, fileName, twin, inferred)) ??
      this.#changedExport(program);
    if (fault !== undefined) return { stage: "types", fault };

    const modules = modulesOf(program, this.#settings);
    const [was, is] = [moduleOf(this.#project.program.checker, this.#file, this.#settings), modules(fileName)];
    // What the old entries used as the file loaded, the generated code now uses in their place.
    // A statement that no import follows any more still runs, after those that are left.
    const trailing = was.imports.filter(
      (each) => isStatementBetween(each) && !is.imports.some(({ module }) => module === each.module),
    );
    const registry = { ...is, imports: [...is.imports, ...trailing], uses: () => [...was.uses(), ...is.uses()] };
    const before: Modules = (name) => (name === fileName ? was : modules(name));
    const after: Modules = (name) => (name === fileName ? registry : modules(name));
    return { text, placed, run, before, after, loading: new LoadCheck(before, fileName, output), keptFor: undefined };
  }

  #changedExport(program: ts.Program): string | undefined {
    const namesIn = (checker: ts.TypeChecker, file: ts.SourceFile | undefined): string[] => {
      const module = file && checker.getSymbolAtLocation(file);
      return module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
    };
    if (!isBarrelFile(this.#file)) return undefined;
    const was = namesIn(this.#project.program.checker, this.#file);
    const is = namesIn(program.getTypeChecker(), program.getSourceFile(this.#file.fileName));
    const odd = [...was, ...is].find((name) => was.includes(name) !== is.includes(name));
    return odd === undefined ? undefined : `it would ${is.includes(odd) ? "also" : "no longer"} export ${odd}`;
  }

  async #generated(text: string, imports: readonly string[]): Promise<{ placed: Placed; run: Run }> {
    const options = optionsToExport(this.#placed.factory, this.#base, imports);
    const placed = Object.keys(options).length > 0 ? await this.#placed.with(options) : this.#placed;
    return { placed, run: await placed.generate(new Map([[this.#file.fileName, Buffer.from(text)]])) };
  }

  #described(fault: LoadFault): string {
    return describeLoadFault(fault, (name) => (path.isAbsolute(name) ? relative(this.#project.root, name) : name));
  }

  #dropsBareImports(): boolean {
    const { sideEffects = true } = nearestPackageJson(path.dirname(this.#file.fileName), this.#project.inputs);
    return sideEffects !== true;
  }
}
