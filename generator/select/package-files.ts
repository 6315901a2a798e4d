// The files of a package that may import something: those that a clean clone has, whether or not a tsconfig lists them.
import { createRequire } from "node:module";
import type ignore from "ignore";
import type { Inputs } from "../inputs/inputs.js";
import { packageFolder } from "../inputs/packages.js";
import { GITIGNORE, child, isInside, upward } from "../text/paths.js";
import { mayImport } from "./text-filter.js";

/** The patterns of one `.gitignore`. */
interface IgnoreRules {
  readonly folder: string;
  readonly patterns: ignore.Ignore;
}

/**
 * The files of the package that has `folder`, less what git ignores and what the compiler writes to the `built` folders.
 * The TypeScript sources among `listed` count even if they are ignored.
 */
export function packageFiles(
  folder: string,
  inputs: Inputs,
  built: readonly string[] = [],
  listed: readonly string[] = [],
  isWanted = mayImport,
): string[] {
  const top = packageFolder(folder, inputs);
  const skipped = built.filter((each) => !isInside(each, folder));
  const files = new Set(listed.filter((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file)));
  const pending = [{ current: top, inherited: rulesAbove(top, inputs) }];
  const entered = new Set<string>();
  for (const { current, inherited } of pending) {
    const real = inputs.realPath(current);
    if (entered.has(real)) continue;
    entered.add(real);
    const listing = inputs.list(current);
    const rules = listing.files.includes(GITIGNORE) ? [...inherited, ...rulesIn(current, inputs)] : inherited;
    for (const file of listing.files.filter(isWanted).map((name) => child(current, name)))
      if (!files.has(file) && !isIgnored(file, rules)) files.add(file);
    for (const name of listing.folders.filter((each) => each !== "node_modules" && each !== ".git")) {
      const next = child(current, name);
      if (!skipped.includes(next) && !isIgnored(`${next}/`, rules)) pending.push({ current: next, inherited: rules });
    }
  }
  return [...files];
}

/** The rules from the top of the repository down to the package. Any that ignore the package itself are another project's. */
function rulesAbove(top: string, inputs: Inputs): IgnoreRules[] {
  const folders = upward(top);
  const root = folders.findIndex((folder) => inputs.kindOf(child(folder, ".git")) !== "none");
  const rules = folders
    .slice(1, root < 0 ? undefined : root + 1)
    .toReversed()
    .flatMap((folder) => rulesIn(folder, inputs));
  return isIgnored(`${top}/`, rules) ? [] : rules;
}

function rulesIn(folder: string, inputs: Inputs): IgnoreRules[] {
  const text = inputs.read(child(folder, GITIGNORE));
  if (text === undefined) return [];
  const create = createRequire(import.meta.url)("ignore") as typeof ignore;
  return [{ folder, patterns: create({ ignorecase: false, allowRelativePaths: true }).add(text) }];
}

/** The deepest `.gitignore` that says anything about a path decides. The path of a folder ends in a slash. */
function isIgnored(file: string, rules: readonly IgnoreRules[]): boolean {
  const verdicts = rules.map(({ folder, patterns }) => patterns.test(file.slice(child(folder, "").length)));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
