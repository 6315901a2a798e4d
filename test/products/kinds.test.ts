import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, SERVICE, SHOPS, SHOP_TYPES, exportsOf, literal, members, service } from "../support/sources.js";

const VALUES = { products: ["values"] };

describe("values", () => {
  const files = {
    "src/a.ts": `${IMPORT}
export const annotatedService: Service<1> = ${literal("1")};
export const satisfying = ${literal("2", "stores: 12,")} satisfies Service<2> & { stores: number };
export const CAST_SERVICE = ${literal("3")} as Readonly<Service<3>>;
export const frozen = Object.freeze(${literal("4")} satisfies Service<4>);
export const limit = 3, lookAlike = ${literal("5")};
export let changing: Service<5> = lookAlike;
export const maybe: Service<5> | undefined = lookAlike;
const hidden: Service<5> = lookAlike;
export const { taken } = { taken: hidden };`,
    "src/b.ts": `${service("Shop", { query: "Private", above: "interface Private { p: 6 }", head: "class" })}export const built = new Shop();`,
    "src/by-file/index.ts": `import type { Service } from "../service.js";\nconst shop: Service<7> = ${literal("7")};\nexport default shop;`,
    "src/inline.ts": `${IMPORT}\nexport default ${literal("8")} satisfies Service<8>;`,
    "src/again.ts": `import { built } from "./b.js";\nexport const alias = built;\nexport { satisfying as other } from "./a.js";\nexport default built;`,
  };
  const queries = {
    annotated: "1",
    satisfying: "2",
    cast: "3",
    frozen: "4",
    taken: "5",
    built: "{ p: 6 }",
    "by-file": "7",
    inline: "8",
  };
  situations({
    "are found by what their source says they are": {
      files,
      config: { ...VALUES, registry: true },
      queries,
      skipped: { alias: "same value as built", Again: "same value as built" },
      compilers: COMPILERS,
      check: `import { satisfying } from "./a.js";
proven<Same<g.ServiceOf<"satisfying">, typeof satisfying>>();
equal([g.factory("satisfying") === satisfying, g.createServiceRegistry().get("satisfying").stores], [true, 12]);
// @ts-expect-error a value takes no arguments
export const wrong = () => g.factory("built", 1);`,
    },
    "load lazily": {
      files,
      config: { ...VALUES, lazy: true },
      queries,
      check: `equal((await g.factory("by-file")).run(7), "ran");`,
    },
    "stand beside classes, and a private class that one offers is no warning": {
      files: { "src/b.ts": files["src/b.ts"], "src/c.ts": service("C") },
      config: { products: ["classes", "values"] },
      keys: ["built", "c"],
      skipped: { Shop: "a value offers it" },
    },
    "need a tag where only classes are looked for": {
      files: {
        "src/a.ts": `${service("A")}export const untagged = new A();\n/** @factory */\nexport const etsy = ${literal("1")};`,
        "src/b.ts": `const shop = ${literal("2")};\n/** @factory "Best Buy" */\nexport default shop;`,
      },
      queries: { a: "string", etsy: "1", "Best Buy": "2" },
    },
    "with a tag must fit and be exported": {
      files: {
        "src/a.ts": `${service("A")}/** @factory */\nexport const limit = 3;\n/** @factory */\nconst hidden = new A();`,
      },
      problems: ["tag-mismatch src/a.ts:8", "not-exported src/a.ts:10"],
    },
    "may be functions, if the contract is one": {
      files: {
        "src/service.ts": "export type Service<Query> = (query: Query) => string;",
        "src/a.ts": `${IMPORT}\nexport const a: Service<1> = String;\n/** @factory bee */\nexport const b: Service<2> = () => "b";`,
      },
      config: VALUES,
      queries: { a: "1", bee: "2" },
      check: `equal(g.factory("bee")(2), "b");`,
    },
    "have keys in members, lists, spreads, calls that pass them through, and arguments": {
      files: {
        "src/a.ts": `${service("Shop", { body: "constructor(readonly id: string) {}" })}
type Named = Service<string> & { id?: string | string[] };
const define = (shop: Named): Named => shop;
export const a: Named = ${literal("string", `id: ["one", "uno"],`)};
export const b: Named = { ...a, id: "two" };
export const c = define({ ...a, id: "three" });
export const d = new Shop("four");
export const keyless: Named = ${literal("string")};`,
      },
      config: { ...VALUES, key: "id" },
      keys: ["one", "uno", "two", "three", "four"],
      skipped: { keyless: "no key" },
      problems: ["missing-key src/a.ts:14"],
    },
    "with a key that cannot be read are an error": {
      files: {
        "src/a.ts": `${IMPORT}\nexport const a: Service<1> & { id: string } = ${literal("1", "id: String(1),")};`,
      },
      config: { ...VALUES, key: "id" },
      problems: ["unreadable-key src/a.ts:2"],
    },
  });

  test("a stale file stops compiling", async () => {
    const value = (query: string) => ({
      "src/a.ts": `${IMPORT}\nexport const a: Service<${query}> = ${literal(query)};`,
    });
    const p = project(value("1 | 2"), { config: VALUES });
    await p.generate();
    expect([p.compile(), p.save(value("1")).compile()]).toEqual(["", expect.stringContaining("generated/factory.ts")]);
  });

  test("an own template gets them", async () => {
    const template = "{{#each entries}}{{type}} | {{args}} | {{builder}}{{/each}}";
    const p = project(
      { "src/a.ts": `${IMPORT}\nexport const a: Service<1> = ${literal("1")};`, "own.hbs": template },
      { config: { ...VALUES, template: "own.hbs", format: false } },
    );
    expect((await p.run()).outputs[0].content).toContain("typeof a | [] | () => a");
  });
});

describe("keys from the file", () => {
  situations({
    "another export": {
      files: {
        "src/a.ts": `${service("A")}export const id = "first";`,
        "src/b.ts": `${service("B")}export { ID as id } from "./ids.js";`,
        "src/ids.ts": `export const ID = ["x", "y"];`,
        "src/c.ts": service("C"),
      },
      config: { key: "export id" },
      keys: ["first", "x", "y"],
      skipped: { C: "no key" },
      problems: ["missing-key src/c.ts:3"],
    },
    "its name": {
      files: {
        "src/BestBuy.shop.ts": service("Shop"),
        "src/etsy.shop/index.ts": service("Shop", { from: "../service.js" }),
      },
      config: { key: "file name", keyPattern: "(.*)\\.shop", keyCase: "snake" },
      keys: ["best_buy", "etsy"],
    },
  });
});

describe("modules", () => {
  const config = { products: ["modules"], include: ["src/shops/*/index.ts"] };
  const files = {
    "src/shops/amazon/index.ts": `${exportsOf("string")}export const prime = true;`,
    "src/shops/best-buy/index.ts": `export * from "./inner.js";`,
    "src/shops/best-buy/inner.ts": `export interface Sku { sku: number }\n${exportsOf("Sku")}`,
    "src/shops/ebay/index.ts": `/** Bids.\n * @factory auctions */\n\n${exportsOf("1")}`,
    "src/shops/etsy/index.ts": `/** @factory crafts */\nimport "../amazon/index.js";\ninterface Private { p: 2 }\n${exportsOf("Private")}`,
    "src/shops/common/index.ts": "/** @factoryIgnore */\n\nexport const shared = 1;",
  };
  const queries = { amazon: "string", "best-buy": "Sku", auctions: "1", crafts: "{ p: 2 }" };
  const check = `import type { Sku } from "./shops/best-buy/inner.js";\nconst prime: true = (await g.factory("amazon")).prime;\nequal(prime, true);`;
  situations({
    "are the included files": {
      files,
      config,
      queries,
      check,
      compilers: COMPILERS,
      shows: ["/** Bids. */"],
      skipped: { common: "@factoryIgnore" },
    },
    "load lazily": { files, config: { ...config, lazy: true, registry: true }, queries, check, compilers: COMPILERS },
    "need include": { files, config: { products: ["modules"] }, problems: ["invalid-option factorygen.config.json:2"] },
    "must parse": {
      files: { ...files, "src/shops/x/index.ts": `${exportsOf("1")}const = ;` },
      config,
      problems: ["syntax-error src/shops/x/index.ts:3"],
    },
  });

  test("one that does not fit is told what it lacks", async () => {
    const misfits = {
      "src/shops/x/index.ts": "export {};",
      "src/shops/y/index.ts": "export const parse = () => undefined, run = 1;",
    };
    expect((await project({ ...files, ...misfits }, { config }).run()).diagnostics).toMatchObject([
      { code: "module-mismatch", message: expect.stringMatching(/module x .* does not export parse, run/) },
      { code: "module-mismatch", message: expect.stringMatching(/module y .* its run has another type/) },
    ]);
  });

  test("the tag of one is no stray tag to another factory", async () => {
    const factories = [{ ...config, output: "src/generated/modules.ts" }, { contract: "./src/other.ts#Other" }];
    const other = {
      "src/other.ts": "export interface Other { o: 1 }\nexport class O implements Other { o = 1 as const }",
    };
    expect(await project({ ...files, ...other }, { config: { factories } }).problems()).toEqual([]);
  });
});

describe("with no product, the kind that would give some", () => {
  const value = { "src/a.ts": `${IMPORT}\nexport const a: Service<1> = ${literal("1")};` };
  test.for([
    ["values", value, {}],
    ["modules", { "src/a.ts": exportsOf("1") }, {}],
    ["classes", { "src/a.ts": service("A") }, VALUES],
  ] as const)("is named: %s", async ([kind, files, config]) => {
    expect((await project(files, { config }).run()).diagnostics).toMatchObject([
      { code: "no-products", fix: expect.stringContaining(`["${kind}"] would find 1`) },
    ]);
  });

  test("is set by init", () => {
    const p = project({
      "src/service.ts": SERVICE.replace("Service", "Shop"),
      "src/a.ts": value["src/a.ts"].replaceAll("Service", "Shop"),
    });
    expect([p.cli(["init"]).stdout, p.cli().status]).toEqual([expect.stringContaining('"products": ["values"]'), 0]);
  });
});

describe("classLookup", () => {
  const files = {
    ...SHOPS,
    "src/pool.ts": service("Pool", {
      body: "static readonly size = 6; private constructor() {} static create() { return new Pool(); }",
    }),
  };
  const check = `${SHOP_TYPES}
proven<Same<g.ServiceClassOf<"ebay" | "walmart">, typeof EbayService | typeof Walmart>>();
const size: 6 = (await g.serviceClass("pool")).size;
equal([size, (await g.serviceClass("amazon")) === Amazon], [6, true]);
equal(await (async () => g.serviceClass("toString" as "pool"))().catch((error: Error) => error.name), "UnknownServiceError");`;
  const keys = ["amazon", "ebay", "walmart", "pool"];
  situations({
    "gives the class": { files, config: { classLookup: true }, keys, check, compilers: COMPILERS },
    "gives it lazily": { files, config: { classLookup: true, lazy: true }, keys, check, compilers: COMPILERS },
    "may be empty": { files: {}, config: { classLookup: true, allowEmpty: true }, keys: [] },
    "refuses what is no class": {
      files: {
        "src/a.ts": `${service("A")}/** @factory */\nexport const b = new A();\n/** @factory */\nexport const makeC = () => new A();`,
      },
      config: { classLookup: true },
      problems: ["not-a-class src/a.ts:8", "not-a-class src/a.ts:10"],
    },
  });
});

describe("packages", () => {
  const files = {
    "src/service.ts": null,
    "src/etsy.ts": service("Etsy", { from: "kit" }),
    "node_modules/kit/package.json": {
      name: "kit",
      type: "module",
      exports: { ".": "./index.js", "./more": "./more.js" },
    },
    "node_modules/kit/service.d.ts": SERVICE,
    "node_modules/kit/shops.d.ts": `${IMPORT}
export declare abstract class Base implements Service<1> { ${members("1").replace(/ \{ return[^}]*\}/g, ";")} }
export declare class Amazon extends Base { constructor(region: string); readonly region: string }
export declare class Closed extends Base { private constructor() }
export declare class OnlyType extends Base {}
export declare class Hidden extends Base {}
export declare const ready: Service<2>;`,
    "node_modules/kit/index.d.ts": `export * from "./service.js";\nexport { Amazon, Base, type OnlyType } from "./shops.js";`,
    "node_modules/kit/index.js": "export class Amazon { constructor(region) { this.region = region; } }",
    "node_modules/kit/more.d.ts": `export { Closed, ready } from "./shops.js";`,
    "node_modules/kit/more.js": "export const ready = {};",
  };
  const contract = "kit#Service";
  situations({
    "give what they export": {
      files,
      config: { contract, packages: ["kit"] },
      queries: { amazon: "1", etsy: "string" },
      check: `equal(g.factory("amazon", "eu").region, "eu");`,
    },
    "give values by a subpath, and a fault in one only leaves it out": {
      files,
      config: { contract, packages: ["kit/more"], products: ["classes", "values"] },
      queries: { ready: "2", etsy: "string" },
      problems: ["private-constructor node_modules/kit/shops.d.ts:4"],
      shows: [`{ ready } from "kit/more"`],
    },
    "must be installed": {
      files,
      config: { contract, packages: ["absent"] },
      problems: ["package-not-found factorygen.config.json:3"],
    },
  });
});
