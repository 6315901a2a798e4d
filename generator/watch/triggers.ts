// Tells a session when its inputs may have changed. It may tell too often: the session checks before it runs.
import path from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { kindOf } from "../inputs/disk.js";
import type { Manifest } from "../inputs/manifest.js";
import { child, isInside, isInstalled, slashed, upward } from "../text/paths.js";

interface Coverage {
  /** Watched with all that is below them. */
  readonly trees: readonly string[];
  /** Watched for their own entries only. */
  readonly folders: readonly string[];
  /** Folders in the trees that the run did not enter. */
  readonly skipped: readonly string[];
}

export class Triggers {
  readonly #notify: () => void;
  #watchers: FSWatcher[] = [];
  #key = "";

  constructor(notify: () => void) {
    this.#notify = notify;
  }

  /** Watches where the run read and wrote. Installed packages are left to the session's polling. */
  async cover(manifest: Manifest, outputs: readonly string[], cwd: string): Promise<void> {
    const coverage = coverageOf(manifest, outputs, cwd);
    const key = JSON.stringify(coverage);
    if (key === this.#key) return;
    this.#key = key;
    const skipped = new Set(coverage.skipped);
    const ignored = (file: string): boolean => skipped.has(slashed(file)) || /[\\/](?:node_modules|\.git)$/.test(file);
    const shared = { ignoreInitial: true, ignorePermissionErrors: true, followSymlinks: false, atomic: false, ignored };
    const previous = this.#watchers;
    this.#watchers = [watch([...coverage.trees], shared), watch([...coverage.folders], { ...shared, depth: 0 })];
    for (const watcher of this.#watchers) {
      // `raw` comes first, and for an edit that keeps size and time it is all that comes.
      // `ready` covers changes made while the watcher started. After an `error`, polling is what remains.
      for (const event of ["raw", "all", "ready", "error"] as const) watcher.on(event, this.#notify);
    }
    await Promise.all(previous.map((watcher) => watcher.close()));
  }

  async close(): Promise<void> {
    await Promise.all(this.#watchers.splice(0).map((watcher) => watcher.close()));
  }
}

function coverageOf(manifest: Manifest, outputs: readonly string[], cwd: string): Coverage {
  const isOwn = (folder: string): boolean =>
    !isInstalled(`${isInside(cwd, folder) ? folder.slice(cwd.length) : folder}/`);
  const listed = new Set(
    manifest.folders.map(([folder]) => folder).filter((folder) => isOwn(folder) && kindOf(folder) === "folder"),
  );
  const trees = [...listed].filter((folder) => !listed.has(path.dirname(folder)));
  const skipped = manifest.folders
    .filter(([folder]) => listed.has(folder))
    .flatMap(([folder, { folders }]) => folders.map((name) => child(folder, name)))
    .filter((folder) => !listed.has(folder));
  const parents = new Set([
    cwd,
    ...[...manifest.files.map(([file]) => file), ...outputs].map((file) => path.dirname(file)),
  ]);
  const folders = [...parents]
    .filter(isOwn)
    .map((folder) =>
      listed.has(folder) ? folder : (upward(folder).find((each) => kindOf(each) === "folder") ?? folder),
    )
    .filter((folder) => !listed.has(folder));
  return {
    trees: trees.sort(),
    folders: [...new Set(folders)].sort(),
    skipped: skipped.filter((folder) => !folders.includes(folder)).sort(),
  };
}
