import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, causeOf, error, hasErrors } from "../diagnostics/diagnostic.js";
import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import { discard, isStagedElsewhere, rename, replaceFile, stage, sweep } from "../system/atomic.js";
import { filesToWrite, resultOf } from "./compare.js";
import type { FileToWrite } from "./file-to-write.js";
import { type KeyChange, keyChanges, textsOnDisk } from "./key-changes.js";

const MAX_LINKS = 40;
const MAX_ATTEMPTS = 5;

interface Change {
  readonly target: string;
  readonly temporary: string;
  readonly previous: Buffer | undefined;
}

export function changedMeanwhile(file: string): Diagnostic {
  return error("write-failed", { file }, "this file has changed since it was read", "run the command again");
}

/**
 * Writes all of the changed files, or none of them, and gives the result with any failure added. If someone saves a file with
 * a list just then, the list is put into what they saved.
 */
export function writeResult(result: GenerateResult, comparesAgain = false): GenerateResult {
  if (hasErrors(result.diagnostics)) return result;
  for (let attempt = 1; ; attempt++) {
    const faults: Diagnostic[] = [];
    const files = filesToWrite(result.files, comparesAgain, faults);
    // The files that people edit go first, which leaves the least time for a save after they were compared.
    files.sort((a, b) => Number("original" in b) - Number("original" in a));
    if (faults.length === 0) faults.push(...writeFiles(files));
    if (faults.length === 0) return result;
    if (attempt === MAX_ATTEMPTS || !files.some(isOvertaken))
      return { files: [], diagnostics: [...result.diagnostics, ...faults] };
  }
}

/** Writes a run's outputs, and tells which keys came and went. */
export function writeRun(run: Run): { result: GenerateResult; changes: readonly KeyChange[] } {
  const compared = resultOf(run);
  const oldTexts = compared.files.some(({ changed }) => changed) && textsOnDisk(run);
  const result = writeResult(compared);
  // The texts are compared after the write, so that an editor does not wait for a message.
  return { result, changes: oldTexts && !hasErrors(result.diagnostics) ? keyChanges(run, oldTexts) : [] };
}

/** Every file is staged before the first is renamed, so a full or read-only disk fails while nothing has changed. */
export function writeFiles(files: readonly FileToWrite[]): Diagnostic[] {
  const changes: Change[] = [];
  const renamed: Change[] = [];
  const created: [top: string, deepest: string][] = [];
  let current = "";
  try {
    for (const { path: file, content, changed } of files) {
      current = file;
      const target = linkTarget(file);
      const folder = path.dirname(target);
      sweep(folder);
      if (!changed) continue;
      const top = fs.mkdirSync(folder, { recursive: true });
      if (top !== undefined) created.push([top, folder]);
      const previous = files.length > 1 && fs.existsSync(target) ? fs.readFileSync(target) : undefined;
      changes.push({ target, previous, temporary: stage(target, content) });
    }
    const overtaken = files.find(isOvertaken);
    if (overtaken) {
      for (const { temporary } of changes) discard(temporary);
      undo([], created);
      return [changedMeanwhile(overtaken.path)];
    }
    for (const change of changes) {
      current = change.target;
      rename(change.temporary, change.target);
      renamed.push(change);
    }
    return [];
  } catch (thrown) {
    for (const { temporary } of changes) discard(temporary);
    undo(renamed, created);
    const cause = causeOf(thrown).replace(/, \w+(?: '.*)?$/s, "");
    return [
      error(
        "write-failed",
        { file: current },
        `cannot write it: ${cause}`,
        "free some space, or check the folder's permissions",
      ),
    ];
  }
}

/** True if a file has changed since it was read, or another run is about to replace it. */
function isOvertaken({ path: file, original, changed }: FileToWrite): boolean {
  if (original === undefined || !changed) return false;
  if (isStagedElsewhere(linkTarget(file))) return true;
  return fs.existsSync(file) ? !original?.equals(fs.readFileSync(file)) : original !== null;
}

function undo(renamed: readonly Change[], created: readonly (readonly [string, string])[]): void {
  try {
    for (const { target, previous } of renamed) {
      if (previous) replaceFile(target, previous);
      else fs.rmSync(target);
    }
    for (const [top, deepest] of created.toReversed()) {
      for (let folder = deepest; folder.length >= top.length; folder = path.dirname(folder)) fs.rmdirSync(folder);
    }
  } catch {
    // What could not be undone is a whole, newer file or a folder. The failure that led here is the one to report.
  }
}

/** A symlinked output stays a link: the file that it points to is replaced, or made. */
function linkTarget(file: string): string {
  let target = file;
  for (let count = 0; count < MAX_LINKS; count++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    target = path.resolve(fs.realpathSync(path.dirname(target)), fs.readlinkSync(target));
  }
  throw new Error("it is a loop of symbolic links");
}
