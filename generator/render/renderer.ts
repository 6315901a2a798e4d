// Rendering has a thread of its own. Handlebars and Prettier load there while the scan runs, and because Node.js never
// reloads a module, a new thread is the only way to pick up a changed Prettier config or plugin.
import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { FactoryConfig } from "../config/config.js";
import { error } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import { ownFile } from "../inputs/installation.js";
import type { Plan } from "../plan/plan.js";
import { prettiersFor, trackCode, trackConfigs } from "./format/inputs.js";
import type { RenderRequest, Rendered, WarmUpRequest } from "./messages.js";

const WORKER = "dist/render-worker.js";

/** Formatting makes short-lived garbage. Left alone, V8 gives it eight times this. */
const YOUNG_GENERATION_MIB = 6;

interface Thread {
  readonly worker: Worker;
  /** The hash of each file of code that it has loaded. */
  readonly loaded: Map<string, string | undefined>;
}

/** One thread serves the process. While idle it does not keep the process alive. */
let current: Thread | undefined;
let queue: Promise<unknown> = Promise.resolve();

export function warmUpRenderer(factories: readonly FactoryConfig[], root: string, inputs: Inputs): void {
  if (current) return;
  const [prettier] = factories.some(({ format }) => format) ? prettiersFor(root, inputs) : [];
  const { worker, loaded } = startThread();
  if (prettier !== undefined) loaded.set(prettier, inputs.track(prettier));
  worker.postMessage({ kind: "warm-up", prettier } satisfies WarmUpRequest);
}

export function render(plan: Plan, output: string, factory: FactoryConfig, inputs: Inputs): Promise<Rendered> {
  const rendered = queue.then(() => renderNow(plan, output, factory, inputs));
  queue = rendered.catch(() => undefined);
  return rendered;
}

async function renderNow(plan: Plan, output: string, factory: FactoryConfig, inputs: Inputs): Promise<Rendered> {
  const file = factory.template;
  const text = file === undefined ? undefined : inputs.read(file);
  if (file !== undefined && text === undefined) {
    const message = `cannot read the template ${path.basename(file)}`;
    const diagnostic = error(
      "template-error",
      factory.placeOf("template") ?? { file },
      message,
      'correct the path in "template"',
    );
    return { content: undefined, diagnostics: [diagnostic], plugins: [] };
  }
  inputs.track(ownFile(WORKER));
  const folder = path.dirname(output);
  const prettiers = factory.format ? prettiersFor(folder, inputs) : [];
  const code = factory.format ? [...prettiers, ...trackConfigs(folder, inputs)] : [];
  const hashes = code.map((each) => [each, inputs.track(each)] as const);
  if (hashes.some(([each, hash]) => current?.loaded.has(each) && current.loaded.get(each) !== hash)) stopThread();

  const { worker, loaded } = current ?? startThread();
  const template = file === undefined || text === undefined ? undefined : { file, text };
  worker.ref();
  worker.postMessage({ kind: "render", ...plan, output, template, prettiers } satisfies RenderRequest);
  const [rendered] = (await once(worker, "message").finally(() => {
    worker.unref();
  })) as [Rendered];
  for (const [each, hash] of hashes) loaded.set(each, hash);
  for (const each of rendered.plugins.flatMap((plugin) => trackCode(plugin, inputs)))
    loaded.set(each, inputs.track(each));
  // Node.js remembers a failed import too.
  if (rendered.diagnostics.some(({ code: fault }) => fault !== "template-error")) stopThread();
  return rendered;
}

function startThread(): Thread {
  const worker = new Worker(ownFile(WORKER), {
    execArgv: ["--experimental-import-meta-resolve", "--no-warnings"],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MIB },
  });
  const thread = { worker, loaded: new Map<string, string | undefined>() };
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
