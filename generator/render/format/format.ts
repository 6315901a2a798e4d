import { createRequire } from "node:module";
import path from "node:path";
import type * as Prettier from "prettier";
import { requireCached } from "../../cache/code-cache.js";
import { type Diagnostic, causeOf, error } from "../../diagnostics/diagnostic.js";
import { kindOf } from "../../inputs/disk.js";
import { isGenerated } from "../../text/header.js";
import { slashed } from "../../text/paths.js";
import type { RenderRequest, Rendered } from "../messages.js";
import { storedOptions } from "./options.js";

const quickPlugins = new Map<string, Prettier.Plugin[]>();

/**
 * For the built-in template Babel's parser gives the same text as the usual one, in half the time. Prettier 3 ships it
 * and its printer as scripts too, which unlike its modules can come from the code cache.
 */
export function quickOptions(manifest: string): Prettier.Options {
  const scripts = ["babel", "estree"].map((name) => path.join(manifest, `../plugins/${name}.js`));
  const plugins =
    quickPlugins.get(manifest) ??
    (scripts.filter((file) => kindOf(file) === "file").map(requireCached) as Prettier.Plugin[]);
  quickPlugins.set(manifest, plugins);
  return { parser: "babel-ts", plugins };
}

/** Version 2 and 3 alike, as long as every result is awaited. */
export function loadPrettier(manifest: string): typeof Prettier {
  return createRequire(manifest)("./") as typeof Prettier;
}

/** A project's Prettier may be too old for the syntax of the output, so the next one is tried if it fails. */
export async function format(request: RenderRequest, body: string): Promise<Rendered> {
  let rendered: Rendered = { content: `${request.header}\n${body}`, diagnostics: [], plugins: [] };
  for (const manifest of request.prettiers) {
    rendered = await formatWith(manifest, request, body);
    if (rendered.content !== undefined) break;
  }
  return rendered;
}

async function formatWith(
  manifest: string,
  { output, header, template }: RenderRequest,
  body: string,
): Promise<Rendered> {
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
    ({ plugins } = stored);
    const options = {
      ...stored,
      filepath: output,
      requirePragma: false,
      insertPragma: false,
    };
    const text = `${header}\n${body}`;
    // Plugins hook into the usual parser, and a user's template may need it.
    const isPlain = !template && !plugins?.length && stored.parser === undefined;
    const whole = await prettier.format(text, isPlain ? { ...options, ...quickOptions(manifest) } : options);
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
