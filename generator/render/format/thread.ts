// Formatting has a thread of its own. Prettier loads there while the scan runs, and because Node.js never
// reloads a module, a new thread is the only way to pick up a changed Prettier config or plugin.
import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { FactoryConfig } from "../../config/config.js";
import { stampOf, stat } from "../../inputs/disk.js";
import type { Inputs } from "../../inputs/inputs.js";
import { ownFile } from "../../inputs/installation.js";
import { packageNameOf } from "../../inputs/packages.js";
import { isInside, isInstalled, resolve } from "../../text/paths.js";
import { prettiersFor } from "./inputs.js";
import type { ForeignCode, FormatRequest, Formatted, TableRequest, WarmUpRequest } from "./messages.js";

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

export function warmUpFormatter(factories: readonly FactoryConfig[], root: string, inputs: Inputs): void {
  if (current) return;
  const [prettier] = factories.some(({ format }) => format) ? prettiersFor(root, inputs) : [];
  const { worker, loaded } = startThread();
  if (prettier !== undefined) loaded.set(prettier, stampAt(prettier));
  worker.postMessage({ kind: "warm-up", prettier } satisfies WarmUpRequest);
}

export function formatInThread(request: FormatRequest | TableRequest): Promise<Formatted> {
  const result = queue.then(() => formatNow(request));
  queue = result.catch(() => undefined);
  return result;
}

/** Records the user's own code among what a formatter loaded, and the packages that it named, for a watcher's sake. */
export function trackFormatter(foreign: ForeignCode | undefined, output: string, inputs: Inputs): void {
  const { files = [], packages = [] } = foreign ?? {};
  inputs.track(ownFile(WORKER));
  for (const file of files) if (!isInstalled(file) && !isInside(ownFile("dist"), file)) inputs.track(file);
  for (const name of packages) {
    const packageJson = inputs.findPackage(path.dirname(output), packageNameOf(name));
    inputs.track(packageJson ?? resolve(path.dirname(output), name));
  }
}

async function formatNow(request: FormatRequest | TableRequest): Promise<Formatted> {
  if (current && [...current.loaded].some(([file, stamp]) => stamp === "" || stamp !== stampAt(file))) stopThread();
  const { worker, loaded } = current ?? startThread();
  worker.ref();
  worker.postMessage(request);
  const [result] = (await once(worker, "message").finally(() => {
    worker.unref();
  })) as [Formatted];
  for (const file of [...request.formatters.prettiers, ...(result.foreignCode?.files ?? [])]) {
    if (!loaded.has(file)) loaded.set(file, stampAt(file));
  }
  // Node.js remembers a failed import too.
  if (result.diagnostics.some(({ code }) => code !== "template-error")) stopThread();
  return result;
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
