// Rendering has a thread of its own. Handlebars and Prettier load there while the scan runs, and because Node.js never
// reloads a module, a new thread is the only way to pick up a changed Prettier config or plugin.
import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { stampOf, stat } from "../inputs/disk.js";
import type { Inputs } from "../inputs/inputs.js";
import { ownFile } from "../inputs/installation.js";
import { installedVersion } from "../inputs/packages.js";
import type { Plan } from "../plan/planned-file.js";
import { isInside, isInstalled, resolve } from "../text/paths.js";
import { formattersFor, prettiersFor } from "./format/inputs.js";
import type { ForeignCode, RenderRequest, Rendered, WarmUpRequest } from "./messages.js";

const WORKER = "dist/render-worker.js";

/** Formatting makes short-lived garbage. Left alone, V8 gives it eight times this. */
const YOUNG_GENERATION_MIB = 6;

interface Thread {
  readonly worker: Worker;
  /** The stamp of each file of code that it has loaded. */
  readonly loaded: Map<string, string>;
}

/** One thread serves the process. While idle it does not keep the process alive. */
let current: Thread | undefined;
let queue: Promise<unknown> = Promise.resolve();

export function warmUpRenderer(factories: readonly FactoryConfig[], root: string, inputs: Inputs): void {
  if (current) return;
  const [prettier] = factories.some(({ format }) => format) ? prettiersFor(root, inputs) : [];
  const { worker, loaded } = startThread();
  if (prettier !== undefined) loaded.set(prettier, stampAt(prettier));
  worker.postMessage({ kind: "warm-up", prettier } satisfies WarmUpRequest);
}

/** What to ask of the thread for a factory, or the fault that its template is missing. */
export function renderRequest(
  plan: Plan,
  output: string,
  factory: FactoryConfig,
  inputs: Inputs,
): RenderRequest | Diagnostic {
  const file = factory.template;
  const text = file === undefined ? undefined : inputs.read(file);
  if (file !== undefined && text === undefined) {
    const message = `cannot read the template ${path.basename(file)}`;
    return error("template-error", factory.placeOf("template") ?? { file }, message, 'correct the path in "template"');
  }
  inputs.track(ownFile(WORKER));
  const formatters = factory.format
    ? formattersFor(path.dirname(output), inputs)
    : { prettiers: [], mayHaveConfig: false, biome: undefined };
  const template = file === undefined || text === undefined ? undefined : { file, text };
  const linter = installedVersion("@typescript-eslint/eslint-plugin", path.dirname(output), inputs);
  return { kind: "render", ...plan, output, template, formatters, hasOldLinter: Number.parseInt(linter ?? "") < 8 };
}

export function render(request: RenderRequest): Promise<Rendered> {
  const rendered = queue.then(() => renderNow(request));
  queue = rendered.catch(() => undefined);
  return rendered;
}

/** Records the user's own code among what a formatter loaded, and the packages that it named, for a watcher's sake. */
export function trackForeignCode({ files, packages }: ForeignCode, output: string, inputs: Inputs): void {
  for (const file of files) if (!isInstalled(file) && !isInside(ownFile("dist"), file)) inputs.track(file);
  for (const name of packages) {
    const manifest = inputs.findPackage(path.dirname(output), /^(?:@[^/]+\/)?[^/]*/.exec(name)?.[0] ?? "");
    inputs.track(manifest ?? resolve(path.dirname(output), name));
  }
}

async function renderNow(request: RenderRequest): Promise<Rendered> {
  if (current && [...current.loaded].some(([file, stamp]) => stamp === "" || stamp !== stampAt(file))) stopThread();
  const { worker, loaded } = current ?? startThread();
  worker.ref();
  worker.postMessage(request);
  const [rendered] = (await once(worker, "message").finally(() => {
    worker.unref();
  })) as [Rendered];
  for (const file of [...request.formatters.prettiers, ...(rendered.foreignCode?.files ?? [])]) {
    if (!loaded.has(file)) loaded.set(file, stampAt(file));
  }
  // Node.js remembers a failed import too.
  if (rendered.diagnostics.some(({ code }) => code !== "template-error")) stopThread();
  return rendered;
}

function stampAt(file: string): string {
  const stats = stat(file);
  return stats ? stampOf(stats) : "gone";
}

function startThread(): Thread {
  const worker = new Worker(ownFile(WORKER), {
    execArgv: ["--experimental-import-meta-resolve", "--no-warnings"],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MIB },
  });
  const thread = { worker, loaded: new Map<string, string>() };
  const forget = (): void => {
    if (current === thread) current = undefined;
  };
  worker.on("error", forget).on("exit", forget).unref();
  return (current = thread);
}

function stopThread(): void {
  void current?.worker.terminate();
  current = undefined;
}
