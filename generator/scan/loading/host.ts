// Builds a compiler's program that follows no import, and tells which ones the checker then looks at.
import { ts } from "ts-morph";
import type { Inputs, Memo } from "../../inputs/inputs.js";
import { child, isInside, isInstalled } from "../../text/paths.js";
import type { Resolver } from "../project/resolver.js";
import { LIB_FOLDER } from "../source/symbols.js";
import { type LibraryLevel, libraryFile } from "./library.js";
import { FILE_SCHEME } from "./program.js";
import { parse, sourceFile, standIn } from "./sources.js";

export interface Contents {
  readonly roots: ReadonlySet<string>;
  /** Follow every import at once, as `tsc` does. */
  readonly eager: boolean;
  readonly library: LibraryLevel;
  /** Texts of types. Each becomes one statement of the file at `questionFile`. */
  readonly questions: readonly string[];
}

export class ProgramHost {
  readonly questionFile: string;
  readonly #options: ts.CompilerOptions;
  readonly #resolver: Resolver;
  readonly #inputs: Inputs;
  readonly #memo: Memo<ts.SourceFile>;
  readonly #texts: ReadonlyMap<string, string>;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();

  /** `texts` stand in for files. An output that has none is an empty module. */
  constructor(
    options: ts.CompilerOptions,
    resolver: Resolver,
    inputs: Inputs,
    memo: Memo<ts.SourceFile>,
    texts: ReadonlyMap<string, string>,
  ) {
    this.#texts = texts;
    this.#options = options;
    this.#resolver = resolver;
    this.#inputs = inputs;
    this.#memo = memo;
    this.questionFile = child(resolver.host.getCurrentDirectory(), "factorygen.questions.ts");
  }

  /** `onUse` is given the file behind each import that the checker looks at, loaded or not. */
  build({ roots, eager, library, questions }: Contents, onUse: (path: string) => void): ts.Program {
    let built = false;
    const packageCache = ts.createModuleResolutionCache("/", (name) => name);
    const host: ts.CompilerHost = {
      ...this.#resolver.host,
      getSourceFile: (file, version) => {
        const options = typeof version === "object" ? version : { languageVersion: version };
        if (isInside(LIB_FOLDER, file)) return libraryFile(file, library);
        if (file !== this.questionFile) return this.#source(file, options);
        const text = questions.map((type, index) => `export type Q${String(index)} = ${type};`).join("\n");
        return parse(file, text, { ...options, impliedNodeFormat: undefined });
      },
      resolveModuleNameLiterals: (literals, from, _reference, _options, file) =>
        literals.map((literal) => {
          let found: { module: ts.ResolvedModuleFull | undefined } | undefined;
          const look = (): ts.ResolvedModuleFull | undefined => {
            if (!built && !eager && !isSureToBeUsed(literal, file)) return undefined;
            found ??= { module: this.#resolve(literal, from, file) };
            if (built && found.module && this.#loadable(found.module)) onUse(found.module.resolvedFileName);
            return found.module;
          };
          return {
            get resolvedModule() {
              return look();
            },
          };
        }),
      getDefaultLibFileName: (options) => child(LIB_FOLDER, ts.getDefaultLibFileName(options)),
      getModuleResolutionCache: () => packageCache,
      getDefaultLibLocation: () => LIB_FOLDER,
      getCanonicalFileName: (name) => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getNewLine: () => "\n",
      writeFile: () => undefined,
    };
    const rootNames = [...roots, ...(questions.length > 0 ? [this.questionFile] : [])].sort();
    const program = ts.createProgram({ rootNames, options: this.#options, host });
    built = true;
    return program;
  }

  #resolve(literal: ts.StringLiteralLike, from: string, file: ts.SourceFile): ts.ResolvedModuleFull | undefined {
    if ((from === this.questionFile || this.#texts.has(from)) && literal.text.startsWith(FILE_SCHEME)) {
      return { resolvedFileName: literal.text.slice(FILE_SCHEME.length), extension: ts.Extension.Ts };
    }
    // The compiler's own imports, such as that of the JSX runtime, are in no file.
    const usage = literal.pos >= 0 && literal.getSourceFile() === file ? literal : undefined;
    return this.#resolver.resolve(literal.text, from, usage);
  }

  #loadable({ resolvedFileName: file }: ts.ResolvedModuleFull): boolean {
    if (/\.[cm]?tsx?$|\.json$/.test(file)) return true;
    return this.#options.allowJs === true && !isInstalled(file);
  }

  #source(file: string, given: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (!this.#parsed.has(file)) {
      const options = { ...given, impliedNodeFormat: this.#resolver.impliedFormat(file) };
      const isGiven = this.#texts.has(file) || this.#resolver.isOutput(file);
      this.#parsed.set(
        file,
        isGiven ? standIn(file, options, this.#texts.get(file)) : sourceFile(file, options, this.#memo, this.#inputs),
      );
    }
    return this.#parsed.get(file);
  }
}

/**
 * The checker opens every `export *` of a module to find any one export, and the scan follows the heritage of every
 * class. Waiting to be asked for these files would only add rounds.
 */
function isSureToBeUsed({ parent }: ts.StringLiteralLike, { statements }: ts.SourceFile): boolean {
  if (ts.isExportDeclaration(parent)) return parent.exportClause === undefined;
  if (!ts.isImportDeclaration(parent) || !parent.importClause) return false;
  const { name, namedBindings } = parent.importClause;
  const bound = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
  const names = [name?.text, ...bound.map((element) => element.name.text)];
  return statements
    .filter(ts.isClassDeclaration)
    .flatMap(({ heritageClauses }) => heritageClauses?.flatMap(({ types }) => types) ?? [])
    .some(({ expression }) => ts.isIdentifier(expression) && names.includes(expression.text));
}
