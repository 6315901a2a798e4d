import { type Listing, decode, hashOf, kindOf, list, readBytes, realPath, stampOf, stat } from "../inputs/disk.js";
import type { FileRecord, FolderRecord, Manifest } from "../inputs/manifest.js";
import type { Run } from "../run.js";
import { mayImport, mayMatter, usageTest } from "../select/text-filter.js";
import { isGenerated } from "../text/header.js";
import { GITIGNORE, SOURCE_EXTENSION, child, isInside } from "../text/paths.js";

/** Past this many new folders, a real run is the quicker way to learn what they hold. */
const NEW_FOLDER_LIMIT = 20;

/**
 * Checks a run's manifest against the disk. Gives the same object if nothing moved, a new one if only things that cannot
 * matter did, and undefined if the result may have changed.
 */
export function refresh({ manifest, paths }: Pick<Run, "manifest" | "paths">): Manifest | undefined {
  const files = new Map(manifest.files);
  const folders = new Map(manifest.folders);
  let changes = 0;

  function fileHolds(path: string, record: FileRecord): boolean {
    const stats = stat(path);
    const stamp = stats ? stampOf(stats) : "";
    if (stamp !== "" && stamp === record.stamp) return true;
    changes++;
    if (!stats) return !record.exact && files.delete(path);
    try {
      if (!stats.isFile()) return false;
      const bytes = readBytes(path);
      const hash = hashOf(bytes);
      files.set(path, { stamp, hash, exact: record.exact });
      if (hash === record.hash || record.exact) return hash === record.hash;
      const text = decode(bytes);
      if (isGenerated(text)) return paths.includes(path);
      return isSource(path) ? !mayMatter(text, manifest.wanted) : !usageTest(manifest.wanted)(text);
    } catch {
      return false;
    }
  }

  function folderHolds(path: string, record: FolderRecord): boolean {
    const stats = stat(path);
    const stamp = stats ? stampOf(stats) : "";
    if (stamp !== "" && stamp === record.stamp) return true;
    if (folders.size > manifest.folders.length + NEW_FOLDER_LIMIT) return false;
    const now = list(path);
    if (stats || record.files.length + record.folders.length > 0) changes++;
    folders.set(path, { stamp, ...now });
    if (
      manifest.wanted.kinds.includes("modules") &&
      only(now.files, record.files).some((name) => name.endsWith(".json"))
    )
      return false;
    const entries = [
      ...only(now.files, record.files).filter((name) => mayImport(name) || name === GITIGNORE),
      ...only(now.folders, record.folders),
    ];
    // With "used", only a real run can tell whether git ignores a new entry, and an ignored one must not be read.
    const isNews = (name: string): boolean =>
      name !== "node_modules" && !paths.some((file) => isInside(child(path, name), file));
    if (manifest.wanted.exports.length > 0 && entries.some(isNews)) return false;
    const added = only(now.files, record.files).filter(mayImport);
    const removed = only(record.files, now.files).filter(isSource);
    return (
      [...added, ...removed].every((name) => !hasTwin(name, now)) &&
      added.every((name) => fileHolds(child(path, name), { stamp: "", hash: "", exact: false })) &&
      only(now.folders, record.folders)
        .filter((name) => name !== "node_modules" && name !== ".git")
        .every((name) => folderHolds(child(path, name), { stamp: "", files: [], folders: [] }))
    );
  }

  const holds =
    manifest.folders.every(([path, record]) => folderHolds(path, record)) &&
    manifest.files.every(([path, record]) => fileHolds(path, record)) &&
    manifest.probes.every(([path, kind]) => kindOf(path) === kind) &&
    manifest.links.every(([path, target]) => realPath(path) === target);
  if (!holds) return undefined;
  return changes === 0 ? manifest : { ...manifest, files: [...files], folders: [...folders] };
}

function only(names: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return names.filter((name) => !known.has(name));
}

function isSource(name: string): boolean {
  return SOURCE_EXTENSION.test(name);
}

/** Of `a.ts`, `a.tsx` and `a.d.ts` a tsconfig takes only one, so the coming or going of one can hide or show another. */
function hasTwin(name: string, { files }: Listing): boolean {
  const stem = name.replace(SOURCE_EXTENSION, "");
  return files.some((other) => other !== name && isSource(other) && other.replace(SOURCE_EXTENSION, "") === stem);
}
