// Takes the first way of rewiring a registry that compiles, keeps its types, and loads.
import path from "node:path";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { SAVE_AS_UTF8 } from "../../diagnostics/encoding.js";
import { decode, readBytes } from "../../inputs/disk.js";
import { Inputs } from "../../inputs/inputs.js";
import { installedVersion } from "../../inputs/packages.js";
import { baseName } from "../../model/export-names.js";
import { splitLines } from "../../text/identifiers.js";
import { some } from "../../text/lists.js";
import { groupBy } from "../../text/order.js";
import { relative } from "../../text/paths.js";
import { withLineFeeds } from "../../write/compare.js";
import { withText } from "../encoding.js";
import type { LeftEntry, Taken } from "../propose/verdicts.js";
import type { Reading } from "../read/read.js";
import { formatterOf } from "../rewire/format.js";
import { type Candidate, rewirings } from "../rewire/rewire.js";
import { Compiler } from "./compile.js";
import type { Placed } from "./in-config.js";
import { type Modules, loadFault, needsRegistryFirst } from "./load-order.js";
import type { Draft } from "./trial.js";

export interface Rewiring {
  readonly bytes: Buffer;
  /** The keys that now come from the generated file. */
  readonly gone: readonly string[];
  /** Why each plain entry that stays does. */
  readonly stays: readonly LeftEntry[];
  readonly lines: { readonly before: number; readonly after: number };
  /** What a reviewer should know. */
  readonly remarks: readonly string[];
}

const UNSURE = "no rule is sure to keep what the code around it does";
const OWN_FUNCTION =
  "an entry becomes plain once its own code is in an exported function with /** @factory its-key */, which the entry only calls";
const NOT_UTF8 = "a line that has to change is not UTF-8, and would be garbled";
const REGISTRY_FIRST =
  "A product imports the registry, so new code must import the registry before the generated file.";
const REASONS_SHOWN = 3;

export async function checkedRewiring(
  reading: Reading,
  { taken, left }: Draft,
  placed: Placed,
): Promise<Rewiring | Diagnostic[]> {
  const { registry } = reading;
  const { factory, output } = placed;
  const bytes = readBytes(registry.file);
  const oldCompiler = oldCompilerOf(registry.file);
  const { lazy, classLookup } = factory;
  const offer = {
    output,
    base: baseName(factory, registry.contract),
    lazy,
    classLookup,
    filterNarrows: !oldCompiler,
    mayDropCasts: registry.resolves,
  };
  const { candidates, stays } = rewirings(registry, taken, offer, decode(bytes));
  const staying = ({ key, entry }: Taken): LeftEntry => ({ key, place: entry.place, reason: stays.get(key) ?? UNSURE });
  const refused = (cause: string, fix: string): Diagnostic[] => [
    error("rewire-failed", taken[0]?.entry.place, `cannot rewire ${registry.name || "the registry"}: ${cause}`, fix),
  ];
  if (candidates.length === 0)
    return refused(`no entry can go. ${reasonsOf([...taken.map(staying), ...left])}`, OWN_FUNCTION);

  const original = withLineFeeds(decode(bytes));
  const sound = await firstSound(candidates, reading, original, placed, taken);
  if (typeof sound === "string")
    return refused(sound, `adopt it without --rewire, and move its callers by hand; ${OWN_FUNCTION}`);
  const { text, gone, remarks } = sound;
  const rewired = withText(bytes, text);
  if (!rewired) return [error("not-utf8", { file: registry.file }, NOT_UTF8, SAVE_AS_UTF8)];
  const unchecked = [
    ...(oldCompiler
      ? [`The types were checked with a newer TypeScript than the project's ${oldCompiler}. Run that too.`]
      : []),
    ...(registry.resolves ? [] : ["Some of its imports are not installed, so its types were checked only in part."]),
  ];
  return {
    bytes: rewired,
    gone,
    stays: taken.filter(({ key, custom }) => custom === undefined && !gone.includes(key)).map(staying),
    lines: { before: splitLines(original).length, after: splitLines(text).length },
    remarks: [...remarks, ...unchecked],
  };
}

interface Sound extends Pick<Rewiring, "gone" | "remarks"> {
  readonly text: string;
}

/** If none is sound, what is wrong with the best. */
async function firstSound(
  candidates: readonly Candidate[],
  { registry, memory }: Reading,
  original: string,
  placed: Placed,
  taken: readonly Taken[],
): Promise<Sound | string> {
  const compiler = new Compiler(placed, registry.file, original, memory);
  const format = await formatterOf(registry.file, original);
  const products = new Set(taken.map(({ entry }) => entry.product.place.file));
  const faults: string[] = [];
  for (const candidate of candidates) {
    for (const pins of [false, true]) {
      const text = await format(candidate.text(pins));
      const { fault, modules } = compiler.compile(text, candidate.inferred);
      const before: Modules = (file) => (file === registry.file ? registry.module : modules(file));
      const cause =
        fault ?? loadFault(before, modules, registry.file, products, (file) => relative(placed.config.root, file));
      if (cause === undefined) {
        const pinned = pins ? [`Its old imports stay, without their names: else ${faults.at(-1) ?? ""}.`] : [];
        const circle = needsRegistryFirst(modules, registry.file, placed.output) ? [REGISTRY_FIRST] : [];
        return { text, gone: candidate.gone, remarks: [...pinned, ...circle] };
      }
      faults.push(cause);
      if (fault !== undefined) break;
    }
  }
  return faults[0] ?? "";
}

/** The version of the project's TypeScript, if that is before 5.5. */
function oldCompilerOf(file: string): string | undefined {
  const version = installedVersion("typescript", path.dirname(file), new Inputs());
  return /^(?:[0-4]|5\.[0-4])\./.test(version ?? "") ? version : undefined;
}

function reasonsOf(entries: readonly LeftEntry[]): string {
  const sentences = [...groupBy(entries, ({ reason }) => reason)].map(
    ([reason, all]) =>
      `${some(
        all.map(({ key }) => JSON.stringify(key)),
        REASONS_SHOWN,
      )}: ${reason}`,
  );
  return sentences.join("; ");
}
