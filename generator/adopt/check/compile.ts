// Compiles the project with new texts for some files, and compares the errors with those that the project has now.
import { createRequire } from "node:module";
import path from "node:path";
import { ts } from "ts-morph";
import type { Config } from "../../config/config.js";
import { Inputs } from "../../inputs/inputs.js";
import { dependsOn, installedVersion, packageJsonIn } from "../../inputs/packages.js";
import type { Run } from "../../run.js";
import { type Loader, type Project, loadProject, loadWorkspace, openWorkspace } from "../../scan/shared.js";
import { child, isInside, relative, upward } from "../../text/paths.js";
import type { OpenProject } from "../read/project.js";
import type { Registry } from "../read/registry.js";
import { addedError, described, ownError } from "./errors.js";

/** Texts that stand in for files, by path. */
export type Texts = ReadonlyMap<string, string>;

/** The generated files of a run, without the lists that it keeps in other files. */
export function textsOf({ outputs }: Run): Texts {
  return new Map(outputs.filter(({ extent }) => extent.kind === "file").map(({ path, content }) => [path, content]));
}

/** TypeScript 7 has another API. */
const LAST_WITH_API = 6;

export class Compiler {
  /** The tsconfig that has the registry. */
  readonly project: Project;
  /** The project's TypeScript, where that can be asked. */
  readonly own: typeof ts | undefined;
  readonly #root: string;
  readonly #loader: Loader;
  readonly #roots: readonly string[];
  readonly #library: Texts;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  #before: ts.Program | undefined;

  /** `config` is the project's, as it will be. */
  constructor({ layout, memory, sources }: OpenProject, config: Config, registry: Registry) {
    const file = registry.file.fileName;
    const inputs = new Inputs();
    const { tsconfig } = layout.factory;
    const whole = loadWorkspace(tsconfig, inputs, []);
    const owner = whole.ownerOf(file).file;
    const group = config.factories.filter((each) => each.tsconfig === tsconfig);
    const { loader, files } = openWorkspace(
      owner === tsconfig ? whole : loadWorkspace(owner, inputs, []),
      group,
      config.root,
      inputs,
      memory,
    );
    const folder = path.dirname(file);
    const library = child(folder, "factorygen-library.d.ts");
    this.project = loadProject(owner, inputs, []);
    this.own = registry.lacksEndings ? undefined : ownCompiler(this.project, inputs);
    this.#root = config.root;
    this.#loader = loader;
    this.#library = new Map(awaitsNodeTypes(folder, inputs) ? [[library, '/// <reference lib="es2020" />']] : []);
    this.#roots = [...files.all, ...(owner === tsconfig ? sources.map(({ fileName }) => fileName) : []), file];
  }

  /** The program of the bundled compiler, which the checks of types and of loading ask. */
  program(texts: Texts): ts.Program {
    const all = new Map([...this.#library, ...texts]);
    return this.#loader.whole([...this.#roots, ...all.keys()], all);
  }

  /** The first error that `output` has, or that one of `files` has and did not have. `program` is the bundled one for `texts`. */
  newError(texts: Texts, output: string, files: readonly string[], program?: ts.Program): string | undefined {
    const shown = (file: string): string => relative(this.#root, file);
    if (this.project.parsed.options.composite && !this.project.wouldInclude(output))
      return `${shown(this.project.file)} has to list every file, and lacks ${shown(output)}; add it there`;
    const compiled = (given: Texts): ts.Program => (this.own ? this.#ownProgram(this.own, given) : this.program(given));
    const after = (this.own ? undefined : program) ?? compiled(texts);
    const before = (): ts.Program =>
      (this.#before ??= compiled(new Map([...texts].filter(([file]) => !files.includes(file)))));
    for (const file of [...files, output]) {
      const fault = file === output ? ownError(after, file, !this.own) : addedError(after, before, file, !this.own);
      if (fault) return `${shown(file)} would not compile, ${described(fault)}`;
    }
    return undefined;
  }

  #ownProgram(compiler: typeof ts, texts: Texts): ts.Program {
    const configHost = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    const parsed = compiler.getParsedCommandLineOfConfigFile(this.project.file, {}, configHost) ?? this.project.parsed;
    const { options, projectReferences = [] } = parsed;
    const base = compiler.createCompilerHost(options);
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...base,
      getCurrentDirectory: () => this.project.folder,
      fileExists: (file) => texts.has(file) || base.fileExists(file),
      directoryExists: (folder) =>
        compiler.sys.directoryExists(folder) || [...texts.keys()].some((file) => isInside(folder, file)),
      getSourceFile: (file, version) => {
        const text = texts.get(file);
        if (text !== undefined) return compiler.createSourceFile(file, text, version);
        if (!this.#parsed.has(file)) this.#parsed.set(file, base.getSourceFile(file, version));
        return this.#parsed.get(file);
      },
      // As in an editor, so that a referenced project need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
    };
    const rootNames = [...new Set([...parsed.fileNames, ...texts.keys()])];
    return compiler.createProgram({ rootNames, options, host, projectReferences });
  }
}

/** Undefined if the project has none, or one that cannot be asked. */
function ownCompiler({ typeScript, folder }: Project, inputs: Inputs): typeof ts | undefined {
  const manifest = inputs.findPackage(folder, "typescript");
  if (manifest === undefined || !(Number.parseInt(typeScript ?? "") <= LAST_WITH_API)) return undefined;
  try {
    return createRequire(inputs.realPath(manifest))("./") as typeof ts;
  } catch {
    // The report then says that the bundled compiler was asked.
    return undefined;
  }
}

/** True if Node's types are to be installed, and are not. They bring the library of ES2020 with them. */
function awaitsNodeTypes(folder: string, inputs: Inputs): boolean {
  const isListed = upward(folder).some((above) => dependsOn(packageJsonIn(above, inputs), "@types/node"));
  return isListed && installedVersion("@types/node", folder, inputs) === undefined;
}
