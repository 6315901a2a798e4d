// Rollup builds again only when a file that it watches changes, and shows what a plug-in says only after a build.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** If no build has started by then, the bundler's own options keep it from watching the file. */
const PATIENCE_MS = 1500;

/** A file for the bundler to watch, which changes whenever it should build again. */
export class RebuildSignal {
  #file: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** To be called at the start of each build. Undefined if there is no temporary folder to write to. */
  fileToWatch(): string | undefined {
    clearTimeout(this.#timer);
    try {
      if (this.#file === undefined) {
        this.#file = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "factorygen-")), "rebuild");
        fs.writeFileSync(this.#file, "");
      }
    } catch {
      this.close();
    }
    return this.#file;
  }

  send(unheard: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(unheard, PATIENCE_MS).unref();
    if (this.#file !== undefined && fs.existsSync(this.#file)) fs.writeFileSync(this.#file, String(Date.now()));
  }

  close(): void {
    clearTimeout(this.#timer);
    if (this.#file !== undefined) fs.rmSync(path.dirname(this.#file), { recursive: true, force: true });
    this.#file = undefined;
  }
}
