// Products and types that come from other packages.
import { describe, expect, test } from "vitest";
import { node } from "../support/processes.js";
import { CLI, project, tsconfig } from "../support/project.js";
import { situations } from "../support/situations.js";
import { SERVICE, SHOPS, service } from "../support/sources.js";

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

describe("packages", () => {
  const kit = (folder: string, version: string) => ({
    [`${folder}/package.json`]: { name: "kit", version, types: "index.d.ts" },
    [`${folder}/index.d.ts`]: SERVICE,
  });
  const addon = {
    "src/service.ts": null,
    "src/a.ts": service("A", { from: "kit" }),
    "src/b.ts": `import { Base } from "addon";\nexport class B extends Base {}`,
    "node_modules/addon/package.json": { name: "addon", version: "1.0.0", types: "index.d.ts" },
    "node_modules/addon/index.d.ts": `import type { Service } from "kit";\nexport declare class Base implements Service<1> { parse(): undefined; run(): string }`,
  };
  const copied = {
    config: { contract: "kit#Service" },
    keys: ["a"],
    problems: ["contract-copy src/b.ts:2"],
    skipped: { B: "second copy" },
  };
  situations({
    "a second version of the contract is reported": {
      ...copied,
      files: { ...addon, ...kit("node_modules/kit", "2.0.0"), ...kit("node_modules/addon/node_modules/kit", "1.0.0") },
    },
    "its other typings are reported": {
      ...copied,
      files: {
        ...addon,
        "node_modules/kit/package.json": {
          name: "kit",
          exports: { import: { types: "./a.d.mts" }, require: { types: "./a.d.cts" } },
        },
        "node_modules/kit/a.d.mts": SERVICE,
        "node_modules/kit/a.d.cts": SERVICE,
      },
    },
    "a pattern that gives nothing is reported": {
      files: SHOPS,
      config: { include: ["src/ebay.ts", "src/shops"] },
      keys: ["ebay"],
      problems: ["empty-include factorygen.config.json:2"],
    },
  });

  test("a contract behind a symlink is reported", async () => {
    const p = project(
      { "src/a.ts": service("A"), "src/b.ts": service("B", { from: "./linked.js" }) },
      { config: { contract: "./src/service.ts#Service" } },
    );
    expect(await p.link("src/linked.ts", "service.ts").problems()).toEqual(["contract-copy src/b.ts:3"]);
  });

  test("a product that its workspace package does not export is imported by path, with a warning", async () => {
    const p = project(
      {
        "shops/package.json": { name: "shops", type: "module", exports: "./index.ts" },
        "shops/index.ts": `export * from "./open.js";`,
        "shops/open.ts": service("Open", { from: "../src/service.js" }),
        "shops/hidden.ts": service("Hidden", { from: "../src/service.js" }),
      },
      { config: { include: ["shops"] } },
    ).link("node_modules/shops", "../shops");
    expect(await p.generate()).toMatchObject([
      { code: "not-in-package", message: expect.stringMatching(/shops does not export Hidden/) },
    ]);
    expect(p.read()).toMatch(/\{ Open \} from "shops"[^]*\{ Hidden \} from "..\/..\/shops\/hidden.js"/);
  });

  test("a pattern that points into a built package suggests the option packages", async () => {
    const p = project(
      {
        "src/service.ts": null,
        "kit/package.json": { name: "kit", type: "module", exports: "./dist/index.js" },
        "kit/dist/index.d.ts": SERVICE,
        "kit/src/service.ts": SERVICE,
        "kit/src/a.ts": service("A"),
      },
      { config: { contract: "kit#Service", include: ["kit/src"] } },
    ).link("node_modules/kit", "../kit");
    expect((await p.run()).diagnostics).toMatchObject([
      { code: "empty-include", fix: expect.stringContaining(`"packages": ["kit"]`) },
      { code: "no-products" },
      { code: "contract-copy" },
    ]);
  });

  test("under Plug'n'Play, packages and their types are where Yarn says", () => {
    const p = project({
      "src/service.ts": null,
      "src/a.ts": service("A", { from: "kit", body: "id = GLOBAL_ID;" }),
      "tsconfig.json": tsconfig({ types: undefined }),
      ...kit("store/kit.zip/node_modules/kit", "1.0.0"),
      "store/ids.zip/node_modules/@types/ids/index.d.ts": `declare const GLOBAL_ID: "from-types";`,
      ".pnp.cjs": `const places = { kit: "kit", "@types/ids": "ids" };
process.versions.pnp = "3";
require("node:module").findPnpApi = (path) => path.startsWith(__dirname) ? {
  resolveToUnqualified(name) { if (!places[name]) throw new Error(name); return __dirname + "/store/" + places[name] + ".zip/node_modules/" + name + "/"; },
  findPackageLocator: () => ({}),
  getPackageInformation: () => ({ packageDependencies: new Map(Object.entries(places)) }),
} : null;`,
    });
    const run = node(["-r", "./.pnp.cjs", CLI, "--contract", "kit#Service", "--key", "id"], { cwd: p.folder });
    expect([run.stderr, p.read()]).toEqual(["", expect.stringMatching(/\{ Service \} from "kit"[^]*"from-types"/)]);
  });

  test("under Plug'n'Play, a workspace with a peer dependency is one package, and sees its peer", () => {
    const p = project({
      "src/service.ts": null,
      "src/a.ts": service("A", { from: "shops", body: `id = "own";` }),
      "shops/package.json": { name: "shops", type: "module", exports: "./index.ts" },
      "shops/index.ts": `export * from "./service.js";\nexport * from "./b.js";`,
      "shops/service.ts": SERVICE,
      "shops/b.ts": service("B", { above: `import { ID } from "peer";`, body: "id = ID;" }),
      "peer/package.json": { name: "peer", type: "module", exports: "./index.ts" },
      "peer/index.ts": `export const ID = "from-peer";`,
      ".pnp.cjs": `const virtual = __dirname + "/__virtual__/shops/";
process.versions.pnp = "3";
const api = {
  resolveToUnqualified(name, issuer) {
    if (name === "shops") return virtual;
    if (name === "peer" && issuer === virtual) return __dirname + "/peer/";
    throw new Error(name);
  },
  resolveVirtual: (path) => path.includes("__virtual__") ? path.replace("/__virtual__", "") : null,
  getAllLocators: () => [{}],
  findPackageLocator: () => ({}),
  getPackageInformation: () => ({ packageLocation: virtual, packageDependencies: new Map() }),
};
require("node:module").findPnpApi = (path) => path.startsWith(__dirname) ? api : null;`,
    });
    const flags = ["--contract", "shops#Service", "--key", "id", "--include", "src", "shops"];
    const run = node(["-r", "./.pnp.cjs", CLI, ...flags], { cwd: p.folder });
    expect([run.stderr, p.read()]).toEqual(["", expect.stringContaining(`["from-peer", "own"]`)]);
  });
});
