// Puts the factory into the project's config, and checks that it gives the same there and changes no other.
import { type Config, type FactoryConfig, loadConfig } from "../../config/config.js";
import type { FactoryOptions } from "../../config/options.js";
import type { Request } from "../../config/request.js";
import { CONFIG_NAME } from "../../config/source.js";
import { type Diagnostic, error, hasErrors } from "../../diagnostics/diagnostic.js";
import { Inputs } from "../../inputs/inputs.js";
import type { ListedFactory } from "../../model/listing.js";
import { runPipeline } from "../../pipeline.js";
import type { Run } from "../../run.js";
import type { ScanMemory } from "../../scan/scan.js";
import { child, resolve } from "../../text/paths.js";
import { resultOf } from "../../write/compare.js";
import { configBytes, destinationOf, isOurs, optionsToSet, productsOf } from "../propose/destination.js";

export interface Placed {
  /** The config and the sources that change, as they will be. */
  readonly edits: ReadonlyMap<string, Buffer>;
  /** The pipeline's run on those. */
  readonly run: Run;
  /** The config as it will be, and the adopted factory in it. */
  readonly config: Config;
  readonly factory: FactoryConfig;
  readonly output: string;
  /** The options that are set, or would be if the config did not have the factory already. */
  readonly options: FactoryOptions;
}

/** `wanted` is what the factory gave alone, with these options and these `sources`. */
export async function inConfig(
  request: Request,
  config: Config,
  given: FactoryOptions,
  sources: ReadonlyMap<string, Buffer>,
  wanted: ListedFactory,
  registryFile: string,
  memory: ScanMemory,
): Promise<Placed | Diagnostic[]> {
  const { root } = config;
  const existing = await existingFactories(request, config, memory);
  if ("diagnostics" in existing) return [...existing.diagnostics];
  const destination = destinationOf(config, existing, wanted, given, sources.size > 0, registryFile);
  const set = optionsToSet(config, existing, destination, given);
  const configFile = config.file ?? child(root, CONFIG_NAME);
  const edits = new Map(sources);
  if (Object.keys(set).length > 0)
    edits.set(configFile, configBytes(config, existing.length > 0, destination, set, new Inputs()));

  const run = await runPipeline(request, { drafts: edits, memory });
  const failed = (message: string, fix: string): Diagnostic[] => [
    error("adopt-failed", { file: configFile }, message, fix),
  ];
  const changed = existing.find(
    (old, index) => index !== destination.index && productsOf(old) !== productsOf(run.factories[index]),
  );
  if (changed)
    return failed(
      `the tags that this needs would change the products of ${changed.output}`,
      `to make that factory the adopted one, add --output ${changed.output}`,
    );
  const { diagnostics } = resultOf(run);
  if (hasErrors(diagnostics)) return [...diagnostics];
  const after = loadConfig(request, new Inputs(edits), []);
  const [adopted, factory] = [run.factories[destination.index], after.factories[destination.index]];
  if (!adopted || !factory || productsOf(adopted) !== productsOf(wanted)) {
    return failed(
      "with the options that it inherits, the factory has other products than the registry",
      "move those options into the factories that need them",
    );
  }
  return {
    edits,
    run,
    config: after,
    factory,
    output: resolve(root, adopted.output),
    options: destination.action === "keep" ? given : set,
  };
}

/** Without a config, a project has a factory only if it has generated one. */
async function existingFactories(
  request: Request,
  { file, factories, root }: Config,
  memory: ScanMemory,
): Promise<readonly ListedFactory[] | Pick<Run, "diagnostics">> {
  const run = await runPipeline(request, { listOnly: true, memory });
  if (file === undefined) return run.factories.filter(({ output }) => isOurs(resolve(root, output)));
  return run.factories.length < factories.length ? run : run.factories;
}
