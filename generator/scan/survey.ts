import { ts } from "ts-morph";
import type { Inputs, Memo } from "../inputs/inputs.js";
import { type Sifted, sift } from "../inputs/sieve.js";
import { parseErrors } from "./internals.js";
import { SOURCE_LIMIT_MIB, parse } from "./program/sources.js";

export interface SurveyMemory {
  readonly sifted: Memo<Sifted>;
  readonly broken: Memo<boolean>;
}

/** What is known of the project's files without a program: which may matter, and which do not parse. */
export class Survey {
  readonly #contracts: readonly string[];
  readonly #memory: SurveyMemory;
  readonly #inputs: Inputs;
  readonly #sifted = new Map<string, Sifted | undefined>();
  readonly #broken = new Map<string, boolean>();

  constructor(contracts: readonly string[], memory: SurveyMemory, inputs: Inputs) {
    this.#contracts = contracts;
    this.#memory = memory;
    this.#inputs = inputs;
    inputs.siftedFor({ contracts });
  }

  of(file: string): Sifted | undefined {
    if (!this.#sifted.has(file)) {
      const options = { memo: this.#memory.sifted, exact: false };
      this.#sifted.set(
        file,
        this.#inputs.derive(file, (text) => sift(text, this.#contracts), options),
      );
    }
    return this.#sifted.get(file);
  }

  /** Those of `files` that may import something of these names, under any name that a re-export gives it. */
  importers(files: readonly string[], names: Iterable<string>): string[] {
    const words = new Set(names);
    const renames = [...this.#sifted].flatMap(
      ([file, sifted]) => sifted?.renames.map((pair) => ({ file, pair })) ?? [],
    );
    for (let size = 0; size < words.size;) {
      size = words.size;
      for (const { pair } of renames) if (words.has(pair[0])) words.add(pair[1]);
    }
    // A file that renames one of them widens the search, so a change to it can matter.
    for (const { file, pair } of renames) if (words.has(pair[0])) this.isBroken(file);
    this.#inputs.siftedFor({ words: [...words] });
    return files.filter((file) => this.of(file)?.imports.some((name) => words.has(name)));
  }

  isBroken(file: string): boolean {
    if (!this.#broken.has(file)) {
      const compute = (text: string): boolean =>
        parseErrors(parse(file, text, { languageVersion: ts.ScriptTarget.Latest })).length > 0;
      const options = { memo: this.#memory.broken, limitMib: SOURCE_LIMIT_MIB };
      this.#broken.set(file, this.#inputs.derive(file, compute, options) ?? false);
    }
    return this.#broken.get(file) ?? false;
  }
}
