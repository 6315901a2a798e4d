// What a package's own files import from a generated file, for `"exports": "used"`.
//
// Only a file that names an export, or a path that may be the generated file's, is parsed. Its imports are followed through
// re-exports as far as they resolve. Where one may lead to the generated file and cannot be followed, the export is kept.
import { isBuiltin } from "node:module";
import path from "node:path";
import { ts } from "ts-morph";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import {
  type PackageJson,
  dependsOn,
  nearestPackageJson,
  packageJsonIn,
  packageNameOf,
} from "../../inputs/packages.js";
import { packageFiles } from "../../select/package-files.js";
import { usageTest } from "../../select/text-filter.js";
import { isGenerated } from "../../text/header.js";
import { SOURCE_EXTENSION, isInstalled, moduleName, relative, resolve, upward } from "../../text/paths.js";
import { ASSET } from "../imports/style.js";
import type { Resolver } from "../project/resolver.js";
import type { Project } from "../project/tsconfig.js";
import { type Link, type ModuleOutline, moduleOutline } from "./outline.js";

export interface Usage {
  /** For each file that uses any, the exports that it uses. */
  readonly importers: readonly (readonly string[])[];
  /** True if some file hands the module on whole, so that any of its exports may be used. */
  readonly isWhole: boolean;
  /** The names that are imported from it, and that it cannot export. */
  readonly unknown: readonly { readonly name: string; readonly place: Place }[];
}

/** Where a specifier leads. It is `unknown` if it cannot be followed, and may be an alias that only a bundler knows. */
type Destination = "output" | "unknown" | "elsewhere" | { readonly file: string };

export function usageOf(
  output: string,
  offered: readonly string[],
  project: Project,
  resolver: Resolver,
  inputs: Inputs,
): Usage {
  const files = packageFiles(path.dirname(output), inputs, project.builtFolders, project.parsed.fileNames).filter(
    (file) => !resolver.isOutput(file),
  );
  const specifiers = endingsOf(output, project, resolver, inputs);
  inputs.filteredFor({ specifiers, exports: offered });
  const mayUse = usageTest({ specifiers, exports: offered });
  const graph = new ImportGraph(output, offered, specifiers, new Set(files), resolver, inputs);
  const uses = files.filter((file) => inputs.derive(file, mayUse, { exact: false })).map((file) => graph.usesIn(file));
  return {
    importers: uses.flatMap(({ importers }) => importers).filter(({ length }) => length > 0),
    isWhole: uses.some(({ isWhole }) => isWhole),
    unknown: uses.flatMap(({ unknown }) => unknown),
  };
}

/** How a specifier of the output may end: as its own path does, or as an alias for it in the tsconfig or the package. */
function endingsOf(output: string, { folder, parsed }: Project, resolver: Resolver, inputs: Inputs): string[] {
  const stem = path.basename(output).replace(SOURCE_EXTENSION, "");
  const subpaths = Object.keys(nearestPackageJson(path.dirname(output), inputs).imports ?? {});
  const aliases = [...Object.keys(parsed.options.paths ?? {}), ...subpaths].flatMap((alias) =>
    alias.includes("*")
      ? relative(folder, output)
          .split("/")
          .map((segment) => alias.replace("*", () => segment))
      : alias,
  );
  const leading = aliases.filter((alias) => resolver.resolve(alias, output)?.resolvedFileName === output);
  return [
    ...new Set([
      stem,
      moduleName(output),
      ...leading.map((alias) => path.basename(alias)),
      ...(stem === "index" ? [".", ".."] : []),
    ]),
  ];
}

class ImportGraph {
  readonly #output: string;
  readonly #offered: readonly string[];
  readonly #hasEnding: (specifier: string) => boolean;
  readonly #files: ReadonlySet<string>;
  readonly #resolver: Resolver;
  readonly #inputs: Inputs;
  readonly #outlines = new Map<string, ModuleOutline | undefined>();
  readonly #packageJsons = new Map<string, PackageJson>();
  readonly #handedOn = new Map<string, ReadonlySet<Link["takes"]>>();

  constructor(
    output: string,
    offered: readonly string[],
    endings: readonly string[],
    files: ReadonlySet<string>,
    resolver: Resolver,
    inputs: Inputs,
  ) {
    const test = usageTest({ specifiers: endings, exports: [] });
    this.#output = output;
    this.#offered = offered;
    this.#hasEnding = (specifier) => test(`"${specifier}"`);
    this.#files = files;
    this.#resolver = resolver;
    this.#inputs = inputs;
  }

  usesIn(file: string): Usage {
    const { links = [], words = [], ownNames } = this.#outline(file) ?? {};
    const looseWords = words.filter((word) => !ownNames?.has(word));
    const used = new Set<string>();
    const unknown: Usage["unknown"][number][] = [];
    let isWhole = false;
    for (const { specifier, names, takes } of links) {
      const wanted = names.map(({ name }) => name).filter((name) => this.#offered.includes(name));
      if (wanted.length + looseWords.length === 0 && !this.#hasEnding(specifier ?? "")) continue;
      const destination = this.#destination(specifier, file);
      for (const name of wanted) if (this.#reaches(destination, name, new Set())) used.add(name);
      // What comes by another name may be the namespace of the output, whose members are then any words of the file.
      const mayGetMore =
        takes === "whole" || takes === "opaque" || (destination !== "output" && names.length > wanted.length);
      if (mayGetMore && looseWords.length > 0 && this.#mayHandOn(destination, takes === "names"))
        for (const word of looseWords) used.add(word);
      if (destination !== "output") continue;
      isWhole ||= takes === "whole" || takes === "star";
      if (takes === "names") unknown.push(...names.filter(({ name }) => !wanted.includes(name)));
    }
    return { importers: [[...used]], isWhole, unknown };
  }

  /** True if a module may have this export from the output. One that it has by name counts for the module itself. */
  #reaches(destination: Destination, name: string, seen: Set<string>): boolean {
    if (typeof destination === "string") return destination !== "elsewhere";
    const { file } = destination;
    const outline = seen.has(file) ? undefined : this.#outline(file);
    seen.add(file);
    if (
      !outline ||
      outline.exported.has(name) ||
      outline.links.some(({ names }) => names.some(({ as }) => as === name))
    )
      return false;
    const stars = outline.links
      .filter(({ takes }) => takes === "star")
      .map(({ specifier }) => this.#destination(specifier, file));
    // Two `export *` must not give one name, so a declaration of the project's own wins.
    if (stars.some((each) => typeof each !== "string" && this.#outline(each.file)?.exported.has(name))) return false;
    return stars.some((each) => this.#reaches(each, name, seen));
  }

  /** True if the output may be reached through a module. With `asValue`, only by its namespace among the exports of that. */
  #mayHandOn(destination: Destination, asValue: boolean): boolean {
    const ways = this.#waysThrough(destination);
    return ways.has("whole") || (!asValue && ways.has("star"));
  }

  #waysThrough(destination: Destination): ReadonlySet<Link["takes"]> {
    if (typeof destination === "string")
      return new Set(({ output: ["star"], unknown: ["whole"], elsewhere: [] } as const)[destination]);
    const { file } = destination;
    const known = this.#handedOn.get(file);
    if (known) return known;
    const ways = new Set<Link["takes"]>();
    this.#handedOn.set(file, ways);
    for (const { specifier, takes, names } of this.#outline(file)?.links ?? []) {
      if (takes !== "whole" && takes !== "star" && !names.some(({ as }) => as !== undefined)) continue;
      for (const way of this.#waysThrough(this.#destination(specifier, file)))
        if (takes !== "names" || way === "whole") ways.add(takes === "whole" ? takes : way);
    }
    return ways;
  }

  /** A built copy of the output counts as the output, whether or not it has been built yet. */
  #destination(specifier: string | undefined, from: string): Destination {
    if (specifier === undefined) return "unknown";
    const bare = specifier.replace(/\?.*/, "");
    const resolved = this.#resolver.resolve(bare, from)?.resolvedFileName;
    if (resolved === this.#output) return "output";
    const isRelative = ts.isExternalModuleNameRelative(bare);
    const file = resolved ?? (isRelative ? resolve(path.dirname(from), bare) : bare);
    if (this.#files.has(file)) return { file };
    if (isInstalled(file) || this.#resolver.isOutput(file) || isBuiltin(bare) || ASSET.test(bare)) return "elsewhere";
    if (tailOf(file) === tailOf(this.#output)) return "output";
    const isDependency = upward(path.dirname(from)).some((folder) =>
      dependsOn(this.#packageJson(folder), packageNameOf(bare)),
    );
    return isDependency ? "elsewhere" : "unknown";
  }

  #packageJson(folder: string): PackageJson {
    if (!this.#packageJsons.has(folder)) this.#packageJsons.set(folder, packageJsonIn(folder, this.#inputs));
    return this.#packageJsons.get(folder) ?? {};
  }

  #outline(file: string): ModuleOutline | undefined {
    if (!this.#outlines.has(file)) {
      const text = this.#inputs.read(file);
      const isSource = text !== undefined && !isGenerated(text);
      this.#outlines.set(file, isSource ? moduleOutline(file, text, this.#offered, this.#hasEnding) : undefined);
    }
    return this.#outlines.get(file);
  }
}

/** The last folder and the name of a module. */
function tailOf(file: string): string {
  return file
    .replace(SOURCE_EXTENSION, "")
    .replace(/\/index$/, "")
    .split("/")
    .slice(-2)
    .join("/");
}
