// Inside the generator a path is absolute and has forward slashes, as the compiler's paths do.
import path from "node:path";

export function slashed(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

export function resolve(...segments: string[]): string {
  return slashed(path.resolve(...segments));
}

export function relative(from: string, to: string): string {
  return slashed(path.relative(from, to));
}

/** A relative path in the form that a specifier needs. */
export function dotted(file: string): string {
  return file === ".." || file.startsWith("../") ? file : `./${file}`;
}

/** Joins a folder and one entry of it, without the cost of normalising. */
export function child(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** True for the folder itself too. */
export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(child(folder, ""));
}

/** The folder, then each of its parents up to the root. */
export function upward(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upward(parent)];
}

/** The deepest folder that has all of these files. Undefined if there are none. */
export function commonFolder(files: readonly string[]): string | undefined {
  const [first] = files;
  return first && upward(path.dirname(first)).find((folder) => files.every((file) => isInside(folder, file)));
}

export const SOURCE_EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;

/** What a module is called: its file's name without the extension, or its folder's for `index`. */
export function moduleName(file: string): string {
  const stem = path.basename(file).replace(SOURCE_EXTENSION, "");
  return stem === "index" ? path.basename(path.dirname(file)) : stem;
}

/** True for a file that a package manager put there. */
export function isInstalled(file: string): boolean {
  return file.includes("/node_modules/");
}

export const GITIGNORE = ".gitignore";
