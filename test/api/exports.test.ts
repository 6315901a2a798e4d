// The option `exports`, and what is only there when it is asked for.
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { ROOT, node } from "../support/processes.js";
import { OUTPUT, type Project, STRICTEST, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const exportsIn = (text: string) => [
  ...new Set([...text.matchAll(/^export (?:async )?\w+ (\w+)/gm)].map(([, name]) => name).sort()),
];
const exportsOf = async (p: Project) => (await p.generate(), exportsIn(p.read()));
const three = (parameters: string[]) =>
  Object.fromEntries(
    ["Amazon", "Ebay", "Walmart"].map((name, at) => [
      `src/${name.toLowerCase()}.ts`,
      service(name, { body: parameters[at] && `constructor(${parameters[at]}) {}` }),
    ]),
  );

test.for([false, true])("each export stands alone, compiles, and passes both linters (lazy: %s)", async (lazy) => {
  const files = {
    ...SHOPS,
    "src/ebay.ts": SHOPS["src/ebay.ts"].replace("token: string }", "token: string; site: string }"),
  };
  const all = { lazy, collections: true, classLookup: true, registry: true, inject: ["*.token"] };
  const names = await exportsOf(
    project(files, { config: { ...all, exports: ["*", "serviceInfo", "CommonServiceArgs"] } }),
  );
  expect(names).toHaveLength(34);

  const factories = names.map((name, at) => ({ output: `src/generated/${at}.ts`, exports: [name] }));
  const p = project(
    { ...files, "biome.json": {} },
    { config: { lazy, inject: all.inject, factories, format: false }, compilerOptions: STRICTEST },
  );
  await p.generate();
  expect(factories.map(({ output }) => exportsIn(p.read(output)))).toEqual(names.map((name) => [name]));
  expect(p.compile()).toBe("");
  const parser = { languageOptions: { parserOptions: { project: true, tsconfigRootDir: p.folder } } };
  const overrideConfig = [...typescript.configs.strictTypeChecked, parser] as never;
  const results = await new ESLint({ cwd: p.folder, overrideConfigFile: true, overrideConfig }).lintFiles(
    "src/generated/*.ts",
  );
  expect(results.flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath} ${message}`))).toEqual(
    [],
  );
  const biome = [
    `${ROOT}/node_modules/@biomejs/biome/bin/biome`,
    "lint",
    "--error-on-warnings",
    "--colors=off",
    "src/generated",
  ];
  expect(node(biome, { cwd: p.folder })).toMatchObject({
    status: 0,
    text: expect.stringContaining("Checked 34 files"),
  });
});

test.for([
  [["serviceList"], ["", "token: string", ""], 20],
  [["serviceRecord"], ["", "token: string", ""], 20],
  [["serviceBuilders", "isServiceName"], ["", "token: string", ""], 45],
  [["factory"], ["token: string", "token: string", "token: string"], 65],
  [["factory"], ["", "token: string", "zip?: number"], 150],
] as const)("%j for the parameters %j has at most %i lines", async ([exports, parameters, most]) => {
  const p = project(three([...parameters]), { config: { exports } });
  await p.generate();
  expect(p.read().split("\n").length - 1).toBeLessThanOrEqual(most);
});

test("a record that is annotated needs no table of its keys", async () => {
  const p = project(SHOPS, { config: { exports: ["serviceRecord"] }, compilerOptions: { declaration: true } });
  await p.generate();
  expect(p.read()).not.toMatch(/serviceNames|ServiceTable/);
});

test("an unknown name is an error that suggests the nearest", async () => {
  const { diagnostics } = await generate({ cwd: project(SHOPS).folder, exports: ["serviceLst"] });
  expect(diagnostics).toMatchObject([{ code: "unknown-export", fix: expect.stringContaining("serviceList") }]);
});

describe('"used"', () => {
  const FROM = `from "./generated/factory.js";`;
  const using = (files: Record<string, string>) => project({ ...SHOPS, ...files }, { config: { exports: "used" } });

  test.for([
    ["nothing", {}, ["factory"]],
    [
      "an alias and a type",
      { "src/a.ts": `import { serviceList as all, type ServiceName } ${FROM}` },
      ["ServiceName", "serviceList"],
    ],
    ["a re-export", { "src/a.ts": `export { serviceNames } ${FROM}` }, ["serviceNames"]],
    ["a namespace's member", { "src/a.ts": `import * as g ${FROM}\ng.isServiceName("");` }, ["isServiceName"]],
    ["a test", { "test/a.test.js": `import { serviceInfo } from "../src/generated/factory.js";` }, ["serviceInfo"]],
    ["a component", { "src/A.vue": `<script setup>\nimport { serviceNames } ${FROM}\n</script>` }, ["serviceNames"]],
  ] as const)("sees %s", async ([, files, names]) => {
    expect(await exportsOf(using(files))).toEqual(names);
  });

  test("gives the usual set where the file is handed on whole", async () => {
    expect(await exportsOf(using({ "src/a.ts": `export * ${FROM}` }))).toEqual(await exportsOf(project(SHOPS)));
  });

  test("has a new import noticed by the cache and by --check", () => {
    const p = using({ "node_modules/.keep": "", "src/a.ts": "export const a = 1;" });
    p.cli();
    p.save({ "src/a.ts": `export { serviceNames } ${FROM}` });
    expect([p.cli(["--check"]).status, p.cli().status, exportsIn(p.read())]).toEqual([1, 0, ["serviceNames"]]);
  });
});

describe("serviceInfo", () => {
  const info = { label: "static about.label", home: "tag homepage" };
  const files = {
    "src/a.ts": service("A", {
      above: "/** The first.\n * @homepage a.example */",
      body: `static about = { label: "Aa" };`,
    }),
    "src/b.ts": service("B"),
  };

  test("has each field exactly, and loads no product", async () => {
    const p = project(files, { config: { info, exports: ["serviceInfo"] } });
    await p.generate();
    expect(p.read(OUTPUT)).not.toContain("import");
    p.use(`equal([g.serviceInfo.a, g.serviceInfo.b.label], [{ description: "The first.", label: "Aa", home: "a.example" }, undefined]);
proven<Same<typeof g.serviceInfo.a.label, "Aa">>();
// @ts-expect-error there is no such field
void g.serviceInfo.a.colour;`);
  });

  test("refuses a field that only running the code would tell", async () => {
    const unreadable = { "src/b.ts": service("B", { body: "static about = { label: String(Date.now()) };" }) };
    const p = project({ ...files, ...unreadable }, { config: { info, exports: ["serviceInfo"] } });
    expect(await p.problems()).toEqual([expect.stringMatching(/^unreadable-info src\/b\.ts/)]);
  });
});

test("exportProducts exports each product by its declared name", async () => {
  const p = project(SHOPS, { config: { exportProducts: true, exports: [] } });
  await p.generate();
  p.use(`equal(Object.keys(g).sort(), ["Amazon", "EbayService", "Walmart"]); equal(new g.Walmart().zip, "10001");`);
});
