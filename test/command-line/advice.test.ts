// Each error and warning says how to fix it. Here that advice is followed, and the problem has to be gone.
import { describe, expect, test } from "vitest";
import { CODES } from "../../generator/diagnostics/diagnostic.js";
import { generate } from "../../generator/index.js";
import { REGISTRY, adopted, withRegistry } from "../support/adopting.js";
import { type Files, OUTPUT, project, tsconfig } from "../support/project.js";
import { IMPORT, SERVICE, exportsOf, literal, service } from "../support/sources.js";

const CONFIG = "factorygen.config.json";
const SCHEMAS = { schemas: "src/generated/schemas.ts" };
const config = (options: object | string) => ({ [CONFIG]: options });
const b = (parts: Parameters<typeof service>[1] = {}, name = "B") => ({ "src/b.ts": service(name, parts) });
const taking = (parameters: string, above = "") => b({ above, body: `constructor(${parameters}) {}` });
const IGNORED = "/** @factoryIgnore */";
const NO_CONFIG = "/** @factoryNoConfig */";
const LATER = `import { A } from "./a.js";\n/** @factory */\nexport async function later() { return new A(); }`;
const HOOKS = "[() => void, ...(() => void)[]]";
const ENDLESS = "type Deep<T> = { next: Deep<[T]>; value: T };";
const HEIR = `import { Base } from "addon";\nexport class B extends Base {}`;
const TWO_COPIES = {
  "src/a.ts": service("A", { from: "api" }),
  "node_modules/api/package.json": { name: "api", version: "2.0.0", types: "index.d.ts" },
  "node_modules/api/index.d.ts": SERVICE,
  "node_modules/addon/package.json": { name: "addon", version: "1.0.0", types: "index.d.ts" },
  "node_modules/addon/index.d.ts": `import type { Service } from "api";\nexport declare class Base implements Service<1> { parse(): undefined; run(query: 1): string }`,
  "node_modules/addon/node_modules/api/package.json": { name: "api", version: "1.0.0", types: "index.d.ts" },
  "node_modules/addon/node_modules/api/index.d.ts": SERVICE,
};
const WITH_ID = { "src/a.ts": service("A", { body: `id = "a";` }), ...config({ key: "id" }) };
const kinds = (members: string) => ({
  "src/kinds.ts": `export enum Kind { ${members} }`,
  ...config({ keyType: "Kind" }),
});
const INFERRED = b({
  above: `import { z } from "zod";\nexport const settings = z.object({ size: z.number() });`,
  body: "constructor(options: z.infer<typeof settings>) {}",
});
const LIBRARY = {
  "lib/package.json": { name: "lib", type: "module", exports: "./index.ts" },
  "lib/index.ts": "export {};",
  "lib/c.ts": service("C", { from: "../src/service.js" }),
};

/** A code, the files that bring it about in a project with one product, and for words of its advice the files that follow them. */
const CASES: [string, Files, Record<string, Files>][] = [
  [
    "ambiguous-contract",
    { "src/twin.ts": SERVICE },
    { '"./src/service.ts#Service"': config({ contract: "./src/service.ts#Service" }) },
  ],
  ["async-product", { "src/b.ts": LATER }, { '"lazy"': config({ lazy: true }) }],
  ["config-syntax", config("{ lazy"), { JSON: config({}) }],
  [
    "contract-copy",
    { ...TWO_COPIES, "src/b.ts": HEIR, ...config({ contract: "api#Service" }) },
    { "@factory": { "src/b.ts": HEIR.replace("export", "/** @factory */ export") } },
  ],
  ["contract-not-found", config({ contract: "Servise" }), { "did you mean Service": config({ contract: "Service" }) }],
  [
    "dependency-clash",
    {
      "src/a.ts": service("A", { body: "constructor(log: string) {}" }),
      ...taking("log: number"),
      ...config({ inject: ["log"] }),
    },
    { "different names": taking("count: number") },
  ],
  [
    "duplicate-key",
    b({}, "AService"),
    {
      "@factory b": b({ above: "/** @factory b */" }, "AService"),
      "@factoryIgnore": b({ above: IGNORED }, "AService"),
    },
  ],
  [
    "duplicate-output",
    config({ factories: [{}, {}] }),
    { output: config({ factories: [{}, { output: "src/two.ts" }] }) },
  ],
  ["empty-include", config({ include: ["src", "scr"] }), { remove: config({ include: ["src"] }) }],
  [
    "file-too-large",
    b({ above: " ".repeat(17 << 20) }),
    { "leave it out": { "tsconfig.json": tsconfig({}, { exclude: ["src/b.ts"] }) } },
  ],
  [
    "foreign-output",
    { [OUTPUT]: "export {};" },
    { delete: { [OUTPUT]: null }, '"output"': config({ output: "src/two.ts" }) },
  ],
  ["format-failed", { ".prettierrc": "{ tabWidth: [" }, { '"format": false': config({ format: false }) }],
  ["ignored-option", config({ keyPattern: "(.)" }), { '"key"': config({ keyPattern: "(.)", key: "declared name" }) }],
  [
    "ignored-tag",
    b({ head: "export abstract class", above: "/** @factory */" }),
    { remove: b({ head: "export abstract class" }) },
  ],
  [
    "invalid-contract",
    { "src/one.ts": "export type One = 1;", ...config({ contract: "One" }) },
    { "an interface": config({ contract: "Service" }) },
  ],
  ["invalid-option", config({ lazy: "yes" }), { "true or false": config({ lazy: true }) }],
  [
    "json-module",
    { "src/m/a.ts": exportsOf("1"), "src/m/b.json": {}, ...config({ products: ["modules"], include: ["src/m/*"] }) },
    { exclude: config({ products: ["modules"], include: ["src/m/*"], exclude: ["src/m/b.json"] }) },
  ],
  [
    "load-cycle",
    b({ above: `import { factory } from "./generated/factory.js"; factory("a");` }),
    {
      function: b({
        above: `import { factory } from "./generated/factory.js"; export const start = () => { factory("a"); };`,
      }),
    },
  ],
  [
    "missing-plugin",
    { ".prettierrc": { plugins: ["absent"] } },
    { install: { "node_modules/absent/index.js": "module.exports = {};" } },
  ],
  [
    "module-mismatch",
    {
      "src/m/a.ts": exportsOf("1"),
      "src/m/b.ts": "export {};",
      ...config({ products: ["modules"], include: ["src/m"] }),
    },
    { exclude: config({ products: ["modules"], include: ["src/m"], exclude: ["src/m/b.ts"] }) },
  ],
  ["name-conflict", config({ functionName: "createService" }), { '"functionName"': config({ functionName: "open" }) }],
  ["no-products", { "src/a.ts": null }, { "export a class": b(), '"allowEmpty": true': config({ allowEmpty: true }) }],
  [
    "not-a-class",
    {
      "src/b.ts": `${IMPORT}\n/** @factory */\nexport const b: Service<1> = ${literal("1")};`,
      ...config({ classLookup: true }),
    },
    { classLookup: config({}) },
  ],
  ["not-exported", b({ head: "class" }), { "export it": b(), "@factoryIgnore": b({ head: "class", above: IGNORED }) }],
  [
    "not-in-package",
    { ...LIBRARY, ...config({ include: ["src", "lib"] }) },
    { export: { "lib/index.ts": `export { C } from "./c.js";` } },
  ],
  [
    "not-json",
    { ...taking("log: () => void"), ...config(SCHEMAS) },
    {
      'add "log" to "inject"': config({ ...SCHEMAS, inject: ["log"] }),
      optional: taking("log?: () => void"),
      "@factoryNoConfig": taking("log: () => void", NO_CONFIG),
    },
  ],
  [
    "not-json",
    { ...taking("options: { log(): void }"), ...config(SCHEMAS) },
    { 'add "options" to "inject"': config({ ...SCHEMAS, inject: ["options"] }) },
  ],
  [
    "not-json",
    { ...taking("options: { deep: { log(): void } }"), ...config(SCHEMAS) },
    { 'add "*.deep" to "inject"': config({ ...SCHEMAS, inject: ["*.deep"] }) },
  ],
  [
    "not-json",
    { ...taking(`...hooks: ${HOOKS}`), ...config(SCHEMAS) },
    { "make hooks a plain parameter": { ...taking(`hooks: ${HOOKS}`), ...config({ ...SCHEMAS, inject: ["hooks"] }) } },
  ],
  [
    "not-utf8",
    { "src/b.ts": Buffer.from(service("B", { above: "/** @factory café */" }), "latin1") },
    { "UTF-8": b({ above: "/** @factory café */" }) },
  ],
  [
    "orphan-output",
    { "src/old.ts": "// @generated by factorygen\n" },
    { delete: { "src/old.ts": null }, '"exclude"': config({ exclude: ["src/old.ts"] }) },
  ],
  [
    "package-not-found",
    config({ packages: ["absent"] }),
    {
      install: {
        "node_modules/absent/package.json": { name: "absent", types: "index.d.ts" },
        "node_modules/absent/index.d.ts": "export {};",
      },
    },
  ],
  [
    "private-constructor",
    b({ body: "private constructor() {}" }),
    { create: b({ body: "private constructor() {} static create() { return new B(); }" }) },
  ],
  [
    "schema-too-large",
    { ...taking("deep: Deep<1>", `export ${ENDLESS}`), ...config(SCHEMAS) },
    { '"inject"': config({ ...SCHEMAS, inject: ["deep"] }) },
  ],
  ["syntax-error", { "src/b.ts": `${IMPORT}\nexport cla {` }, { finish: b() }],
  [
    "tag-mismatch",
    { "src/b.ts": "/** @factory */\nexport class B {}" },
    { remove: { "src/b.ts": "export class B {}" } },
  ],
  [
    "template-error",
    { "own.hbs": "{{nope}}", ...config({ template: "own.hbs" }) },
    { "": { "own.hbs": "export {};" } },
  ],
  ["tsconfig-error", { "tsconfig.json": { extends: "./gone.json" } }, { "": { "gone.json": tsconfig() } }],
  [
    "tsconfig-not-found",
    { "tsconfig.json": null, "app.json": tsconfig() },
    { '"tsconfig"': config({ tsconfig: "app.json" }) },
  ],
  [
    "unchecked-type",
    { ...taking("odd?: [...string[], number]"), ...config(SCHEMAS) },
    { "": taking("odd?: string[]") },
  ],
  [
    "unconfigurable",
    { ...taking("kind: string"), ...config(SCHEMAS) },
    { rename: taking("sort: string"), "@factoryNoConfig": taking("kind: string", NO_CONFIG) },
  ],
  [
    "unknown-dependency",
    { ...taking("logger: object"), ...config({ inject: ["loger"] }) },
    { 'did you mean "logger"': config({ inject: ["logger"] }) },
  ],
  ["unknown-export", config({ exports: ["factroy"] }), { factory: config({ exports: ["factory"] }) }],
  ["unknown-key", { ...b({}, "Ebay"), ...config({ order: ["ebey"] }) }, { '"ebay"': config({ order: ["ebay"] }) }],
  ["unknown-option", config({ lasy: true }), { '"lazy"': config({ lazy: true }) }],
  ["unloadable-import", { "src/b#1.ts": service("B") }, { rename: { "src/b#1.ts": null, ...b() } }],
  [
    "unnameable-type",
    {
      "src/service.ts": "export interface Service<_Query> { id?: 1 }",
      "src/a.ts": `${IMPORT}\nenum Kind { A }\nexport class A implements Service<Kind> {}`,
    },
    { export: { "src/a.ts": `${IMPORT}\nexport enum Kind { A }\nexport class A implements Service<Kind> {}` } },
  ],
  [
    "unreadable-info",
    {
      ...b({ body: "static label = String(1);" }),
      ...config({ info: { label: "static label" }, exports: ["serviceInfo"] }),
    },
    { constant: b({ body: `static label = "1";` }) },
  ],
  [
    "unreadable-key",
    { ...WITH_ID, ...b({ body: "id = String(1);" }) },
    { "@factory": b({ above: "/** @factory b */", body: "id = String(1);" }) },
  ],
  [
    "unresolved-base",
    { "src/b.ts": `import { A } from "./aa.js";\nexport class B extends A {}` },
    { import: { "src/b.ts": `import { A } from "./a.js";\nexport class B extends A {}` } },
  ],
  ["invalid-key-type", kinds("A"), { string: kinds(`A = "a"`) }],
  [
    "invalid-list",
    { "README.md": "# Shops\n", ...config({ lists: ["README.md"] }) },
    { "<!-- factorygen: Service -->": { "README.md": "<!-- factorygen: Service -->\n<!-- /factorygen -->\n" } },
  ],
  ["key-mismatch", { ...kinds(`A = "a"`), ...b() }, { 'B = "b"': kinds(`A = "a", B = "b"`) }],
  ["missing-key", { ...WITH_ID, ...b() }, { "@factoryIgnore": b({ above: IGNORED }) }],
  ["unused-schema", { ...INFERRED, ...config(SCHEMAS) }, { ownSchemas: config({ ...SCHEMAS, ownSchemas: true }) }],
  ["unresolved-contract", b({ from: "./servise.js" }), { import: b() }],
];

test.for(CASES.flatMap(([code, files, mends]) => Object.entries(mends).map((mend) => [code, ...mend, files] as const)))(
  "%s: %s",
  async ([code, words, mend, files]) => {
    const p = project({ "src/a.ts": service("A"), ...files });
    p.install("zod").link("node_modules/lib", p.path("lib"));
    const { diagnostics } = await generate({ cwd: p.folder, cache: false });
    expect(diagnostics.find((each) => each.code === code)?.fix).toContain(words);
    expect(await p.save(mend).problems({ cache: false })).toEqual([]);
  },
);

test("zod-not-found: install it", async () => {
  const p = project({ "src/a.ts": service("A") }, { config: SCHEMAS });
  expect((await generate({ cwd: p.folder })).diagnostics).toMatchObject([
    { code: "zod-not-found", fix: expect.stringContaining("install") },
  ]);
  expect(await p.install("zod").problems()).toEqual([]);
});

describe("adopt", () => {
  const rewire = (files: Files, from = REGISTRY) => adopted(project(files), from, { rewire: true });
  const TWO = withRegistry("export const one = [new Walmart(), new Target()];\nexport const two = [Amazon, Ebay];");

  test.for([
    ["ambiguous-registry", REGISTRY],
    ["registry-not-found", `${REGISTRY}#three`],
  ])("%s: pick one", async ([code, from]) => {
    const advice = await rewire(TWO, from).then(String, String);
    expect(advice).toContain(code);
    expect((await rewire(TWO, /pick one of ([^,]*)/.exec(advice)![1])).rewiring?.replaced).toEqual([
      "walmart",
      "target",
    ]);
  });

  test.for([
    ["rewire-failed", "{ note(1); return new Walmart(); }", "{ note(2); return new Target(); }"],
    ["adopt-failed", "{ note(1); return new Own(); }", "{ note(2); return new Own(); }"],
  ])("%s: let the entry call a function with a tag", async ([code, ...bodies]) => {
    const own = "class Own extends Walmart {}\nexport type { Own, Target };";
    const table = (values: string[]) =>
      `export const shops: Record<string, () => t.Shop> = { a: () => ${values[0]}, b: () => ${values[1]} };`;
    await expect(rewire(withRegistry(`${own}\n${table(bodies)}`))).rejects.toThrow(
      new RegExp(`^${code}.*exported function.*@factory`),
    );
    const makers = withRegistry(
      `${own}\n${bodies.map((body, at) => `/** @factory ${"ab"[at]} */\nexport function make${at}(): t.Shop ${body}`).join("\n")}`,
    );
    const registry = `import type * as t from "./config.js";\nimport { make0, make1 } from "./makers.js";\n${table(["make0()", "make1()"])}`;
    expect(
      (await rewire({ ...makers, "src/makers.ts": makers[REGISTRY], [REGISTRY]: registry })).rewiring?.replaced,
    ).toEqual(["a", "b"]);
  });
});

test("every code whose fix is in the project has a case", () => {
  const above = [
    ...CASES.map(([code]) => code),
    "zod-not-found",
    "ambiguous-registry",
    "registry-not-found",
    "rewire-failed",
    "adopt-failed",
  ];
  // These are fixed on the command line or the disk, by a report, or by splitting thousands of products.
  expect(CODES.filter((code) => !above.includes(code))).toEqual([
    "config-not-found",
    "internal-error",
    "stale-output",
    "too-many-products",
    "unreadable-file",
    "write-failed",
  ]);
});
