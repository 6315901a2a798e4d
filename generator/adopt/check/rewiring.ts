// Takes the first way of rewiring a registry that passes the checks.
import type { ts } from "ts-morph";
import { error } from "../../diagnostics/diagnostic.js";
import { SAVE_AS_UTF8 } from "../../diagnostics/encoding.js";
import { formatterOf } from "../../render/format/project-files.js";
import type { Run } from "../../run.js";
import { loadedBy } from "../../scan/shared.js";
import { splitLines } from "../../text/identifiers.js";
import { relative } from "../../text/paths.js";
import { withText } from "../encoding.js";
import { lineBreaker } from "../format.js";
import type { Placed } from "../propose/in-config.js";
import { type AdoptedEntry, type Remark, type Verdicts, reasonsOf } from "../propose/verdicts.js";
import { isWrittenByTool } from "../read/comments.js";
import type { OpenProject } from "../read/project.js";
import { unresolvedIn } from "../read/read.js";
import { because } from "../read/reasons.js";
import type { Registry } from "../read/registry.js";
import { barrelOf } from "../read/written.js";
import { Refusal, refusalAt } from "../refusal.js";
import { type Candidate, rewirings } from "../rewire/rewire.js";
import { CodeStyle } from "../rewire/style.js";
import { CandidateCheck, type Checked, type Failed, type Passed } from "./candidate.js";
import { Compiler } from "./compile.js";
import { ESLint } from "./eslint.js";
import { LintCheck, type Linted } from "./lint.js";
import { moduleAt } from "./modules.js";
import { remarksOn } from "./remarks.js";

export interface Rewiring {
  readonly bytes: Buffer;
  /** The config, and the pipeline's run, with the rewired file. */
  readonly placed: Placed;
  readonly run: Run;
  /** The keys that now come from the generated file. */
  readonly replaced: readonly string[];
  /** The plain entries that remain as they are written. */
  readonly pinned: readonly Remark[];
  readonly lines: { readonly before: number; readonly after: number };
  /** What a reviewer should know. */
  readonly remarks: readonly string[];
}

const OWN_FUNCTION =
  "move an entry's own code to an exported function with /** @factory its-key */, and let the entry only call that";
const OWN_FIELDS =
  "make the other fields of each record static members of its product, and let the entry give the product alone";
const NOT_UTF8 = "a line that has to change is not UTF-8, and would be garbled";
const PRUNE =
  "The file has bulk suppressions. If ESLint now finds some of them unused, run eslint --prune-suppressions.";

/** `original` has the bytes of the registry's file. */
export async function checkedRewiring(
  project: OpenProject,
  registry: Registry,
  { adopted, unsupported }: Verdicts,
  placed: Placed,
  original: Buffer,
): Promise<Rewiring> {
  const { file } = registry;
  const compiler = new Compiler(project, placed.config, registry);
  const resolves = unresolvedIn(project.program.checker, file).length === 0;
  const filterNarrows = !/^(?:[0-4]|5\.[0-4])\./.test(compiler.project.typeScript ?? "");
  const { candidates, pinned } = rewirings(project, registry, adopted, {
    ...placed,
    filterNarrows,
    mayDropCasts: resolves,
  });
  const remaining = ({ key, place }: AdoptedEntry): Remark => ({
    key,
    place,
    reason: pinned.get(key) ?? because("no-rule"),
  });
  const refusal = (cause: string, fix = ""): Refusal =>
    refusalAt("rewire-failed", adopted[0]?.place, `cannot rewire ${registry.name || "the registry"}: ${cause}`, fix);

  if (isWrittenByTool(file))
    throw refusal(
      "the top of its file says that a tool writes it",
      "retire that tool, remove the comment, and run this again",
    );
  if (!canImportTypeScript(project.program.checker, file, compiler.project.parsed.options))
    throw refusal(
      "it is JavaScript that nothing is known to compile, and the generated file is TypeScript",
      "convert the file to TypeScript first",
    );
  const check = new CandidateCheck(project, registry, placed, compiler);
  const format =
    (await formatterOf(file.fileName, file.text)) ?? lineBreaker(file.fileName, file.text, new CodeStyle(file).options);
  const eslint = ESLint.of(file.fileName, project.inputs);
  const lint = eslint && new LintCheck(eslint, file.fileName, file.text, check, format);
  const outcome = await bestOf(candidates, (candidate) => check.settle(candidate, format), lint).finally(() => {
    eslint?.close();
  });
  if (outcome.fault !== undefined) throw refusal(outcome.fault);
  if (outcome.chosen) {
    const { candidate, checked, remarks } = outcome.chosen;
    const bytes = withText(original, checked.text);
    if (!bytes) throw new Refusal(error("not-utf8", { file: file.fileName }, NOT_UTF8, SAVE_AS_UTF8));
    const { replaced } = candidate;
    return {
      bytes,
      placed: checked.placed,
      run: checked.run,
      replaced,
      pinned: adopted.filter(({ key, kind }) => kind === "plain" && !replaced.includes(key)).map(remaining),
      lines: { before: splitLines(file.text).length, after: splitLines(checked.text).length },
      remarks: [
        ...remarksOn(project, registry, placed.output, candidate, checked, { compiler, resolves }),
        ...(eslint?.suppresses(file.fileName, project.inputs) ? [PRUNE] : []),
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
  const fix = adopted.some(({ kind }) => kind === "custom") ? OWN_FUNCTION : "";
  const all = [...adopted.map(remaining), ...unsupported];
  throw refusal(
    `no entry can be replaced. ${reasonsOf(all)}`,
    all.some(({ reason }) => reason.code === "own-fields") ? OWN_FIELDS : fix,
  );
}

/** A JavaScript file can if it does so already, or if the compiler writes the program to another folder. */
function canImportTypeScript(checker: ts.TypeChecker, file: ts.SourceFile, options: ts.CompilerOptions): boolean {
  const modules = [file.fileName, ...loadedBy(checker, file, options).map((each) => moduleAt(checker, each))];
  const isEmitted = options.outDir !== undefined && !options.noEmit && !options.emitDeclarationOnly;
  return isEmitted || modules.some((name) => /\.[cm]?tsx?$/.test(name));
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
  let obstacle: Failed | undefined;
  let most: number | undefined;
  let best: (Linted & { candidate: Candidate }) | undefined;
  for (const make of candidates) {
    if (best?.problems.length === 0) break;
    const candidate = make();
    if (best && candidate.replaced.length < best.candidate.replaced.length) break;
    const checked = await settle(candidate);
    most ??= candidate.replaced.length;
    if (checked.fault !== undefined) {
      // Of the candidates that replace the most entries, the first whose types pass shows the real obstacle.
      // If there is none, the last has tried hardest.
      if (candidate.replaced.length === most && obstacle?.stage !== "loading") obstacle = checked;
      continue;
    }
    if (!lint) return { chosen: { candidate, checked, remarks: [] } };
    const linted = await lint.mended(checked, candidate);
    if (linted.problems.length < (best?.problems.length ?? Infinity)) best = { ...linted, candidate };
  }
  return best && lint
    ? { chosen: { candidate: best.candidate, ...(await lint.finished(best, best.candidate)) } }
    : { fault: obstacle?.fault };
}
