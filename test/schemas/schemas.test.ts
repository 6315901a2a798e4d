import { ESLint } from "eslint";
import fc from "fast-check";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { SEED } from "../support/arbitraries.js";
import { COMPILERS } from "../support/compilers.js";
import { DECLARATIONS, jsonTypes } from "../support/json-types.js";
import { type Files, OUTPUT, STRICTEST, type Setup, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const SCHEMAS = "src/generated/schemas.ts";

function withZod(files: Files, { config, compilerOptions }: Setup = {}) {
  return project(files, { config: { schemas: SCHEMAS, ...(config as object) }, compilerOptions }).install("zod");
}

/** A product whose one parameter and whose query have this type. */
const taking = (type: string, declarations = "") => ({
  "src/a.ts": service("A", {
    above: declarations,
    query: type,
    body: `constructor(options: ${type}) { void options; }`,
  }),
});

const TRIALS = `import * as s from "./generated/schemas.js";
const at = (result: { error?: { issues: { path: PropertyKey[] }[] } | undefined }): string => result.error?.issues[0]?.path.join(".") ?? "ok";
export const config = (options: unknown): string => at(s.serviceConfigSchema.safeParse({ kind: "a", options }));
export const stored = (value: unknown): string => at(s.anyQuerySchema.safeParse({ kind: "a", value }));
`;

const TYPES = `export enum Speed { Slow = "slow", Fast = "fast" }
export const enum Level { Low, High }
enum Secret { A = "a" }
export type Id = string & { readonly brand: unique symbol };
/** Text with "quotes", \${holes} and *\\/. */
export interface Tree { name: string; kids?: Tree[] }
interface Hidden { next?: Hidden | null }
export interface Leaf { op: Speed.Slow; value: number }
export interface Branch { op: Speed.Fast; of: (Leaf | Branch)[] }
export interface Linked<T> { item: T; rest?: Linked<T>[] }
export interface Options {
  speed?: Speed;
  level?: Level | "auto";
  secret?: Secret;
  id?: Id;
  tree?: Tree;
  hidden?: Hidden;
  node?: Leaf | Branch;
  linked?: Linked<1>;
  pair?: readonly [a: string, b?: number, ...more: boolean[]];
  size?: \`\${number}px\`;
  lower?: Lowercase<string>;
  counts?: Partial<Record<Speed, number>>;
  byNumber?: Record<number, string>;
  open?: { known: string; [other: string]: string | number };
  both?: { a: 1 } & { b: 2 };
  anything?: unknown;
  "odd \\"name\\""?: string & {};
  when?: string | Date | (() => string) | null;
  onRetry?: () => void;
  since?: Date;
  home?: URL;
  headers?: { accept: string; [name: \`x-\${string}\`]: string };
  page?: { cursor: string | undefined; toString?: string };
  client?: { inner: { send(): void } };
}`;
const GOOD = {
  speed: "fast",
  level: 1,
  secret: "a",
  id: "x",
  tree: { name: "a", kids: [{ name: "b" }] },
  hidden: { next: { next: null } },
  node: { op: "fast", of: [{ op: "slow", value: 1 }] },
  linked: { item: 1, rest: [{ item: 1 }] },
  pair: ["a", 1, true],
  size: "2px",
  lower: "é",
  counts: { slow: 1 },
  byNumber: { 1: "a" },
  open: { known: "a", more: 1 },
  both: { a: 1, b: 2 },
  anything: [{}],
  'odd "name"': "",
  when: null,
  since: "2021-02-03T04:05:06+01:00",
  home: "https://example.test",
  headers: { accept: "", "x-a": "" },
  page: {},
};
const BAD = {
  speed: { speed: "Fast" },
  level: { level: 2 },
  secret: { secret: "b" },
  id: { id: 1 },
  "tree.kids.0.name": { tree: { name: "a", kids: [{}] } },
  "hidden.next": { hidden: { next: 1 } },
  "node.of.0.value": { node: { op: "fast", of: [{ op: "slow" }] } },
  "linked.rest.0.item": { linked: { item: 1, rest: [{ item: 2 }] } },
  "pair.2": { pair: ["a", 1, 1] },
  size: { size: "2em" },
  lower: { lower: "É" },
  "counts.fast": { counts: { fast: "1" } },
  "byNumber.1": { byNumber: { 1: 1 } },
  "open.more": { open: { known: "a", more: true } },
  "both.b": { both: { a: 1 } },
  when: { when: 1 },
  since: { since: "2021-02-30T00:00:00Z" },
  home: { home: "nowhere" },
  "headers.x-a": { headers: { accept: "", "x-a": 1 } },
  "page.toString": { page: { toString: 1 } },
};
const DOM = { lib: ["es2022", "dom"] };
const RICH = { "src/types.ts": TYPES, ...taking("Options", `import type { Options } from "./types.js";`) };

describe("schemas", () => {
  test.for([STRICTEST, { strict: false }])("cover what JSON can hold, under %j", async (compilerOptions) => {
    const p = withZod(RICH, { compilerOptions: { ...compilerOptions, ...DOM } });
    expect(await p.generate()).toEqual([]);
    expect((await p.run({ fullScan: true })).outputs[1].content).toBe(p.read(SCHEMAS));
    const bad = JSON.stringify(Object.values(BAD));
    const paths = (root: string) => JSON.stringify(Object.keys(BAD).map((path) => `${root}.${path}`));
    p.use(
      `${TRIALS}import { z } from "zod";
equal([config(${JSON.stringify(GOOD)}), stored(${JSON.stringify(GOOD)}), config({})], ["ok", "ok", "ok"]);
equal([${bad}.map(config), ${bad}.map(stored)], [${paths("options")}, ${paths("value")}]);
equal([config({ tree: { name: "", typo: 1 } }), s.querySchemas.a.parse({ tree: { name: "", more: 1 } })], ["options.tree", { tree: { name: "", more: 1 } }]);
equal([config({ onRetry: 1 }), stored({ onRetry: 1 }), stored({ client: {} })], ["options", "value.onRetry", "value.client"]);
equal(JSON.stringify(z.toJSONSchema(s.serviceConfigSchema)).includes("Text with"), true);`,
      COMPILERS,
    );
  });

  test("and all other new code pass strictTypeChecked, and have isolated declarations", async () => {
    const files = {
      ...RICH,
      "src/b.ts": service("B", {
        above: "/** @deprecated */",
        body: "constructor(_http: () => void, ..._rest: any[]) {}",
      }),
    };
    const factories = [false, true].map((lazy) => ({
      lazy,
      output: `src/generated/${lazy}.ts`,
      schemas: `src/generated/${lazy}-schemas.ts`,
    }));
    const p = withZod(files, {
      config: { inject: ["_http"], classLookup: true, factories },
      compilerOptions: { isolatedDeclarations: true, declaration: true, ...DOM },
    });
    await p.generate();
    expect(p.compile()).toBe("");
    const parserOptions = { projectService: true, tsconfigRootDir: p.folder };
    const overrideConfig = [...typescript.configs.strictTypeChecked, { languageOptions: { parserOptions } }];
    const results = await new ESLint({ cwd: p.folder, overrideConfigFile: true, overrideConfig }).lintFiles(
      "src/generated",
    );
    expect(results.map(({ messages }) => messages.map(({ line, message }) => `${line} ${message}`))).toEqual([
      [],
      [],
      [],
      [],
    ]);
  });

  test("have one schema for a named type, and the doc comments of parameters", async () => {
    const shared = `import type { Shared } from "./shared.js";`;
    const p = withZod({
      "src/shared.ts": "export interface Shared { n: number }",
      "src/a.ts": service("A", {
        above: shared,
        body: "/** @param first - The first one. */ constructor(first: Shared, /** The second. */ second: Shared[]) {}",
      }),
    });
    await p.generate();
    expect(p.read(SCHEMAS)).toMatch(
      /const sharedSchema: z.ZodType<Shared> = [^]*first: sharedSchema.describe\("The first one."\)[^]*z.array\(sharedSchema\).describe\("The second."\)/,
    );
  });

  test("follow type parameters, and a config inside a config", async () => {
    const p = withZod({
      "src/base.ts": service("Base<T>", {
        head: "export abstract class",
        query: "Partial<T>[]",
        body: "constructor(readonly options: T) {}",
      }),
      "src/a.ts": `import { Base } from "./base.js";\nexport class A<T extends { n: 1 }> extends Base<T> {}`,
      "src/all.ts": service("All", {
        above: `import type { ServiceConfig } from "./generated/factory.js";`,
        body: "constructor(readonly parts: ServiceConfig[]) {}",
      }),
    });
    await p.generate();
    p.use(`${TRIALS}
equal([config({ n: 1 }), config({}), stored([{}]), stored([{ n: 2 }])], ["ok", "options.n", "ok", "value.0.n"]);
equal(at(s.serviceConfigSchema.safeParse({ kind: "all", parts: [{ kind: "a", options: { n: 2 } }] })), "parts.0.options.n");`);
  });

  test("load none of the user's code, and stop compiling when they are stale", async () => {
    const p = withZod(RICH, { compilerOptions: DOM });
    await p.generate();
    expect(p.read(SCHEMAS).match(/^import (?!type).*/gm)).toEqual([`import { z } from "zod";`]);
    for (const [before, after] of [
      [`"fast"`, `"quick"`],
      ["kids?", "age: number; kids?"],
      ["value: number", "value: string"],
      ["`]: string }", "`]: number }"],
    ]) {
      expect(p.save({ "src/types.ts": TYPES.replace(before, after) }).compile()).toContain(SCHEMAS);
    }
  });

  test("are written with the factory, or neither is", async () => {
    const p = withZod({ ...SHOPS, [SCHEMAS]: "export const mine = 1;" });
    expect([p.cli().status, p.has(OUTPUT)]).toEqual([2, false]);
    expect([p.save({ [SCHEMAS]: null }).cli().status, p.cli(["--check"]).status]).toEqual([0, 0]);
    expect(
      p.save({ "src/ebay.ts": SHOPS["src/ebay.ts"].replace("id: number", "id: number; site?: 1") }).cli(["--check"]),
    ).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`1 stale file: ${SCHEMAS}`),
    });
  });

  test("may be empty", async () => {
    const p = withZod({}, { config: { allowEmpty: true }, compilerOptions: STRICTEST });
    await p.generate();
    expect(COMPILERS.map((compiler) => p.compile(compiler))).toEqual(["", "", ""]);
  });
});

describe("a setting that has a generated type", () => {
  const FROM = `import type * as f from "./generated/factory.js";`;
  test.for([
    ["f.ServiceConfig | null", [null, { kind: "b", n: 1 }], [{ kind: "b" }, { $schema: "", kind: "b", n: 1 }]],
    ["{ next?: f.ServiceConfig }", [{}, { next: { kind: "a", options: {} } }], [{ next: 1 }]],
    [`f.ServiceConfig<"b">[]`, [[{ kind: "b", n: 1 }]], [[{ kind: "a", options: [] }]]],
    [`Exclude<f.ServiceName, "a">`, ["b"], ["a"]],
    ["Partial<Record<f.ServiceName, number>>", [{ a: 1 }], [{ c: 1 }]],
    [`f.AnyQuery<"b">`, [{ kind: "b", value: true }], [{ kind: "b", value: "" }]],
    [`f.ServiceSpec<"b">`, [{ kind: "b", args: [1] }], [{ kind: "b" }]],
  ] as const)("%s", async ([type, good, bad]) => {
    const p = withZod({
      "src/a.ts": service("A", { above: FROM, body: `constructor(readonly options: ${type}) {}` }),
      "src/b.ts": service("B", { query: "boolean", body: "constructor(readonly n: number) {}" }),
    });
    expect(await p.generate()).toEqual([]);
    expect((await p.run({ fullScan: true })).outputs[1].content).toBe(p.read(SCHEMAS));
    p.use(
      `${TRIALS}equal([${JSON.stringify(good)}.every((each) => config(each) === "ok"), ${JSON.stringify(bad)}.map(config).includes("ok")], [true, false]);`,
    );
  });

  test("may be another factory's, through a barrel", async () => {
    const factories = [
      { schemas: SCHEMAS },
      { contract: "Store", output: "src/generated/stores.ts", schemas: "src/generated/store-schemas.ts" },
    ];
    const p = withZod(
      {
        "src/store.ts": `export interface Store { size: number }\nexport class Disk implements Store { constructor(readonly size: number) {} }`,
        "src/index.ts": `export * from "./generated/stores.js";`,
        "src/a.ts": service("A", {
          above: `import type { StoreConfig as Where } from "./index.js";`,
          body: "constructor(readonly options?: Where) {}",
        }),
      },
      { config: { factories } },
    );
    expect(await p.generate()).toEqual([]);
    p.use(`${TRIALS}equal([config({ kind: "disk", size: 1 }), config({ kind: "disk" })], ["ok", "options.size"]);`);
  });
});

test("a config's $schema is dropped, and the JSON Schema allows it", async () => {
  const p = withZod(taking("number"));
  await p.generate();
  p.use(`${TRIALS}import { z } from "zod";
const given = { $schema: "./shop.json", kind: "a", options: 1 };
equal([s.serviceConfigSchema.parse(given), given.$schema], [{ kind: "a", options: 1 }, "./shop.json"]);
equal(JSON.stringify(z.toJSONSchema(s.serviceConfigSchema)).includes('"properties":{"$schema"'), true);`);
});

test("a query that is void comes back from JSON", async () => {
  const p = withZod({ "src/a.ts": service("A", { query: "void" }) });
  expect(await p.generate()).toEqual([]);
  p.use(`${TRIALS}equal([at(s.anyQuerySchema.safeParse({ kind: "a" })), stored(1)], ["ok", "value"]);`);
});

describe("what gets no schema", () => {
  test.for([
    ["{ retry?: Lost }", "options.retry is a type that does not resolve"],
    ["{ all: (1 | [...string[], number])[] }", "options.all[] is a tuple with elements after its rest"],
    ["Wider", "options extends Lost, which does not resolve"],
    ["{ __proto__?: string }", "options.__proto__ is a field that Zod passes over"],
  ])("%s is not left out in silence", async ([type, message]) => {
    const above = `import type { Lost } from "not-installed"; export interface Wider extends Lost { n: 1 }`;
    const p = withZod({ "src/a.ts": service("A", { above, body: `constructor(readonly options: ${type}) {}` }) });
    expect(await p.generate()).toMatchObject([{ code: "unchecked-type", message: expect.stringContaining(message) }]);
  });

  test("a setting is an error that names the part, and a query a warning", async () => {
    const { diagnostics } = await withZod(taking("{ pool: { at: RegExp }[] }")).run();
    expect(diagnostics).toMatchObject([
      {
        code: "not-json",
        severity: "error",
        message: expect.stringContaining("options.pool[].at is an instance of RegExp"),
        fix: expect.stringContaining('"inject"'),
      },
      { code: "not-json", severity: "warning", message: expect.stringContaining("Query of A gets no schema") },
    ]);
  });

  test("the other queries keep theirs", async () => {
    const p = withZod({ "src/a.ts": service("A"), "src/b.ts": service("B", { query: "() => void" }) });
    await p.generate();
    p.use(
      `${TRIALS}equal([Object.keys(s.querySchemas), at(s.anyQuerySchema.safeParse({ kind: "b" }))], [["a"], "kind"]);`,
    );
  });

  test.for([
    ["interface Grow<T> { next?: Grow<T[]> }", "expands without end"],
    ["interface Grow<T> { a?: Grow<[T]>; b?: Grow<{ b: T }> }", "more than 2,000 types"],
  ])("%s is refused", async ([declaration, message]) => {
    expect((await withZod(taking("Grow<1>", `export ${declaration}`)).run()).diagnostics).toMatchObject([
      { code: "schema-too-large", severity: "error", message: expect.stringContaining(message) },
      { code: "schema-too-large", severity: "warning", message: expect.stringContaining("gets no schema") },
    ]);
  });

  test.for([
    [undefined, {}, "has none"],
    ["3.25.0", {}, "has 3.25.0"],
    ["4.1.0", STRICTEST, "Zod 4.3 under"],
  ] as const)("Zod %s will not do", async ([version, compilerOptions, message]) => {
    const p = project(
      { ...SHOPS, "node_modules/zod/package.json": version ? { version } : null },
      { config: { schemas: SCHEMAS }, compilerOptions },
    );
    expect((await p.run()).diagnostics).toMatchObject([
      { code: "zod-not-found", message: expect.stringContaining(message) },
    ]);
  });
});

test.for([true, false])(
  "on random types and values, the schema and the compiler agree, with strict %s",
  async (strict) => {
    const samples = fc.sample(jsonTypes, { seed: SEED + Number(strict), numRuns: 80 });
    const head = `import * as t from "./types.js"; void t;`;
    const files = samples.map(({ text }, index) => [
      `src/p${index}.ts`,
      service(`P${index}`, {
        above: `${head} export type T = ${text};`,
        query: "T",
        body: "constructor(readonly options: T) {}",
      }),
    ]);
    const p = withZod(
      { "src/types.ts": DECLARATIONS, ...Object.fromEntries(files) },
      { compilerOptions: { strict, lib: ["es2022", "dom"] } },
    );
    expect(await p.generate()).toEqual([]);
    const trials = samples.flatMap(({ fitting, others }, index) =>
      [...fitting, ...others].map((value) => ({ key: `p${index}`, value })),
    );
    const lines = trials.map(({ key, value }, index) => `export const v${index}: QueryOf<"${key}"> = ${value};`);
    p.save({
      "src/trials.ts": [`import type { QueryOf } from "./generated/factory.js"; ${head}`, ...lines].join("\n"),
    });
    // Types count as they are written, and that is how only a strict compiler reads them.
    const refused = new Set(
      Array.from(
        p.compile("typescript-7", "--strict").matchAll(/^src.trials.ts.(\d+)/gm),
        ([, line]) => Number(line) - 2,
      ),
    );
    expect([refused.size > 200, trials.length - refused.size > 200]).toEqual([true, true]);
    const listed = trials.map(({ key, value }, index) => `["${key}", ${value}, ${!refused.has(index)}] as unknown[],`);
    p.save({ "src/trials.ts": null }).use(
      `import { z } from "zod"; import * as s from "./generated/schemas.js"; ${head}
const trials = [${listed.join("\n")}] as [g.ServiceName, unknown, boolean][];
const shown = (value: unknown): string => JSON.stringify(value, function (this: any, name, held) {
  return this[name] instanceof Date || this[name] instanceof URL ? [this[name].constructor.name, held] : held?.constructor === Object ? Object.fromEntries(Object.entries(held).sort()) : held;
});
equal(trials.filter(([key, value, fits]) => {
  const stored = JSON.parse(JSON.stringify(value));
  const config = s.serviceConfigSchema.safeParse({ kind: key, options: stored });
  const query = s.querySchemas[key].safeParse(stored);
  const comesBack = shown((config.data as { options?: unknown })?.options) === shown(value) && shown(query.data) === shown(value);
  return config.success !== fits || query.success !== fits || (fits && !comesBack);
}), []);
for (const schema of [s.serviceConfigSchema, s.anyQuerySchema]) z.toJSONSchema(schema);`,
      ["typescript-5", "typescript-7"],
    );
  },
);

test("a change of case in a template is checked by its schema", async () => {
  const parameters = "_path?: `/${Lowercase<string>}/${string}`, _name?: Capitalize<Lowercase<string>>";
  const p = project(
    { "src/a.ts": service("A", { body: `constructor(${parameters.replaceAll("_", "readonly ")}) {}` }) },
    { config: { schemas: "src/generated/schemas.ts" } },
  );
  expect(await p.install("zod").generate()).toEqual([]);
  p.use(`import { serviceConfigSchema } from "./generated/schemas.js";
const takes = (more: object) => serviceConfigSchema.safeParse({ kind: "a", ...more }).success;
equal(["/ab/CD", "/a/B/c", "/Ab/cd", "ab/cd"].map((path) => takes({ path })), [true, true, false, false]);
equal(["Ab", "ab", "AB"].map((name) => takes({ name })), [true, false, false]);`);
});
