import { cachedRun } from "../cache/cached-run.js";
import { requestOf } from "../config/request.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { formatDiagnostic, withoutCommands } from "../diagnostics/format.js";
import type { GenerateOptions, GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import type { ScanMemory } from "../scan/scan.js";
import { isInstalled, relative } from "../text/paths.js";
import { WatchSession } from "../watch/session.js";
import type { KeyChange } from "../write/key-changes.js";
import { writeRun } from "../write/write.js";

/** Runs the pipeline for one bundler: once for a build, or as a session for as long as the bundler watches. */
export class Driver {
  /** The bundler's own root. The option `cwd` overrides it. */
  root = process.cwd();
  /** Called when a session finds other diagnostics between two builds. */
  onDiagnostics: (diagnostics: readonly Diagnostic[]) => void = () => undefined;
  readonly #options: GenerateOptions;
  readonly #memory: ScanMemory = new Map();
  #session: WatchSession | undefined;
  #run: Run | undefined;
  #reported = "[]";
  #building = 0;

  constructor(options: GenerateOptions = {}) {
    this.#options = options;
  }

  /** Brings the outputs up to date before a build. */
  async build(watching: boolean): Promise<GenerateResult> {
    const { request, cache } = requestOf({ ...this.#options, cwd: this.#options.cwd ?? this.root });
    if (!watching) {
      const run = await cachedRun(request, cache ? "read-write" : "off", { memory: this.#memory });
      this.#run = run;
      const { result, changes } = writeRun(run);
      this.#tell(changes);
      return result;
    }
    this.#session ??= new WatchSession(request, {
      cache,
      onResult: (result, run, changes) => {
        this.#run = run;
        this.#tell(changes);
        this.#notice(result);
      },
    });
    this.#building++;
    try {
      const result = await this.#session.update();
      this.#reported = JSON.stringify(result.diagnostics);
      return result;
    } finally {
      this.#building--;
    }
  }

  async close(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    await session?.close();
  }

  /** The project's files that the latest run read or wrote, for a bundler that has to watch them itself. */
  inputs(): string[] {
    return [
      ...(this.#run?.manifest.files ?? []).map(([file]) => file),
      ...(this.#run?.paths ?? []),
      ...(this.#run?.outputs ?? []).map(({ path }) => path),
    ].filter((each) => !isInstalled(each));
  }

  folders(): string[] {
    return (this.#run?.manifest.folders ?? []).map(([folder]) => folder).filter((each) => !isInstalled(each));
  }

  /** The texts of the diagnostics of one severity. */
  texts(diagnostics: readonly Diagnostic[], severity: Diagnostic["severity"]): string[] {
    return diagnostics.filter((each) => each.severity === severity).map((each) => formatDiagnostic(each, this.root));
  }

  /** Not as a warning, which would fail a strict build; nor on standard output, which may be the bundle. */
  #tell(changes: readonly KeyChange[]): void {
    for (const { output, text } of changes)
      process.stderr.write(withoutCommands(`factorygen: ${relative(this.root, output)} ${text}\n`));
  }

  #notice({ diagnostics }: GenerateResult): void {
    const key = JSON.stringify(diagnostics);
    if (this.#building > 0 || key === this.#reported) return;
    this.#reported = key;
    this.onDiagnostics(diagnostics);
  }
}
