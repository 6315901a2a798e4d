// A call with a union of keys compiles exactly when the same call compiles for each of them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../support/arbitraries.js";
import { COMPILERS } from "../support/compilers.js";
import { project } from "../support/project.js";
import { service } from "../support/sources.js";

/** Each is the list of a constructor's overloads, with how many arguments it takes at most. */
const SIGNATURES: [string[], number][] = [
  [[""], 0],
  [["a: string"], 1],
  [["a: string | number"], 1],
  [["a: any"], 1],
  [["a?: string"], 1],
  [["a: string | undefined"], 1],
  [["a: string, b: number"], 2],
  [["a: string, b?: number"], 2],
  [["a?: unknown, b?: boolean | number"], 2],
  [["...a: string[]"], 9],
  [["a: string, ...b: readonly number[]"], 9],
  [["a?: string, ...b: (string | number)[]"], 9],
  [["...a: [x: string, y?: number]"], 2],
  [["...a: [...string[], number]"], 9],
  [["a: string", "a: number, b: number"], 2],
  [["a: string, b: number", "a: number, b: string"], 2],
  [["a?: string", "a: string, b: boolean"], 2],
];
const CALLS = [
  [],
  [`""`],
  ["1"],
  ["undefined"],
  [`""`, "1"],
  [`""`, `""`],
  ["1", "1"],
  [`""`, "true"],
  [`""`, "1", "1"],
];

const product = (index: number, dependency: string) => {
  const [overloads] = SIGNATURES[index];
  const heads = overloads.map((list) => `constructor(${[dependency, list].filter(Boolean).join(", ")});`).join(" ");
  const body = `given: unknown[]; ${heads} constructor(...given: any[]) { this.given = given; }`;
  return [`src/p${index}.ts`, service(`P${index}`, { above: "/** @factoryNoConfig */", body })];
};

/** For each line, whether it compiles. */
function compiling(p: ReturnType<typeof project>, lines: string[], compiler: string) {
  p.save({ "src/calls.ts": [`import * as g from "./generated/factory.js";`, ...lines].join("\n") });
  const errors = p
    .compile(compiler)
    .split("\n")
    .filter((line) => /^\S/.test(line));
  expect(errors.filter((line) => !line.startsWith("src/calls.ts"))).toEqual([]);
  const refused = new Set(errors.map((line) => Number(/\((\d+),/.exec(line)![1]) - 2));
  return lines.map((_, index) => !refused.has(index));
}

test.for(COMPILERS)("for random unions of keys, on %s", async (compiler) => {
  const indexes = [...SIGNATURES.keys()];
  const p = project(
    Object.fromEntries(
      indexes.map((index) => product(index, SIGNATURES[index][0].length === 1 && index % 2 === 1 ? "log: 1" : "")),
    ),
    { config: { inject: ["log"] } },
  );
  await p.generate();
  const unions = [
    ...indexes.map((index) => [index]),
    ...fc.sample(fc.subarray(indexes, { minLength: 2, maxLength: 3 }), { seed: SEED, numRuns: 50 }),
  ];
  for (const callee of ["g.createService", "g.createServiceFactory({ log: 1 })"]) {
    const trials = unions.flatMap((keys) => CALLS.map((args) => ({ keys, args })));
    const lines = trials.map(
      ({ keys, args }) => `${callee}(${[`"" as ${keys.map((key) => `"p${key}"`).join(" | ")}`, ...args].join(", ")});`,
    );
    const results = compiling(p, lines, compiler);
    const expected = trials.map(({ keys }, at) =>
      keys.every((key) => results[key * CALLS.length + (at % CALLS.length)]),
    );
    expect(lines.filter((_, at) => results[at] !== expected[at])).toEqual([]);
    expect(results.filter(Boolean).length).toBeGreaterThan(30);
  }
});

test.for(["typescript-5", "typescript-7"])(
  "serviceList takes what suits each product as far as it reads, on %s",
  async (compiler) => {
    const sets = fc.sample(fc.subarray([...SIGNATURES.keys()], { minLength: 1, maxLength: 3 }), {
      seed: SEED,
      numRuns: 25,
    });
    const factories = sets.map((set, at) => ({
      include: set.map((index) => `src/p${index}.ts`),
      output: `src/generated/f${at}.ts`,
      collections: true,
    }));
    const p = project(Object.fromEntries(SIGNATURES.map((_, index) => product(index, ""))), {
      config: { factories: [{ collections: true }, ...factories] },
    });
    await p.generate();
    const trials = sets.flatMap((set, at) => CALLS.map((args) => ({ set, at, args })));
    const whole = trials.map(
      ({ at, args }) => `(null! as typeof import("./generated/f${at}.js")).serviceList(${args.join(", ")});`,
    );
    const each = trials.map(({ set, args }) =>
      set.map((index) => `g.serviceBuilders.p${index}(${args.slice(0, SIGNATURES[index][1]).join(", ")});`).join(" "),
    );
    const results = compiling(p, [...whole, ...each], compiler);
    const isSurplus = ({ set, args }: (typeof trials)[number]) =>
      set.every((index) => SIGNATURES[index][1] < args.length);
    const expected = trials.map((trial, at) => results[whole.length + at] && !isSurplus(trial));
    expect(trials.filter((_, at) => results[at] !== expected[at])).toEqual([]);
    expect(expected.filter(Boolean).length).toBeGreaterThan(20);
  },
);

test("a builder can be called for any key, whatever the products' parameters", async () => {
  const p = project(Object.fromEntries([0, 1, 4, 7, 9, 10, 12, 14, 16].map((index) => product(index, ""))), {
    config: { collections: true },
  });
  await p.generate();
  p.use(
    `equal(g.serviceNames.map((name) => g.serviceBuilders[name]("a").given.length), [0, 1, 1, 1, 1, 1, 1, 1, 1]);`,
    COMPILERS,
  );
});
