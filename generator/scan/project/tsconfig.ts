import path from "node:path";
import { ts } from "ts-morph";
import { CONFIG_LIMIT_MIB } from "../../config/source.js";
import { type Diagnostic, type Place, error, warning } from "../../diagnostics/diagnostic.js";
import type { Listing } from "../../inputs/disk.js";
import type { Inputs } from "../../inputs/inputs.js";
import { installedVersion } from "../../inputs/packages.js";
import type { FactoryModel } from "../../model/model.js";
import type { SourceRules } from "../../select/scope.js";
import { child, isInside, resolve } from "../../text/paths.js";
import { type FileQuery, matchFiles } from "../source/internals.js";
import { placeAt } from "../source/symbols.js";
import { UNKNOWN_VALUE, withDefaults } from "./defaults.js";

/** One tsconfig, with what it extends. */
export interface Project extends SourceRules {
  readonly file: string;
  readonly parsed: ts.ParsedCommandLine;
  /** The version that it has installed. */
  readonly typeScript: string | undefined;
  /** True if its `include` would select a file at this path. */
  wouldInclude(file: string): boolean;
}

const NOT_FOUND = new Set([5083, 6053]);
/** Faults that leave the project's shape unknown. An unknown option is none: it may be a newer compiler's. */
const FATAL = new Set([5024, 5092, 18000]);
const FIRST_SEMANTIC_CODE = 2000;
const BUILD_CONFIGS = ["build", "lib", "types", "dts", "declarations", "esm", "cjs", "prod"];
/** The folders in which frameworks write a tsconfig, and the command that does it. */
const WRITTEN_BY = {
  ".svelte-kit": "svelte-kit sync",
  ".nuxt": "nuxt prepare",
  ".nitro": "nitro prepare",
  ".quasar": "quasar prepare",
  ".wxt": "wxt prepare",
};

/** The project, then every project that its references lead to, each once. */
export function loadProjects(tsconfig: string, inputs: Inputs, diagnostics: Diagnostic[]): [Project, ...Project[]] {
  const projects: [Project, ...Project[]] = [loadProject(tsconfig, inputs, diagnostics)];
  const seen = new Set([inputs.realPath(tsconfig)]);
  for (const project of projects) {
    for (const reference of project.parsed.projectReferences ?? []) {
      const file = inputs.realPath(ts.resolveProjectReferencePath(reference));
      if (seen.has(file)) continue;
      seen.add(file);
      if (inputs.isFile(file)) projects.push(loadProject(file, inputs, diagnostics));
      else {
        const message = `the referenced project "${reference.originalPath ?? reference.path}" does not exist`;
        const where = { file: project.file };
        diagnostics.push(
          notYetWritten(file, where) ?? warning("tsconfig-error", where, message, 'correct it under "references"'),
        );
      }
    }
  }
  return projects;
}

export function loadProject(file: string, inputs: Inputs, diagnostics: Diagnostic[]): Project {
  const folder = path.dirname(file);
  const readFile = (name: string): string | undefined => inputs.read(name, CONFIG_LIMIT_MIB);
  let query: FileQuery | undefined;
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    fileExists: (name) => inputs.isFile(name),
    readFile,
    realpath: (name) => inputs.realPath(name),
    readDirectory: (root, extensions, excludes, includes) =>
      matchFiles((query = { folder: root, extensions, excludes, includes }), inputs).map((name) =>
        child(inputs.trueCase(path.dirname(name)), path.basename(name)),
      ),
  };
  const source = ts.parseJsonText(file, readFile(file) ?? "{}");
  const read = ts.parseJsonSourceFileConfigFileContent(source, host, folder, undefined, file);
  const faults = ts.getConfigFileParsingDiagnostics(read);
  diagnostics.push(...faults.flatMap((fault) => translate(fault, file, folder)));
  const typeScript = installedVersion("typescript", folder, inputs);
  const parsed = { ...read, options: withDefaults(read.options, faults, typeScript) };
  return {
    file,
    folder,
    parsed,
    typeScript,
    allowJs: (parsed.options.allowJs ?? parsed.options.checkJs) === true,
    builtFolders: [parsed.options.outDir, parsed.options.declarationDir].filter((each) => each !== undefined),
    wouldInclude: (name) =>
      parsed.fileNames.includes(name) ||
      (query !== undefined &&
        matchFiles(query, { list: (at) => listingTo(name, at), realPath: resolve }).includes(name)),
  };
}

/** Whether declaration files are written for a project, by its own tsconfig or by one for building that stands next to it. */
export function declarationsEmitted({ folder, parsed }: Project, inputs: Inputs): FactoryModel["declarations"] {
  const others = BUILD_CONFIGS.map((name) => child(folder, `tsconfig.${name}.json`)).filter((file) =>
    inputs.isFile(file),
  );
  const all = [parsed.options, ...others.map((file) => loadProject(file, inputs, []).parsed.options)];
  if (all.some(({ isolatedDeclarations }) => isolatedDeclarations)) return "isolated";
  return all.some(({ declaration, composite }) => declaration ?? composite) ? "inferred" : "none";
}

/** An error for a tsconfig that is missing because a framework has not written it yet. */
function notYetWritten(missing: string, where: Partial<Place>): Diagnostic | undefined {
  const [folder, command] = Object.entries(WRITTEN_BY).find(([each]) => missing.split("/").includes(each)) ?? [];
  if (folder === undefined) return undefined;
  const message = `${missing.slice(missing.lastIndexOf(`${folder}/`))} has not been written yet`;
  return error("tsconfig-error", where, message, `run ${String(command)} first, which writes it`);
}

/** A folder as it would be on a disk that held only `file`. */
function listingTo(file: string, folder: string): Listing {
  const [next = "", ...deeper] = file.slice(child(folder, "").length).split("/");
  if (!isInside(folder, file)) return { files: [], folders: [] };
  return deeper.length > 0 ? { files: [], folders: [next] } : { files: [next], folders: [] };
}

function translate(fault: ts.Diagnostic, file: string, folder: string): Diagnostic[] {
  const text = ts.flattenDiagnosticMessageText(fault.messageText, " ");
  const message = text.replaceAll(child(folder, ""), "");
  const where = fault.file ? placeAt(fault.file, fault.start ?? 0, fault.length ?? 1) : { file };
  if (NOT_FOUND.has(fault.code)) {
    const name = /'(.*)'/.exec(text)?.[1] ?? "";
    return name.startsWith(".") || path.isAbsolute(name)
      ? [
          notYetWritten(name, where) ??
            error(
              "tsconfig-error",
              where,
              message,
              'correct the path under "extends", or run the tool that writes that file',
            ),
        ]
      : [warning("tsconfig-error", where, `${message} Its options are not applied.`, "install the package")];
  }
  if (fault.code === UNKNOWN_VALUE && /'--module(?:Resolution)?'/.test(text)) {
    const fix = 'correct it, or say how imports end with "importExtension"';
    return [
      warning(
        "tsconfig-error",
        where,
        "this value is unknown, so imports are resolved and written as for a bundler",
        fix,
      ),
    ];
  }
  const fatal = fault.code < FIRST_SEMANTIC_CODE || FATAL.has(fault.code);
  return fatal ? [error("tsconfig-error", where, message, "correct the tsconfig, so that tsc accepts it")] : [];
}
