import path from "node:path";
import type { Inputs } from "../../inputs/inputs.js";
import { packageJsonIn } from "../../inputs/packages.js";
import { SOURCE_EXTENSION, relative } from "../../text/paths.js";

export interface Package {
  readonly folder: string;
  /** What it is imported as. */
  readonly name: string;
  /** The keys of its `exports`. */
  readonly subpaths: readonly string[];
}

export function packageIn(folder: string, inputs: Inputs): Package | undefined {
  const { name, exports } = packageJsonIn(folder, inputs);
  if (typeof name !== "string") return undefined;
  const installed = /\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(folder)?.[1] ?? name;
  return {
    folder,
    name: installed.replace(/^@types\/(.+)__(.+)$/, "@$1/$2").replace(/^@types\//, ""),
    subpaths:
      typeof exports === "object" && exports !== null ? Object.keys(exports).filter((key) => key.startsWith("./")) : [],
  };
}

/** Specifiers that may lead to what `file` declares, the most public first. Not all of them resolve. */
export function specifiersFor(file: string, { folder, name, subpaths }: Package): string[] {
  const segments = relative(folder, file).replace(SOURCE_EXTENSION, "").split("/");
  const tails = segments.map((_, index) => segments.slice(index).join("/"));
  const extension = `.${/\.([cm]?)[jt]sx?$/.exec(file)?.[1] ?? ""}js`;
  const isNear = (subpath: string): boolean => segments.includes(path.basename(subpath).replace(SOURCE_EXTENSION, ""));
  const fixed = subpaths.filter((subpath) => !subpath.includes("*") && !subpath.endsWith(".json"));
  const starred = (subpaths.length > 0 ? subpaths : ["./*"])
    .filter((subpath) => subpath.includes("*"))
    .flatMap((subpath) =>
      tails.flatMap((tail) => [tail + extension, tail].map((text) => subpath.replace("*", () => text))),
    );
  return [".", ...fixed.filter(isNear), ...starred, ...fixed.filter((subpath) => !isNear(subpath))].map(
    (subpath) => name + subpath.slice(1),
  );
}
