// Finds and records all that the formatting of an output depends on.
import { createRequire } from "node:module";
import path from "node:path";
import type { Inputs } from "../../inputs/inputs.js";
import { child, isInstalled, resolve, slashed, upward } from "../../text/paths.js";

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];
const CONFIG_NAMES = [
  ".editorconfig",
  "package.json",
  "package.yaml",
  ".prettierrc",
  ...["json", "json5", "yaml", "yml", "toml", ...SCRIPTS].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
];
const QUOTED = /["']([^"'\s]+)["']/g;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*/;

/** The `package.json` of the project's Prettier, if it has one, then of the bundled one. */
export function prettiersFor(folder: string, inputs: Inputs): string[] {
  const own = inputs.findUp(folder, "node_modules/prettier/package.json");
  const bundled = slashed(createRequire(import.meta.url).resolve("prettier/package.json"));
  return [...new Set([...(own === undefined ? [] : [inputs.realPath(own)]), bundled])];
}

/** Records each config that could apply in a folder. Gives the files among them that Node.js would load as code. */
export function trackConfigs(folder: string, inputs: Inputs): string[] {
  return upward(folder)
    .flatMap((parent) => CONFIG_NAMES.map((name) => child(parent, name)))
    .filter((file) => inputs.isFile(file))
    .flatMap((file) => {
      const text = inputs.read(file) ?? "";
      if (isScript(file)) return trackCode(file, inputs);
      const names = file.endsWith("/package.json")
        ? [...text.matchAll(/"prettier"\s*:\s*"([^"]+)"/g)].map(([, name = ""]) => name)
        : (text.match(/[@.\w/-]*prettier[\w./-]*|\.\.?\/[\w./-]+/g) ?? []);
      return names.flatMap((name) => filesNamed(name, file, inputs)).flatMap((named) => trackCode(named, inputs));
    });
}

/** Records a script and, as far as its string literals tell, what it loads. A package stands for its own imports. */
export function trackCode(start: string, inputs: Inputs): string[] {
  const files = new Set([start]);
  for (const file of files) {
    const text = inputs.read(file) ?? "";
    if (!isScript(file) || isInstalled(file)) continue;
    for (const [, name = ""] of text.matchAll(QUOTED))
      for (const named of filesNamed(name, file, inputs)) files.add(named);
  }
  return [...files];
}

function filesNamed(name: string, from: string, inputs: Inputs): string[] {
  const folder = path.dirname(from);
  if (name.startsWith(".")) {
    const base = resolve(folder, name);
    return [base, `${base}.js`, `${base}.json`, child(base, "index.js")].filter((file) => inputs.isFile(file));
  }
  const packageName = PACKAGE_NAME.exec(name)?.[0];
  const manifest = packageName && inputs.findUp(folder, `node_modules/${packageName}/package.json`);
  if (!manifest) return [];
  try {
    return [inputs.realPath(manifest), slashed(createRequire(from).resolve(name))].filter((file) =>
      path.isAbsolute(file),
    );
  } catch {
    return [inputs.realPath(manifest)];
  }
}

function isScript(file: string): boolean {
  return SCRIPTS.includes(path.extname(file).slice(1));
}
