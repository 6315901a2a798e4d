// Lays the rewired file out with the project's formatter, if it was laid out by that before.
import path from "node:path";
import { Inputs } from "../../inputs/inputs.js";
import { runBiome } from "../../render/format/biome.js";
import { loadPrettier } from "../../render/format/format.js";
import { formattersFor } from "../../render/format/inputs.js";
import { changedContent } from "../../render/format/layout.js";
import { storedOptions } from "../../render/format/options.js";
import { withLineFeeds } from "../../write/compare.js";

/** Gives a function that formats a text of the file. Where the formatter would change more than the new code, that changes nothing. */
export async function formatterOf(file: string, original: string): Promise<(text: string) => Promise<string>> {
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
      // A formatter that fails is none, and the new code follows the file's habits as it is.
      return undefined;
    }
  };
  for (const format of [withBiome, withPrettier]) {
    if (withLineFeeds((await format(original)) ?? "") !== original) continue;
    return async (text) => {
      const formatted = await format(text);
      return formatted !== undefined && changedContent(text, formatted) === undefined ? withLineFeeds(formatted) : text;
    };
  }
  return (text) => Promise.resolve(text);
}
