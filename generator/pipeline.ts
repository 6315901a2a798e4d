// config → select → scan → model → plan → render. Writing is a separate call.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { type Config, generatedPaths, loadConfig } from "./config/config.js";
import type { Request } from "./config/request.js";
import { type Diagnostic, hasErrors, tidy } from "./diagnostics/diagnostic.js";
import { encodingWarnings } from "./diagnostics/encoding.js";
import { Inputs } from "./inputs/inputs.js";
import { ownFile } from "./inputs/installation.js";
import type { ListedFactory } from "./model/listing.js";
import { checkModel, checkOutputs, repeatedParts } from "./plan/checks.js";
import { settleConfigs } from "./plan/configs.js";
import { borrowedKeyType } from "./plan/key-type.js";
import { listExports, listFactory } from "./plan/listing.js";
import { planOutputs } from "./plan/plan.js";
import { warmUpFormatter } from "./render/format/thread.js";
import { renderOutput } from "./render/render.js";
import type { Output, Run } from "./run.js";
import type { ScanMemory } from "./scan/scan.js";
import { orphanWarnings } from "./select/orphans.js";
import { saveCodeCache, useCodeCache } from "./system/code-cache.js";
import { slashed } from "./text/paths.js";

export interface PipelineOptions {
  /** Carries parsed files from one run to the next. */
  readonly memory?: ScanMemory;
  /** The outputs of an earlier run, which spare formatting what has not changed. */
  readonly earlier?: readonly Output[] | undefined;
  /** Stop at the model, and give no outputs. */
  readonly listOnly?: boolean;
  /** Load every file. It is the oracle that the narrow scan is tested against. */
  readonly fullScan?: boolean;
  /** Load the compiler and Prettier through the code cache. */
  readonly codeCache?: boolean;
  /** Texts to read in the place of files. A run with any is no record of the disk, and must not be cached. */
  readonly drafts?: ReadonlyMap<string, Buffer>;
  readonly onProgress?: (step: string) => void;
}

export async function runPipeline(request: Request, options: PipelineOptions = {}): Promise<Run> {
  const inputs = new Inputs(options.drafts);
  const diagnostics: Diagnostic[] = [];
  const config = loadConfig(request, inputs, diagnostics);
  const failed = (): boolean => hasErrors(diagnostics) || hasErrors(inputs.diagnostics);
  const {
    outputs = [],
    paths = [],
    factories = [],
    exports = [],
    failures = [],
    otherKinds = [],
    generated = [],
  } = failed() ? {} : await produce(config, inputs, diagnostics, options);
  const unwritten = generated.filter((file) => !paths.includes(file));
  if (!failed()) diagnostics.push(...orphanWarnings(unwritten, request, config, inputs));
  diagnostics.push(...encodingWarnings(inputs.garbled, [outputs, factories], diagnostics));
  trackInstallation(inputs);
  return {
    outputs: failed() ? [] : outputs,
    paths,
    factories,
    exports,
    failures,
    otherKinds,
    diagnostics: tidy([...diagnostics, ...inputs.diagnostics]),
    manifest: inputs.manifest(),
  };
}

async function produce(
  config: Config,
  inputs: Inputs,
  diagnostics: Diagnostic[],
  { memory = new Map(), listOnly = false, fullScan = false, codeCache = false, earlier, onProgress }: PipelineOptions,
): Promise<Partial<Run> & { generated?: readonly string[] }> {
  useCodeCache(codeCache);
  if (!listOnly) warmUpFormatter(config.factories, config.root, inputs);
  onProgress?.("loading the compiler");
  const { scan } = await import("./scan/scan.js");
  onProgress?.("scanning");
  const scanned = scan(config, { inputs, memory, full: fullScan, withShapes: !listOnly });
  saveCodeCache();
  diagnostics.push(...scanned.diagnostics);
  const complete = !hasErrors([...scanned.diagnostics, ...inputs.diagnostics]);
  const known = config.factories.flatMap((factory) => {
    const output = scanned.models.get(factory)?.output ?? factory.output;
    return generatedPaths({ ...factory, output }).map((each) => ({ factory, output: each }));
  });
  diagnostics.push(...checkOutputs(known, config.root, config.file));

  const outputs: Output[] = [];
  const factories: ListedFactory[] = [];
  const exports: Run["exports"][number][] = [];
  for (const factory of config.factories) {
    const found = scanned.models.get(factory);
    if (!found) continue;
    const keyType =
      factory.keysFrom === undefined
        ? found.keyType
        : borrowedKeyType(
            factory.keysFrom,
            config.factories,
            config.factories.map((each) => scanned.models.get(each)),
          );
    const model = { ...(found.exports.isWired ? settleConfigs(found, diagnostics) : found), keyType };
    const listed = listFactory(model, config.root);
    factories.push(listed);
    exports.push(listExports(model, factory));
    const faults = checkModel(model, factory, complete);
    diagnostics.push(...faults);
    if (listOnly || faults.some(({ code }) => code === "too-many-products")) continue;
    const planned = planOutputs(model, factory, listed, inputs, diagnostics);
    // A template of the user's may have a fault of its own to report.
    if (hasErrors(diagnostics) && factory.template === undefined) continue;
    onProgress?.(`rendering ${listed.output}`);
    for (const each of planned) {
      const last = earlier?.find(({ path }) => path === each.path);
      const output = await renderOutput(each, factory, inputs, diagnostics, last);
      if (output) outputs.push({ ...output, factory: factories.length - 1 });
    }
  }
  diagnostics.push(...repeatedParts(outputs, config));
  const models = [...scanned.models.values()];
  return {
    outputs,
    paths: known.map(({ output }) => output),
    factories,
    exports,
    failures: models.flatMap(({ failures }) => failures),
    generated: scanned.generated,
    otherKinds: models.flatMap(({ otherKind }) => otherKind?.kind ?? []),
  };
}

/** Another release or build of factorygen, or of its compiler, may give another result. */
function trackInstallation(inputs: Inputs): void {
  const compiler = createRequire(import.meta.url).resolve("ts-morph/package.json");
  for (const file of [ownFile("package.json"), fileURLToPath(import.meta.url), compiler]) inputs.track(slashed(file));
}
