// Holds a run's outputs against what is on the disk.
import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, causeOf, error, hasErrors, tidy } from "../diagnostics/diagnostic.js";
import { decode, stat } from "../inputs/disk.js";
import type { GenerateResult } from "../public-types.js";
import type { Run } from "../run.js";
import { isGenerated } from "../text/header.js";
import { withLineFeeds } from "../text/identifiers.js";

export function resultOf({ outputs, paths, diagnostics }: Run): GenerateResult {
  const all = [...diagnostics];
  const existing = new Map(paths.map((file) => [file, existingText(file, all)]));
  const files = outputs.map(({ path: file, content }) => ({
    path: path.normalize(file),
    content,
    changed: differs(existing.get(file), content),
  }));
  return { files: hasErrors(all) ? [] : files, diagnostics: tidy(all) };
}

/** For a result that a caller has held on to: the disk may have moved on since it was made. */
export function comparedAgain({ files, diagnostics }: GenerateResult): GenerateResult {
  const all = [...diagnostics];
  const now = files.map((file) => ({ ...file, changed: differs(existingText(file.path, all), file.content) }));
  return { files: now, diagnostics: all };
}

/** The output's text, if there is one. Reports a file that is not ours to replace. */
export function existingText(file: string, diagnostics: Diagnostic[]): string | undefined {
  const stats = stat(file);
  if (!stats) return undefined;
  const fix = 'move or delete it, or set "output" to another path';
  if (!stats.isFile()) {
    diagnostics.push(error("foreign-output", { file }, "the output's path is taken by something that is no file", fix));
    return undefined;
  }
  try {
    const text = decode(fs.readFileSync(file));
    if (text.trim() !== "" && !isGenerated(text)) {
      diagnostics.push(
        error("foreign-output", { file }, "factorygen did not write this file, and will not overwrite it", fix),
      );
    }
    return text;
  } catch (thrown) {
    diagnostics.push(
      error("unreadable-file", { file }, `cannot read it: ${causeOf(thrown)}`, "check the file's permissions"),
    );
    return undefined;
  }
}

function differs(existing: string | undefined, content: string): boolean {
  return existing === undefined || withLineFeeds(existing) !== withLineFeeds(content);
}
