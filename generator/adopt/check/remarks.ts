// What a reviewer should know of a rewiring, beside its diff.
import path from "node:path";
import { packageFiles } from "../../select/package-files.js";
import { splitLines } from "../../text/identifiers.js";
import { some } from "../../text/lists.js";
import { relative } from "../../text/paths.js";
import type { OpenProject } from "../read/project.js";
import { type Registry, productsIn } from "../read/registry.js";
import type { Candidate } from "../rewire/rewire.js";
import type { Passed } from "./candidate.js";
import type { Compiler } from "./compile.js";
import { cycleOf, loadedFrom } from "./load-order.js";

const SHOWN = 3;
const MOCK = /\b(?:mock|doMock|unstable_mockModule|module)\(\s*(?:import\(\s*)?["']([^"']+)["']/g;

export function remarksOn(
  project: OpenProject,
  { file, order, entries }: Registry,
  output: string,
  { comments }: Candidate,
  checked: Passed,
  { compiler, resolves }: { compiler: Compiler; resolves: boolean },
): string[] {
  const { before, after, loading, keptFor } = checked;
  const shown = (name: string): string => relative(project.root, name);
  const isNewCycle = cycleOf(after, file.fileName).includes(output) && !cycleOf(before, file.fileName).includes(output);
  const notes =
    order === "unseen"
      ? []
      : comments.map(({ pos, end }) => JSON.stringify(file.text.slice(pos, end).replace(/\s+/g, " ")));
  const { typeScript } = compiler.project;
  const products = new Set(productsIn(entries).map(({ place }) => place.file));
  const remarks = [
    splitLines(checked.text).length > splitLines(file.text).length &&
      "It gets longer, as few of its entries can be dropped. It may be better left as it is.",
    keptFor && `Some old imports stay, without their names: else ${keptFor}.`,
    notes.length > 0 && `These comments go with their entries: ${some(notes.toReversed(), SHOWN)}.`,
    isNewCycle &&
      `${shown(output)} is in an import cycle with ${shown(file.fileName)}, as a product's file is or imports that.`,
    loading.needsRegistryFirst(after) && "New code must import the registry before the generated file.",
    ...passedMocks(project, file.fileName, products, checked).map(
      ({ test, module }) =>
        `${shown(test)} mocks ${shown(module)}, which the registry no longer imports. Mock the products' own files.`,
    ),
    !compiler.own &&
      typeScript &&
      `The types were checked with the bundled TypeScript, and not the project's ${typeScript}. Run that too.`,
    !resolves && "Some of its imports are not installed, so its types were checked only in part.",
  ];
  return remarks.filter((each) => typeof each === "string");
}

/** The mocks of modules through which the registry had its products. */
function passedMocks(
  { inputs, resolver }: OpenProject,
  registry: string,
  products: ReadonlySet<string>,
  { before, after }: Passed,
): { test: string; module: string }[] {
  const importsOf = (modules: Passed["after"], name: string): string[] =>
    modules(name).imports.map(({ module }) => module);
  const direct = new Set(importsOf(after, registry).flatMap((name) => [name, ...importsOf(after, name)]));
  const loaded = new Set(loadedFrom(after, registry));
  const dropped = [
    ...importsOf(before, registry).filter((name) => !direct.has(name)),
    ...loadedFrom(before, registry).filter((name) => !loaded.has(name)),
  ];
  const passed = new Set(dropped.filter((name) => loadedFrom(before, name).some((each) => products.has(each))));
  return (passed.size > 0 ? packageFiles(path.dirname(registry), inputs) : []).flatMap((test) =>
    Array.from(
      inputs.read(test)?.matchAll(MOCK) ?? [],
      ([, specifier = ""]) => resolver.resolve(specifier, test)?.resolvedFileName,
    ).flatMap((module) => (module !== undefined && passed.has(module) ? { test, module } : [])),
  );
}
