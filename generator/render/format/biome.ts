import { spawnSync } from "node:child_process";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import { isGenerated } from "../../text/header.js";
import { withSuppressions } from "./biome-lints.js";
import { changedContent } from "./layout.js";
import type { Biome, FormatRequest } from "./messages.js";

/** Appended to the input. If it is still there afterwards, Biome's formatter is off or ignores the file. */
const UNFORMATTED_END = "\n\n\n";

/** Biome keeps some line breaks that it finds, so its first result is not always its last. */
const MAX_PASSES = 6;

/** Added only where Biome has sorted something other than imports, as its assist `useSortedKeys` does. */
const KEEP_ORDER = "// biome-ignore-all assist: the order of keys and members has a meaning";

interface BiomeResult {
  readonly text: string;
  /** False if Biome has left the layout to another tool. */
  readonly formatted: boolean;
}

/** The text as `biome ci` wants it, imports sorted. */
export function runBiome(
  biome: Biome,
  { output, header, lints }: Pick<FormatRequest, "output" | "header" | "lints">,
  text: string,
  diagnostics: Diagnostic[],
): BiomeResult {
  let before = text;
  for (let pass = 1; ; pass++) {
    const after = onePass(biome, output, before);
    if ("cause" in after && after.isChange && biome.major > 1 && header !== "" && !before.includes(KEEP_ORDER)) {
      before = before.replace(header, () => `${header}\n${KEEP_ORDER}`);
      continue;
    }
    if ("cause" in after) {
      const message = `Biome failed, so the output is formatted by Prettier: ${after.cause}`;
      diagnostics.push(warning("format-failed", { file: biome.config }, message, after.fix));
      return { text, formatted: false };
    }
    const next = after.formatted ? withSuppressions(after.text, header, lints, biome) : before;
    if (!after.formatted || next === before || pass >= MAX_PASSES) return after;
    before = next;
  }
}

function onePass(
  { packageJson, config, major }: Biome,
  output: string,
  text: string,
): BiomeResult | { cause: string; fix: string; isChange?: boolean } {
  const cwd = path.dirname(config);
  // Without colours, Biome before 2.5 prints only the first character of each grapheme, and ASCII for some symbols.
  const command = [
    path.join(packageJson, "../bin/biome"),
    "check",
    "--write",
    "--linter-enabled=false",
    "--colors=force",
  ];
  // Biome 2 finds a nested config only from a whole path.
  const file = major > 1 ? path.normalize(output) : path.relative(cwd, output);
  const run = spawnSync(process.execPath, [...command, `--stdin-file-path=${file}`], {
    cwd,
    input: text + UNFORMATTED_END,
    encoding: "utf8",
    maxBuffer: Infinity,
    windowsHide: true,
  });
  const result = run.error ? "" : stripVTControlCharacters(run.stdout);
  if (run.status !== 0 || result === "" || isGenerated(result) !== isGenerated(text)) {
    const report = stripVTControlCharacters(run.error?.message ?? run.stderr);
    const cause = /^\s*[×✖] (.*)/m.exec(report)?.[1] ?? report.trim().split("\n", 1)[0] ?? "";
    return { cause, fix: "correct the Biome config, or install Biome again" };
  }
  const changed = changedContent(text, result);
  if (changed !== undefined)
    return { cause: `it changed ${JSON.stringify(changed)}`, fix: "update Biome to 2.5 or later", isChange: true };
  const formatted = !result.endsWith(UNFORMATTED_END);
  return { text: formatted ? result : result.slice(0, -UNFORMATTED_END.length), formatted };
}
