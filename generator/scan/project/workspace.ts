import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import type { ImportStyle } from "../../model.js";
import { child, isInside } from "../../paths.js";
import { type Project, loadProjects } from "./tsconfig.js";

/** A tsconfig and all that it references. */
export interface Workspace {
  readonly projects: readonly Project[];
  /** Those that a factory can belong to: the tsconfig itself, or for a solution each project with files. */
  readonly homes: readonly [Project, ...Project[]];
  /** The home whose options the one program takes. */
  readonly main: Project;
  /** The files of all projects. */
  readonly files: readonly string[];
  /** Maps each declaration file that a referenced project would emit to its source. */
  readonly sources: ReadonlyMap<string, string>;
  /** The project whose options apply to a file. */
  ownerOf(file: string): Project;
}

export function loadWorkspace(tsconfig: string, inputs: Inputs, diagnostics: Diagnostic[]): Workspace {
  const projects = loadProjects(tsconfig, inputs, diagnostics);
  const [top, ...referenced] = projects;
  const [first = top, ...others] = top.parsed.fileNames.length > 0 ? [] : referenced.filter(hasFiles);
  const homes = [first, ...others] as const;
  const main = homes.reduce((a, b) => (b.parsed.fileNames.length > a.parsed.fileNames.length ? b : a));
  const owners = new Map<string, Project>();
  for (const project of projects) {
    for (const file of project.parsed.fileNames) if (!owners.has(file)) owners.set(file, project);
  }
  return {
    projects,
    homes,
    main,
    files: [...owners.keys()],
    sources: new Map(referenced.flatMap(declarationOutputs)),
    ownerOf: (file) => owners.get(file) ?? main,
  };
}

function hasFiles(project: Project): boolean {
  return project.parsed.fileNames.length > 0;
}

function declarationOutputs({ parsed }: Project): [string, string][] {
  if (parsed.options.outFile !== undefined) return [];
  return parsed.fileNames
    .filter((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file))
    .flatMap((file) =>
      ts
        .getOutputFileNames(parsed, file, !ts.sys.useCaseSensitiveFileNames)
        .filter((output) => /\.d\.[cm]?ts$/.test(output))
        .map((output): [string, string] => [output, file]),
    );
}

/** `generated/factory.ts`, in the first place where the project would compile it. */
export function defaultOutput(project: Project, root: string): string {
  const { wildcardDirectories = {}, fileNames, options } = project.parsed;
  const { rootDir } = options;
  const outputIn = (folder: string): string => child(folder, "generated/factory.ts");
  const included = Object.keys(wildcardDirectories).filter((folder) => !path.basename(folder).startsWith("."));
  const folders = [root, project.folder, ...included, ...(rootDir === undefined ? [] : [rootDir])];
  const fits = (folder: string): boolean =>
    (rootDir === undefined || isInside(rootDir, folder)) && project.wouldInclude(outputIn(folder));
  const source = fileNames.find((file) => !file.endsWith(".d.ts"));
  return outputIn(folders.find(fits) ?? included[0] ?? (source === undefined ? project.folder : path.dirname(source)));
}

/** True under `node16` and `nodenext`, where imports need extensions and each file is ESM or CommonJS. */
export function followsNode({ module, moduleResolution }: ts.CompilerOptions): boolean {
  if (moduleResolution !== undefined) {
    return moduleResolution === ts.ModuleResolutionKind.Node16 || moduleResolution === ts.ModuleResolutionKind.NodeNext;
  }
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

export function importExtension(options: ts.CompilerOptions): ImportStyle["extension"] {
  if (options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true) return "ts";
  return followsNode(options) ? "js" : "none";
}
