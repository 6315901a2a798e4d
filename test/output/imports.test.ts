// How the output writes its imports.
import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { node } from "../support/processes.js";
import { project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { SERVICE, members, service } from "../support/sources.js";

const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

describe("import specifiers", () => {
  const files = {
    "src/a.ts": service("A"),
    "src/b.mts": service("B"),
    "src/c.tsx": service("C"),
    "src/service.ts": null,
    "src/service.d.ts": SERVICE,
  };
  test.for([
    ["nodenext", {}, {}, ["../a.js", "../b.mjs", "../c.js", "../service.js"]],
    ["preserved JSX", { jsx: "preserve" }, {}, ["../a.js", "../b.mjs", "../c.jsx", "../service.js"]],
    [
      "rewritten extensions",
      { rewriteRelativeImportExtensions: true },
      {},
      ["../a.ts", "../b.mts", "../c.tsx", "../service.js"],
    ],
    ["a bundler", BUNDLER, {}, ["../a", "../b.mjs", "../c", "../service"]],
    ["importExtension", BUNDLER, { importExtension: "js" }, ["../a.js", "../b.mjs", "../c.js", "../service.js"]],
  ] as const)("follow %s", async ([, options, config, expected]) => {
    // With no relative import among the sources, only the options decide.
    const sources = JSON.parse(JSON.stringify(files).replaceAll("./service.js", "#service"));
    const paths = { "#service": ["./src/service.d.ts"] };
    const p = project(sources, { compilerOptions: { jsx: "react-jsx", paths, ...options }, config });
    await p.generate();
    expect([...p.read().matchAll(/^import .* from "(.*)"/gm)].map(([, specifier]) => specifier)).toEqual(expected);
    expect(p.compile()).toBe("");
  });
});

describe("module formats, emitted by tsc and run by Node.js", () => {
  test.for([
    ["module", false],
    ["module", true],
    ["commonjs", false],
    ["commonjs", true],
  ] as const)("type %s, lazy %s", async ([type, lazy]) => {
    const p = project(
      {
        "package.json": { name: "app", type },
        "src/service.ts": null,
        "src/service.cts": SERVICE,
        "src/a.ts": service("A", { from: "./service.cjs", head: "export default class" }),
        "src/b.cts": service("B", { from: "./service.cjs", head: "export default class" }),
        "src/c.cts": `${service("C", { from: "./service.cjs", head: "class" })}export = C;`,
        "src/d.cts": service("D", { from: "./service.cjs" }),
        "src/e.mts": lazy || type === "module" ? service("E", { from: "./service.cjs" }) : null,
        "src/main.ts": `import { factory, serviceNames } from "./generated/factory.js";
declare const console: { log(text: string): void };
void Promise.all(serviceNames.map(async (name) => (await factory(name)).run(""))).then((names) => console.log(names.join("")));`,
      },
      { config: { lazy }, compilerOptions: { noEmit: false, rootDir: "src", outDir: "dist", esModuleInterop: true } },
    );
    await p.generate();
    for (const compiler of COMPILERS) expect(p.compile(compiler), compiler).toBe("");
    expect(node(["dist/main.js"], { cwd: p.folder }).text).toBe(lazy || type === "module" ? "ABCDE\n" : "ABCD\n");
  });
});

const COMMONJS = { "package.json": { name: "app" } };

describe("imports", () => {
  const bare = { "src/a.ts": service("A", { from: "./service" }) };
  situations({
    "have no ending in CommonJS, if the project's own have none": {
      files: { ...COMMONJS, ...bare },
      keys: ["a"],
      shows: [`"../a";`],
    },
    "follow other files, if the products import nothing": {
      files: {
        ...COMMONJS,
        "src/service.ts": `${SERVICE}export class A implements Service<1> { ${members("1")} }`,
        "src/main.ts": `export * from "./service";`,
      },
      keys: ["a"],
      shows: [`"../service";`],
    },
    "keep their ending in CommonJS, if the project's own do": {
      files: { ...COMMONJS, "src/a.ts": service("A") },
      keys: ["a"],
      shows: [`"../a.js";`],
    },
    "keep their ending for a lazy import()": {
      files: { ...COMMONJS, ...bare },
      config: { lazy: true },
      keys: ["a"],
      shows: [`import("../a.js")`],
    },
    "have no .ts that is only allowed": {
      files: bare,
      compilerOptions: { ...BUNDLER, allowImportingTsExtensions: true },
      keys: ["a"],
      shows: [`"../a";`],
    },
    "keep an ending that tells a module from a component": {
      files: {
        "src/cart.svelte": "<p></p>",
        "src/cart.svelte.ts": service("Cart", { from: "./service" }),
        "src/a.service.ts": service("A", { from: "./service" }),
      },
      compilerOptions: BUNDLER,
      keys: ["a", "cart"],
      shows: [`"../cart.svelte.js"`, `"../a.service"`],
    },
    "name the component, not its wildcard shim": {
      files: {
        "src/shim.d.ts": `declare module "*.vue" { const component: new () => object; export default component; }`,
        "src/a.ts": service("A", { above: `import type Form from "./Form.vue";`, query: "typeof Form" }),
        "src/b.ts": service("B", { above: `import type * as all from "./All.vue";`, query: "typeof all.default" }),
      },
      compilerOptions: BUNDLER,
      keys: ["a", "b"],
      shows: [`"../Form.vue"`, `"../All.vue"`],
    },
    "warn of a path that is no URL": {
      files: {
        "src/c#/a.ts": service("A", { from: "../service.js" }),
        "src/100%/b.ts": service("B", { from: "../service.js" }),
      },
      problems: ["unloadable-import src/100%/b.ts:3", "unloadable-import src/c#/a.ts:3"],
      keys: ["a", "b"],
    },
  });

  test.for([
    [".ios", ".android", ""],
    [".ios", ""],
  ])("leave out the platform under moduleSuffixes %j", async (moduleSuffixes) => {
    const files = ["camera.ios", "camera.android", "camera"].map((name) => [
      `src/${name}.ts`,
      service("", { head: "export default class" }),
    ]);
    const p = project(Object.fromEntries(files), { compilerOptions: { ...BUNDLER, moduleSuffixes } });
    expect(await p.generate()).toEqual([]);
    expect([p.compile(), p.read()]).toEqual([
      "",
      expect.stringMatching(/import Camera from "\.\.\/camera\.js";[^]*\["camera"\]/),
    ]);
  });
});

test.for([
  [{ module: "es2022", moduleResolution: "bundler" }, "./service.js", "../a.js"],
  [{ module: "es2022", moduleResolution: "bundler" }, "./service", "../a"],
  [{ allowImportingTsExtensions: true }, "./service.js", "../a.ts"],
  [{ allowImportingTsExtensions: true }, "./service.ts", "../a.ts"],
] as const)("under %j, a project that writes %s gets %s", async ([compilerOptions, from, specifier]) => {
  const p = project({ "src/a.ts": service("A", { from }) }, { compilerOptions, config: { exports: ["serviceList"] } });
  expect((await p.run()).outputs[0].content).toContain(`import { A } from "${specifier}";`);
});
