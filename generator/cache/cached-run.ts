// Answers a request from the cache if it can, and loads the pipeline only if it cannot.
import type { Request } from "../config/request.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import type { PipelineOptions } from "../pipeline.js";
import type { Output, Run } from "../run.js";
import { refresh } from "./freshness.js";
import { cacheFile, loadRun, storeRun } from "./store.js";

/** A command that promises to write nothing only reads the cache. */
export type CacheUse = "read-write" | "read" | "off";

export async function cachedRun(request: Request, cache: CacheUse, options: PipelineOptions = {}): Promise<Run> {
  const file = cache === "off" ? undefined : cacheFile(request);
  const stored = file === undefined ? undefined : loadRun(file);
  const manifest = stored && refresh(stored);
  const run =
    manifest && (await formatsAlike(stored.outputs, options))
      ? { ...stored, manifest }
      : await (
          await import("../pipeline.js")
        ).runPipeline(request, { ...options, codeCache: cache !== "off", earlier: stored?.outputs });
  if (cache === "read-write" && run.manifest !== stored?.manifest) remember(request, run);
  return run;
}

/** Runs Biome, or Prettier with plug-ins or a config in code, again, because what those read cannot be tracked. This needs no compiler. */
async function formatsAlike(outputs: readonly Output[], { listOnly, onProgress }: PipelineOptions): Promise<boolean> {
  for (const { content, recheck } of listOnly ? [] : outputs) {
    if (!recheck) continue;
    onProgress?.("formatting");
    const now = await (await import("../render/format/thread.js")).formatInThread(recheck.request);
    if (now.content !== content || JSON.stringify(now.diagnostics) !== JSON.stringify(recheck.diagnostics))
      return false;
  }
  return true;
}

/** A failed run is not kept: its cause may be one that no file shows, such as a lack of memory. */
export function remember(request: Request, run: Run): void {
  const file = hasErrors(run.diagnostics) ? undefined : cacheFile(request);
  if (file !== undefined) storeRun(file, run);
}
