import { describe, expect, test } from "vitest";
import { COMPILERS, node, project, tsconfig } from "./support/project.js";
import { situations } from "./support/situations.js";
import { SERVICE, SHOPS, service } from "./support/sources.js";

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
    const p = project(files, { compilerOptions: { jsx: "react-jsx", ...options }, config });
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
    expect(p.read()).toContain(`from "../amazon"`);
    expect(p.compile("typescript-7", "-p", "tsconfig.app.json")).toBe("");
  });
});

describe("packages", () => {
  const VENDOR = {
    "node_modules/vendor/package.json": {
      name: "vendor",
      version: "1.0.0",
      type: "module",
      exports: { ".": "./dist/index.js", "./cart": "./dist/cart/index.js" },
    },
    "node_modules/vendor/dist/index.js": "export class Base { run() { return 'vendor'; } }",
    "node_modules/vendor/dist/index.d.ts": `export * from "./service.js";\nexport { InnerOrder as Order } from "./order.js";\nexport { Base } from "./base.js";`,
    "node_modules/vendor/dist/service.d.ts": SERVICE,
    "node_modules/vendor/dist/order.d.ts":
      "export interface InnerOrder { o: 1 }\nexport interface Options { hidden: 1 }",
    "node_modules/vendor/dist/cart/index.d.ts": "export interface Cart { c: 1 }",
    "node_modules/vendor/dist/base.d.ts": `import type { Service } from "./service.js"; import type { InnerOrder, Options } from "./order.js"; import type { Cart } from "./cart/index.js";
export declare class Base implements Service<[InnerOrder, Cart]> { constructor(options?: Options); parse(): undefined; run(query: [InnerOrder, Cart]): string }`,
  };
  situations({
    "types that a package's base class names are imported by their public names": {
      files: {
        ...VENDOR,
        "src/service.ts": null,
        "src/a.ts": `import { Base } from "vendor";\nexport class A extends Base {}`,
      },
      config: { contract: "vendor#Service" },
      queries: { a: "[{ o: 1 }, { c: 1 }]" },
      shows: [
        `import type { Order, Service } from "vendor"`,
        `import type { Cart } from "vendor/cart"`,
        "ConstructorParameters<typeof A>[0]",
      ],
    },
    "a local barrel over a package keeps the package's specifier": {
      files: {
        ...VENDOR,
        "src/service.ts": `export type { Service } from "vendor";\nexport * from "vendor/cart";`,
        "src/a.ts": service("A", { above: `import type { Cart } from "./service.js";`, query: "Cart" }),
      },
      queries: { a: "{ c: 1 }" },
      shows: [`{ Service } from "vendor"`, `{ Cart } from "vendor/cart"`],
    },
    "types from @types, behind export =": {
      files: {
        "node_modules/@types/old/package.json": { name: "@types/old", version: "1.0.0" },
        "node_modules/@types/old/index.d.ts":
          "declare namespace Old { interface Row { r: 1 } }\ndeclare function Old(): Old.Row;\nexport = Old;",
        "src/a.ts": service("A", { above: `import type Old from "old";`, query: "Old.Row" }),
        "src/b.ts": service("B", { above: `import type { Row } from "old";`, query: "Row[]" }),
      },
      queries: { a: "{ r: 1 }", b: "{ r: 1 }[]" },
      shows: [`from "old"`],
    },
  });

  test("a referenced workspace package gives the same bytes before and after it is built", async () => {
    const p = project({
      "src/service.ts": null,
      "tsconfig.json": tsconfig({}, { references: [{ path: "packages/core" }] }),
      "packages/core/package.json": {
        name: "@acme/core",
        type: "module",
        exports: { types: "./dist/index.d.ts", default: "./dist/index.js" },
      },
      "packages/core/tsconfig.json": tsconfig({ noEmit: false, composite: true, rootDir: "src", outDir: "dist" }),
      "packages/core/src/index.ts": `export * from "./service.js";\nexport * from "./base.js";`,
      "packages/core/src/service.ts": SERVICE,
      "packages/core/src/base.ts": service("Base", { above: "export interface Order { id: 1 }", query: "Order" }),
      "src/a.ts": `import { Base } from "@acme/core";\nexport class A extends Base {}`,
    }).link("node_modules/@acme/core", "../../packages/core");
    await p.generate();
    const unbuilt = p.read();
    expect(unbuilt).toContain(`import type { Order, Service } from "@acme/core"`);
    expect(unbuilt).toContain(`serviceNames = ["a"]`);
    expect(p.compile("typescript", "-b")).toBe("");
    expect((await p.run()).outputs[0].content).toBe(unbuilt);
  });

  test("products of other workspace packages are imported by package name", async () => {
    const p = project(
      {
        "packages/shops/package.json": { name: "shops", type: "module", exports: "./index.ts" },
        "packages/shops/index.ts": `export { A as Renamed } from "./a.js";`,
        "packages/shops/a.ts": service("A", { from: "../../src/service.js" }),
      },
      { config: { include: ["packages/*"] } },
    ).link("node_modules/shops", "../packages/shops");
    await p.generate();
    expect(p.read()).toContain(`import { Renamed } from "shops"`);
    p.use(`equal(g.factory("a").run(""), "A");`);
  });
});

describe("files as people save them", () => {
  const swapped = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16();
  const texts = {
    ...SHOPS,
    "src/service.ts": SERVICE,
    "src/doc.ts": service("Doc", {
      above: "/**\n * Two\n * lines.\n * @factory doc d\n * @deprecated Gone\n * soon.\n */",
      query: "{\n a: `é\n`\n}",
    }),
    "tsconfig.json": JSON.stringify(tsconfig(), null, 2),
    "factorygen.config.json": `{\n  /* note */ "header": ["é"],\n}\n`,
  };
  test.for([
    ["a byte-order mark", (text: string) => `\ufeff${text}`],
    ["CRLF", (text: string) => text.replaceAll("\n", "\r\n")],
    ["CR", (text: string) => text.replaceAll("\n", "\r")],
    ["UTF-16, little-endian", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16, big-endian", swapped],
  ] as const)("%s gives the same bytes, in a folder with an odd name", async ([, encode]) => {
    const saved = Object.fromEntries(Object.entries(texts).map(([file, text]) => [file, encode(text)]));
    const [clean, odd] = [await project(texts).run(), await project(saved, { prefix: "é [x] (y) {z} #%&' " }).run()];
    expect(odd.outputs[0].content).toBe(clean.outputs[0].content);
    expect(odd.factories).toEqual(clean.factories);
  });

  test("a loop of symbolic links ends, with or without include", async () => {
    const p = project(SHOPS).link("src/again", ".").link("src/self.ts", "self.ts");
    for (const options of [{}, { include: ["src/**"] }]) {
      expect((await p.run({}, options)).factories[0].products.map(({ name }) => name)).toEqual([
        "Amazon",
        "EbayService",
        "Walmart",
      ]);
    }
  });
});
