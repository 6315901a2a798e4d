// Gives the checker only the files that it turns out to need.
//
// A program starts with its roots and follows no import. Whenever the checker looks at an import, that is resolved on
// the spot; if its file is not loaded, the round is spoilt and the next one has that file too. A round in which the
// checker missed nothing has seen all that a program of every file would have shown it.
import { ts } from "ts-morph";
import type { Inputs, Memo } from "../../inputs/inputs.js";
import { child } from "../../paths.js";
import type { Workspace } from "../project/workspace.js";
import { onDomLookup, withoutDom } from "./dom.js";
import type { Resolver } from "./resolver.js";
import { LIB_FOLDER, emptyModule, libFile, parse, sourceFile } from "./sources.js";

/** After this many rounds, following every import is the quicker way. */
const LAZY_ROUNDS = 12;
/** In a probe, a specifier of this form imports the file whose path follows. */
export const PROBE_SCHEME = "probe:";

/** One program and its checker. An answer that it cannot give yet is undefined, and causes another round. */
export interface Round {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly resolver: Resolver;
  readonly inputs: Inputs;
  file(path: string): ts.SourceFile | undefined;
  /** Asks for files only if this round misses no others, which might have made them needless. */
  lastResort(paths: readonly string[]): void;
  /** The type that this source text denotes. */
  probe(type: string): ts.Type | undefined;
  /** Says that a global was not found, which any file outside the round might have declared. */
  doubt(): void;
}

export interface LoaderSetup {
  readonly workspace: Workspace;
  readonly resolver: Resolver;
  readonly inputs: Inputs;
  readonly outputs: ReadonlySet<string>;
  readonly memo: Memo<ts.SourceFile>;
}

export interface Load {
  readonly roots: Iterable<string>;
  /** Follow every import at once, as `tsc` does. */
  readonly eager: boolean;
  /** Have the DOM's declarations from the start. */
  readonly dom: boolean;
}

export interface Settled<T> {
  readonly result: T;
  /** The files that the last round asked for. As roots of a later run, they save it the earlier rounds. */
  readonly used: ReadonlySet<string>;
  readonly dom: boolean;
  readonly doubted: boolean;
}

export class Loader {
  readonly #setup: LoaderSetup;
  readonly #options: ts.CompilerOptions;
  readonly #probeFile: string;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();

  constructor(setup: LoaderSetup) {
    this.#setup = setup;
    this.#options = programOptions(setup.workspace);
    this.#probeFile = child(setup.workspace.main.folder, "factorygen.probe.ts");
  }

  /** Repeats `work` until a round misses nothing, and gives that round's result. */
  settle<T>(load: Load, work: (round: Round) => T): Settled<T> {
    const roots = new Set(load.roots);
    const probes: string[] = [];
    const state = { dom: load.dom, doubted: false };
    for (let count = 0; ; count++) {
      const used = new Set<string>();
      const resorts: (readonly string[])[] = [];
      const { dom } = state;
      state.doubted = false;
      const asked = probes.length;
      const program = this.#open({ roots, dom, eager: load.eager || count >= LAZY_ROUNDS }, probes, used);
      if (!dom) onDomLookup(program, () => (state.dom = true));
      const checker = program.getTypeChecker();
      const result = work({
        program,
        checker,
        resolver: this.#setup.resolver,
        inputs: this.#setup.inputs,
        file: (path) => {
          used.add(path);
          return program.getSourceFile(path);
        },
        lastResort: (paths) => {
          resorts.push(paths);
        },
        probe: (type) => {
          if (!probes.includes(type)) probes.push(type);
          const statement = program.getSourceFile(this.#probeFile)?.statements[probes.indexOf(type)];
          return statement && ts.isTypeAliasDeclaration(statement)
            ? checker.getTypeFromTypeNode(statement.type)
            : undefined;
        },
        doubt: () => {
          state.doubted = true;
        },
      });
      const isMissing = (path: string): boolean => !roots.has(path) && !program.getSourceFile(path);
      if (![...used].some(isMissing)) for (const path of resorts.flat()) used.add(path);
      const missed = [...used].filter(isMissing);
      if (missed.length === 0 && probes.length === asked && state.dom === dom) return { result, used, ...state };
      for (const path of missed) roots.add(path);
    }
  }

  #open({ roots, eager, dom }: Load, probes: readonly string[], used: Set<string>): ts.Program {
    const { resolver } = this.#setup;
    let built = false;
    const host: ts.CompilerHost = {
      ...resolver.host,
      getSourceFile: (file, version) => {
        const options = typeof version === "object" ? version : { languageVersion: version };
        if (file !== this.#probeFile) return (dom ? undefined : withoutDom(file)) ?? this.#source(file, options);
        const text = probes.map((type, index) => `export type P${String(index)} = ${type};`).join("\n");
        return parse(file, text, { ...options, impliedNodeFormat: undefined });
      },
      resolveModuleNameLiterals: (literals, from, _reference, _options, file) =>
        literals.map((literal) => {
          let found: { module: ts.ResolvedModuleFull | undefined } | undefined;
          const look = (): ts.ResolvedModuleFull | undefined => {
            if (!built && !eager && !isStarExport(literal)) return undefined;
            found ??= { module: this.#resolve(literal, from, file) };
            if (built && found.module && this.#loadable(found.module)) used.add(found.module.resolvedFileName);
            return found.module;
          };
          return {
            get resolvedModule() {
              return look();
            },
          };
        }),
      getDefaultLibFileName: (options) => child(LIB_FOLDER, ts.getDefaultLibFileName(options)),
      getDefaultLibLocation: () => LIB_FOLDER,
      getCanonicalFileName: (name) => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getNewLine: () => "\n",
      writeFile: () => undefined,
    };
    const rootNames = [...roots, ...(probes.length > 0 ? [this.#probeFile] : [])].sort();
    const program = ts.createProgram({ rootNames, options: this.#options, host });
    built = true;
    return program;
  }

  #resolve(literal: ts.StringLiteralLike, from: string, file: ts.SourceFile): ts.ResolvedModuleFull | undefined {
    if (from === this.#probeFile && literal.text.startsWith(PROBE_SCHEME)) {
      return { resolvedFileName: literal.text.slice(PROBE_SCHEME.length), extension: ts.Extension.Ts };
    }
    // The compiler's own imports, such as that of the JSX runtime, are in no file.
    const usage = literal.pos >= 0 && literal.getSourceFile() === file ? literal : undefined;
    return this.#setup.resolver.resolve(literal.text, from, usage);
  }

  #loadable({ resolvedFileName: file }: ts.ResolvedModuleFull): boolean {
    if (/\.[cm]?tsx?$|\.json$/.test(file)) return true;
    return this.#options.allowJs === true && !file.includes("/node_modules/");
  }

  #source(file: string, given: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (file.startsWith(`${LIB_FOLDER}/`)) return libFile(file);
    if (!this.#parsed.has(file)) {
      const { resolver, outputs, memo, inputs } = this.#setup;
      const options = { ...given, impliedNodeFormat: resolver.impliedFormat(file) };
      this.#parsed.set(file, outputs.has(file) ? emptyModule(file, options) : sourceFile(file, options, memo, inputs));
    }
    return this.#parsed.get(file);
  }
}

/** The checker opens every `export *` of a module to find any one export, so waiting for it would only add rounds. */
function isStarExport({ parent }: ts.StringLiteralLike): boolean {
  return ts.isExportDeclaration(parent) && parent.exportClause === undefined;
}

export function programOptions({ main, homes }: Workspace): ts.CompilerOptions {
  const { options } = main.parsed;
  const all = homes.map((home) => home.parsed.options);
  const libs = all.flatMap((each) => each.lib ?? [ts.getDefaultLibFileName(each)]);
  return {
    ...options,
    ...(homes.length > 1 && { lib: [...new Set(libs)] }),
    // Before TypeScript 6, a tsconfig with no `types` had them all.
    types: [...new Set(all.flatMap((each) => each.types ?? ["*"]))],
    allowJs: all.some((each) => each.allowJs ?? each.checkJs),
    libReplacement: false,
    noEmit: true,
    noResolve: false,
    traceResolution: false,
  };
}
