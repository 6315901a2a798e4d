import path from "node:path";
import { ts } from "ts-morph";
import type { Inputs } from "../../inputs/inputs.js";
import type { ModuleFormat } from "../../model/code.js";
import { child, isInstalled, upward } from "../../text/paths.js";
import { type Package, packageIn } from "../imports/packages.js";
import type { Project } from "./tsconfig.js";
import { type Workspace, followsNode } from "./workspace.js";

export type Host = Required<Omit<ts.ModuleResolutionHost, "trace" | "useCaseSensitiveFileNames">>;

/**
 * Resolves imports as the project that owns each file would. Outputs and the declarations of referenced projects
 * count as present, so that a result does not depend on what has been generated or built yet.
 */
export class Resolver {
  readonly host: Host;
  readonly #workspace: Workspace;
  readonly #inputs: Inputs;
  readonly #outputs: ReadonlyMap<string, Project>;
  readonly #caches = new Map<Project, ts.ModuleResolutionCache>();
  #built: ReadonlyMap<string, string> | undefined;
  readonly #packages = new Map<string, string>();
  readonly #owners = new Map<string, Package | undefined>();

  constructor(workspace: Workspace, outputs: ReadonlyMap<string, Project>, inputs: Inputs) {
    this.#workspace = workspace;
    this.#outputs = outputs;
    this.#inputs = inputs;
    const files = new Set([...outputs.keys(), ...workspace.sources.keys()]);
    const folders = new Set([...new Set([...files].map((file) => path.dirname(file)))].flatMap(upward));
    const listed = new Set(workspace.files);
    this.host = {
      fileExists: (file) => files.has(this.#unlinked(file)) || inputs.isFile(file),
      directoryExists: (folder) => folders.has(this.#unlinked(folder)) || inputs.kindOf(folder) === "folder",
      readFile: (file) => inputs.read(file),
      realpath: (file) => {
        const unlinked = this.#unlinked(file);
        return files.has(unlinked) || (listed.has(file) && !isInstalled(file)) ? unlinked : inputs.realPath(file);
      },
      getDirectories: (folder) => [...inputs.list(folder).folders],
      getCurrentDirectory: () => workspace.main.folder,
    };
  }

  /** `usage` is the import's literal, if there is one; its form can decide between `import` and `require`. */
  resolve(specifier: string, from: string, usage?: ts.StringLiteralLike): ts.ResolvedModuleFull | undefined {
    const project = this.#ownerOf(from);
    const { options } = project.parsed;
    const mode = usage ? ts.getModeForUsageLocation(usage.getSourceFile(), usage, options) : this.#modeOf(from);
    const cache = this.#cacheOf(project);
    const resolved = (as: ts.ResolutionMode): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(specifier, from, options, this.host, cache, undefined, as).resolvedModule;
    // A bundler finds a file that is imported without the ending which the tsconfig asks for, as `require` does.
    const mayLackEnding = followsNode(options) && ts.isExternalModuleNameRelative(specifier);
    const resolvedModule = resolved(mode) ?? (mayLackEnding ? resolved(ts.ModuleKind.CommonJS) : undefined);
    if (!resolvedModule) return undefined;
    const source = this.#workspace.sources.get(resolvedModule.resolvedFileName);
    return { ...resolvedModule, resolvedFileName: source ?? this.#inputs.trueCase(this.#firstCopy(resolvedModule)) };
  }

  /** The nearest package with a name. A `package.json` without one only sets the format of a folder. */
  packageOf(file: string): Package | undefined {
    const folder = path.dirname(file);
    if (folder === file) return undefined;
    if (!this.#owners.has(folder)) this.#owners.set(folder, packageIn(folder, this.#inputs) ?? this.packageOf(folder));
    return this.#owners.get(folder);
  }

  /** True if a package of this name is installed where `from` would find it. */
  hasPackage(name: string, from: string): boolean {
    return this.#inputs.findPackage(path.dirname(from), name) !== undefined;
  }

  realPath(file: string): string {
    return this.#inputs.realPath(file);
  }

  /** The declaration file that a referenced project builds from this source. */
  builtFrom(source: string): string | undefined {
    this.#built ??= new Map([...this.#workspace.sources].map(([built, from]) => [from, built]));
    return this.#built.get(source);
  }

  isOutput(file: string): boolean {
    return this.#outputs.has(file);
  }

  impliedFormat(file: string): ts.ResolutionMode {
    const project = this.#ownerOf(file);
    return ts.getImpliedNodeFormatForFile(file, this.#cacheOf(project), this.host, project.parsed.options);
  }

  /** The format of `file`, if it matters to the imports of `importer`. */
  formatOf(file: string, importer: string): ModuleFormat | undefined {
    if (!followsNode(this.#ownerOf(importer).parsed.options)) return undefined;
    const format = this.impliedFormat(file);
    return format === undefined ? undefined : format === ts.ModuleKind.ESNext ? "esm" : "commonjs";
  }

  #modeOf(file: string): ts.ResolutionMode {
    const { options } = this.#ownerOf(file).parsed;
    if (followsNode(options)) return this.impliedFormat(file);
    // Given a mode, the old resolution would look at `exports` too.
    if ((options.moduleResolution ?? ts.ModuleResolutionKind.Bundler) !== ts.ModuleResolutionKind.Bundler)
      return undefined;
    const isRequired = file.endsWith(".cts") || (options.module === ts.ModuleKind.CommonJS && !file.endsWith(".mts"));
    return isRequired ? ts.ModuleKind.CommonJS : undefined;
  }

  #ownerOf(file: string): Project {
    return this.#outputs.get(file) ?? this.#workspace.ownerOf(file);
  }

  #cacheOf(project: Project): ts.ModuleResolutionCache {
    let cache = this.#caches.get(project);
    cache ??= ts.createModuleResolutionCache(project.folder, (name) => name, project.parsed.options);
    this.#caches.set(project, cache);
    return cache;
  }

  /** Two installed copies of one version of a package are one package, as they are to `tsc`. */
  #firstCopy({ packageId, resolvedFileName }: ts.ResolvedModuleFull): string {
    if (!packageId || !isInstalled(resolvedFileName)) return resolvedFileName;
    const id = `${packageId.name}@${packageId.version}/${packageId.subModuleName}`;
    if (!this.#packages.has(id)) this.#packages.set(id, resolvedFileName);
    return this.#packages.get(id) ?? resolvedFileName;
  }

  /** Follows a workspace package's symlink, in a path that need not exist. */
  #unlinked(file: string): string {
    const match = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/@][^/]*)\/(.*)$/.exec(file);
    if (!match?.[1] || this.#workspace.projects.length === 1) return file;
    return child(this.#inputs.realPath(match[1]), match[2] ?? "");
  }
}
