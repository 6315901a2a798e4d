// Plans what `factorygen adopt` would write, in four steps: read, propose, rewire and check.
import type { Config, FactoryConfig } from "../config/config.js";
import type { Request } from "../config/request.js";
import { CONFIG_NAME } from "../config/source.js";
import { decode, realPath } from "../inputs/disk.js";
import { Inputs } from "../inputs/inputs.js";
import { baseName, exportNames, namesIn } from "../model/export-names.js";
import { runPipeline } from "../pipeline.js";
import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import { SOURCE_LIMIT_MIB, type ScanMemory, contractOption } from "../scan/shared.js";
import { withLineFeeds } from "../text/identifiers.js";
import { SOURCE_EXTENSION, child, resolve } from "../text/paths.js";
import { filesToWrite, resultOf } from "../write/compare.js";
import type { FileToWrite } from "../write/file-to-write.js";
import { Compiler, textsOf } from "./check/compile.js";
import { inferredFrom } from "./check/inferred.js";
import { type Rewiring, checkedRewiring } from "./check/rewiring.js";
import { Originals } from "./originals.js";
import { type Decision, decide } from "./propose/decision.js";
import { type Placed, inConfig } from "./propose/in-config.js";
import { keepsOrder } from "./propose/order.js";
import { type OtherList, otherLists } from "./propose/other-lists.js";
import { type Draft, Trial } from "./propose/trial.js";
import { type Remark, customEntries, reasonsOf } from "./propose/verdicts.js";
import { type OpenProject, withProject } from "./read/project.js";
import { readRegistry } from "./read/read.js";
import type { Registry } from "./read/registry.js";
import { type Rewired, generatedFileOf } from "./read/rewired.js";
import { Refusal, refusalAt, refuseOnErrors } from "./refusal.js";
import { aloneIn, inPackageOf, startOf } from "./start.js";

export interface AdoptOptions {
  /** `FILE` or `FILE#NAME`. */
  readonly from: string;
  readonly rewire?: boolean;
  readonly onProgress?: (step: string) => void;
}

export interface Adoption extends Draft {
  readonly registry: Registry;
  readonly decision: Decision;
  readonly custom: readonly Remark[];
  readonly otherLists: readonly OtherList[];
  readonly root: string;
  /** The config and the sources that change, as they will be. */
  readonly edits: ReadonlyMap<string, Buffer>;
  /** The output of every factory, as it will be. */
  readonly result: GenerateResult;
  /** All of those, in an order that leaves a working project at each step. */
  readonly files: readonly FileToWrite[];
  /** The adopted factory, and its output. */
  readonly factory: FactoryConfig;
  readonly output: string;
  readonly rewiring: Rewiring | undefined;
}

/** Nothing is written. It throws a `Refusal` if the registry cannot be adopted. */
export async function planAdoption(
  given: Request,
  { from, rewire = false, onProgress }: AdoptOptions,
): Promise<Adoption | Rewired> {
  const originals = new Originals();
  const { file, shown, name, text } = registryFileOf(given.cwd, from, originals);
  const request = inPackageOf(file, given);
  const { config, flags, shared, factory } = startOf(request, file);
  const { root } = config;
  originals.read(config.file ?? child(root, CONFIG_NAME));

  onProgress?.("reading the registry");
  const target = { file, shown, name, hasContract: flags.contract !== undefined, collections: collectionsOf(config) };
  // With line feeds, so that the tree which is read is the one that is edited.
  const inputs = new Inputs(new Map([[file, Buffer.from(withLineFeeds(text))]]));
  const [project, registry] = withProject(
    factory,
    root,
    inputs,
    file,
    (open) => [open, readRegistry(open, target)] as const,
  );
  if ("generated" in registry) return registry;

  onProgress?.("trying the config");
  const memory: ScanMemory = new Map();
  const decision = decide(registry, flags.key, rewire);
  const draft = await new Trial(registry, decision, root, rewire, originals).settle((options, sources) => {
    const alone = aloneIn(root, { ...shared, ...options, ...flags, allowEmpty: true });
    return runPipeline(alone.request, { drafts: new Map([...sources, ...alone.drafts]), memory, listOnly: true });
  });
  refuseOnErrors(draft.diagnostics);
  if (!draft.listed) throw new Refusal(...draft.diagnostics);
  if (draft.adopted.length === 0)
    throw refusalAt(
      "adopt-failed",
      draft.unsupported[0]?.place,
      `cannot adopt any entry. ${reasonsOf(draft.unsupported)}`,
      "let an entry call an exported function that has /** @factory its-key */",
    );
  const wanted = {
    options: { ...draft.options, ...flags },
    listed: draft.listed,
    hasTags: draft.sources.size > 0,
    keysInOrder: keepsOrder(registry, draft.adopted, rewire) ? draft.adopted.map(({ key }) => key) : undefined,
    rewires: rewire,
    registryFile: file,
    imported: importedOutputs(project),
  };
  const first = await inConfig({ ...request, overrides: {} }, config, wanted, draft.sources, originals, memory);

  onProgress?.(rewire ? "rewiring, and running the project's checks" : "generating");
  const rewired = (placed: Placed): Promise<Rewiring> =>
    checkedRewiring(project, registry, draft, placed, originals.read(file) ?? Buffer.alloc(0));
  const rewiring = rewire ? await keepingEnum(project, registry, first, rewired) : undefined;
  const placed = rewiring?.placed ?? first;
  const result = resultOf(rewiring?.run ?? (await compilingRun(project, placed, registry)));
  const faults = [...result.diagnostics];
  const outputs = filesToWrite(result.files, false, faults);
  refuseOnErrors(faults);
  const last = new Map(rewiring ? [[file, rewiring.bytes]] : []);
  const toWrite = (edits: ReadonlyMap<string, Buffer>): FileToWrite[] =>
    [...edits].map(([path, content]) => ({ path, content, changed: true, original: originals.read(path) ?? null }));
  return {
    ...draft,
    options: placed.options,
    factory: placed.factory,
    output: placed.output,
    custom: customEntries(draft.adopted),
    otherLists: otherLists(project, registry, draft.adopted),
    edits: new Map([...placed.edits, ...last]),
    files: [...toWrite(placed.edits), ...outputs, ...toWrite(last)],
    ...{ registry, decision, root, result, rewiring },
  };
}

/** Adds `keyType` where the registry's type needs an enum as its keys. An inferred type always does, and an annotation may. */
async function keepingEnum(
  { importer, root }: OpenProject,
  { keyEnum, entries }: Registry,
  placed: Placed,
  rewired: (placed: Placed) => Promise<Rewiring>,
): Promise<Rewiring> {
  const keyType = keyEnum?.symbol && !keyEnum.isNumeric && contractOption(importer, keyEnum.symbol, root);
  if (!keyType) return rewired(placed);
  const withEnum = (): Promise<Rewiring> => placed.with({ keyType }).then(rewired);
  const isInferred = entries.some(({ container }) => container?.shape === "object" && inferredFrom(container.node));
  if (!isInferred)
    return rewired(placed).catch((refusal: unknown) => withEnum().catch(() => Promise.reject(refusal as Error)));
  return withEnum().catch(async () => {
    const plain = await rewired(placed);
    return {
      ...plain,
      remarks: [...plain.remarks, "Its keys now have the types of strings, and not of the enum's members."],
    };
  });
}

function registryFileOf(
  cwd: string,
  from: string,
  originals: Originals,
): { file: string; shown: string; name: string | undefined; text: string } {
  const inputs = new Inputs();
  const mark = inputs.isFile(resolve(cwd, from)) ? -1 : from.lastIndexOf("#");
  const shown = mark < 0 ? from : from.slice(0, mark);
  const file = realPath(resolve(cwd, shown));
  const refusal = (message: string, fix: string): Refusal => refusalAt("registry-not-found", { file }, message, fix);
  if (!inputs.isFile(file)) throw refusal("there is no such file", "name the file that has the registry");
  if (!SOURCE_EXTENSION.test(file)) {
    const message =
      "this is no TypeScript or JavaScript file; the script of a .vue, .svelte or .astro file is not read";
    throw refusal(
      message,
      "move the registry to a .ts file, and adopt that; its products have to be declared in such files too",
    );
  }
  if (inputs.read(file, SOURCE_LIMIT_MIB) === undefined) throw new Refusal(...inputs.diagnostics);
  return {
    file,
    shown,
    name: mark < 0 ? undefined : from.slice(mark + 1),
    text: decode(originals.read(file) ?? Buffer.alloc(0)),
  };
}

/** The names of the exports by which a registry that is already rewired can be recognised. */
function collectionsOf({ factories }: Config): Set<string> {
  const bases = factories.map((factory) => baseName(factory, { name: factory.contract.names.at(-1) ?? "" }));
  return new Set(
    bases
      .map((base) => exportNames(base, ""))
      .flatMap((names) => [names.serviceClass, ...namesIn(names, "collections", "classCollections")]),
  );
}

function importedOutputs({ program, sources }: OpenProject): Set<string> {
  return new Set(
    sources.flatMap(({ statements }) => statements.flatMap((each) => generatedFileOf(program.checker, each) ?? [])),
  );
}

/** Runs the pipeline, and refuses if the project could not compile the output. */
async function compilingRun(project: OpenProject, placed: Placed, registry: Registry): Promise<Run> {
  const run = await placed.generate();

  const fault = new Compiler(project, placed.config, registry).newError(textsOf(run), placed.output, []);
  const fix =
    'the usual exports need TypeScript 5.5, and a "target" and a "lib" of ES2020; choose fewer with "exports"';
  if (fault !== undefined) throw refusalAt("adopt-failed", { file: registry.file.fileName }, fault, fix);
  return run;
}
