// `"exports": "used"` finds every importer among the files that a clean clone has.
import { describe, expect, test } from "vitest";
import { cachedRun } from "../../generator/cache/cached-run.js";
import { exportsIn, generatedExports } from "../support/exports.js";
import { type Files, project } from "../support/project.js";
import { SHOPS } from "../support/sources.js";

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
    expect(await generatedExports(using(files))).toEqual(names);
  });

  test("gives the usual set where the file is handed on whole", async () => {
    expect(await generatedExports(using({ "src/a.ts": `export * ${FROM}` }))).toEqual(
      await generatedExports(project(SHOPS)),
    );
  });

  test("has a new import noticed by the cache and by --check", () => {
    const p = using({ "node_modules/.keep": "", "src/a.ts": "export const a = 1;" });
    p.cli();
    p.save({ "src/a.ts": `export { serviceNames } ${FROM}` });
    expect([p.cli(["--check"]).status, p.cli().status, exportsIn(p.read())]).toEqual([1, 0, ["serviceNames"]]);
  });
});

const FROM = `from "./generated/factory.js";`;
const INFO = `import { serviceInfo } ${FROM}`;
const used = (files: Files, compilerOptions = {}, config = {}) =>
  project(
    { ...SHOPS, ...files },
    { config: { exports: "used", ...config }, compilerOptions: { module: "preserve", ...compilerOptions } },
  );

test.for<[string, Files]>([
  ["a JSDoc import", { "src/a.js": `/** @import { serviceInfo } ${FROM} */` }],
  ["a JSDoc type", { "src/a.js": `/** @type {typeof import("@shops").serviceInfo} */\nlet a;` }],
  ["a hidden folder", { "src/.well-known/a.ts": INFO.replace("./", "../") }],
  ["a folder called build", { "build/a.ts": INFO.replace("./", "../src/") }],
  ["an alias in paths", { "src/a.ts": `import { serviceInfo } from "@shops";` }],
  ["an alias that only a bundler knows", { "src/a.ts": `import { serviceInfo } from "$shops";` }],
  [
    "a barrel of such an alias",
    { "src/a.ts": `export * from "$shops";`, "src/b.ts": `import { serviceInfo } from "./a";` },
  ],
  ["a query", { "src/a.ts": `import { serviceInfo } from "./generated/factory?inline";` }],
  ["a built copy", { "test/a.js": `import { serviceInfo } from "../dist/generated/factory.js";` }],
  ["a template", { "src/A.svelte": `{#await import("./generated/factory") then g}{g.serviceInfo}{/await}` }],
  [
    "a page",
    { "index.html": `<script type="module">import { serviceInfo } from "/src/generated/factory.ts";</script>` },
  ],
  ["a glob", { "src/a.ts": `Object.values(import.meta.glob("./generated/*.ts"))[0].serviceInfo;` }],
  ["a call that is not known", { "src/a.ts": `const { serviceInfo } = load("./generated/factory.js");` }],
  ["a file that does not parse", { "src/a.ts": `${INFO}\nconst = (` }],
  ["an ignored source of the tsconfig", { ".gitignore": "local.ts", "src/local.ts": INFO }],
  ["a file that is ignored and then not", { ".gitignore": "*.js", "src/.gitignore": "!a.js", "src/a.js": INFO }],
])("it sees %s", async ([, files]) => {
  expect(await generatedExports(used(files, { paths: { "@shops": ["./src/generated/factory"] } }))).toEqual([
    "serviceInfo",
  ]);
});

test.for<[string, Files]>([
  [
    "two barrels",
    {
      "src/a.ts": `export * ${FROM}`,
      "src/b.ts": `export * from "./a";`,
      "src/c.ts": `import { serviceInfo } from "./b";`,
    },
  ],
  [
    "a namespace that is exported",
    { "src/a.ts": `export * as g ${FROM}`, "src/b.ts": `import { g } from "./a";\ng.serviceInfo;` },
  ],
  ["a namespace that escapes", { "src/a.ts": `import * as g ${FROM}\nconst { serviceInfo } = g;` }],
])("it sees a rare export through %s", async ([, files]) => {
  expect(await generatedExports(used(files))).toEqual(expect.arrayContaining(["serviceInfo", "withService"]));
});

test.for<[string, Files]>([
  [
    "what git ignores",
    { ".gitignore": "/lib\n*.gen.js", "lib/a.js": `require("../src/generated/factory.js");`, "src/a.gen.js": INFO },
  ],
  ["a sample in a page", { "README.md": `\`\`\`ts\n${INFO.replace("./", "./src/")}\n\`\`\`` }],
  [
    "a dependency's export",
    { "package.json": { dependencies: { grpc: "1" } }, "src/a.ts": `import { ServiceConfig } from "grpc";` },
  ],
  [
    "a name of the project's own",
    { "src/a.ts": "export const serviceInfo = 1;", "src/b.ts": `import { serviceInfo } from "./a";` },
  ],
  ["a local name", { "src/a.ts": "export const load = (serviceInfo: string) => import(serviceInfo);" }],
  [
    "a very long expression",
    { "vendor.js": `var factory = class extends A {}, a = ${Array(9000).fill('"a"').join(" + ")};` },
  ],
])("it does not count %s", async ([, files]) => {
  expect(await generatedExports(used(files))).toEqual(["factory"]);
});

test("an ignored file is never read, and a change of .gitignore is noticed through the cache", async () => {
  const p = used({ "node_modules/.keep": "", "lib/a.js": INFO.replace("./", "../src/") });
  const run = async () =>
    exportsIn((await cachedRun({ cwd: p.folder, overrides: {} }, "read-write")).outputs[0].content);
  expect(await run()).toEqual(["serviceInfo"]);
  p.save({ ".gitignore": "lib" });
  expect(await run()).toEqual(["factory"]);
  expect(JSON.stringify((await p.run()).manifest)).not.toContain(p.path("lib"));
});

test("in a list it adds to what is named, and the schemas file follows its own importers", async () => {
  const schemas = "src/generated/schemas.ts";
  const files = { "src/a.ts": `export { querySchemas } from "./generated/schemas.js";\n${INFO}\nvoid serviceInfo;` };
  const p = used(files, {}, { exports: ["factory", "used"], schemas }).install("zod");
  expect(await generatedExports(p)).toEqual(["QueryOf", "ServiceName", "factory", "serviceInfo"]);
  expect([exportsIn(p.read(schemas)), p.compile()]).toEqual([["querySchemas"], ""]);
});

test("a name that cannot be exported is a warning with the nearest, and list has those that can", () => {
  const { stdout, stderr } = used({ "src/a.ts": `import { serviceInfos } ${FROM}` }).cli(["list"]);
  expect(stderr).toMatch(/^src\/a\.ts:1:10 warning unknown-export[^]*did you mean serviceInfo\?/);
  expect(stdout).toMatch(/exports: factory\n[^]*withService/);
});
