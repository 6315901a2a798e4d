import { createRequire } from "node:module";
import path from "node:path";
import type * as Prettier from "prettier";
import { type Diagnostic, causeOf, error, warning } from "../../diagnostics/diagnostic.js";
import { hashOf, kindOf } from "../../inputs/disk.js";
import { requireCached } from "../../system/code-cache.js";
import { isGenerated } from "../../text/header.js";
import { slashed } from "../../text/paths.js";
import { runBiome } from "./biome.js";
import { changedContent } from "./layout.js";
import { recordModules } from "./loaded-modules.js";
import type { FormatRequest, Formatted, FormattedEnd } from "./messages.js";
import { type StoredOptions, isPlainData, isPrettier2, storedOptions } from "./options.js";

const quickPlugins = new Map<string, Prettier.Plugin[]>();

/**
 * For the built-in template Babel's parser gives the same text as the usual one, in half the time. Prettier 3 ships it
 * and its printer as scripts too, which unlike its modules can come from the code cache.
 */
export function quickOptions(packageJson: string): Prettier.Options {
  const scripts = ["babel", "estree"].map((name) => path.join(packageJson, `../plugins/${name}.js`));
  const plugins =
    quickPlugins.get(packageJson) ??
    (scripts.filter((file) => kindOf(file) === "file").map(requireCached) as Prettier.Plugin[]);
  quickPlugins.set(packageJson, plugins);
  return { parser: "babel-ts", plugins };
}

/** Version 2 and 3 alike, as long as every result is awaited. */
export function loadPrettier(packageJson: string): typeof Prettier {
  return createRequire(packageJson)("./") as typeof Prettier;
}

/** Biome goes first, where there is one. A project's Prettier may be too old for the output, so the next is tried if it fails. */
export async function format(request: FormatRequest): Promise<Formatted> {
  const { prettiers, biome } = request.formatters;
  const diagnostics: Diagnostic[] = [];
  const raw = `${request.header}\n${request.body}`;
  const { text, formatted } = biome ? runBiome(biome, request, raw, diagnostics) : { text: raw, formatted: false };
  let result: Formatted = { content: text, diagnostics: [] };
  for (const packageJson of formatted ? [] : prettiers) {
    result = await formatWith(packageJson, request, text);
    if (result.content !== undefined) break;
  }
  return {
    content: result.content,
    diagnostics: [...(result.content === undefined ? [] : diagnostics), ...result.diagnostics],
    end: result.end,
    foreignCode: result.foreignCode ?? (biome && { files: [], packages: [] }),
  };
}

async function formatWith(
  packageJson: string,
  { output, header, template, end, lastEnd, formatters: { mayHaveConfig } }: FormatRequest,
  text: string,
): Promise<Formatted> {
  const diagnostics: Diagnostic[] = [];
  let config: string | undefined;
  let packages: readonly string[] = [];
  let endRecording: (() => string[]) | undefined;
  const done = (content: string | undefined): Formatted => ({
    content,
    diagnostics,
    foreignCode: endRecording && {
      files: [...endRecording(), ...(config === undefined ? [] : [slashed(config)])],
      packages,
    },
  });
  try {
    const prettier = loadPrettier(packageJson);
    await prettier.clearConfigCache();
    if (mayHaveConfig) config = (await prettier.resolveConfigFile(output)) ?? undefined;
    // Prettier 2 loads every plugin that is installed.
    if (isPrettier2(prettier) || (config !== undefined && !isPlainData(config))) endRecording = await recordModules();
    const stored: StoredOptions = mayHaveConfig
      ? await storedOptions(prettier, output, config, diagnostics)
      : { options: {}, named: [] };
    packages = stored.named;
    if (packages.length > 0) endRecording ??= await recordModules();
    const options = { ...stored.options, filepath: output, requirePragma: false, insertPragma: false };
    // Plugins hook into the usual parser, and a user's template may need it.
    const isPlain = !template && !isPrettier2(prettier) && !options.plugins?.length && options.parser === undefined;
    const laidOut = (part: string): Promise<string> =>
      prettier.format(part, isPlain ? { ...options, ...quickOptions(packageJson) } : options);
    const { whole, formattedEnd } =
      isPlain && end !== "" && text.endsWith(end)
        ? await inTwoParts(text, end, JSON.stringify([prettier.version, options]), lastEnd, laidOut)
        : { whole: await laidOut(text), formattedEnd: undefined };
    // A plugin that sorts imports may take the header along with the first of them.
    const formatted = isGenerated(whole)
      ? whole
      : `${header}\n\n${await prettier.format(text.slice(header.length + 1), options)}`;
    const changed = changedContent(text, formatted);
    if (changed === undefined) return { ...done(formatted), end: formattedEnd };
    const message = `Prettier or a plugin changed ${JSON.stringify(changed)}, and not only the layout, so its result is not used`;
    diagnostics.push(
      warning("format-failed", { file: slashed(config ?? output) }, message, "turn the plugin off for the output"),
    );
    const bare = await prettier.format(text, { ...options, plugins: [], parser: "typescript" });
    return done(changedContent(text, bare) === undefined ? bare : text);
  } catch (thrown) {
    const [cause = ""] = causeOf(thrown).split("\n");
    const line = (thrown as { loc?: { start?: { line?: number } } }).loc?.start?.line;
    const source = line === undefined ? undefined : text.split("\n")[line - 1];
    diagnostics.push(
      template && source !== undefined
        ? error(
            "template-error",
            locate(template.file, template.text, source),
            `its result is not TypeScript: ${cause}, in \`${source.trim()}\``,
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

/** Formats the start and the end of a file separately, and reuses an unchanged end. Without plug-ins, Prettier formats each declaration independently. */
async function inTwoParts(
  text: string,
  end: string,
  settings: string,
  last: FormattedEnd | undefined,
  laidOut: (part: string) => Promise<string>,
): Promise<{ whole: string; formattedEnd: FormattedEnd }> {
  const hash = hashOf(settings + end);
  const formattedEnd = last?.hash === hash ? last : { hash, text: await laidOut(end) };
  const start = await laidOut(text.slice(0, -end.length));
  return { whole: start + (/\r?\n$|\r$/.exec(start)?.[0] ?? "\n") + formattedEnd.text, formattedEnd };
}

/** The line of the template that most likely gave a line of its result: the one with most of its fixed text in it. */
function locate(
  file: string,
  template: string,
  result: string,
): { file: string; line: number; column: number; source: string } {
  const scored = template.split(/\r?\n/).map((source, index) => {
    const pieces = source.split(/\{\{.*?\}\}+/).map((piece) => piece.trim());
    return {
      source,
      line: index + 1,
      score: pieces.every((piece) => result.includes(piece)) ? pieces.join("").length : 0,
    };
  });
  const { line, source } = scored.reduce((best, each) => (each.score > best.score ? each : best));
  return { file, line, column: 1, source };
}
