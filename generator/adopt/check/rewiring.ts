// Takes the first way of rewiring a registry that compiles, keeps its types, and loads.
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { SAVE_AS_UTF8 } from "../../diagnostics/encoding.js";
import { decode, readBytes } from "../../inputs/disk.js";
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
import { rewirings } from "../rewire/rewire.js";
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
const REASONS_SHOWN = 3;

export async function checkedRewiring(
  { registry, memory }: Reading,
  { taken, left }: Draft,
  placed: Placed,
): Promise<Rewiring | Diagnostic[]> {
  const { factory, output, config } = placed;
  const bytes = readBytes(registry.file);
  const original = withLineFeeds(decode(bytes));
  const offer = {
    output,
    base: baseName(factory, registry.contract),
    lazy: factory.lazy,
    classLookup: factory.classLookup,
  };
  const { candidates, stays } = rewirings(registry, taken, offer, decode(bytes));
  const staying = (gone: readonly string[]): (LeftEntry & Pick<Taken, "custom">)[] =>
    taken
      .filter(({ key }) => !gone.includes(key))
      .map(({ key, entry, custom }) => ({ key, place: entry.place, reason: stays.get(key) ?? UNSURE, custom }));
  const where = taken[0]?.entry.place;
  const refused = (cause: string, fix: string): Diagnostic[] => [
    error("rewire-failed", where, `cannot rewire ${registry.name || "the registry"}: ${cause}`, fix),
  ];
  if (candidates.length === 0) return refused(`no entry can go. ${reasonsOf([...staying([]), ...left])}`, OWN_FUNCTION);

  const compiler = new Compiler(placed, registry.file, original, memory);
  const format = await formatterOf(registry.file, original);
  const products = new Set(taken.map(({ entry }) => entry.product.place.file));
  const faults: string[] = [];
  for (const candidate of candidates) {
    for (const pins of [false, true]) {
      const text = await format(candidate.text(pins));
      const { fault, modules } = compiler.compile(text, candidate.inferred);
      const before: Modules = (file) => (file === registry.file ? registry.module : modules(file));
      const cause = fault ?? loadFault(before, modules, registry.file, products, (file) => relative(config.root, file));
      if (cause !== undefined) faults.push(cause);
      if (fault !== undefined) break;
      if (cause !== undefined) continue;
      const rewired = withText(bytes, text);
      if (!rewired)
        return [
          error(
            "not-utf8",
            { file: registry.file },
            "a line that has to change is not UTF-8, and would be garbled",
            SAVE_AS_UTF8,
          ),
        ];
      const remarks = [
        ...(pins ? [`Its old imports stay, without their names: else ${faults.at(-1) ?? ""}.`] : []),
        ...(needsRegistryFirst(modules, registry.file, output)
          ? ["A product imports the registry, so new code must import the registry before the generated file."]
          : []),
      ];
      const lines = { before: splitLines(original).length, after: splitLines(text).length };
      return {
        bytes: rewired,
        gone: candidate.gone,
        stays: staying(candidate.gone).filter(({ custom }) => custom === undefined),
        lines,
        remarks,
      };
    }
  }
  return refused(faults[0] ?? "", `adopt it without --rewire, and move its callers by hand; ${OWN_FUNCTION}`);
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
