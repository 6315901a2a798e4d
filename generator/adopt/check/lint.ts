// Keeps a project's lint as it was: mends what the edit broke in the registry's file, and turns off what the generated file breaks.
import type { FactoryOptions } from "../../config/options.js";
import { decode, readBytes } from "../../inputs/disk.js";
import type { Format } from "../../render/format/project-files.js";
import { groupBy } from "../../text/order.js";
import { SOURCE_EXTENSION } from "../../text/paths.js";
import type { Candidate } from "../rewire/rewire.js";
import type { CandidateCheck, Passed } from "./candidate.js";
import { textsOf } from "./compile.js";
import type { ESLint } from "./eslint.js";
import type { LintMessage } from "./eslint-process.js";

/** A fix may bring another problem, as it may in ESLint's own loop. */
const MAX_ROUNDS = 10;

export interface Linted {
  readonly checked: Passed;
  /** The new problems in the registry's file that have no safe fix. */
  readonly problems: readonly LintMessage[];
}

export class LintCheck {
  readonly #eslint: ESLint;
  readonly #file: string;
  readonly #original: string;
  readonly #check: CandidateCheck;
  readonly #format: Format;
  #before: readonly LintMessage[] | undefined;

  constructor(eslint: ESLint, file: string, original: string, check: CandidateCheck, format: Format) {
    this.#eslint = eslint;
    this.#file = file;
    this.#original = original;
    this.#check = check;
    this.#format = format;
  }

  /** Applies the fixes for new problems, one rule at a time. One that fails the other checks, as by changing the order of loading, is not used. */
  async mended(first: Passed, candidate: Candidate): Promise<Linted> {
    const refused = new Set<string | null>();
    let checked = first;
    let problems = await this.#newProblems(checked);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const next = problems.find(({ fix, ruleId }) => fix && !refused.has(ruleId));
      if (!next) break;
      const fixed = withFixes(
        checked.text,
        problems.filter(({ ruleId }) => ruleId === next.ruleId),
      );
      const formatted = await this.#format(fixed);
      const tried = formatted === checked.text ? undefined : await this.#check.check(formatted, candidate);
      if (!tried || tried.fault !== undefined) refused.add(next.ruleId);
      else problems = await this.#newProblems((checked = { ...tried, keptFor: first.keptFor }));
    }
    return { checked, problems };
  }

  /** The text and the config as they are written, and what a reviewer should know of them. */
  async finished(linted: Linted, candidate: Candidate): Promise<{ checked: Passed; remarks: string[] }> {
    const own = linted.problems.length > 0 ? await this.#excused(linted, candidate) : linted;
    const { checked, problems } = await this.#withHeader(own.checked);
    const [excused, open] = [own === linted ? [] : rulesOf(linted.problems), [...own.problems, ...problems]];
    const remarks = [
      ...(excused.length > 0
        ? [`ESLint has no safe fix for ${excused.join(", ")}, so a comment turns that off for a line.`]
        : []),
      ...open
        .slice(0, 1)
        .map(({ message, ruleId }) => `ESLint will report a new problem: ${message} (${ruleId ?? "no rule"})`),
      ...(await this.#tagRemarks(checked)),
    ];
    return { checked, remarks };
  }

  /** With a comment above each line that has a problem, unless those do not help. */
  async #excused(linted: Linted, candidate: Candidate): Promise<Linted> {
    const { checked, problems } = linted;
    const byLine = groupBy(problems, ({ line = 1 }) => line - 1);
    const lines = checked.text.split("\n").flatMap((line, index) => {
      const rules = rulesOf(byLine.get(index) ?? []).join(", ");
      return rules ? [`${/^\s*/.exec(line)?.[0] ?? ""}// eslint-disable-next-line ${rules}`, line] : line;
    });
    const tried = await this.#check.check(lines.join("\n"), candidate);
    if (tried.fault !== undefined || (await this.#newProblems(tried)).length > 0) return linted;
    return { checked: { ...tried, keptFor: checked.keptFor }, problems: [] };
  }

  /** A rule such as `jsdoc/check-tag-names` rejects the tags that `adopt` writes. One tagged file shows that. */
  async #tagRemarks(checked: Passed): Promise<string[]> {
    const file = [...checked.placed.edits.keys()].find((each) => SOURCE_EXTENSION.test(each));
    if (file === undefined) return [];
    const texts = this.#textsOf(checked);
    const before = rulesOf(await this.#eslint.lint(file, new Map([...texts, [file, decode(readBytes(file))]])));
    return rulesOf(await this.#eslint.lint(file, texts))
      .filter((rule) => !before.includes(rule))
      .map(
        (rule) =>
          `ESLint's ${rule} will report the new doc comments. Allow the tags "factory" and "factoryIgnore" there.`,
      );
  }

  /**
   * The config with a `header` that settles the generated file's problems, and those that it does not. The header is learnt
   * from a file with the usual exports too, so that it still holds when the project imports more.
   */
  async #withHeader(first: Passed): Promise<Linted> {
    const drafts = new Map([[this.#file, Buffer.from(first.text)]]);
    const changed = async (from: Passed, options: FactoryOptions): Promise<Passed> => {
      const placed = await from.placed.with(options);
      return { ...from, placed, run: await placed.generate(drafts) };
    };
    const problemsOf = async (each: Passed): Promise<{ problems: readonly LintMessage[]; settings: string[] }> => {
      const texts = this.#textsOf(each);
      const problems = await this.#eslint.lint(each.placed.output, texts);
      return { problems, settings: settingsFor(problems, texts.get(each.placed.output) ?? "") };
    };
    const widest = await changed(first, { exports: undefined, collections: true }).then(problemsOf, () => undefined);
    for (let checked = first; ;) {
      const { problems, settings } = await problemsOf(checked);
      const { header: old } = checked.placed.factory;
      const header = [...new Set([...old, ...(widest?.settings ?? []), ...settings])];
      if (header.length === old.length) return { checked, problems };
      checked = await changed(checked, { header });
    }
  }

  /** A rule that had as many problems before has no new ones: its words may change with the code, as in a count of lines. */
  async #newProblems(checked: Passed): Promise<LintMessage[]> {
    const texts = this.#textsOf(checked);
    const before = (this.#before ??= await this.#eslint.lint(
      this.#file,
      new Map([...texts, [this.#file, this.#original]]),
    ));
    const identityIn = (text: string) => (problem: LintMessage) =>
      `${problem.message} ${text.split("\n")[(problem.line ?? 1) - 1]?.trim() ?? ""}`;
    const known = new Set(before.map(identityIn(this.#original)));
    return [...groupBy(await this.#eslint.lint(this.#file, texts), ({ ruleId }) => ruleId)]
      .filter(
        ([rule, all]) => all.length > before.filter(({ ruleId }) => ruleId === rule).length && !checksImports(rule),
      )
      .flatMap(([, all]) => all.filter((problem) => !known.has(identityIn(checked.text)(problem))));
  }

  #textsOf({ placed, run, text }: Passed): Map<string, string> {
    return new Map([
      ...[...placed.edits].map(([file, bytes]) => [file, decode(bytes)] as const),
      ...textsOf(run),
      [this.#file, text],
    ]);
  }
}

/** These rules find imports that would fail at run time, so they are never turned off. They cannot be shown a file that is not there yet. */
function checksImports(rule: string | null): boolean {
  return /\/(?:no-unresolved|no-missing-import|(?:require-)?extensions|file-extension-in-import)$/.test(rule ?? "");
}

function rulesOf(problems: readonly LintMessage[]): string[] {
  return [...new Set(problems.flatMap(({ ruleId }) => ruleId ?? []))].sort();
}

/** A problem with no rule is an exception for one that is off. With that rule on, the exception is in use. */
function settingsFor(problems: readonly LintMessage[], generated: string): string[] {
  const lines = problems.flatMap(({ ruleId, line = 1 }) => (ruleId ? [] : (generated.split("\n")[line - 1] ?? "")));
  const needless = lines.flatMap((line) => line.match(/@typescript-eslint\/[\w-]+/g) ?? []);
  return [
    ...rulesOf(problems).flatMap((rule) => (checksImports(rule) ? [] : `/* eslint ${rule}: off */`)),
    ...needless.map((rule) => `/* eslint ${rule}: warn */`),
  ];
}

function withFixes(text: string, problems: readonly LintMessage[]): string {
  const fixes = problems.flatMap(({ fix }) => fix ?? []).sort((a, b) => b.range[0] - a.range[0]);
  let [result, limit] = [text, Infinity];
  for (const { range, text: put } of fixes) {
    if (range[1] >= limit) continue;
    result = result.slice(0, range[0]) + put + result.slice(range[1]);
    limit = range[0];
  }
  return result;
}
