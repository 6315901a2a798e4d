// What is read from a tsconfig, and from the TypeScript that a project has installed.
import { describe, expect, test } from "vitest";
import { Inputs } from "../../generator/inputs/inputs.js";
import { ROOT, node } from "../support/processes.js";
import { type Files, OUTPUT, emptyProject, project, tsconfig } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, SHOPS, members, service } from "../support/sources.js";

const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

describe("tsconfigs", () => {
  situations({
    "paths from a base config, with comments": {
      files: {
        "config/base.json": {
          compilerOptions: { ...tsconfig(BUNDLER).compilerOptions, paths: { "@/*": ["../src/*"] } },
        },
        "tsconfig.json": `{\n  // note\n  "extends": ["./config/base.json"],\n  "include": ["src"],\n}`,
        "src/order.ts": "export interface Order { id: 1 }",
        "src/a.ts": service("A", { from: "@/service", above: `import type { Order } from "@/order";`, query: "Order" }),
      },
      queries: { a: "{ id: 1 }" },
      shows: [`from "../order"`],
    },
    "entry points under files, and what they import": {
      files: {
        "tsconfig.json": tsconfig({}, { include: undefined, files: ["src/main.ts"] }),
        "src/main.ts": `import "./a.js";\nimport "./generated/factory.js";`,
        "src/a.ts": service("A"),
        "src/unused.ts": service("Unused"),
      },
      keys: ["a"],
    },
    "a base config from a package that is not installed, and options of a newer compiler": {
      files: {
        "tsconfig.json": tsconfig({ fromTheFuture: true }, { extends: "@tsconfig/absent" }),
        "src/a.ts": service("A"),
      },
      keys: ["a"],
      problems: ["tsconfig-error tsconfig.json:17"],
      faulty: true,
    },
    "classes in JavaScript, under allowJs": {
      files: {
        "src/base.ts": service("Base", { head: "export abstract class", query: "1" }),
        "src/a.js": `import { Base } from "./base.js";\nexport class A extends Base { constructor(size = 1) { super(); this.size = size; } }`,
      },
      compilerOptions: { allowJs: true },
      queries: { a: "1" },
      check: `equal(g.factory("a", 2).size, 2);`,
    },
    "a module system that is unknown": {
      files: { "tsconfig.json": tsconfig({ module: "node99" }), "src/a.ts": service("A") },
      keys: ["a"],
      problems: ["tsconfig-error tsconfig.json:8"],
      faulty: true,
    },
    "cyclic extends": {
      files: { "tsconfig.json": { extends: "./other.json" }, "other.json": { extends: "./tsconfig.json" } },
      problems: ["tsconfig-error tsconfig.json"],
    },
    "a missing base config": {
      files: { "tsconfig.json": { extends: "./gone.json" } },
      problems: ["tsconfig-error tsconfig.json"],
    },
    "a syntax error": {
      files: { "tsconfig.json": `{\n  "include": ["src"\n}` },
      problems: ["tsconfig-error tsconfig.json:3"],
    },
  });

  test.for([
    ["everything", {}, "generated/factory.ts"],
    ["src, after a file", { include: ["env.d.ts", "src/**/*.ts", "lib"] }, "src/generated/factory.ts"],
    ["everything, with a rootDir", { compilerOptions: { rootDir: "src" } }, "src/generated/factory.ts"],
    ["everything but generated", { include: ["src", "generated"], exclude: ["generated"] }, "src/generated/factory.ts"],
  ] as const)("the default output when the tsconfig includes %s", async ([, config, output]) => {
    const { factories } = await project({ ...SHOPS, "tsconfig.json": config }).run({ listOnly: true });
    expect(factories[0].output).toBe(output);
  });

  test("a solution takes its defaults from the project that declares the contract, through cyclic references", async () => {
    const p = project({
      ...SHOPS,
      "tsconfig.json": { files: [], references: [{ path: "./tools" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": tsconfig(BUNDLER, { references: [] }),
      "tools/tsconfig.json": tsconfig({}, { include: ["."], references: [{ path: ".." }] }),
      ...Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`tools/t${i}.ts`, "export {};"])),
    });
    await p.generate();
    expect(p.read()).toContain(`from "../amazon.js"`);
    expect(p.compile("typescript-7", "-p", "tsconfig.app.json")).toBe("");
  });
});

const COMMONJS = { "package.json": { name: "app" } };

describe("the installed TypeScript", () => {
  const old = (files: Files, options: object, config?: object) =>
    project({ ...COMMONJS, ...files }, { config, compilerOptions: { module: "commonjs", ...options } }).link(
      "node_modules/typescript",
      `${ROOT}/node_modules/typescript-5`,
    );

  test("in version 5 is not strict", async () => {
    const p = old(
      { "src/a.ts": service("A", { body: "constructor(_logger = null, _tags = []) {}" }) },
      { strict: undefined },
    );
    await p.generate();
    p.use(`g.factory("a", "log", ["x"]);`, ["typescript-5"]);
  });

  test.for([false, true])("in version 5 adds no interop for export =, lazy %s", async (lazy) => {
    const p = old(
      { "src/a.ts": `${service("A", { head: "class" })}export = A;` },
      { noEmit: false, outDir: "out" },
      { lazy },
    );
    await p.generate();
    expect(p.compile("typescript-5")).toBe("");
    const script = `Promise.resolve(require("./out/generated/factory.js").factory("a")).then((a) => console.log(a.run()))`;
    expect(node(["-e", script], { cwd: p.folder }).text).toBe("A\n");
  });

  test("in version 5 does not read exports", async () => {
    const p = old(
      {
        "node_modules/kit/package.json": {
          name: "kit",
          types: "lib/index.d.ts",
          exports: { ".": "./lib/index.js", "./options": "./lib/options.js" },
        },
        "node_modules/kit/lib/index.d.ts": `import { Options } from "./options";\nexport declare class Base { constructor(options?: Options) }`,
        "node_modules/kit/lib/options.d.ts": "export interface Options { retries: number }",
        "src/a.ts": `${IMPORT}import { Base } from "kit";\nexport class A extends Base implements Service<1> { ${members("1")} }`,
      },
      {},
    );
    await p.generate();
    expect([p.compile("typescript-5"), p.read()]).toEqual([
      "",
      expect.stringContaining("ConstructorParameters<typeof A>[0]"),
    ]);
  });

  test.for([{ lib: ["es2099"] }, { lib: undefined, target: "es2099" }])("may know %j", async (compilerOptions) => {
    const p = project(
      { "src/a.ts": service("A", { body: `constructor(readonly tags = ["a"].toSorted()) {}` }) },
      { compilerOptions },
    );
    expect((await p.run()).outputs[0].content).toContain("tags?: string[]");
  });

  test("may know newer syntax, and the error says so", async () => {
    const p = project({ "src/a.ts": service("A", { above: `import source wasm from "./a.wasm";` }) });
    expect((await p.run()).diagnostics).toMatchObject([
      {
        code: "syntax-error",
        message: expect.stringContaining("`import source` is newer syntax"),
        fix: expect.not.stringContaining("finish"),
      },
    ]);
  });
});

describe("projects", () => {
  test("a folder's index is imported before the folders whose names go on from its own", async () => {
    const at = (folder: string, name: string) => ({
      [`src/${folder}/index.ts`]: service(name, { from: "../service.js" }),
    });
    const p = project({ ...at("go", "Go"), ...at("go-mod", "GoMod") }, { config: { exports: ["serviceList"] } });
    await p.generate();
    expect(p.read().match(/(?<=import \{ )\w+/g)).toEqual(["Go", "GoMod"]);
  });

  test("an old typescript-eslint is told only of rules that it knows", async () => {
    const p = project({
      "src/a.ts": service("A", { body: "constructor(_call: Function) {}" }),
      "node_modules/@typescript-eslint/eslint-plugin/package.json": { version: "6.21.0" },
    });
    await p.generate();
    expect(p.read().split("\n")[1]).toMatch(/^\/\* eslint-disable @typescript-eslint\/ban-types --/);
  });

  test("a product of a referenced project is imported by its alias", async () => {
    const bundled = { module: "esnext", moduleResolution: "bundler", composite: true, noEmit: false };
    const p = project({
      "lib/tsconfig.json": tsconfig(bundled),
      "lib/src/index.ts": `export * from "./a.js";\nexport interface Service<Query> { run(query: Query): string }`,
      "lib/src/a.ts": `import type { Service } from "./index.js";\nexport class A implements Service<string> { ${members("string")} }`,
      "app/tsconfig.json": tsconfig(
        { ...bundled, paths: { "@lib": ["../lib/src/index.ts"] } },
        { references: [{ path: "../lib" }] },
      ),
      "app/src/main.ts": "export {};",
    });
    await p.generate({ cwd: p.path("app"), contract: "../lib/src/index.ts#Service", include: ["../lib/src"] });
    expect(p.read(`app/${OUTPUT}`).match(/from ".*"/g)).toEqual([`from "@lib"`]);
  });

  test("a pattern for declarations does not hide the folder that is compiled", async () => {
    const p = project({ ...SHOPS, "tsconfig.json": tsconfig({}, { include: ["src/**/*", "**/*.d.ts"] }) });
    expect((await p.run()).paths).toEqual([p.path(OUTPUT)]);
  });
});

test.for([
  [{ extends: "./.svelte-kit/tsconfig.json" }, "svelte-kit sync"],
  [{ files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] }, "nuxt prepare"],
] as const)("in a fresh clone, %j is an error that names the command", async ([config, command]) => {
  const { diagnostics } = await project({ ...SHOPS, "tsconfig.json": config }).run();
  expect(diagnostics).toMatchObject([{ severity: "error", fix: expect.stringContaining(command) }]);
});

test("where the disk ignores case, a path takes the case that the disk has", () => {
  // A link stands in for the other spelling that such a disk accepts.
  const p = emptyProject().save({ "src/eu/a.ts": "" }).link("src/EU", "eu");
  expect(new Inputs().trueCase(p.path("src/EU/new.ts"), true)).toBe(p.path("src/eu/new.ts"));
});
