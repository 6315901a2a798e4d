// Puts the outputs that are parts of a file into that file as it is now. Nothing else in the file changes.
import { type Diagnostic, causeOf, error } from "../diagnostics/diagnostic.js";
import { decode, isGarbled, readBytes, stat } from "../inputs/disk.js";
import type { Output } from "../run.js";
import { edited } from "./encoding.js";
import type { FileToWrite } from "./file-to-write.js";
import { withTable } from "./markers.js";
import { withKeys } from "./pointer.js";

export type Part = Pick<Output, "extent" | "content">;

/** The whole file with its parts in place, or undefined after an error. */
export function withParts(
  file: string,
  parts: readonly Part[],
  diagnostics: Diagnostic[],
): (FileToWrite & { readonly content: Buffer }) | undefined {
  let original: Buffer;
  try {
    original = readBytes(file);
  } catch (thrown) {
    const cause = stat(file) ? `cannot read it: ${causeOf(thrown)}` : "there is no such file";
    diagnostics.push(
      error("invalid-list", { file }, cause, 'create it with its markers or its array, or correct "lists"'),
    );
    return undefined;
  }
  const isLegacy = isGarbled(original, decode(original));
  const faults: Diagnostic[] = [];
  const content = edited(original, (start) =>
    parts.reduce((text, part) => {
      const result = withPart(file, text, part, isLegacy);
      if (typeof result !== "string") faults.push(result);
      return typeof result === "string" ? result : text;
    }, start),
  );
  diagnostics.push(...faults);
  return faults.length > 0 ? undefined : { path: file, content, original, changed: !content.equals(original) };
}

/** The code page of a legacy file is unknown, so such a file gets only ASCII, with escapes for the rest. */
function withPart(file: string, text: string, { extent, content }: Part, isLegacy: boolean): string | Diagnostic {
  switch (extent.kind) {
    case "markers": {
      const table = isLegacy ? content.replace(/\P{ASCII}/gu, (each) => `&#${String(each.codePointAt(0))};`) : content;
      return withTable(file, text, extent.name, table);
    }
    case "pointer":
      return withKeys(file, text, extent.pointer, JSON.parse(content) as string[], isLegacy);
    case "file":
      return content;
  }
}
