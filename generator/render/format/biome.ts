import { spawnSync } from "node:child_process";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import { isGenerated } from "../../text/header.js";
import type { Formatters } from "../messages.js";

/** Biome leaves a file as it is if its formatter is off, or told to pass the file by. Then this ending is still there. */
const UNFORMATTED_END = "\n\n\n";

/** Biome keeps some line breaks that it finds, so its first result is not always its last. */
const MAX_PASSES = 4;

interface BiomeResult {
  readonly text: string;
  /** False if Biome has left the layout to another tool. */
  readonly formatted: boolean;
}

/** The text as `biome ci` wants it, imports sorted. */
export function runBiome(
  biome: NonNullable<Formatters["biome"]>,
  output: string,
  text: string,
  diagnostics: Diagnostic[],
): BiomeResult {
  let before = text;
  for (let pass = 1; ; pass++) {
    const after = onePass(biome, output, before, diagnostics);
    if (!after.formatted || after.text === before || pass === MAX_PASSES) return after;
    before = after.text;
  }
}

function onePass(
  { manifest, config }: NonNullable<Formatters["biome"]>,
  output: string,
  text: string,
  diagnostics: Diagnostic[],
): BiomeResult {
  const cwd = path.dirname(config);
  const command = [path.join(manifest, "../bin/biome"), "check", "--write", "--linter-enabled=false", "--colors=off"];
  const run = spawnSync(process.execPath, [...command, `--stdin-file-path=${path.relative(cwd, output)}`], {
    cwd,
    input: text + UNFORMATTED_END,
    encoding: "utf8",
    maxBuffer: Infinity,
    windowsHide: true,
  });
  const result = run.error ? "" : run.stdout;
  if (run.status === 0 && isGenerated(result)) {
    const formatted = !result.endsWith(UNFORMATTED_END);
    return { text: formatted ? result : result.slice(0, -UNFORMATTED_END.length), formatted };
  }
  const report = stripVTControlCharacters(run.error?.message ?? run.stderr);
  const cause = /^\s*[×✖] (.*)/m.exec(report)?.[1] ?? report.trim().split("\n", 1)[0] ?? "";
  const message = `Biome failed, so the output is formatted by Prettier: ${cause}`;
  diagnostics.push(
    warning("format-failed", { file: config }, message, "correct the Biome config, or install Biome again"),
  );
  return { text, formatted: false };
}
