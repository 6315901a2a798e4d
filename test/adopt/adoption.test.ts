import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withFactory } from "../../generator/adopt/propose/config-edit.js";
import { REGISTRY, adopted } from "../support/adopting.js";
import { SEED } from "../support/arbitraries.js";
import { type Files, OUTPUT, type Project, project } from "../support/project.js";
import { IMPORT, SHOPS, SHOP_TYPES, exportsOf, literal, service } from "../support/sources.js";

const CONFIG = "factorygen.config.json";
const shops = (source: string) => ({ ...SHOPS, [REGISTRY]: SHOP_TYPES + source });

/** Adopts and writes, and gives each key's product as a later run lists it. */
async function adopt(p: Project, from = REGISTRY, overrides: object = {}) {
  const adoption = await adopted(p, from, { ...overrides });
  const { factories, outputs } = await p.run();
  const index = outputs.findIndex(({ path }) => path === adoption.output);
  expect(fs.readFileSync(adoption.output, "utf8")).toBe(outputs[index].content);
  return {
    keys: Object.fromEntries(factories[index].products.flatMap(({ keys, name }) => keys.map((key) => [key, name]))),
    options: adoption.options,
    tags: adoption.proposal.tags.map(({ text }) => text),
    left: Object.fromEntries(adoption.unsupported.map(({ key, reason }) => [key, reason.text])),
    unregistered: adoption.unregistered.map(({ name }) => name),
    edited: adoption.edits.size,
  };
}

const ALL = { amazon: "Amazon", ebay: "EbayService", walmart: "Walmart" };
const EBAY = `new EbayService({ token: "" })`;

describe("the shape", () => {
  test.for<[string, string, object?]>([
    [
      "a switch in a method that assigns",
      `export class Mall { open(name: string) { let shop: Service<any>; switch (name.trim()) { case "amazon": shop = new Amazon(); break; case "ebay": { shop = ${EBAY}; break; } case "walmart": default: shop = new Walmart(); } return shop; } }`,
    ],
    [
      "ifs, includes and ? :",
      `export const make = (name: string) => { if ("amazon" === name) return new Amazon(); if (["ebay"].includes(name)) { return ${EBAY}; } return name === "walmart" ? new Walmart() : null; };`,
    ],
    [
      "a frozen object with a spread, casts and enum keys",
      `enum Shop { W = "walmart" }\nconst online = { amazon: Amazon as typeof Amazon, "ebay": EbayService };\nexport default Object.freeze({ ...online, [Shop.W]: Walmart });`,
      { classLookup: true },
    ],
    [
      "methods and named functions",
      `function makeEbay() { const made = ${EBAY}; return made; }\nexport const all = { amazon() { return new Amazon(); }, ebay: makeEbay, walmart: function () { return new Walmart(); } };`,
    ],
    [
      "a chain of set",
      `const amazon = new Amazon();\nexport const all = new Map<string, Service<any>>().set("amazon", amazon).set("ebay", ${EBAY}).set("walmart", new Amazon()).set("walmart", new Walmart());`,
      { registry: true },
    ],
    [
      "calls of a function",
      `declare function registerShop(name: string, late: boolean, make: () => Service<any>): void;\nregisterShop("amazon", true, () => new Amazon()); registerShop("ebay", true, () => ${EBAY}); registerShop("walmart", false, () => new Walmart());`,
    ],
    [
      "assignments",
      `export const all: Record<string, new (...args: any[]) => Service<any>> = { amazon: Amazon };\nall["ebay"] = EbayService; all.walmart = Walmart;`,
      { classLookup: true },
    ],
    [
      "records in a list, and a loop",
      `const list = [{ name: "amazon", class: Amazon }, { name: "ebay", class: EbayService }, { name: "walmart", class: Walmart }];\nexport const all = new Map(list.map((each) => [each.name, each]));`,
      { classLookup: true },
    ],
    [
      "import()",
      `export const all = { amazon: () => import("./amazon.js").then((m) => m.Amazon), ebay: async () => { const { EbayService: E } = await import("./ebay.js"); return E; }, walmart: () => import("./walmart.js") };`,
      { classLookup: true, lazy: true },
    ],
  ])("%s", async ([, source, options]) => {
    expect(await adopt(project(shops(source)))).toEqual({
      keys: ALL,
      options: { contract: "./src/service.ts#Service", ...options },
      tags: [],
      left: {},
      unregistered: [],
      edited: 1,
    });
  });

  test("a class's own name may be its key", async () => {
    const p = project(
      shops("export const all = new Map<string, unknown>([[Amazon.name, Amazon], [Walmart.name, Walmart]]);"),
    );
    expect(await adopt(p)).toMatchObject({
      keys: { Amazon: "Amazon", Walmart: "Walmart" },
      options: { keyCase: "none" },
      tags: [],
    });
  });

  test("namespace imports are modules, and a neighbour that is not registered is left out", async () => {
    const p = project({
      "src/shops/a/index.ts": `export const id = "one";\n${exportsOf("1")}`,
      "src/shops/b/index.ts": `export const id = "two";\n${exportsOf("2")}`,
      "src/shops/odd/index.ts": `#!/usr/bin/env node\n${exportsOf("3")}`,
      "src/shops/forgotten/index.ts": `export const id = "four";\n${exportsOf("4")}`,
      "src/shops/common/index.ts": "export const shared = 1;",
      [REGISTRY]: `${IMPORT}\nimport * as a from "./shops/a/index.js";\nimport * as b from "./shops/b/index.js";\nimport * as odd from "./shops/odd/index.js";
export const all = new Map<string, Service<any>>([[a.id, a], [b.id, b], ["three", odd]]);`,
    });
    expect(await adopt(p)).toMatchObject({
      keys: { one: "a", two: "b", three: "odd" },
      options: { products: ["modules"], key: "export id", include: ["src/shops/*/index.ts"] },
      tags: ["@factory three"],
      unregistered: ["forgotten"],
    });
    expect(p.read("src/shops/odd/index.ts")).toMatch(/^#!.*\n\/\*\* @factory three \*\/\n\nexport/);
  });

  test("a list goes by the member that its file reads, and a value that names no contract gets a tag", async () => {
    const p = project({
      "src/a.ts": `${IMPORT}\nexport const a = ${literal("1", `name: "A", slug: "one",`)} satisfies Service<1> & Record<string, unknown>;\nexport const b = ${literal("2", `name: "B", slug: "two",`)};`,
      [REGISTRY]: `${IMPORT}\nimport * as all from "./a.js";\nconst list: (Service<any> & { slug: string })[] = [all.a, all.b];\nexport const find = (text: string) => list.find((each) => each.slug === text);`,
    });
    expect(await adopt(p)).toMatchObject({
      keys: { one: "a", two: "b" },
      options: { key: "slug" },
      tags: ["@factory two"],
    });
  });
});

describe("what it cannot take", () => {
  test("is left, with the reason, and kept out of the factory", async () => {
    const p = project({
      ...shops(`import { Closed, Open } from "./pair.js";\nclass Local extends Amazon {}\ndeclare const text: string;
export const all = { amazon: () => new Amazon(), open: () => new Open(), walmart: () => new Walmart(), closed: () => Closed, local: () => new Local(), [text]: () => ${EBAY},
  either: () => (text ? new Amazon() : new Walmart()), gone: () => { throw new Error(); } };`),
      "src/pair.ts": `${service("Closed", { body: "private constructor() {}" })}import { Amazon } from "./amazon.js";\nexport class Open extends Amazon {}`,
    });
    const { keys, left, tags } = await adopt(p);
    expect([keys, tags]).toEqual([{ amazon: "Amazon", open: "Open", walmart: "Walmart" }, ["@factoryIgnore"]]);
    expect(left).toEqual({
      closed: expect.stringContaining("no public constructor"),
      local: "Local is not exported",
      "[text]": "its key is no constant string",
      either: expect.stringContaining("depends on more"),
      gone: expect.stringContaining("throws"),
    });
    expect((await adopt(p)).edited).toBe(0);
  });

  test("the registry's own file is never edited", async () => {
    const files = shops(
      `export class Outlet extends Amazon {}\nexport const all = { amazon: Amazon, ebay: EbayService, cheap: Outlet };`,
    );
    const p = project(files);
    expect(await adopt(p)).toMatchObject({
      left: { cheap: expect.stringContaining("the registry's own") },
      unregistered: ["Walmart"],
    });
    expect(p.read(REGISTRY)).toBe(files[REGISTRY]);
  });

  test.for([
    ["src/nope.ts", "registry-not-found: there is no such file"],
    ["src/amazon.ts", "registry-not-found: found no registry"],
    [`${REGISTRY}#three`, `pick one of ${REGISTRY}#one, ${REGISTRY}#nested.two`],
    [REGISTRY, "ambiguous-registry"],
  ])("%s is an error", async ([from, message]) => {
    const p = project(
      shops("export const one = { a: Amazon, b: Walmart }, nested = { two: { a: Amazon, b: EbayService } };"),
    );
    await expect(adopt(p, from)).rejects.toThrow(message);
  });
});

describe("the edits", () => {
  const ODD = "export const all = { amzn: Amazon, ebay: EbayService, walmart: Walmart };";
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  test.for<[string, string, string, ((text: string) => Buffer)?]>([
    ["a new comment", "", "/** @factory amzn */\n"],
    ["above a directive", "// eslint-disable-next-line\n", "/** @factory amzn */\n// eslint-disable-next-line\n"],
    ["under a licence", "/** @license MIT */\n", "/** @license MIT */\n/** @factory amzn */\n"],
    ["one line", "/** Shop. */\n", "/**\n * Shop.\n * @factory amzn\n */\n"],
    ["several lines", "/**\n * Shop.\n * @deprecated\n */\n", "/**\n * Shop.\n * @deprecated\n * @factory amzn\n */\n"],
    ["another key", "/** Shop. @factory old */\n", "/** Shop. @factory amzn */\n"],
    [
      "CRLF and a BOM",
      "/** Shop. */\n",
      "/**\n * Shop.\n * @factory amzn\n */\n",
      (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    ],
    ["UTF-16", "// 店\n", "/** @factory amzn */\n// 店\n", utf16],
    ["big-endian UTF-16", "// 店\n", "/** @factory amzn */\n// 店\n", (text) => utf16(text).swap16()],
    [
      "a legacy code page",
      "// Ã© à\n\n/** @see ét */\n",
      "// Ã© à\n\n/**\n * @see ét\n * @factory amzn\n */\n",
      (text) => Buffer.from(text, "latin1"),
    ],
  ])("keep the file as it is: %s", async ([, before, after, encode = (text) => Buffer.from(text)]) => {
    const source = (comment: string) => encode(SHOPS["src/amazon.ts"].replace("/** Searches Amazon. */\n", comment));
    const p = project({ ...shops(ODD), "src/amazon.ts": source(before) });
    await adopt(p);
    expect(fs.readFileSync(p.path("src/amazon.ts")).toString("latin1")).toBe(source(after).toString("latin1"));
    expect((await adopt(p)).edited).toBe(0);
  });

  const CODEC = {
    "src/codec.ts": `export interface Codec { id: string }\nexport class Hex implements Codec { id = "h"; }`,
  };
  test.for<[string, Files]>([
    [
      "one factory",
      { [CONFIG]: `{\n  // Ours.\n  "contract": "Codec",\n  "key": "id", // Kept.\n  "$schema": "s.json",\n}` },
    ],
    [
      "a list",
      {
        [CONFIG]: `{ "key": "id", "keyCase": "none", /* Ours. */ "factories": [{ "contract": "Codec" }, // Kept.\n] }`,
      },
    ],
    [
      "package.json",
      {
        "package.json": `{\n\t"type": "module",\n\t"factorygen": { "contract": "Codec", "key": "id" },\n\t"x": "Ours. Kept."\n}`,
      },
    ],
  ])("add to a config that is there: %s", async ([, files]) => {
    const p = project({ ...shops(ODD), ...CODEC, ...files });
    await p.generate();
    const codecs = p.read();
    expect(await adopt(p)).toMatchObject({ keys: { amzn: "Amazon" }, options: { output: "src/generated/service.ts" } });
    expect([p.read(), p.read(Object.keys(files)[0])]).toEqual([codecs, expect.stringMatching(/Ours\.[^]*Kept\./)]);
    expect((await adopt(p)).edited).toBe(0);
  });

  test("pass over the tags of another factory", async () => {
    const codec = `export interface Codec { id: string }\n/** @factory h */\nexport class Hex implements Codec { id = "h"; }`;
    const p = project({ ...shops(ODD), "src/codec.ts": codec }, { config: { contract: "Codec" } });
    expect((await adopt(p)).keys).toHaveProperty("amzn");
  });

  test("lay a config out as a person would", () => {
    expect(
      withFactory(`{\n  "$schema": "s",\n  // Ours.\n  "lazy": true\n}\n`, [], { contract: "B", exclude: ["a", "b"] }),
    ).toBe(`{
  "$schema": "s",
  "factories": [
    {
      // Ours.
      "lazy": true
    },
    {
      "contract": "B",
      "exclude": ["a", "b"]
    }
  ]
}
`);
  });

  test("complete the config that init wrote", async () => {
    const p = project(shops(ODD), { config: { contract: "Service", lazy: true } });
    await adopt(p);
    expect(JSON.parse(p.read(CONFIG))).toEqual({ contract: "./src/service.ts#Service", lazy: true, classLookup: true });
  });

  test("never change another factory, unless --output names it", async () => {
    const p = project(shops(ODD));
    await p.generate();
    await expect(adopt(p)).rejects.toThrow(`add --output ${OUTPUT}`);
    expect((await adopt(p, REGISTRY, { output: OUTPUT })).keys).toHaveProperty("amzn");
  });

  test("are shown without --write, and are made all or not at all", () => {
    const p = project(shops(ODD.replace("walmart: Walmart", "sears: 1")));
    const state = () => [p.has(CONFIG), p.read("src/amazon.ts")];
    expect(p.cli(["adopt", REGISTRY])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/Walmart [^]*left out[^]*sears[^]*^\+ \* @factory amzn[^]*Add --write/m),
    });
    expect(p.save({ "src/generated": "a file in the folder's place" }).cli(["adopt", REGISTRY, "--write"]).status).toBe(
      2,
    );
    expect(state()).toEqual([false, SHOPS["src/amazon.ts"]]);
    expect(JSON.parse(p.save({ "src/generated": null }).cli(["adopt", REGISTRY, "--write", "--json"]).stdout)).toEqual({
      config: { contract: "./src/service.ts#Service", exclude: ["src/walmart.ts"], classLookup: true },
      tags: [{ file: "src/amazon.ts", line: 4, tag: "@factory amzn" }],
      unregistered: [{ name: "Walmart", file: "src/walmart.ts", line: 3 }],
      left: [{ key: "sears", file: REGISTRY, line: 5, reason: expect.any(String) }],
      custom: [],
      otherLists: [],
    });
  });
});

test("random registries of each shape, adopted, give their own keys", async () => {
  const key = fc.oneof(
    fc.stringMatching(/^[a-z]{1,6}$/),
    fc.constantFrom("A B", "*/", '"', "@x y", "`", "a\\b", "é", "toString", "p0"),
  );
  const row = fc.record({ key, product: fc.nat(4) });
  const property = fc.asyncProperty(
    fc.constantFrom("switch", "ifs", "object", "map", "calls", "list"),
    fc.constantFrom("class", "value", "module"),
    fc.uniqueArray(row, { selector: (each) => each.key, minLength: 2, maxLength: 5 }),
    fc.boolean(),
    async (shape, kind, rows, hasIds) => {
      const names = [0, 1, 2, 3, 4].map((index) => `p${index}`);
      const files = names.map((name, index) => {
        const keys = rows.filter(({ product }) => product === index).map((each) => each.key);
        const id = JSON.stringify(shape === "list" ? keys : hasIds ? (keys[0] ?? name) : 0);
        const source = {
          class: service(name, { from: "../service.js", body: `static id = ${id};` }),
          value: `import type { Service } from "../service.js";\nexport const ${name}: Service<1> & { id: string | string[] | 0 } = ${literal("1", `id: ${id},`)};`,
          module: `export const id = ${id};\n${exportsOf("1")}`,
        }[kind];
        return [`src/all/${name}.ts`, source];
      });
      const entries = rows.map((each) => [
        JSON.stringify(each.key),
        kind === "class" ? `new p${each.product}()` : `p${each.product}`,
      ]);
      const each = (line: (key: string, value: string) => string) =>
        entries.map(([key, value]) => line(key, value)).join("\n");
      const source = {
        switch: `export function make(name: string): Service<any> | void { switch (name) { ${each((k, v) => `case ${k}: return ${v};`)} } }`,
        ifs: `export function make(name: string): Service<any> | undefined { ${each((k, v) => `if (name === ${k}) return ${v};`)} }`,
        object: `export const all: Record<string, Service<any>> = { ${each((k, v) => `${k}: ${v},`)} };`,
        map: `export const all = new Map<string, Service<any>>([${each((k, v) => `[${k}, ${v}],`)}]);`,
        calls: `export const all = new Map<string, Service<any>>();\n${each((k, v) => `all.set(${k}, ${v});`)}`,
        list: `export const all: Service<any>[] = [${each((_, v) => `${v},`)}];\nexport const find = (id: string) => all.find((one) => one.id.includes(id));`,
      }[shape];
      const imports = names.map(
        (name) => `import ${kind === "module" ? `* as ${name}` : `{ ${name} }`} from "./all/${name}.js";`,
      );
      const p = project({ ...Object.fromEntries(files), [REGISTRY]: [IMPORT, ...imports, source].join("\n") });
      const { keys, left } = await adopt(p);
      expect([keys, left]).toEqual([Object.fromEntries(rows.map((one) => [one.key, `p${one.product}`])), {}]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 36, endOnFailure: true });
});
