// The aliases in a tsconfig's `paths` by which a file of another project may be imported.
import path from "node:path";
import type { ts } from "ts-morph";
import { SOURCE_EXTENSION, isInside, resolve, upward } from "../../text/paths.js";

/** The specifiers that may lead to the file, with those of a barrel above it first. The caller checks where each leads. `folder` is the tsconfig's. */
export function aliasesFor(file: string, options: ts.CompilerOptions, folder: string): string[] {
  const { baseUrl, pathsBasePath = folder } = options as Partial<Record<string, string>>;
  const { paths = {} } = options;
  const stem = file.replace(SOURCE_EXTENSION, "");
  const modules = [...upward(path.dirname(file)).toReversed(), stem, `${stem}.js`, file];
  return Object.entries(paths).flatMap(([alias, targets]) =>
    targets.flatMap((target) => {
      const [start = "", end] = resolve(baseUrl ?? pathsBasePath, target).split("*");
      if (end === undefined)
        return isInside(SOURCE_EXTENSION.test(start) ? path.dirname(start) : start, file) ? alias : [];
      const middles = modules.filter((each) => each.startsWith(start)).map((each) => each.slice(start.length));
      return middles.map((middle) => alias.replace("*", () => middle));
    }),
  );
}
