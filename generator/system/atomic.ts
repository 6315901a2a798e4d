// A file is replaced by writing its new text beside it and renaming that over it, so no reader sees half of one.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { list, stat } from "../inputs/disk.js";

const TEMPORARY = /^\..+\.factorygen-(\d+)-[\da-f]+\.tmp$/;
/** What Windows says while a virus scanner or an indexer has the file open. */
const IN_USE = new Set(["EPERM", "EACCES", "EBUSY"]);
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640];

/** Writes the temporary file, with the mode and the owner of the file that it will replace, and gives its path. */
export function stage(file: string, content: string | Uint8Array): string {
  const unique = `${String(process.pid)}-${randomBytes(4).toString("hex")}`;
  const temporary = path.join(path.dirname(file), `.${path.basename(file).slice(0, 100)}.factorygen-${unique}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flag: "wx" });
    const old = stat(file);
    // Only root can give a file away, and only root would take one over.
    if (old && process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
    if (old) fs.chmodSync(temporary, old.mode);
    return temporary;
  } catch (thrown) {
    discard(temporary);
    throw thrown;
  }
}

/** Tries again for about a second while the file is in use. */
export function rename(temporary: string, file: string): void {
  for (const pause of PAUSES_MS) {
    try {
      fs.renameSync(temporary, file);
      return;
    } catch (thrown) {
      if (!IN_USE.has((thrown as NodeJS.ErrnoException).code ?? "")) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(temporary, file);
}

export function discard(temporary: string): void {
  if (stat(temporary)) fs.rmSync(temporary, { force: true });
}

export function replaceFile(file: string, content: string | Uint8Array): void {
  sweep(path.dirname(file));
  const temporary = stage(file, content);
  try {
    rename(temporary, file);
  } finally {
    discard(temporary);
  }
}

/** Removes the temporary files of runs that were killed. Those of living processes stay. */
export function sweep(folder: string): void {
  for (const name of list(folder).files) {
    const pid = TEMPORARY.exec(name)?.[1];
    try {
      if (pid !== undefined && !isAlive(Number(pid))) fs.rmSync(path.join(folder, name), { force: true });
    } catch {
      // A folder that cannot be changed is reported when there is something to write.
    }
  }
}

/** True if another living process is about to replace the file. */
export function isStagedElsewhere(file: string): boolean {
  const start = `.${path.basename(file).slice(0, 100)}.factorygen-`;
  const pids = list(path.dirname(file))
    .files.filter((name) => name.startsWith(start))
    .map((name) => Number(TEMPORARY.exec(name)?.[1]));
  return pids.some((pid) => pid > 0 && pid !== process.pid && isAlive(pid));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}
