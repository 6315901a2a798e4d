// Works out what `factorygen adopt` would write: read → propose → rewire → check.
import { type Config, type FactoryConfig, loadConfig } from "../config/config.js";
import { rebased } from "../config/new-config.js";
import type { FactoryOptions } from "../config/options.js";
import type { Request } from "../config/request.js";
import { CONFIG_NAME } from "../config/source.js";
import { type Diagnostic, error, hasErrors, tidy } from "../diagnostics/diagnostic.js";
import { realPath } from "../inputs/disk.js";
import { Inputs } from "../inputs/inputs.js";
import { runPipeline } from "../pipeline.js";
import type { GenerateResult } from "../public-types.js";
import type { ScanMemory } from "../scan/scan.js";
import { child, relative, resolve } from "../text/paths.js";
import { resultOf } from "../write/compare.js";
import { inConfig } from "./check/in-config.js";
import { type Rewiring, checkedRewiring } from "./check/rewiring.js";
import { type Draft, Trial } from "./check/trial.js";
import { newConfig } from "./propose/config-edit.js";
import { type Decision, decide } from "./propose/decision.js";
import type { LeftEntry } from "./propose/verdicts.js";
import { tsconfigOf } from "./read/project.js";
import { type RegistryRequest, readRegistry } from "./read/read.js";
import type { Registry, Rewired } from "./read/registry.js";

export interface AdoptOptions {
  /** `FILE` or `FILE#NAME`. */
  readonly from: string;
  readonly rewire?: boolean;
  readonly onProgress?: (step: string) => void;
}

export interface Adoption extends Draft {
  readonly registry: Registry;
  readonly decision: Decision;
  readonly root: string;
  /** The config and the sources that change, as they will be. */
  readonly edits: ReadonlyMap<string, Buffer>;
  /** The output of every factory, as it will be. */
  readonly result: GenerateResult;
  /** The adopted factory, and its output. */
  readonly factory: FactoryConfig;
  readonly output: string;
  readonly rewiring: Rewiring | undefined;
}

/** Nothing is written. */
export async function planAdoption(
  request: Request,
  { from, rewire = false, onProgress }: AdoptOptions,
): Promise<Adoption | Rewired | Diagnostic[]> {
  const start = startOf(request, from);
  if (Array.isArray(start)) return start;
  const { config, flags, target } = start;
  const { root } = config;
  onProgress?.("reading the registry");
  const reading = readRegistry(target, start.factory, root, new Inputs());
  if (!("registry" in reading)) return reading;
  const { registry } = reading;

  onProgress?.("trying the config");
  const memory: ScanMemory = new Map();
  const decision = decide(registry, flags.key);
  const draft = await new Trial(registry, decision, root, rewire).settle((options, sources) => {
    const alone = aloneIn(root, { ...start.shared, ...options, ...flags, allowEmpty: true });
    return runPipeline(alone.request, { drafts: new Map([...sources, ...alone.drafts]), memory, listOnly: true });
  });
  if (!draft.listed || hasErrors(draft.diagnostics)) return [...draft.diagnostics];
  if (draft.taken.length === 0) return draft.left.map(nothingTaken);

  onProgress?.("generating");
  const placed = await inConfig(
    { ...request, overrides: {} },
    config,
    { ...draft.options, ...flags },
    draft.sources,
    draft.listed,
    registry.file,
    memory,
  );
  if (Array.isArray(placed)) return placed;
  if (rewire) onProgress?.("rewiring, and checking the types");
  const rewiring = rewire ? await checkedRewiring(reading, draft, placed) : undefined;
  if (Array.isArray(rewiring)) return rewiring;
  const { factory, output, options, run } = placed;
  const edits = new Map([...placed.edits, ...(rewiring ? [[registry.file, rewiring.bytes] as const] : [])]);
  return { ...draft, options, registry, decision, root, edits, result: resultOf(run), factory, output, rewiring };
}

interface Start {
  readonly config: Config;
  readonly target: RegistryRequest;
  /** The options that the user gave as flags, and a `tsconfig` if the registry's is not the config's. */
  readonly flags: FactoryOptions;
  /** What a new factory would inherit, as far as it matters to a trial. */
  readonly shared: FactoryOptions;
  /** Says where to look for the registry. */
  readonly factory: FactoryConfig;
}

function startOf(request: Request, from: string): Start | Diagnostic[] {
  const inputs = new Inputs();
  const found: Diagnostic[] = [];
  const config = loadConfig({ ...request, overrides: {} }, inputs, found);
  const {
    root,
    factories: [first],
  } = config;
  const mark = inputs.isFile(resolve(request.cwd, from)) ? -1 : from.lastIndexOf("#");
  const shown = mark < 0 ? from : from.slice(0, mark);
  const file = realPath(resolve(request.cwd, shown));
  if (!inputs.isFile(file))
    return [error("registry-not-found", { file }, "there is no such file", "name the file that has the registry")];

  const given = rebased(request.overrides as Record<string, unknown>, request.cwd, root) as FactoryOptions;
  const nearest =
    given.tsconfig === undefined ? tsconfigOf(file, first?.placeOf("tsconfig") && first.tsconfig, inputs) : undefined;
  const flags =
    nearest === undefined || nearest === first?.tsconfig ? given : { tsconfig: relative(root, nearest), ...given };
  const shared = { tsconfig: first?.placeOf("tsconfig") && relative(root, first.tsconfig) };
  // A folder with no config and no tsconfig has no factory that could lack one.
  const faults = found.filter(({ code }) => config.file !== undefined || code !== "tsconfig-not-found");
  const alone = aloneIn(root, { ...shared, ...flags });
  const [factory] = hasErrors(faults) ? [] : loadConfig(alone.request, new Inputs(alone.drafts), faults).factories;
  if (!factory || hasErrors(faults)) return tidy(faults);
  const target = {
    file,
    shown,
    name: mark < 0 ? undefined : from.slice(mark + 1),
    hasContract: flags.contract !== undefined,
  };
  return { config, target, flags, shared, factory };
}

/** A request for one factory with these options, from a config that is only a draft. */
function aloneIn(root: string, options: FactoryOptions): { request: Request; drafts: Map<string, Buffer> } {
  const file = child(root, `adopt.${CONFIG_NAME}`);
  return {
    request: { cwd: root, config: file, overrides: {} },
    drafts: new Map([[file, Buffer.from(newConfig(options))]]),
  };
}

function nothingTaken({ key, place, reason }: LeftEntry): Diagnostic {
  const fix = "give it one product, as with an exported function that has /** @factory its-key */, and run this again";
  return error("adopt-failed", place, `cannot take "${key}", nor any other entry: ${reason}`, fix);
}
