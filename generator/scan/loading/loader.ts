// Gives the checker only the files that it turns out to need.
//
// A program starts with its roots and follows no import. Whenever the checker looks at an import, that is resolved on
// the spot; if its file is not loaded, the work is repeated with that file too. Work in which the checker missed
// nothing has seen all that a program of every file would have shown it.
import { ts } from "ts-morph";
import type { Inputs, Memo } from "../../inputs/inputs.js";
import type { Resolver } from "../project/resolver.js";
import { type Contents, ProgramHost } from "./host.js";
import { LIBRARY, type LibraryLevel, onDeferredLookup } from "./library.js";
import type { Program } from "./program.js";
import { type ProgramFiles, Selection, type SelectionMemory } from "./selection.js";
import { isStandIn } from "./sources.js";

/** After this many attempts, following every import is the quicker way. */
const LAZY_ATTEMPTS = 12;

/** What one scan of a tsconfig leaves for the next. It only saves time: no result depends on it. */
export interface LoaderMemory extends SelectionMemory {
  /** All that the memos depend on, apart from the files. */
  readonly key: string;
  /** All that `parsed` depends on. */
  readonly options: string;
  readonly parsed: Memo<ts.SourceFile>;
  /** What the last scan asked for. Starting with that saves the earlier attempts. */
  last: Pick<Contents, "roots" | "library">;
}

export class Loader {
  readonly memory: LoaderMemory;
  readonly #options: ts.CompilerOptions;
  readonly #contracts: readonly string[];
  readonly #resolver: Resolver;
  readonly #inputs: Inputs;
  readonly #host: ProgramHost;
  readonly #selection: Selection;

  /** `contracts` are those that are looked for by name. */
  constructor(
    options: ts.CompilerOptions,
    contracts: readonly string[],
    resolver: Resolver,
    inputs: Inputs,
    earlier?: LoaderMemory,
    texts: ReadonlyMap<string, string> = new Map(),
  ) {
    const key = JSON.stringify([options, contracts]);
    const last = { roots: new Set<string>(), library: LIBRARY.common };
    const parsed: LoaderMemory["parsed"] =
      earlier?.options === JSON.stringify(options) ? earlier.parsed : new Map<never, never>();
    const fresh = {
      key,
      options: JSON.stringify(options),
      parsed,
      possibilities: new Map(),
      outlines: new Map(),
      last,
    };
    this.memory = earlier?.key === key ? earlier : fresh;
    this.#options = options;
    this.#contracts = contracts;
    this.#resolver = resolver;
    this.#inputs = inputs;
    this.#host = new ProgramHost(options, resolver, inputs, this.memory.parsed, texts);
    this.#selection = new Selection(contracts, this.memory, inputs);
  }

  /** A loader of the same files in which `null` and `undefined` are types, and each output has the text given for it. */
  strictWith(outputs: ReadonlyMap<string, string>): Loader {
    const options = { ...this.#options, strictNullChecks: true };
    const loader = new Loader(options, this.#contracts, this.#resolver, this.#inputs, undefined, outputs);
    loader.memory.last = this.memory.last;
    return loader;
  }

  /** The program of these files as `tsc` would have it, but for the files that `texts` stands in for. */
  whole(files: readonly string[], texts: ReadonlyMap<string, string>): ts.Program {
    const host = new ProgramHost(this.#options, this.#resolver, this.#inputs, this.memory.parsed, texts);
    return host.build({ roots: new Set(files), eager: true, library: LIBRARY.dom, questions: [] }, () => undefined);
  }

  /** The generated files that a run has met where products may be. Its own outputs are none of them. */
  get generated(): ReadonlySet<string> {
    return this.#selection.generated;
  }

  /** These files, and all that they import. */
  withImports(files: readonly string[]): string[] {
    const program = this.#host.build(
      { roots: new Set(files), eager: true, library: LIBRARY.common, questions: [] },
      () => undefined,
    );
    return program.getSourceFiles().map(({ fileName }) => fileName);
  }

  /** The result of `work` on the whole program. With `full`, every file really is loaded, which is only slower. */
  run<T>({ all, scope, named }: ProgramFiles, work: (program: Program) => T, full = false): T {
    const { memory } = this;
    const roots = [...this.#selection.roots(all, scope), ...named, ...memory.last.roots];
    const narrow = full ? undefined : this.#repeat(roots, false, memory.last.library, work);
    // Any file, or any package that one imports, may declare a global.
    const last = narrow && !narrow.missesGlobal ? narrow : this.#repeat(all, true, LIBRARY.dom, work);
    memory.last = (narrow ?? last).used;
    for (const memo of [memory.parsed, memory.possibilities, memory.outlines]) this.#inputs.prune(memo);
    return last.result;
  }

  #repeat<T>(
    start: readonly string[],
    eager: boolean,
    firstLevel: LibraryLevel,
    work: (program: Program) => T,
  ): { result: T; used: LoaderMemory["last"]; missesGlobal: boolean } {
    const roots = new Set(start);
    const questions: string[] = [];
    for (let count = 0, library = firstLevel; ; count++) {
      const used = { roots: new Set<string>(), library };
      const asked = questions.length;
      let missesGlobal = false;
      const contents = { roots, library, questions, eager: eager || count >= LAZY_ATTEMPTS };
      const loaded = this.#host.build(contents, (path) => used.roots.add(path));
      if (library < LIBRARY.dom)
        onDeferredLookup(loaded, (level) => (used.library = level > used.library ? level : used.library));
      const result = work({
        ...this.#viewOf(loaded, used.roots, questions),
        reportMissingGlobal: () => (missesGlobal = true),
      });
      const missed = [...used.roots].filter((path) => !roots.has(path) && !loaded.getSourceFile(path));
      if (missed.length === 0 && questions.length === asked && used.library === library)
        return { result, used, missesGlobal };
      for (const path of missed) roots.add(path);
      ({ library } = used);
    }
  }

  /** Wraps a program. A file or type that is not loaded yet is undefined, and is added to `used` or `questions` for the next attempt. */
  #viewOf(loaded: ts.Program, used: Set<string>, questions: string[]): Omit<Program, "reportMissingGlobal"> {
    const checker = loaded.getTypeChecker();
    for (const path of this.#selection.errorFiles(checker)) used.add(path);
    const present = (path: string): ts.SourceFile | undefined => loaded.getSourceFile(path);
    const declaringFiles = (paths: readonly string[]): ts.SourceFile[] =>
      paths.flatMap((path) => present(path) ?? []).filter((file) => !isStandIn(file));
    const file = (path: string): ts.SourceFile | undefined => {
      used.add(path);
      return present(path);
    };
    return {
      checker,
      declaringFiles,
      file,
      mayUse: (path) => present(path) !== undefined,
      importTexts: (word) => this.#selection.importTexts(word),
      relativeImporters: (paths, count) =>
        this.#selection
          .relativeImporters(paths)
          .slice(0, count)
          .flatMap((path) => file(path) ?? []),
      brokenImporters: (paths, names) => {
        const broken = this.#selection.brokenImporters(names, present);
        for (const path of paths) if (broken.has(path)) used.add(path);
        return declaringFiles(paths);
      },
      typeOf: (text) => {
        if (!questions.includes(text)) questions.push(text);
        const statement = present(this.#host.questionFile)?.statements[questions.indexOf(text)];
        return statement && ts.isTypeAliasDeclaration(statement)
          ? checker.getTypeFromTypeNode(statement.type)
          : undefined;
      },
    };
  }
}
