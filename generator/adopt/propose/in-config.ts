// Puts the factory into the project's config, and checks that it gives the same there and changes no other.
import { type Config, type FactoryConfig, loadConfig } from "../../config/config.js";
import type { FactoryOptions } from "../../config/options.js";
import type { Request } from "../../config/request.js";
import { CONFIG_NAME } from "../../config/source.js";
import { Inputs } from "../../inputs/inputs.js";
import type { ListedFactory } from "../../model/listing.js";
import { runPipeline } from "../../pipeline.js";
import type { Run } from "../../run.js";
import type { ScanMemory } from "../../scan/shared.js";
import { child, resolve } from "../../text/paths.js";
import { resultOf } from "../../write/compare.js";
import { formattedConfig } from "../format.js";
import type { Originals } from "../originals.js";
import { type Wanted, configBytes, destinationOf, isOurs, optionsToSet, productsOf } from "../propose/destination.js";
import { Refusal, refusalAt, refuseOnErrors } from "../refusal.js";

export interface Placed {
  /** The config and the sources that change, as they will be. */
  readonly edits: ReadonlyMap<string, Buffer>;
  /** The config as it will be, and the adopted factory in it. */
  readonly config: Config;
  readonly factory: FactoryConfig;
  readonly output: string;
  /** The options that are set, or would be if the config did not have the factory already. */
  readonly options: FactoryOptions;
  /** Runs the pipeline on the edits, and on more of them. It refuses if any factory has other products than it should. */
  generate(more?: ReadonlyMap<string, Buffer>): Promise<Run>;
  /** The same, with more options for the adopted factory. */
  with(options: FactoryOptions): Promise<Placed>;
}

/** `wanted` is what the factory gave alone, with these `sources`. */
export async function inConfig(
  request: Request,
  config: Config,
  wanted: Wanted,
  sources: ReadonlyMap<string, Buffer>,
  originals: Originals,
  memory: ScanMemory,
): Promise<Placed> {
  const { root } = config;
  const existing = await existingFactories(request, config, memory);
  const destination = destinationOf(config, existing, wanted);
  const file = config.file ?? child(root, CONFIG_NAME);
  const refusal = (message: string, fix: string): Refusal => refusalAt("adopt-failed", { file }, message, fix);

  const run = async (drafts: ReadonlyMap<string, Buffer>, listOnly: boolean): Promise<Run> => {
    const result = await runPipeline(request, { drafts, memory, listOnly });
    const changed = existing.find(
      (old, at) => at !== destination.index && productsOf(old) !== productsOf(result.factories[at]),
    );
    if (changed) {
      const fix = `to make that factory the adopted one, add --output ${changed.output}`;
      throw refusal(`the edits that this needs would change the products of ${changed.output}`, fix);
    }
    refuseOnErrors(resultOf(result).diagnostics);
    if (productsOf(result.factories[destination.index]) === productsOf(wanted.listed)) return result;
    const message = "with the options that it inherits, the factory has other products than the registry";
    throw refusal(message, "move those options into the factories that need them");
  };
  const place = async (set: FactoryOptions, known?: string): Promise<Placed> => {
    const edits = new Map(sources);
    if (Object.keys(set).length > 0) {
      const bytes = configBytes(config, existing.length > 0, destination, set, originals.read(file), new Inputs());
      edits.set(file, await formattedConfig(file, originals.read(file), bytes));
    }
    const after = loadConfig(request, new Inputs(edits), []);
    const output = known ?? (await run(edits, true)).factories[destination.index]?.output;
    const factory = after.factories[destination.index];
    if (output === undefined || !factory) throw new Error("the config lacks the factory that was put into it");
    return {
      edits,
      config: after,
      factory,
      output: resolve(root, output),
      options: destination.action === "keep" ? { ...wanted.options, exports: undefined, ...set } : set,
      generate: (more = new Map()) => run(new Map([...edits, ...more]), false),
      with: (options) => place({ ...set, ...options }, output),
    };
  };
  return place(optionsToSet(config, existing, destination, wanted));
}

/** Without a config, a project has a factory only if it has generated one. */
async function existingFactories(
  request: Request,
  { file, factories, root }: Config,
  memory: ScanMemory,
): Promise<readonly ListedFactory[]> {
  const run = await runPipeline(request, { listOnly: true, memory });
  if (file === undefined) return run.factories.filter(({ output }) => isOurs(resolve(root, output)));
  if (run.factories.length < factories.length) throw new Refusal(...run.diagnostics);
  return run.factories;
}
