// Formats a file that is not generated, such as a config, with the project's own formatter.
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parse } from "jsonc-parser";
import { Inputs } from "../../inputs/inputs.js";
import { withLineFeeds } from "../../text/identifiers.js";
import { runBiome } from "./biome.js";
import { loadPrettier } from "./format.js";
import { formattersFor } from "./inputs.js";
import { changedContent } from "./layout.js";
import { storedOptions } from "./options.js";

export type Format = (text: string) => Promise<string>;

/** Undefined if the formatter would change more than the new code. A file that has no `original` is new. */
export async function formatterOf(file: string, original: string | undefined): Promise<Format | undefined> {
  const { prettiers, biome } = formattersFor(path.dirname(file), new Inputs());
  const withBiome = (text: string): string | undefined => {
    const result = biome && runBiome(biome, { output: file, header: "", lints: [] }, text, []);
    return result?.formatted ? result.text : undefined;
  };
  const withPrettier = async (text: string): Promise<string | undefined> => {
    try {
      const prettier = loadPrettier(prettiers[0] ?? "");
      const { options } = await storedOptions(
        prettier,
        file,
        (await prettier.resolveConfigFile(file)) ?? undefined,
        [],
      );
      return await prettier.format(text, { ...options, filepath: file });
    } catch {
      // A formatter that fails is none, and the new code follows the file's style as it is.
      return undefined;
    }
  };
  for (const format of [withBiome, withPrettier]) {
    const sample = await format(original ?? "{}\n");
    if (sample === undefined || (original !== undefined && withLineFeeds(sample) !== original)) continue;
    return async (text) => {
      const formatted = await format(text);
      return formatted !== undefined && keepsContent(file, text, formatted) ? withLineFeeds(formatted) : text;
    };
  }
  return undefined;
}

/** The order of the properties in a config has no meaning, and Biome may want them sorted. */
function keepsContent(file: string, text: string, formatted: string): boolean {
  return file.endsWith(".json")
    ? isDeepStrictEqual(parse(text), parse(formatted))
    : changedContent(text, formatted) === undefined;
}
