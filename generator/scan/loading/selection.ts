// Which files a program starts with, and which others are parsed only to learn whether they have a syntax error.
import { ts } from "ts-morph";
import type { KindName } from "../../config/options.js";
import type { Inputs, Memo } from "../../inputs/inputs.js";
import { type Possibilities, anyWord, mayHaveProducts, possibilitiesOf } from "../../select/text-filter.js";
import { moduleName } from "../../text/paths.js";
import { parseErrors } from "../source/internals.js";
import { SOURCE_LIMIT_MIB, parse } from "./sources.js";

/** What the parser alone says of a file. */
interface Outline {
  readonly broken: boolean;
  /** Each `a as b` in its exports. */
  readonly renames: readonly (readonly [from: string, to: string])[];
}

export interface ProgramFiles {
  /** Every source file of the project. */
  readonly all: readonly string[];
  /** Those that may hold products, with the kinds that are looked for in each. */
  readonly scope: ReadonlyMap<string, readonly KindName[]>;
  /** Those that the config names, which are sure to be needed. */
  readonly named: readonly string[];
}

export interface SelectionMemory {
  readonly possibilities: Memo<Possibilities>;
  readonly outlines: Memo<Outline>;
}

export class Selection {
  /** The generated files that it has met where products may be. */
  readonly generated: Set<string> = new Set();
  readonly #contracts: readonly string[];
  readonly #memory: SelectionMemory;
  readonly #inputs: Inputs;
  readonly #importTexts = new Map<string, string>();
  readonly #errorFiles: string[] = [];
  readonly #outlines = new Map<string, Outline | undefined>();

  /** `contracts` are those that are looked for by name. */
  constructor(contracts: readonly string[], memory: SelectionMemory, inputs: Inputs) {
    this.#contracts = contracts;
    this.#memory = memory;
    this.#inputs = inputs;
    inputs.filteredFor({ contracts });
  }

  /** Those of `files` that may declare something shared, or are in scope and may declare a product. */
  roots(files: readonly string[], scope: ProgramFiles["scope"]): string[] {
    this.#inputs.filteredFor({ kinds: [...new Set([...scope.values()].flat())] });
    const options = { memo: this.#memory.possibilities, exact: false };
    return files.filter((file) => {
      const may = this.#inputs.derive(file, (text) => possibilitiesOf(text, this.#contracts), options);
      if (may) this.#importTexts.set(file, may.importText);
      const kinds = scope.get(file);
      if (may?.generated && kinds) this.generated.add(file);
      if (may?.errors && kinds?.includes("classes")) this.#errorFiles.push(file);
      return may !== undefined && (may.shared || (kinds !== undefined && mayHaveProducts(may, kinds)));
    });
  }

  /** The files whose classes extend only `Error`, if that is a contract or has been given heritage of its own. */
  errorFiles(checker: ts.TypeChecker): readonly string[] {
    const declarations = checker.resolveName("Error", undefined, ts.SymbolFlags.Type, false)?.declarations ?? [];
    const inherits = declarations.some((node) => ts.isInterfaceDeclaration(node) && node.heritageClauses);
    return inherits || this.#contracts.includes("Error") ? this.#errorFiles : [];
  }

  importTexts(word: string): ReadonlyMap<string, string> {
    this.#inputs.filteredFor({ imports: [word] });
    return this.#importTexts;
  }

  relativeImporters(files: readonly string[]): string[] {
    // From now on, a change to any file that imports can matter.
    this.#inputs.filteredFor({ imports: ["from"] });
    return files.filter((file) => /\bfrom\s*["']\./.test(this.#importTexts.get(file) ?? ""));
  }

  /** The files with a syntax error that may import one of these names, or any other that a re-export gives it. */
  brokenImporters(wanted: readonly string[], parsed: (file: string) => ts.SourceFile | undefined): Set<string> {
    const names = new Set(wanted);
    const broken = new Set<string>();
    for (let fresh = [...names]; fresh.length > 0;) {
      const pattern = anyWord(fresh);
      const known = names.size;
      for (const [file, text] of this.#importTexts) {
        const outline = pattern.test(text) ? this.#outline(file, parsed(file)) : undefined;
        if (outline?.broken) broken.add(file);
        for (const [from, to] of outline?.renames ?? []) {
          if (from === "default" || names.has(from)) names.add(to === "default" ? moduleName(file) : to);
        }
      }
      fresh = [...names].slice(known);
    }
    this.#inputs.filteredFor({ imports: [...names] });
    return broken;
  }

  #outline(file: string, parsed: ts.SourceFile | undefined): Outline | undefined {
    if (parsed) return outlineOf(parsed);
    if (!this.#outlines.has(file)) {
      const compute = (text: string): Outline =>
        outlineOf(parse(file, text, { languageVersion: ts.ScriptTarget.Latest }));
      const options = { memo: this.#memory.outlines, limitMib: SOURCE_LIMIT_MIB };
      this.#outlines.set(file, this.#inputs.derive(file, compute, options));
    }
    return this.#outlines.get(file);
  }
}

function outlineOf(file: ts.SourceFile): Outline {
  const renames = file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : []))
    .flatMap(({ propertyName, name }) => (propertyName ? [[propertyName.text, name.text] as const] : []));
  return structuredClone({ broken: parseErrors(file).length > 0, renames });
}
