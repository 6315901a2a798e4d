// Under `moduleSuffixes`, `camera.ios.ts` and `camera.android.ts` are one module, `./camera`.
import type { ts } from "ts-morph";
import { SOURCE_EXTENSION } from "../../text/paths.js";

/** The usual platform suffixes. A tsconfig often lists only the one that it checks, but files for the others exist too. */
const PLATFORMS = [".ios", ".android", ".native", ".web", ".macos", ".windows"];

/** The path that the file is imported as. */
export function withoutPlatform(file: string, { moduleSuffixes }: ts.CompilerOptions): string {
  if (!moduleSuffixes?.some(Boolean)) return file;
  const stem = file.replace(SOURCE_EXTENSION, "");
  const suffix = moduleSuffixes.find((each) => each !== "" && stem.endsWith(each));
  return suffix === undefined ? file : stem.slice(0, -suffix.length) + file.slice(stem.length);
}

/** Of the files for one module, only that which the compiler would take. */
export function withoutVariants(files: readonly string[], { moduleSuffixes }: ts.CompilerOptions): string[] {
  if (!moduleSuffixes?.some(Boolean)) return [...files];
  const stems = new Set(files.map((file) => file.replace(SOURCE_EXTENSION, "")));
  return files.filter((file) => {
    const stem = file.replace(SOURCE_EXTENSION, "");
    const own = [...moduleSuffixes, ...PLATFORMS].find((each) => each !== "" && stem.endsWith(each)) ?? "";
    const module = stem.slice(0, stem.length - own.length);
    return (moduleSuffixes.find((suffix) => stems.has(module + suffix)) ?? own) === own;
  });
}
