import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { type Diagnostic, causeOf, warning } from "../../diagnostics/diagnostic.js";
import { kindOf } from "../../inputs/disk.js";
import { slashed } from "../../text/paths.js";

/** The options for an output. A plugin or shared config that is not installed stops nothing, like any other package. */
export async function storedOptions(
  prettier: typeof Prettier,
  output: string,
  config: string | undefined,
  diagnostics: Diagnostic[],
): Promise<Prettier.Options> {
  try {
    const options = (await prettier.resolveConfig(output, { editorconfig: true })) ?? {};
    const plugins = options.plugins?.flatMap((plugin): NonNullable<Prettier.Options["plugins"]> =>
      typeof plugin === "string" ? findPlugin(plugin, config ?? output, diagnostics) : [plugin],
    );
    return { ...options, ...(plugins && { plugins }) };
  } catch (thrown) {
    const missing = /Cannot find (?:module|package) '(.*?)'/.exec(causeOf(thrown))?.[1];
    if (missing === undefined) throw thrown;
    const message = `the Prettier config needs "${missing}", which is missing, so the output is formatted without the config`;
    diagnostics.push(warning("missing-plugin", { file: slashed(config ?? output) }, message, "install it"));
    return {};
  }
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
