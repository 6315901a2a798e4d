import { expect, test } from "vitest";
import type { Output } from "../../generator/run.js";
import { writeRun } from "../../generator/write/write.js";
import { type Files, OUTPUT, type Setup, project } from "./project.js";

export interface Situation extends Setup {
  files: Files;
  /** Every key, with its query type as a type in the scope of `check`. */
  queries?: Record<string, string>;
  /** Every key, where the types do not matter. */
  keys?: string[];
  /** More code to compile and run against the output. */
  check?: string;
  /** Text that the output must have. */
  shows?: string[];
  /** The reason for each skipped implementer, in part. */
  skipped?: Record<string, string>;
  /** Each diagnostic as `code file:line`. With neither `keys` nor `queries`, nothing may be generated. */
  problems?: string[];
  /** Set if the project has faults of its own, so that only the output has to compile. */
  faulty?: boolean;
  compilers?: string[];
}

/** Most situations give a file with the same fixed end, which then need not be formatted again. */
let lastOutputs: readonly Output[] = [];

/** One test per entry. A narrow scan writes the output, and a full scan with that output in place must agree with it. */
export function situations(table: Record<string, Situation>) {
  test.for(Object.entries(table))("%s", async ([, situation]) => {
    const { files, queries = {}, check = "", shows = [], problems = [], skipped, faulty, compilers } = situation;
    const keys = situation.keys ?? (situation.queries && Object.keys(queries));
    const p = project(files, situation);
    const narrow = await p.run({ earlier: lastOutputs.map((each) => ({ ...each, path: p.path(OUTPUT) })) });
    if (narrow.outputs.length === 1) lastOutputs = narrow.outputs;
    const { result } = writeRun(narrow);
    expect(p.described(result.diagnostics)).toEqual(problems);
    const full = await p.run({ fullScan: true, earlier: narrow.outputs });
    expect({ ...narrow, manifest: undefined }).toEqual({ ...full, manifest: undefined });
    if (!keys) {
      expect(narrow.outputs).toEqual([]);
      return;
    }
    expect(result.files).not.toEqual([]);
    const [factory] = narrow.factories;
    expect(factory.products.flatMap((product) => product.keys).sort()).toEqual(keys.toSorted());
    if (skipped) {
      const reasons = Object.fromEntries(
        Object.entries(skipped).map(([name, part]) => [name, expect.stringContaining(part)]),
      );
      expect(Object.fromEntries(factory.skipped.map(({ name, reason }) => [name, reason]))).toEqual(reasons);
    }
    for (const text of shows) expect(p.read()).toContain(text);
    expect(p.read()).not.toContain(p.folder);
    if (faulty) {
      const errors = p.compile().split("\n");
      expect(errors.filter((line) => line.startsWith(OUTPUT) && !line.includes("Cannot find module"))).toEqual([]);
      return;
    }
    const proofs = Object.entries(queries).map(
      ([key, type]) => `proven<Same<g.QueryOf<${JSON.stringify(key)}>, ${type}>>();`,
    );
    p.use(`${check}\n${proofs.join("\n")}`, compilers);
  });
}
