import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { type Diagnostic, causeOf, error, warning } from "../../diagnostics/diagnostic.js";
import { isGenerated } from "../../header.js";
import { kindOf } from "../../inputs/disk.js";
import { slashed } from "../../paths.js";
import type { RenderJob, Rendered } from "../job.js";
import { type PieceMemo, formatPiecewise } from "./piecewise.js";

const MAX_MEMOS = 32;
/** By output, the latest last. */
const memos = new Map<string, { readonly key: string; readonly memo: PieceMemo }>();

/** Version 2 and 3 alike, as long as every result is awaited. */
export function loadPrettier(manifest: string): typeof Prettier {
  return createRequire(manifest)("./") as typeof Prettier;
}

/** A project's Prettier may be too old for the syntax of the output, so the next one is tried if it fails. */
export async function format(job: RenderJob, body: string): Promise<Rendered> {
  let rendered: Rendered = { content: `${job.header}\n${body}`, diagnostics: [], plugins: [] };
  for (const manifest of job.prettiers) {
    rendered = await formatWith(manifest, job, body);
    if (rendered.content !== undefined) break;
  }
  return rendered;
}

async function formatWith(manifest: string, { output, header, template }: RenderJob, body: string): Promise<Rendered> {
  const diagnostics: Diagnostic[] = [];
  let plugins: Prettier.Options["plugins"] = [];
  let config: string | undefined;
  const done = (content: string | undefined): Rendered => ({
    content,
    diagnostics,
    plugins: plugins?.filter((plugin) => typeof plugin === "string").map(slashed) ?? [],
  });
  try {
    const prettier = loadPrettier(manifest);
    await prettier.clearConfigCache();
    config = (await prettier.resolveConfigFile(output)) ?? undefined;
    const stored = await storedOptions(prettier, output, config, diagnostics);
    plugins = stored.plugins?.flatMap((plugin): NonNullable<Prettier.Options["plugins"]> =>
      typeof plugin === "string" ? findPlugin(plugin, config ?? output, diagnostics) : [plugin],
    );
    const options = {
      ...stored,
      ...(plugins && { plugins }),
      filepath: output,
      requirePragma: false,
      insertPragma: false,
    };
    const text = `${header}\n${body}`;
    // Plugins hook into the usual parser, and a user's template may need it.
    const isPlain = !template && !plugins?.length && stored.parser === undefined;
    const quick = isPlain
      ? await formatQuickly(prettier, text, options, memoFor(output, manifest, options))
      : undefined;
    const whole = quick ?? (await prettier.format(text, options));
    // A plugin that sorts imports may take the header along with the first of them.
    return done(isGenerated(whole) ? whole : `${header}\n\n${await prettier.format(body, options)}`);
  } catch (thrown) {
    const [cause = ""] = causeOf(thrown).split("\n");
    const line = (thrown as { loc?: { start?: { line?: number } } }).loc?.start?.line;
    const text = line === undefined ? undefined : `${header}\n${body}`.split("\n")[line - 1];
    diagnostics.push(
      template && text !== undefined
        ? error(
            "template-error",
            locate(template.file, template.text, text),
            `its result is not TypeScript: ${cause}, in \`${text.trim()}\``,
            'correct the template; "format": false shows its result as it is',
          )
        : error(
            "format-failed",
            { file: slashed(config ?? output) },
            `Prettier failed: ${cause}`,
            'correct the Prettier config, or set "format": false',
          ),
    );
    return done(undefined);
  }
}

/** A config that needs a package that is not installed stops nothing, as no other missing package does. */
async function storedOptions(
  prettier: typeof Prettier,
  output: string,
  config: string | undefined,
  diagnostics: Diagnostic[],
): Promise<Prettier.Options> {
  try {
    return (await prettier.resolveConfig(output, { editorconfig: true })) ?? {};
  } catch (thrown) {
    const missing = /Cannot find (?:module|package) '(.*?)'/.exec(causeOf(thrown))?.[1];
    if (missing === undefined) throw thrown;
    const message = `the Prettier config needs "${missing}", which is missing, so the output is formatted without the config`;
    diagnostics.push(warning("missing-plugin", { file: slashed(config ?? output) }, message, "install it"));
    return {};
  }
}

function memoFor(output: string, manifest: string, options: Prettier.Options): PieceMemo {
  const key = JSON.stringify([manifest, options]);
  const known = memos.get(output);
  const memo: PieceMemo = known?.key === key ? known.memo : new Map<string, string>();
  memos.delete(output);
  memos.set(output, { key, memo });
  for (const oldest of [...memos.keys()].slice(0, -MAX_MEMOS)) memos.delete(oldest);
  return memo;
}

/** Undefined if the text has to be formatted the usual way. Babel's parser gives the same result in half the time. */
export async function formatQuickly(
  prettier: typeof Prettier,
  text: string,
  options: Prettier.Options,
  memo: PieceMemo,
): Promise<string | undefined> {
  const { printWidth = 80, tabWidth = 2, endOfLine, quoteProps, objectWrap } = options;
  if (text.includes("prettier-ignore") || endOfLine === "cr") return undefined;
  try {
    const formatted = await formatPiecewise(text, memo, {
      format: (part) => prettier.format(part, { ...options, parser: "babel-ts", endOfLine: "lf" }),
      printWidth,
      tabWidth,
      splitsRows: quoteProps !== "consistent" && objectWrap !== "collapse",
    });
    return endOfLine === "crlf" ? formatted.replaceAll("\n", "\r\n") : formatted;
  } catch {
    return undefined;
  }
}

/** The line of the template that most likely gave a line of its result: the one with most of its fixed text in it. */
function locate(
  file: string,
  template: string,
  rendered: string,
): { file: string; line: number; column: number; source: string } {
  const scored = template.split(/\r?\n/).map((source, index) => {
    const pieces = source.split(/\{\{.*?\}\}+/).map((piece) => piece.trim());
    return {
      source,
      line: index + 1,
      score: pieces.every((piece) => rendered.includes(piece)) ? pieces.join("").length : 0,
    };
  });
  const { line, source } = scored.reduce((best, each) => (each.score > best.score ? each : best));
  return { file, line, column: 1, source };
}

/** Prettier would look from the working directory, which need not be the project's. */
function findPlugin(name: string, from: string, diagnostics: Diagnostic[]): string[] {
  const resolvers = [
    (): string =>
      fileURLToPath(import.meta.resolve(path.isAbsolute(name) ? pathToFileURL(name).href : name, pathToFileURL(from))),
    (): string => createRequire(from).resolve(name),
  ];
  for (const resolve of resolvers) {
    try {
      const file = resolve();
      if (kindOf(file) === "file") return [file];
    } catch {
      // The next way may find it.
    }
  }
  const message = `the Prettier plugin "${name}" is not installed, so the output is formatted without it`;
  diagnostics.push(warning("missing-plugin", { file: slashed(from) }, message, "install it"));
  return [];
}
