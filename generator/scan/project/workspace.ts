import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import { type Project, loadProjects } from "./tsconfig.js";

/** A tsconfig and all that it references. */
export interface Workspace {
  readonly projects: readonly Project[];
  /** Those that a factory can belong to: the tsconfig itself, or for a solution each project with files. */
  readonly sourceProjects: readonly [Project, ...Project[]];
  /** The source project whose options the one program takes. */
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
  const sourceProjects = [first, ...others] as const;
  const main = sourceProjects.reduce((a, b) => (b.parsed.fileNames.length > a.parsed.fileNames.length ? b : a));
  const owners = new Map<string, Project>();
  for (const project of projects) {
    for (const file of project.parsed.fileNames) if (!owners.has(file)) owners.set(file, project);
  }
  return {
    projects,
    sourceProjects,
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

/** True under `node16` and `nodenext`, where imports need extensions and each file is ESM or CommonJS. */
export function followsNode({ module, moduleResolution }: ts.CompilerOptions): boolean {
  if (moduleResolution !== undefined) {
    return moduleResolution === ts.ModuleResolutionKind.Node16 || moduleResolution === ts.ModuleResolutionKind.NodeNext;
  }
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** The options of the one program that serves the whole workspace. */
export function programOptions({ main, sourceProjects }: Workspace): ts.CompilerOptions {
  const { options } = main.parsed;
  const all = sourceProjects.map((project) => project.parsed.options);
  const libs = all.flatMap((each) => each.lib ?? [ts.getDefaultLibFileName(each)]);
  return {
    ...options,
    ...(sourceProjects.length > 1 && { lib: [...new Set(libs)] }),
    // Before TypeScript 6, a tsconfig with no `types` had them all.
    types: [...new Set(all.flatMap((each) => each.types ?? ["*"]))],
    allowJs: all.some((each) => each.allowJs ?? each.checkJs),
    libReplacement: false,
    noEmit: true,
    noResolve: false,
    traceResolution: false,
  };
}
