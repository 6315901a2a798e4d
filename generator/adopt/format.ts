// Lays an edited file out with the project's formatter, if it was laid out by that before.
import path from "node:path";
import type * as Prettier from "prettier";
import { decode } from "../inputs/disk.js";
import { Inputs } from "../inputs/inputs.js";
import { loadPrettier } from "../render/format/format.js";
import { prettiersFor } from "../render/format/inputs.js";
import { changedContent } from "../render/format/layout.js";
import { type Format, formatterOf } from "../render/format/project-files.js";
import { withLineFeeds } from "../text/identifiers.js";
import { withText } from "./encoding.js";

/** A new line may be as long as this, or as the longest that the file had. */
const WIDTH = 100;

export async function formattedConfig(file: string, original: Buffer | undefined, bytes: Buffer): Promise<Buffer> {
  const format = await formatterOf(file, original && withLineFeeds(decode(original)));
  return (format && withText(bytes, await format(withLineFeeds(decode(bytes))))) ?? bytes;
}

/** For a file that no formatter keeps: breaks each new line that is too long, in the style that `options` give. */
export function lineBreaker(file: string, original: string, options: Prettier.Options): Format {
  const old = new Set(original.split("\n"));
  const width = Math.min(120, Math.max(WIDTH, ...[...old].map(({ length }) => length)));
  const prettier = loadPrettier(prettiersFor(path.dirname(file), new Inputs()).at(-1) ?? "");
  const broken = async (line: string): Promise<string> => {
    const indent = /^\s*/.exec(line)?.[0] ?? "";
    // A line is a statement, or an item of a list or a member of a class, which need brackets around them.
    for (const [before = "", after = ""] of [[], ["[", "]"], ["class C {", "}"]]) {
      const text = `${before}\n${line}\n${after}`;
      const settings = { ...options, parser: "typescript", printWidth: width - indent.length };
      const result = await prettier.format(text, settings).catch(() => undefined);
      if (result === undefined || changedContent(text, result) !== undefined) continue;
      const lines = result.trimEnd().split("\n");
      const own = before === "" ? lines : lines.slice(1, -1);
      const depth = /^\s*/.exec(own[0] ?? "")?.[0].length ?? 0;
      if (own.length > 1) return own.map((each) => indent + each.slice(depth)).join("\n");
    }
    return line;
  };
  return async (text) => {
    const lines = text
      .split("\n")
      .map(async (line) => (line.length > width && !old.has(line) && !line.includes("`") ? broken(line) : line));
    return (await Promise.all(lines)).join("\n");
  };
}
