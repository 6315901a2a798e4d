// Takes the first way of rewiring a registry that passes the checks.
import { ts } from "ts-morph";
import { error } from "../../diagnostics/diagnostic.js";
import { SAVE_AS_UTF8 } from "../../diagnostics/encoding.js";
import type { Run } from "../../run.js";
import { splitLines } from "../../text/identifiers.js";
import { some } from "../../text/lists.js";
import { groupBy } from "../../text/order.js";
import { withText } from "../encoding.js";
import type { Remark, TakenEntry, Verdicts } from "../propose/verdicts.js";
import type { OpenProject } from "../read/project.js";
import type { Registry } from "../read/registry.js";
import { Refusal } from "../refusal.js";
import { rewirings } from "../rewire/rewire.js";
import { CodeStyle } from "../rewire/style.js";
import { CandidateCheck } from "./candidate.js";
import { Compiler } from "./compile.js";
import { formatterOf, lineBreaker } from "./format.js";
import type { Placed } from "./in-config.js";
import { remarksOn } from "./remarks.js";

export interface Rewiring {
  readonly bytes: Buffer;
  /** The config, and the pipeline's run, with the rewired file. */
  readonly placed: Placed;
  readonly run: Run;
  /** The keys that now come from the generated file. */
  readonly gone: readonly string[];
  /** Why each plain entry that stays does. */
  readonly stays: readonly Remark[];
  readonly lines: { readonly before: number; readonly after: number };
  /** What a reviewer should know. */
  readonly remarks: readonly string[];
}

const UNSURE = "no rule is sure to keep what the code around it does";
const OWN_FUNCTION =
  "an entry becomes plain once its own code is in an exported function with /** @factory its-key */, which the entry only calls";
const OWN_FIELDS =
  'move the other fields of each record to its product, where the option "info" can read them for serviceInfo, and let the entry give the product alone';
const BY_HAND = "adopt it without --rewire, and move its callers by hand";
const NOT_UTF8 = "a line that has to change is not UTF-8, and would be garbled";
const REASONS_SHOWN = 3;

/** `original` has the bytes of the registry's file. */
export async function checkedRewiring(
  project: OpenProject,
  registry: Registry,
  { taken, left }: Verdicts,
  placed: Placed,
  original: Buffer,
): Promise<Rewiring> {
  const { file } = registry;
  const compiler = new Compiler(project, placed.config, file.fileName);
  const resolves = file.statements
    .filter(ts.isImportDeclaration)
    .every(
      ({ importClause, moduleSpecifier }) =>
        !importClause || project.program.checker.getSymbolAtLocation(moduleSpecifier),
    );
  const filterNarrows = !/^(?:[0-4]|5\.[0-4])\./.test(compiler.project.typeScript ?? "");
  const { candidates, stays } = rewirings(project, registry, taken, {
    ...placed,
    filterNarrows,
    mayDropCasts: resolves,
  });
  const staying = ({ key, place }: TakenEntry): Remark => ({ key, place, reason: stays.get(key) ?? UNSURE });
  const refusal = (cause: string, fix: string): Refusal =>
    new Refusal(
      error("rewire-failed", taken[0]?.place, `cannot rewire ${registry.name || "the registry"}: ${cause}`, fix),
    );

  const check = new CandidateCheck(project, registry, placed, compiler);
  const format =
    (await formatterOf(file.fileName, file.text)) ?? lineBreaker(file.fileName, file.text, new CodeStyle(file).options);
  let firstFault: string | undefined;
  for (const candidate of lazily(candidates)) {
    const checked = await check.settle(candidate, format);
    firstFault ??= checked.fault;
    if (checked.fault !== undefined) continue;
    const bytes = withText(original, checked.text);
    if (!bytes) throw new Refusal(error("not-utf8", { file: file.fileName }, NOT_UTF8, SAVE_AS_UTF8));
    const { gone } = candidate;
    return {
      bytes,
      placed: checked.placed,
      run: checked.run,
      gone,
      stays: taken.filter(({ key, custom }) => custom === undefined && !gone.includes(key)).map(staying),
      lines: { before: splitLines(file.text).length, after: splitLines(checked.text).length },
      remarks: remarksOn(project, registry, placed.output, candidate, checked, { compiler, resolves }),
    };
  }
  if (firstFault !== undefined) throw refusal(firstFault, BY_HAND);
  const hasCustom = taken.some(({ custom }) => custom !== undefined);
  const fix = taken.some(({ form }) => form.isRecord) ? OWN_FIELDS : hasCustom ? OWN_FUNCTION : BY_HAND;
  throw refusal(`no entry can go. ${reasonsOf([...taken.map(staying), ...left])}`, fix);
}

function* lazily<T>(makers: readonly (() => T)[]): Generator<T> {
  for (const make of makers) yield make();
}

function reasonsOf(entries: readonly Remark[]): string {
  const keysOf = (all: readonly Remark[]): string =>
    some(
      all.map(({ key }) => JSON.stringify(key)),
      REASONS_SHOWN,
    );
  return [...groupBy(entries, ({ reason }) => reason)].map(([reason, all]) => `${keysOf(all)}: ${reason}`).join("; ");
}
