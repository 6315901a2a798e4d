// Holds a run's outputs against what is on the disk.
import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, causeOf, error, hasErrors, tidy } from "../diagnostics/diagnostic.js";
import { decode, stat } from "../inputs/disk.js";
import type { GenerateResult, GeneratedFile } from "../public-types.js";
import type { Run } from "../run.js";
import { isGenerated } from "../text/header.js";
import { withLineFeeds } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import type { FileToWrite } from "./file-to-write.js";
import { type Part, withParts } from "./parts.js";

/** The parts behind each file that people also edit. They are put into the file again when it is written, so that no save is lost. */
const partsBehind = new WeakMap<GeneratedFile, readonly Part[]>();

export function resultOf({
  outputs,
  paths,
  diagnostics,
}: Pick<Run, "outputs" | "paths" | "diagnostics">): GenerateResult {
  const all = [...diagnostics];
  const existing = new Map(paths.map((file) => [file, existingText(file, all)]));
  const files = [...groupBy(outputs, (output) => output.path)].flatMap(([file, parts]): GeneratedFile[] => {
    const [{ extent, content }] = parts;
    if (extent.kind === "file")
      return [{ path: path.normalize(file), content, changed: differs(existing.get(file), content) }];
    const whole = withParts(file, parts, all);
    const generated = whole && { path: path.normalize(file), content: decode(whole.content), changed: whole.changed };
    if (generated) partsBehind.set(generated, parts);
    return generated ? [generated] : [];
  });
  return { files: hasErrors(all) ? [] : files, diagnostics: tidy(all) };
}

/** What to write for each file. With `comparesAgain`, the disk may have moved on since the result was made. */
export function filesToWrite(
  files: readonly GeneratedFile[],
  comparesAgain: boolean,
  diagnostics: Diagnostic[],
): FileToWrite[] {
  return files.flatMap((file): FileToWrite | [] => {
    const parts = partsBehind.get(file);
    if (parts) return withParts(file.path, parts, diagnostics) ?? [];
    return comparesAgain ? { ...file, changed: differs(existingText(file.path, diagnostics), file.content) } : file;
  });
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
