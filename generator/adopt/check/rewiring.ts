// Takes the first way of rewiring a registry that passes the checks.
import { error } from "../../diagnostics/diagnostic.js";
import { SAVE_AS_UTF8 } from "../../diagnostics/encoding.js";
import { formatterOf } from "../../render/format/project-files.js";
import type { Run } from "../../run.js";
import { splitLines } from "../../text/identifiers.js";
import { some } from "../../text/lists.js";
import { groupBy } from "../../text/order.js";
import { relative } from "../../text/paths.js";
import { withText } from "../encoding.js";
import type { Remark, TakenEntry, Verdicts } from "../propose/verdicts.js";
import { isWrittenByTool } from "../read/comments.js";
import type { OpenProject } from "../read/project.js";
import { unresolvedIn } from "../read/read.js";
import type { Registry } from "../read/registry.js";
import { barrelOf } from "../read/written.js";
import { Refusal } from "../refusal.js";
import { type Candidate, rewirings } from "../rewire/rewire.js";
import { CodeStyle } from "../rewire/style.js";
import { CandidateCheck, type Checked, type Passed } from "./candidate.js";
import { Compiler } from "./compile.js";
import { ESLint } from "./eslint.js";
import { lineBreaker } from "./format.js";
import type { Placed } from "./in-config.js";
import { LintCheck, type Linted } from "./lint.js";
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
  "make the other fields of each record static members of its product, and let the entry give the product alone";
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
  const compiler = new Compiler(project, placed.config, registry);
  const resolves = unresolvedIn(project.program.checker, file).length === 0;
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

  if (isWrittenByTool(file))
    throw refusal(
      "the top of its file says that a tool writes it",
      "retire that tool, remove the comment, and run this again",
    );
  const check = new CandidateCheck(project, registry, placed, compiler);
  const format =
    (await formatterOf(file.fileName, file.text)) ?? lineBreaker(file.fileName, file.text, new CodeStyle(file).options);
  const eslint = ESLint.of(file.fileName, project.inputs);
  const lint = eslint && new LintCheck(eslint, file.fileName, file.text, check, format);
  const outcome = await bestOf(candidates, (candidate) => check.settle(candidate, format), lint).finally(() => {
    eslint?.close();
  });
  if (outcome.fault !== undefined) throw refusal(outcome.fault, BY_HAND);
  if (outcome.chosen) {
    const { candidate, checked, remarks } = outcome.chosen;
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
      remarks: [
        ...remarksOn(project, registry, placed.output, candidate, checked, { compiler, resolves }),
        ...(eslint?.failure === undefined
          ? remarks
          : [`ESLint could not be asked, so run it yourself: ${eslint.failure}`]),
      ],
    };
  }
  const barrel = barrelOf({ entries: registry.entries, holder: file });
  if (barrel)
    throw refusal(
      "its entries are the exports of another file",
      `adopt ${relative(project.root, barrel.fileName)} with --rewire`,
    );
  const hasCustom = taken.some(({ custom }) => custom !== undefined);
  const fix = taken.some(({ form }) => form.isRecord) ? OWN_FIELDS : hasCustom ? OWN_FUNCTION : BY_HAND;
  throw refusal(`no entry can go. ${reasonsOf([...taken.map(staying), ...left])}`, fix);
}

interface Chosen {
  readonly candidate: Candidate;
  readonly checked: Passed;
  readonly remarks: readonly string[];
}

/** The first candidate that passes. If the lint objects to it, a later one that takes as many entries is better. */
async function bestOf(
  candidates: readonly (() => Candidate)[],
  settle: (candidate: Candidate) => Promise<Checked>,
  lint: LintCheck | undefined,
): Promise<{ chosen?: Chosen; fault?: string | undefined }> {
  let fault: string | undefined;
  let best: (Linted & { candidate: Candidate }) | undefined;
  for (const make of candidates) {
    if (best?.problems.length === 0) break;
    const candidate = make();
    if (best && candidate.gone.length < best.candidate.gone.length) break;
    const checked = await settle(candidate);
    fault ??= checked.fault;
    if (checked.fault !== undefined) continue;
    if (!lint) return { chosen: { candidate, checked, remarks: [] } };
    const linted = await lint.mended(checked, candidate);
    if (linted.problems.length < (best?.problems.length ?? Infinity)) best = { ...linted, candidate };
  }
  return best && lint
    ? { chosen: { candidate: best.candidate, ...(await lint.finished(best, best.candidate)) } }
    : { fault };
}

function reasonsOf(entries: readonly Remark[]): string {
  const keysOf = (all: readonly Remark[]): string =>
    some(
      all.map(({ key }) => JSON.stringify(key)),
      REASONS_SHOWN,
    );
  return [...groupBy(entries, ({ reason }) => reason)].map(([reason, all]) => `${keysOf(all)}: ${reason}`).join("; ");
}
