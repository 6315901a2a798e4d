import { remember } from "../cache/cached-run.js";
import { refresh } from "../cache/freshness.js";
import type { Request } from "../config/request.js";
import { internalError } from "../diagnostics/diagnostic.js";
import { kindOf } from "../inputs/disk.js";
import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import type { ScanMemory } from "../scan/scan.js";
import { slashed } from "../text/paths.js";
import type { KeyChange } from "../write/key-changes.js";
import { writeRun } from "../write/write.js";
import type { Triggers } from "./triggers.js";

/** Long enough for the steps of one save to land, short enough not to be felt. */
const SETTLE_MS = 12;
/** An output that was deleted comes back once the project has been still for this long: its folder may be going too. */
const RESTORE_MS = 300;
/** Polling catches what no event reports: installed packages, network disks, a lack of inotify watches. */
const POLL_MS = 1000;
/** On a big project polling slows down, so that it takes at most this share of the time. */
const POLL_SHARE = 0.02;

export interface SessionOptions {
  readonly cache: boolean;
  /** Called after each run, once its files are written. */
  readonly onResult: (result: GenerateResult, run: Run | undefined, changes: readonly KeyChange[]) => void;
}

/** Keeps the outputs current. Updates go through a queue, so no two overlap and the last sees the last change. */
export class WatchSession {
  readonly #request: Request;
  readonly #options: SessionOptions;
  readonly #memory: ScanMemory = new Map();
  #triggers: Triggers | undefined;
  #run: Run | undefined;
  #result: GenerateResult = { files: [], diagnostics: [] };
  #queue: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  /** The outputs that this session has seen on the disk. */
  readonly #written = new Set<string>();
  /** When the inputs last moved, or an output was first missed. */
  #movedAt = 0;
  #missesOutput = false;
  #noticed = false;
  #closed = false;

  constructor(request: Request, options: SessionOptions) {
    this.#request = request;
    this.#options = options;
    this.#notice();
  }

  /** Brings the outputs up to date now, and gives the latest result. */
  update(mayWait = false): Promise<GenerateResult> {
    const updated = this.#queue.then(() => this.#update(mayWait));
    this.#queue = updated.catch(() => undefined);
    return updated;
  }

  /** Nothing is written or reported once this is called. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#queue;
    await this.#triggers?.close();
  }

  #notice(): void {
    if (this.#noticed) return;
    this.#noticed = true;
    this.#schedule(SETTLE_MS);
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    if (!this.#closed) this.#timer = setTimeout(() => void this.update(true), delay);
  }

  async #update(mayWait: boolean): Promise<GenerateResult> {
    if (this.#closed) return this.#result;
    clearTimeout(this.#timer);
    this.#noticed = false;
    const started = performance.now();
    const manifest = this.#run && refresh(this.#run);
    const pause = Math.max(POLL_MS, (performance.now() - started) / POLL_SHARE);
    const hasMoved = manifest !== this.#run?.manifest;
    let result = this.#result;
    let changes: readonly KeyChange[] = [];
    try {
      this.#run = this.#run && manifest ? { ...this.#run, manifest } : await this.#runPipeline();
      if (!this.#isOpen()) return this.#result;
      const waits = this.#waitsToRestore(this.#run, hasMoved) && mayWait;
      if (!waits) ({ result, changes } = writeRun(this.#run));
      await this.#cover(this.#run, manifest === undefined);
      if (waits) {
        this.#schedule(RESTORE_MS);
        return result;
      }
      for (const { path } of result.files) this.#written.add(slashed(path));
    } catch (thrown) {
      this.#run = undefined;
      this.#memory.clear();
      result = { files: [], diagnostics: [internalError(thrown)] };
    }
    const isNews =
      (this.#run && !manifest) ||
      result.files.some(({ changed }) => changed) ||
      JSON.stringify(result.diagnostics) !== JSON.stringify(this.#result.diagnostics);
    this.#result = result;
    // A failed write makes events of its own, so the next try waits for the poll and no event brings it forward.
    const refused = result.diagnostics.some(({ code }) => code === "write-failed");
    this.#schedule(this.#hasNoticed() && !refused ? SETTLE_MS : pause);
    this.#noticed ||= refused;
    if (isNews && this.#isOpen()) this.#options.onResult(result, this.#run, changes);
    return result;
  }

  #waitsToRestore({ outputs }: Run, hasMoved: boolean): boolean {
    const misses = outputs.some(
      ({ path, extent }) => extent.kind === "file" && this.#written.has(path) && kindOf(path) === "none",
    );
    if (hasMoved || !this.#missesOutput) this.#movedAt = performance.now();
    this.#missesOutput = misses;
    return misses && performance.now() - this.#movedAt < RESTORE_MS;
  }

  async #runPipeline(): Promise<Run> {
    const { runPipeline } = await import("../pipeline.js");
    return runPipeline(this.#request, {
      memory: this.#memory,
      earlier: this.#run?.outputs,
      codeCache: this.#options.cache,
    });
  }

  async #cover(run: Run, isNew: boolean): Promise<void> {
    if (!isNew) return;
    if (this.#options.cache) remember(this.#request, run);
    const { Triggers } = await import("./triggers.js");
    this.#triggers ??= new Triggers(() => {
      this.#notice();
    });
    await this.#triggers.cover(run.manifest, [...run.paths, ...run.outputs.map(({ path }) => path)], this.#request.cwd);
  }

  #isOpen(): boolean {
    return !this.#closed;
  }

  #hasNoticed(): boolean {
    return this.#noticed;
  }
}
