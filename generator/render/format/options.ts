// A project's options for Prettier.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { type Diagnostic, causeOf, warning } from "../../diagnostics/diagnostic.js";
import { decode, kindOf, readBytes } from "../../inputs/disk.js";
import { parsePackageJson } from "../../inputs/packages.js";
import { child, slashed, upward } from "../../text/paths.js";

export interface StoredOptions {
  readonly options: Prettier.Options;
  /** The plugins and the missing packages that the config names. */
  readonly named: readonly string[];
}

/** True if the config is sure to be a table of options: no script, and not the name of a shared config. */
export function isPlainData(config: string): boolean {
  const text = decode(readBytes(config));
  if (path.basename(config) === "package.json") return typeof parsePackageJson(text).prettier === "object";
  const isData = /^\.prettierrc(?:\.(?:json5?|ya?ml|toml))?$/.test(path.basename(config));
  return isData && /^(?:\s|(?:#|\/\/).*\n|---\r?\n)*(?:\{|["']?[\w$]+["']?\s*[:=]\s|$)/.test(text);
}

/** The options for an output. A plugin or shared config that is not installed stops nothing, like any other package. */
export async function storedOptions(
  prettier: typeof Prettier,
  output: string,
  config: string | undefined,
  diagnostics: Diagnostic[],
): Promise<StoredOptions> {
  try {
    const options = (await prettier.resolveConfig(output, { editorconfig: true })) ?? {};
    const named = options.plugins?.filter((plugin) => typeof plugin === "string") ?? [];
    const plugins = options.plugins?.flatMap((plugin): NonNullable<Prettier.Options["plugins"]> =>
      typeof plugin === "string"
        ? findPlugin(plugin, config ?? output, output, isPrettier2(prettier), diagnostics)
        : [plugin],
    );
    return { options: { ...options, ...(plugins && { plugins }) }, named };
  } catch (thrown) {
    const missing = /Cannot find (?:module|package) '(.*?)'/.exec(causeOf(thrown))?.[1];
    if (missing === undefined) throw thrown;
    const message = `the Prettier config needs "${missing}", which is missing, so the output is formatted without the config`;
    diagnostics.push(warning("missing-plugin", { file: slashed(config ?? output) }, message, "install it"));
    return { options: {}, named: [missing] };
  }
}

export function isPrettier2({ version }: typeof Prettier): boolean {
  return Number.parseInt(version) === 2;
}

/**
 * Prettier takes a name as a path from its working directory, and then as a package: version 2 by `require`, and 3 by
 * `import`. That directory is the config's, or that of a package between the config and the output.
 */
function findPlugin(
  name: string,
  config: string,
  output: string,
  requires: boolean,
  diagnostics: Diagnostic[],
): string[] {
  const packages = upward(path.dirname(output)).filter((folder) => kindOf(child(folder, "package.json")) === "file");
  for (const folder of [path.dirname(config), ...packages]) {
    const from = path.join(folder, "noop.js");
    const asPath = name.startsWith("file:") ? fileURLToPath(name) : path.resolve(folder, name);
    const required = (specifier: string) => (): string => createRequire(from).resolve(specifier);
    const imported = (): string => fileURLToPath(import.meta.resolve(name, pathToFileURL(from)));
    for (const find of requires ? [required(asPath), required(name)] : [() => asPath, imported, required(name)]) {
      try {
        const file = find();
        if (kindOf(file) === "file") return [file];
      } catch {
        // The next way may find it.
      }
    }
  }
  const message = `the Prettier plugin "${name}" is not installed, so the output is formatted without it`;
  diagnostics.push(warning("missing-plugin", { file: slashed(config) }, message, "install it"));
  return [];
}
