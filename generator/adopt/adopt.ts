// Works out what `factorygen adopt` would write.
import { type Config, loadConfig } from "../config/config.js";
import type { FactoryOptions } from "../config/options.js";
import type { Request } from "../config/request.js";
import { CONFIG_NAME } from "../config/source.js";
import { type Diagnostic, error, hasErrors, tidy } from "../diagnostics/diagnostic.js";
import { rebased } from "../init/init.js";
import { realPath } from "../inputs/disk.js";
import { Inputs } from "../inputs/inputs.js";
import type { ListedFactory } from "../model/listing.js";
import type { Registry } from "../model/registry.js";
import { runPipeline } from "../pipeline.js";
import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import type { ScanMemory } from "../scan/scan.js";
import { child, relative, resolve } from "../text/paths.js";
import { resultOf } from "../write/compare.js";
import { newConfig } from "./config-edit.js";
import { configBytes, destinationOf, isOurs, productsOf } from "./destination.js";
import { type Draft, settleDraft } from "./draft.js";

export interface Adoption extends Draft {
  readonly registry: Registry;
  readonly root: string;
  /** The config and the sources that change, as they will be. */
  readonly edits: ReadonlyMap<string, Buffer>;
  /** The output of every factory, as it will be. */
  readonly result: GenerateResult;
  /** The adopted factory's. */
  readonly output: string;
}

/** `from` is `FILE` or `FILE#NAME`. Nothing is written. */
export async function planAdoption(request: Request, from: string): Promise<Adoption | Diagnostic[]> {
  const inputs = new Inputs();
  const faults: Diagnostic[] = [];
  const stored = { ...request, overrides: {} };
  const config = loadConfig(stored, inputs, faults);
  const { root } = config;
  const flags = rebased(request.overrides as Record<string, unknown>, request.cwd, root) as FactoryOptions;
  const [first] = config.factories;
  const shared = { tsconfig: first?.placeOf("tsconfig") && relative(root, first.tsconfig) };
  // The new factory is tried alone, from a config that is only a draft.
  const trialFile = child(root, `adopt.${CONFIG_NAME}`);
  const trialRequest = { cwd: root, config: trialFile, overrides: {} };
  const trialConfig = (options: FactoryOptions): [string, Buffer] => [
    trialFile,
    Buffer.from(newConfig({ ...shared, ...options, ...flags })),
  ];
  const [factory] = hasErrors(faults)
    ? []
    : loadConfig(trialRequest, new Inputs(new Map([trialConfig({})])), faults).factories;
  if (!factory || hasErrors(faults)) return tidy(faults);

  const mark = inputs.isFile(resolve(request.cwd, from)) ? -1 : from.lastIndexOf("#");
  const shown = mark < 0 ? from : from.slice(0, mark);
  const file = realPath(resolve(request.cwd, shown));
  if (!inputs.isFile(file))
    return [error("registry-not-found", { file }, "there is no such file", "name the file that has the registry")];
  const { readRegistry } = await import("../scan/registry/read.js");
  const name = mark < 0 ? undefined : from.slice(mark + 1);
  const registry = readRegistry(
    { file, shown, name, hasContract: flags.contract !== undefined },
    factory,
    root,
    inputs,
  );
  if (Array.isArray(registry)) return registry;

  const memory: ScanMemory = new Map();
  let trial: Run | undefined;
  const draft = await settleDraft(registry, root, async (options, sources) => {
    const drafts = new Map([...sources, trialConfig({ ...options, allowEmpty: true })]);
    return (trial = await runPipeline(trialRequest, { drafts, memory, listOnly: true }));
  });
  const [wanted] = trial?.factories ?? [];
  if (!wanted || hasErrors(draft.diagnostics)) return [...draft.diagnostics];
  if (draft.taken.length === 0) {
    return draft.left.map(({ key, place, reason }) =>
      error(
        "adopt-failed",
        place,
        `cannot take "${key}", nor any other entry: ${reason}`,
        "mend one, and run this again",
      ),
    );
  }

  const placed = await inConfig(stored, config, { ...draft.options, ...flags }, draft.sources, wanted);
  return Array.isArray(placed) ? placed : { ...draft, ...placed, registry, root };
}

/** Puts the factory into the project's config, and checks that it gives `wanted` there and changes no other. */
async function inConfig(
  stored: Request,
  config: Config,
  given: FactoryOptions,
  sources: Draft["sources"],
  wanted: ListedFactory,
): Promise<Pick<Adoption, "options" | "edits" | "result" | "output"> | Diagnostic[]> {
  const { root } = config;
  const memory: ScanMemory = new Map();
  const { factories: before, diagnostics } = await runPipeline(stored, { listOnly: true, memory });
  if (config.file !== undefined && before.length < config.factories.length) return [...diagnostics];
  const existing = config.file === undefined ? before.filter(({ output }) => isOurs(resolve(root, output))) : before;
  const destination = destinationOf(config, existing, wanted, given.output, sources.size > 0);
  const options = {
    ...given,
    ...(destination.output !== undefined && { output: destination.output }),
  };
  const configFile = config.file ?? child(root, CONFIG_NAME);
  const edits = new Map(sources);
  if (destination.action !== "keep")
    edits.set(configFile, configBytes(config, existing.length > 0, destination, options, new Inputs()));

  const run = await runPipeline(stored, { drafts: edits, memory });
  const result = resultOf(run);
  const adopted = run.factories[destination.index];
  const changed = existing.find(
    (old, index) => index !== destination.index && productsOf(old) !== productsOf(run.factories[index]),
  );
  if (changed) {
    const message = `the tags that this needs would change the products of ${changed.output}`;
    return [
      error(
        "adopt-failed",
        { file: configFile },
        message,
        `to make that factory the adopted one, add --output ${changed.output}`,
      ),
    ];
  }
  if (hasErrors(result.diagnostics)) return [...result.diagnostics];
  if (!adopted || productsOf(adopted) !== productsOf(wanted)) {
    return [
      error(
        "adopt-failed",
        { file: configFile },
        "with the options that it inherits, the factory has other products than the registry",
        "move those options into the factories that need them",
      ),
    ];
  }
  return { options, edits, result, output: resolve(root, adopted.output) };
}
