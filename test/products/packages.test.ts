// Products that come from installed packages, and files that could not load as products.
import { describe, expect, test } from "vitest";
import { node } from "../support/processes.js";
import { type Files, project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, SERVICE, exportsOf, literal, service } from "../support/sources.js";

const declared = (name: string, body = "") =>
  `declare class ${name} implements Service<string> { ${body} parse(text: string): undefined; run(query: string): string }`;
const CONFIG = { contract: "kit#Service", packages: ["kit"] };

const kit = (types: string, code: string): Files => ({
  "src/service.ts": null,
  "src/a.ts": service("A", { from: "kit" }),
  "node_modules/kit/package.json": { name: "kit", version: "1.0.0", type: "module", exports: "./index.js" },
  "node_modules/kit/index.d.ts": `${SERVICE}${types}\nexport {};`,
  "node_modules/kit/index.js": code,
  "node_modules/kit/inner.d.ts": `import type { Service } from "./index.js";\nexport ${declared("Inner")}`,
  "node_modules/kit/inner.js": "export class Inner {}",
  "node_modules/kit/types.d.ts": `export type * from "./inner.js";`,
});
const NAMESPACE = `export * as shops from "./inner.js";`;
const IS_INNER = `equal(g.factory("inner").constructor.name, "Inner");`;

describe("a package's class", () => {
  situations({
    "behind export type * is no product": {
      files: kit(`export type * from "./inner.js";`, ""),
      config: CONFIG,
      keys: ["a"],
    },
    "behind export type * further in is no product": {
      files: kit(`export * from "./types.js";`, ""),
      config: CONFIG,
      keys: ["a"],
    },
    "in a namespace": { files: kit(NAMESPACE, NAMESPACE), config: CONFIG, keys: ["a", "inner"], check: IS_INNER },
    "in a namespace, lazily": {
      files: kit(NAMESPACE, NAMESPACE),
      config: { ...CONFIG, lazy: true },
      keys: ["a", "inner"],
      check: IS_INNER.replace(`g.factory("inner")`, "(await $&)"),
    },
    "in a namespace that a bundler wrote": {
      files: kit(
        `${declared("Inner")}\ndeclare const shops_Inner: typeof Inner;\ndeclare namespace shops { export { shops_Inner as Inner } }\nexport { shops };`,
        NAMESPACE,
      ),
      config: CONFIG,
      keys: ["a", "inner"],
      check: IS_INNER,
    },
    "gives way to a product with its key": {
      files: kit(`export ${declared("AService")}`, ""),
      config: CONFIG,
      problems: ["duplicate-key node_modules/kit/index.d.ts:5"],
      keys: ["a"],
    },
  });

  test.for([false, true])("that is a CommonJS default export loads in Node.js, with lazy %s", async (lazy) => {
    const p = project(
      {
        ...kit("", ""),
        "node_modules/addon/package.json": { name: "addon", version: "1.0.0" },
        "node_modules/addon/index.d.ts": `import type { Service } from "kit";\n${declared("Addon")}\nexport default Addon;`,
        "node_modules/addon/index.js": "exports.__esModule = true; exports.default = class Addon {};",
        "src/main.ts": `import { factory } from "./generated/factory.js";\nif ((await factory("addon")).constructor.name !== "Addon") throw new Error();`,
      },
      {
        config: { contract: "kit#Service", packages: ["addon"], lazy },
        compilerOptions: { noEmit: false, rootDir: "src", outDir: "out" },
      },
    );
    await p.generate();
    expect([p.compile(), node(["out/main.js"], { cwd: p.folder }).text]).toEqual(["", ""]);
  });

  test.for([
    ["constructor(options: { onError: () => void });", "not-json"],
    ["constructor(a: 1); constructor(a: 2, b: 3);", "unconfigurable"],
    ["constructor(kind: string);", "unconfigurable"],
    ["constructor(options: Grow<1>);", "schema-too-large"],
  ])("with %s only loses its config", async ([body, code]) => {
    const files = kit(
      `export interface Grow<T> { next?: Grow<T[]> }\nexport ${declared("Theirs", body)}`,
      "export class Theirs {}",
    );
    const p = project(files, { config: { ...CONFIG, schemas: "src/generated/schemas.ts" } }).install("zod");
    expect(await p.generate()).toMatchObject([{ code, severity: "warning" }]);
    p.use(`proven<Same<g.ServiceConfig["kind"], "a">>(); equal(g.serviceNames, ["a", "theirs"]);`);
  });
});

describe("what could not load", () => {
  const FACTORY = `import { factory } from "./generated/factory.js";`;
  const chosen = (source: string, more: Files = {}) => ({
    files: {
      "src/a.ts": `${IMPORT}\nexport const amazon: Service<string> = ${literal("string")};`,
      "src/b.ts": `${IMPORT}\n${source}`,
      ...more,
    },
    config: { products: ["values"] },
    keys: ["amazon"],
    skipped: { current: "made with the factory" },
    problems: ["load-cycle src/b.ts:2"],
  });
  situations({
    "a constant that the factory gave": chosen(`${FACTORY} export const current: Service<string> = factory("amazon");`),
    "one that a function got from it": chosen(
      `import { pick } from "./pick.js"; export const current: Service<string> = pick();`,
      {
        "src/pick.ts": `${FACTORY}\nexport const pick = () => factory("amazon");`,
      },
    ),
    "one that came through a barrel": chosen(
      `import { factory } from "./index.js"; export const current: Service<string> = factory("amazon");`,
      {
        "src/index.ts": `export * from "./generated/factory.js";`,
      },
    ),
    "but not a value that calls it later": {
      ...chosen(
        `${FACTORY} export const later: Service<string> = { parse: () => undefined, run: (text): string => factory("amazon").run(text) };`,
      ),
      keys: ["amazon", "later"],
      skipped: {},
      problems: [],
    },
    "a lazy product with then": {
      files: { "src/a.ts": service("A", { body: "then(): void {}" }) },
      config: { lazy: true },
      problems: ["async-product src/a.ts:3"],
    },
    "a lazy product whose module exports then": {
      files: { "src/a.ts": service("A", { above: "export function then(): void {}" }) },
      config: { lazy: true },
      problems: ["async-product src/a.ts:3"],
    },
    "a JSON file among modules": {
      files: { "src/shops/a.ts": exportsOf("string"), "src/shops/b.json": {} },
      config: { products: ["modules"], include: ["src/shops/*"] },
      problems: ["json-module src/shops/b.json"],
      keys: ["a"],
    },
  });

  test("a product's file that uses the factory as it loads", async () => {
    const p = project({ "src/a.ts": `${service("A", { above: FACTORY })}export const first = factory("a");` });
    expect(await p.problems()).toEqual(["load-cycle src/a.ts:7"]);
  });
});
