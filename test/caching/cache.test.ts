import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import prettier from "prettier";
import { describe, expect, test } from "vitest";
import { cachedRun } from "../../generator/cache/cached-run.js";
import { ROOT, node } from "../support/processes.js";
import { CLI, type Files, type Project, project, tsconfig } from "../support/project.js";
import { SERVICE, SHOPS, service } from "../support/sources.js";

const CACHE = "node_modules/.cache/factorygen";
const vendor = (query: string) =>
  `import type { Service } from "../../src/service.js";\nexport declare class Base implements Service<${query}> { parse(): undefined; run(): string }`;
const FILES = {
  "src/a.ts": service("A", { above: `import { ID } from "./ids.js";`, body: "id = ID;" }),
  "src/ids.ts": `export const ID = "one";`,
  "src/b.ts": `import { Base } from "vendor";\nexport class B extends Base { id = "b"; }`,
  "src/c.ts": `import { Late } from "late";\nexport class C extends Late { id = "c"; }`,
  "src/d.ts": service("Forgotten", { head: "class" }),
  "src/plain.ts": "export const plain = 1;",
  "src/slip.ts": "export class Slip extends Error {}",
  "node_modules/vendor/package.json": { name: "vendor", types: "index.d.ts" },
  "node_modules/vendor/index.d.ts": vendor("1"),
  "base.json": tsconfig(),
  "tsconfig.json": { extends: "./base.json" },
};

/** Runs with the cache, and says whether the pipeline was needed. */
async function runCached(p: Project) {
  let ran = false;
  const { outputs, diagnostics } = await cachedRun({ cwd: p.folder, overrides: {} }, "read-write", {
    onProgress: () => (ran = true),
  });
  return { outputs, diagnostics, ran };
}

/** A project whose cache trusts its stamps: they are older than a tick of the disk's clock. */
async function warm(files: Files = {}) {
  const p = project({ ...FILES, ...files }, { config: files["factorygen.config.json"] ? undefined : { key: "id" } });
  fs.utimesSync(p.path("src/ids.ts"), 1e9, 1e9);
  await sleep(60);
  return { p, first: await runCached(p) };
}

describe("the cache notices", () => {
  const WITH_TEMPLATE = { "factorygen.config.json": { template: "own.hbs" }, "own.hbs": "export const a = 1;" };
  const WITH_SCRIPT = {
    "prettier.config.js": `export { default } from "./style.js";`,
    "style.js": "export default { semi: false };",
  };
  test.for<[string, Files, Files?]>([
    ["an edit that keeps size and time", { "src/ids.ts": `export const ID = "two";` }],
    ["a deleted product", { "src/a.ts": null }],
    ["a product in a new folder", { "src/x/y/e.ts": service("E", { from: "../../service.js", body: `id = "e";` }) }],
    [
      "a plain file that gains a product",
      { "src/plain.ts": `import { A } from "./a.js";\nexport class P extends A { override id = "p"; }` },
    ],
    ["an importer that gains a syntax error", { "src/plain.ts": `import { A } from "./a.js";\nconst = 1;` }],
    ["a second contract of the name", { "src/plain.ts": SERVICE }],
    [
      "a global that becomes an implementer",
      {
        "src/plain.ts": `import type { Service } from "./service.js";\ndeclare global { interface Error extends Service<1> { id: "slip" } }`,
      },
    ],
    ["a changed package", { "node_modules/vendor/index.d.ts": vendor("2") }],
    [
      "a package that was missing",
      {
        "node_modules/late/package.json": { types: "index.d.ts" },
        "node_modules/late/index.d.ts": vendor("3").replace("Base", "Late"),
      },
    ],
    ["a base tsconfig", { "base.json": tsconfig({ allowImportingTsExtensions: true }) }],
    ["the config", { "factorygen.config.json": { key: "id", lazy: true } }],
    ["a new Prettier config", { "src/generated/.prettierrc": { semi: false } }],
    ["a new .editorconfig", { ".editorconfig": "[*]\nindent_style = tab" }],
    ["a file that the Prettier config imports", { "style.js": "export default { semi: true };" }, WITH_SCRIPT],
    ["the template", { "own.hbs": "export const a = 2;" }, WITH_TEMPLATE],
  ])("%s", async ([, change, files]) => {
    const { p, first } = await warm(files);
    expect(first.outputs).toHaveLength(1);
    p.save(change);
    fs.utimesSync(p.path("src/ids.ts"), 1e9, 1e9);
    const cached = await runCached(p);
    const { outputs, diagnostics } = await p.run({ fullScan: true });
    expect(cached).toEqual({ outputs, diagnostics, ran: true });
    expect(cached).not.toEqual(first);
  });

  test("another version of factorygen", () => {
    const p = project({ ...SHOPS, "node_modules/.keep": "" });
    for (const file of ["dist", "package.json"])
      fs.cpSync(`${ROOT}/${file}`, p.path(`tool/${file}`), { recursive: true });
    p.link("tool/node_modules", `${ROOT}/node_modules`);
    const run = () => node(["tool/dist/cli.js"], { cwd: p.folder }).text;
    expect([run(), run()]).toEqual([expect.stringContaining("wrote"), expect.stringContaining("up to date")]);
    for (const chunk of fs.readdirSync(p.path("tool/dist/chunks")).map((name) => `tool/dist/chunks/${name}`))
      p.save({ [chunk]: p.read(chunk).replace("Every key, ", "All keys, ") });
    expect(run()).toContain("wrote");
  });
});

test("changes that cannot matter are answered from the cache, warnings included", async () => {
  const { p, first } = await warm();
  expect(first.diagnostics.map(({ code }) => code)).toEqual(["not-exported"]);
  await p.generate();
  for (const change of [
    {},
    { "src/a.ts": FILES["src/a.ts"] },
    { "src/plain.ts": "export function other() {}" },
    { "src/plain.ts": "export class Lone {}" },
    { "src/new/plain.ts": "export {};", "src/notes.md": "class A extends B" },
    { "src/plain.ts": null },
  ]) {
    expect(await runCached(p.save(change)), JSON.stringify(change)).toEqual({ ...first, ran: false });
  }
});

test("a cached run loads neither the compiler, Handlebars nor Prettier", () => {
  const p = project({ ...SHOPS, "node_modules/.keep": "" });
  const spy = `data:text/javascript,import m from "node:module";import vm from "node:vm";let threads=0,scripts=0;process.on("worker",()=>threads++);vm.Script=class extends vm.Script{n=scripts++};
process.on("exit",()=>console.error(threads,scripts>0||Object.keys(m._cache).some((file)=>/ts-morph|handlebars|prettier/.test(file))))`;
  const run = () => node(["--import", spy.replace("\n", ""), `${ROOT}/dist/cli.js`], { cwd: p.folder }).stderr;
  expect([run(), run()]).toEqual(["1 true\n", "0 false\n"]);
});

test("a corrupt or unwritable cache changes nothing", async () => {
  const { p, first } = await warm();
  const [entry] = fs.readdirSync(p.path(CACHE)).map((name) => `${CACHE}/${name}`);
  const good = p.read(entry);
  for (const junk of ["", "null", good.slice(0, 500), good.replace("Every key", "Evil key!")]) {
    expect(await runCached(p.save({ [entry]: junk }))).toEqual(first);
  }
  p.save({ "node_modules/.cache": null }).save({ "node_modules/.cache": "a file in the folder's place" });
  expect(await runCached(p)).toEqual(first);
});

test("only a run that writes keeps a cache", () => {
  const p = project({ ...SHOPS, "node_modules/.keep": "" });
  for (const args of [["--check"], ["list"], ["--no-cache"]]) p.cli(args);
  expect(p.has(CACHE)).toBe(false);
  p.cli();
  expect(p.has(CACHE)).toBe(true);
});

const LOUD = (
  word: string,
) => `import { parsers as usual } from ${JSON.stringify(`${ROOT}/node_modules/prettier/plugins/typescript.mjs`)};
export const parsers = { typescript: { ...usual.typescript, preprocess: (text) => text + "\\n// ${word}" } };`;
const PLUGIN = {
  "node_modules/loud/package.json": { name: "loud", type: "module", main: "index.js" },
  "node_modules/loud/index.js": `export * from "./inner.js";`,
  "node_modules/loud/inner.js": LOUD("one"),
};

test.for<[string, Files, Files]>([
  ["a plugin that is installed later", { "package.json": { type: "module", prettier: { plugins: ["loud"] } } }, PLUGIN],
  [
    "a file inside a plugin",
    { ".prettierrc": "plugins: [loud]", ...PLUGIN },
    { "node_modules/loud/inner.js": LOUD("two") },
  ],
  [
    "a plugin's path without ./",
    { ".prettierrc": { plugins: ["tools/p.js"] }, "tools/p.js": LOUD("one") },
    { "tools/p.js": LOUD("two") },
  ],
  [
    "a shared config",
    { ".prettierrc": "# ours: shared\nstyle", "node_modules/style/index.json": { semi: false } },
    { "node_modules/style/index.json": { semi: true } },
  ],
  [
    "a file that a config reads",
    { "prettier.config.js": `import fs from "node:fs";\nexport default { semi: fs.existsSync("se" + "mi") };` },
    { semi: "" },
  ],
])("--check is not misled by the cache about %s", ([, files, change]) => {
  const p = project({ ...SHOPS, "node_modules/.keep": "", ...files });
  expect([p.cli().status, p.save(change).cli(["--check"]).status]).toEqual([0, 1]);
});

test("a damaged, foreign or shared code cache does no harm", () => {
  const p = project({ ...SHOPS, "tmp/.keep": "" });
  const run = () => [p.save({ "src/generated": null }).cli([], { TMPDIR: p.path("tmp") }).stderr, p.read()];
  const first = run();
  const [folder] = fs.readdirSync(p.path("tmp")).filter((name) => name.startsWith("factorygen"));
  const entries = fs.readdirSync(p.path(`tmp/${folder}`)).map((name) => p.path(`tmp/${folder}/${name}`));
  const good = entries.map((entry) => fs.readFileSync(entry));
  expect(entries.length).toBeGreaterThan(1);
  for (const spoil of [(at: number) => Buffer.from(good[at]).fill(7, 5000, 9000), (at: number) => good.at(at - 1)!]) {
    for (const [at, entry] of entries.entries()) fs.writeFileSync(entry, spoil(at));
    expect(run()).toEqual(first);
  }
  for (const entry of entries) fs.rmSync(entry);
  fs.chmodSync(p.path(`tmp/${folder}`), 0o777);
  expect([run(), fs.readdirSync(p.path(`tmp/${folder}`))]).toEqual([first, []]);
});

describe("the code cache's entries", () => {
  function cached() {
    const p = project({ ...SHOPS, "tmp/.keep": "" });
    const folder = p.path(`tmp/factorygen-code-${process.getuid!()}`);
    const run = (binary = process.execPath, ...flags: string[]) => {
      const env = { ...process.env, TMPDIR: p.path("tmp") };
      expect(spawnSync(binary, [...flags, CLI], { cwd: p.folder, env }).status).toBe(0);
      return fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    };
    return { p, folder, run };
  }

  test("belong to one binary, even if another has its version", () => {
    const { p, run } = cached();
    const first = run();
    // Some builds of Node.js load shared libraries from the folder beside their own.
    p.save({ "copy/bin/.keep": "" }).link("copy/lib", path.resolve(process.execPath, "../../lib"));
    fs.copyFileSync(process.execPath, p.path("copy/bin/node"));
    expect([run().length, run(p.path("copy/bin/node")).length]).toEqual([first.length, 2 * first.length]);
  });

  test("go when they are no longer used", () => {
    const { folder, run } = cached();
    const used = run();
    const then = new Date(Date.now() - 30 * 24 * 60 * 60 * 1000);
    fs.writeFileSync(`${folder}/x64-of-an-old-node`, "");
    for (const name of fs.readdirSync(folder)) fs.utimesSync(`${folder}/${name}`, then, then);
    expect(run()).toEqual(used);
  });

  test("are not made where Node.js has no crc32", () => {
    const preload = `data:text/javascript,import zlib from "node:zlib"; delete zlib.crc32;`;
    expect(cached().run(process.execPath, "--import", preload)).toEqual([]);
  });
});

test("the end of a file is formatted again only as a whole file would be", async () => {
  const p = project({ ...SHOPS, "node_modules/.keep": "" });
  for (const [step, options] of [{}, {}, { semi: false, endOfLine: "crlf" }, { useTabs: true }].entries()) {
    p.save({ [`src/p${step}.ts`]: service(`P${step}`), ".prettierrc": options }).cli();
    expect(p.read()).toContain(`P${step}`);
    expect(p.read()).toBe(await prettier.format(p.read(), { ...options, parser: "typescript" } as never));
  }
});
