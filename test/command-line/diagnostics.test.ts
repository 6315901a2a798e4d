import { describe, expect, test } from "vitest";
import { formatDiagnostic, generate } from "../../generator/index.js";
import { OUTPUT, project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, SERVICE, SHOPS, members, service } from "../support/sources.js";

const A = { "src/a.ts": service("A") };

test("a diagnostic has its place, source line, other side and mend", async () => {
  const p = project({
    "src/amazon.ts": service("Amazon"),
    "src/de/amazon-de.ts": service("AmazonService", { from: "../service.js", head: "\texport class" }),
  });
  const { files, diagnostics } = await generate({ cwd: p.folder });
  expect(files).toEqual([]);
  expect(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, p.folder))).toEqual([
    `src/de/amazon-de.ts:3:15 error duplicate-key: two products have the key "amazon"

  3 | \texport class AmazonService implements Service<string> {
    | \t             ^^^^^^^^^^^^^
  also: src/amazon.ts:3:14 Amazon
  fix: give one a key of its own with /** @factory amazon-de */, or leave it out with /** @factoryIgnore */`,
  ]);
});

describe("products", () => {
  situations({
    "every problem is reported in one run": {
      files: {
        ...A,
        "src/b.ts": service("AService"),
        "src/c.ts": service("C", { body: "private constructor() {}" }),
        "src/d.ts": service("D", { body: "private constructor() {} static create(): string { return ''; }" }),
        "src/e.ts": service("E", { head: "class", above: "/** @factory */" }),
        "src/f.ts": `import { A } from "./a.js";\n/** @factory */\nexport async function later() { return new A(); }`,
        "src/g.ts":
          "/** @factory */\nexport class G { run() { return ''; } }\n/** @factory */\nexport const n = 1;\n/** @factory */\nexport interface I { i: 1 }",
        "src/h.ts": `import { A } from "./a.js";\n/** @factory */\nexport function maybe(): A | undefined { return new A(); }`,
      },
      problems: [
        "duplicate-key src/b.ts:3",
        "private-constructor src/c.ts:3",
        "private-constructor src/d.ts:3",
        "not-exported src/e.ts:3",
        "async-product src/f.ts:3",
        "tag-mismatch src/g.ts:2",
        "tag-mismatch src/g.ts:4",
        "tag-mismatch src/g.ts:6",
        "tag-mismatch src/h.ts:3",
      ],
    },
    "an inherited create that makes the base class does not count": {
      files: {
        "src/a.ts": `${service("A", { body: "protected constructor() {} static create() { return new A(); }" })}export class B extends A {}`,
      },
      problems: ["private-constructor src/a.ts:7"],
    },
    "a tag on an abstract class is a warning": {
      files: { ...A, "src/b.ts": service("B", { head: "export abstract class", above: "/** @factory */" }) },
      keys: ["a"],
      problems: ["ignored-tag src/b.ts:3"],
    },
    "a tag need fit only one of the factories": {
      files: {
        ...A,
        "src/shape.ts":
          "export interface Shape { area(): number }\n/** @factory */\nexport class Unit { area() { return 1; } }",
      },
      config: { factories: [{}, { contract: "Shape", output: "src/generated/shapes.ts" }] },
      keys: ["a"],
    },
    "no products": { files: {}, problems: ["no-products src/service.ts:1"] },
    "a generated name that is needed twice": {
      files: A,
      config: { functionName: "createService" },
      problems: ["name-conflict factorygen.config.json:2"],
    },
  });
});

describe("contracts", () => {
  situations({
    missing: { files: A, config: { contract: "Servise" }, problems: ["contract-not-found factorygen.config.json:2"] },
    "not exported": {
      files: { "src/service.ts": `${SERVICE.replace("export ", "")}export {};` },
      problems: ["contract-not-found"],
    },
    "in a missing file": {
      files: A,
      config: { contract: "./src/gone.ts#Service" },
      problems: ["contract-not-found factorygen.config.json:2"],
    },
    "in a missing package": {
      files: A,
      config: { contract: "absent#Service" },
      problems: ["contract-not-found factorygen.config.json:2"],
    },
    "exported twice": { files: { ...A, "src/twin.ts": SERVICE }, problems: ["ambiguous-contract src/service.ts:1"] },
    "a union": {
      files: { "src/service.ts": "export type Service = 1 | 2;" },
      problems: ["invalid-contract src/service.ts:1"],
    },
    "named through imports that lead nowhere": {
      files: {
        ...A,
        "src/b.ts": service("B", { from: "./servise.js" }),
        "src/c.ts": `import type { Service as S } from "absent";\nexport abstract class C implements S<1> {}`,
        "src/d.ts": "export class D implements Service<1> {}",
        "src/e.ts": `import { A } from "./a.js";\nimport type { Service } from "./a.js";\nexport class E extends A implements Service<1> {}`,
      },
      problems: [
        "unresolved-contract src/b.ts:3",
        "unresolved-contract src/c.ts:2",
        "unresolved-contract src/d.ts:1",
        "unresolved-contract src/e.ts:3",
      ],
    },
    "maybe hidden behind a broken import or an untyped mixin": {
      files: {
        ...A,
        "src/b.ts": `import { Base } from "./bsae.js";\nexport class B extends Base {}`,
        "src/c.ts": `import { mix } from "absent";\nimport { A } from "./a.js";\nexport class C extends mix(A) {}`,
        "src/d.ts": `import { Other } from "absent";\nexport class D extends Other {}`,
      },
      keys: ["a"],
      problems: ["unresolved-base src/b.ts:2", "unresolved-base src/c.ts:3"],
      skipped: { B: "./bsae.js", C: "any" },
      faulty: true,
    },
  });

  test("a slip in the name gets a suggestion", async () => {
    const { diagnostics } = await generate({ cwd: project(A).folder, contract: "Servise" });
    expect(diagnostics[0].fix).toMatch(/^did you mean Service\?/);
  });
});

describe("a syntax error", () => {
  const BROKEN = "\nexport cla";
  const half = (imports: string) => `${imports}\nexport function (`;
  situations({
    "stops the run in a file that declares or imports the contract or an implementer": {
      files: {
        ...SHOPS,
        "src/a.ts": `${IMPORT}\nexport class A implements Service<1> { ${members("1")}`,
        "src/barrel.ts": `export type { Service as Api } from "./service.js";`,
        "src/b.ts": half(`import type { Api } from "./barrel.js";`),
        "src/c.ts": half(`import Shop from "./walmart.js";`),
        "src/d.ts": half(`import * as all from "./barrel.js"; let s: all.Api<1>;`),
      },
      problems: [
        "syntax-error src/a.ts:2",
        "syntax-error src/b.ts:2",
        "syntax-error src/c.ts:2",
        "syntax-error src/d.ts:2",
      ],
    },
    "stops the run in the import of the contract itself": {
      files: { ...A, "src/b.ts": `import type { Service } from "./serv` },
      problems: ["syntax-error src/b.ts:1"],
    },
    "stops the run in the contract's file": {
      files: { ...A, "src/service.ts": SERVICE + BROKEN },
      problems: ["syntax-error src/service.ts:6"],
    },
    "stops nothing anywhere else": {
      files: {
        ...SHOPS,
        "src/x.ts": half(`import type { Product } from "./amazon.js"; class X extends Error {}`),
        "src/y.ts": half(`import { Amazon } from "./rivers.js";`),
        "src/rivers.ts": "export const Amazon = 1;",
        "src/z.test.ts": half(`import { Amazon } from "./amazon.js";`),
      },
      keys: ["amazon", "ebay", "walmart"],
      faulty: true,
    },
  });
});

describe("options", () => {
  const faults = async (config: object | string) => {
    const { diagnostics } = await generate({ cwd: project(A, { config }).folder });
    return diagnostics.map(({ code, line, column, fix }) => `${code} ${line}:${column} ${fix}`);
  };

  test("every faulty one is named, at its place", async () => {
    const config = {
      contarct: "S",
      lazy: "yes",
      keyCase: "upper",
      functionName: "class",
      keyPattern: "(",
      output: "x.js",
      factories: [{ zzz: 1, header: "x" }, 1],
    };
    expect(await faults(config)).toEqual([
      `unknown-option 2:3 did you mean "contract"?`,
      "invalid-option 3:11 give true or false",
      `invalid-option 4:14 give one of "kebab", "camel", "snake", "constant", "none"`,
      "invalid-option 5:19 give an identifier that is no reserved word",
      expect.stringMatching(/^invalid-option 6:17 give a regular expression/),
      "invalid-option 7:13 give the path of a .ts, .mts or .cts file",
      expect.stringMatching(/^unknown-option 10:7 remove it; the options are contract, /),
      "invalid-option 11:17 give a list of strings",
      "invalid-option 13:5 write { … }",
    ]);
  });

  test.for([
    ["broken JSON", `{\n  "lazy": tru`, /^config-syntax 2:11/],
    ["a list", "[]", /^invalid-option 1:1/],
    ["no factories", { factories: [] }, /^invalid-option 2:16/],
    ["one output twice", { factories: [{}, { output: OUTPUT }] }, /^duplicate-output 5:17/],
    ["a missing tsconfig", { tsconfig: "gone.json" }, /^tsconfig-not-found 2:15/],
    ["a pattern with no key", { keyPattern: "x" }, /^ignored-option 2:17/],
    ["endless nesting", "[".repeat(200_000), /^config-syntax/],
  ] as const)("%s", async ([, config, expected]) => {
    expect(await faults(config)).toEqual([expect.stringMatching(expected)]);
  });

  test("from code they are diagnostics too, whatever their values", async () => {
    const p = project(A);
    expect(await p.problems({ lazy: 1n, wrong: () => 1, name: undefined } as never)).toEqual([
      "invalid-option",
      "unknown-option",
    ]);
    expect(await p.problems({ config: "gone.json" })).toEqual(["config-not-found gone.json"]);
    expect(await p.problems({ cwd: 5, config: 5, cache: "no" } as never)).toEqual([
      "invalid-option",
      "invalid-option",
      "invalid-option",
    ]);
    expect(await p.problems({ cwd: p.path("gone") })).toEqual(["invalid-option"]);
  });
});

describe("where the config is", () => {
  const outputOf = async (cwd: string, options = {}) =>
    (await generate({ cwd, ...options })).files.map(({ path }) => path);

  test("the nearest file upward, with paths relative to it, and those of overrides relative to the caller", async () => {
    const p = project(A, { config: { output: "src/out.ts" } });
    expect(await outputOf(p.path("src"))).toEqual([p.path("src/out.ts")]);
    expect(await outputOf(p.path("src"), { output: "own.ts" })).toEqual([p.path("src/own.ts")]);
  });

  test("the field of package.json", async () => {
    const p = project({ ...A, "package.json": { type: "module", factorygen: { output: "src/out.ts" } } });
    expect(await outputOf(p.folder)).toEqual([p.path("src/out.ts")]);
  });

  test("not past the nearest package.json", async () => {
    const inner = Object.fromEntries(
      Object.entries({
        ...A,
        "src/service.ts": SERVICE,
        "package.json": {},
        "tsconfig.json": { include: ["src"] },
      }).map(([file, content]) => [`inner/${file}`, content]),
    );
    const p = project(inner, { config: { contract: "Other" } });
    expect(await outputOf(p.path("inner/src"))).toEqual([p.path(`inner/${OUTPUT}`)]);
  });
});

describe("limits", () => {
  const padding = (mib: number) => `// ${"x".repeat(mib * 1024 * 1024)}\n`;

  test("a config over 1 MiB", async () => {
    expect(await project(A, { config: `${padding(1)}{}` }).problems()).toEqual([
      "file-too-large factorygen.config.json",
    ]);
  });

  test("a source over 16 MiB, but only if it has to be parsed", async () => {
    const p = project({ ...A, "src/data.ts": `export const data = 1;\n${padding(16)}` });
    expect(await p.problems()).toEqual([]);
    expect(await p.save({ "src/b.ts": service("B") + padding(16) }).problems()).toEqual(["file-too-large src/b.ts"]);
  });

  test("more than 5,000 products", async () => {
    const heirs = Array.from({ length: 5000 }, (_, i) => `export class P${i} extends A {}`).join("\n");
    expect(await project({ "src/a.ts": service("A") + heirs }).problems()).toEqual([
      "too-many-products src/service.ts:1",
    ]);
  });
});
