// Which files may hold a factory's products.
import path from "node:path";
import type { FactoryConfig } from "../config/config.js";
import type { Glob } from "../config/glob.js";
import type { Inputs } from "../inputs/inputs.js";
import { child, isInside } from "../text/paths.js";

const TEST_FILE = /\.(?:test|spec)\.[^/]*$/;
const TEST_FOLDER = /(?:^|\/)__(?:tests|mocks)__\/|^(?:src\/)?tests?\//;

/** What the choice of files needs to know of a tsconfig. */
export interface SourceRules {
  readonly folder: string;
  readonly allowJs: boolean;
  /** Where the compiler writes. */
  readonly builtFolders: readonly string[];
}

/** True for tests and mocks. Only the part of the path below one of `tops` counts. */
export function isTest(file: string, tops: readonly string[]): boolean {
  return TEST_FILE.test(file) || inTestFolder(file, tops);
}

function inTestFolder(file: string, tops: readonly string[]): boolean {
  return tops.some((top) => isInside(top, file) && TEST_FOLDER.test(file.slice(child(top, "").length)));
}

/**
 * The files that `include` selects, or else the project's, less what is excluded. An `include` that points into a
 * folder of tests means it, and so does one that names a test file.
 */
export function scopeOf(
  factory: FactoryConfig,
  project: SourceRules,
  projectFiles: readonly string[],
  root: string,
  inputs: Inputs,
): string[] {
  const tops =
    isInside(root, project.folder) && inTestFolder(`${project.folder}/`, [root])
      ? [project.folder]
      : [project.folder, root];
  const files =
    factory.include?.flatMap((glob) => {
      const within = inTestFolder(`${glob.base}/`, tops) ? [glob.base] : tops;
      return expand(glob, project, inputs).filter((file) => file === glob.base || !isTest(file, within));
    }) ?? projectFiles.filter((file) => !isTest(file, tops));
  return [...new Set(files)].filter((file) => !factory.exclude.some((glob) => glob.matches(file)));
}

function expand(glob: Glob, { allowJs, builtFolders }: SourceRules, inputs: Inputs): string[] {
  const source = allowJs ? /\.(?:[cm]?[jt]sx?|json)$/ : /\.(?:[cm]?tsx?|json)$/;
  if (inputs.isFile(glob.base)) return source.test(glob.base) ? [glob.base] : [];
  const files: string[] = [];
  const entered = new Set<string>();
  const pending = [glob.base];
  for (const folder of pending) {
    const real = inputs.realPath(folder);
    if (entered.has(real)) continue;
    entered.add(real);
    const listing = inputs.list(folder);
    const paths = (names: readonly string[]): string[] =>
      names.filter((name) => !name.startsWith(".")).map((name) => child(folder, name));
    files.push(...paths(listing.files).filter((file) => source.test(file) && glob.matches(file)));
    pending.push(
      ...paths(listing.folders).filter(
        (next) => path.basename(next) !== "node_modules" && !builtFolders.includes(next),
      ),
    );
  }
  return files;
}
