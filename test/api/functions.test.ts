import fs from "node:fs";
import { ESLint } from "eslint";
import * as prettier from "prettier";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { type Files, OUTPUT, STRICTEST, project } from "../support/project.js";
import { IMPORT, SHOPS, SHOP_TYPES, members, service } from "../support/sources.js";

async function generated(files: Files = SHOPS, config: object = {}, compilerOptions: object = {}) {
  const p = project(files, { config, compilerOptions });
  await p.generate();
  return p;
}

const DECLARING = { ...STRICTEST, target: "es2020", lib: ["es2020"], declaration: true, isolatedDeclarations: true };
const ALIASED = { "src/etsy.ts": service("Etsy", { above: "/** @factory etsy e */" }) };

describe("on TypeScript 5.5, 6 and 7", () => {
  test("keys give exact products, and wrong calls do not compile", async () => {
    (await generated()).use(
      `${SHOP_TYPES}
const amazon = g.factory("amazon");
proven<Same<[typeof amazon, g.ServiceOf<"ebay">, g.QueryOf<"ebay">], [Amazon, EbayService, Listing]>>();
proven<Same<[g.ServiceName, typeof g.serviceNames], ["amazon" | "ebay" | "walmart", readonly ["amazon", "ebay", "walmart"]]>>();
proven<Same<g.ServiceArgs<"walmart">, [zip?: string]>>();
proven<Same<g.AnyService<"amazon">, { kind: "amazon"; service: Amazon }>>();
equal([amazon instanceof Amazon, amazon === g.factory("amazon"), g.factory("ebay", { token: "t" }).token], [true, false, "t"]);

const either = (name: "amazon" | "walmart") => g.factory(name);
proven<Same<ReturnType<typeof either>, Amazon | Walmart>>();
const specs: g.ServiceSpec[] = [{ kind: "amazon" }, { kind: "ebay", args: [{ token: "t" }] }, { kind: "walmart", args: ["1"] }];
equal(specs.map((spec) => g.createService(spec)).map((any) => (any.kind === "amazon" ? any.service.prime() : any.kind === "ebay" ? any.service.token : any.service.zip)), [true, "t", "1"]);

proven<Same<[g.ServiceNameFor<Product>, g.ServiceNameFor<Product & { more?: 1 }>], ["amazon" | "walmart", never]>>();
const picked: Service<Product> = g.factory(g.parseServiceName("walmart", g.serviceNamesByQuery.Product));
equal(picked.run({ name: "x" }), "walmart x");

export function wrong(text: string, name: g.ServiceName, a: g.AnyService, b: g.AnyService): void {
  // @ts-expect-error no such key
  g.factory("etsy");
  // @ts-expect-error eBay needs its options
  g.factory("ebay");
  // @ts-expect-error Amazon takes none
  g.factory("amazon", "10001");
  // @ts-expect-error a string is no key
  g.factory(text);
  // @ts-expect-error the key may be eBay's
  g.factory(name);
  // @ts-expect-error the key may be Amazon's
  g.createService(name, { token: "t" });
  // @ts-expect-error eBay's spec needs its options
  g.createService({ kind: "ebay" });
  // @ts-expect-error the service may not take a Product
  g.withService(a, (service) => service.run({ name: "x" }));
  // @ts-expect-error the query is another service's
  g.withService(a, (one) => g.withService(b, (other) => other.run(one.parse("")!.query)));
}`,
      COMPILERS,
    );
  });

  test("the registry, eager and lazy", async () => {
    for (const lazy of [false, true]) {
      const wrap = (type: string) => (lazy ? `Promise<${type}>` : type);
      (await generated({ ...SHOPS, ...ALIASED }, { registry: true, lazy })).use(
        `${SHOP_TYPES} void [EbayService, Walmart]; export type Used = [Product, Listing];
class Local implements Service<number> { parse(text: string) { return { query: text.length }; } run(query: number) { return "local " + String(query); } }
const base = g.createServiceRegistry();
const registry = base.register("local", new Local());
const [local, found] = [registry.get("local"), registry.get("local" as string, Local)];
proven<Same<[typeof local, typeof found], [${wrap("Local")}, ${wrap("Local | undefined")}]>>();
equal([(await found) === (await local), await registry.get("local", Amazon), await registry.get("valueOf", Local)], [true, undefined, undefined]);
equal([(await registry.get("e")) === (await registry.get("etsy")), base.has("local"), base.has("ebay"), g.createServiceRegistry().has("local")], [true, true, false, false]);
equal(registry.names(), ["amazon", "e", "etsy", "walmart", "local"]);
equal(await registry.use("local", (service) => service.run(service.parse("abc")!.query)), "local 3");
equal(await (async () => registry.use("none", () => 1))().catch((error: unknown) => error instanceof g.UnknownServiceError), true);
equal(failure(() => registry.register("amazon", new Local())).message, 'The Service name "amazon" is already taken');
// @ts-expect-error it is no Service
export const stranger = () => registry.register("other", { run: 1 });
// @ts-expect-error eBay needs arguments, so it is not there
export const absent = () => registry.get("ebay");`,
        COMPILERS,
      );
    }
  });

  test("contracts with several associated types, and with none", async () => {
    const p = await generated(
      {
        "src/codec.ts": `export interface Codec<TInput extends { length: number }, WIRE_FORMAT = string, T extends TInput[] = TInput[]> { encode(input: TInput, all: T): WIRE_FORMAT; sample(): TInput }
export class Words implements Codec<string[]> { encode(input: string[], _all: string[][]): string { return input.join(); } sample(): string[] { return ["a", "b"]; } }
export interface HTTPShape { area(): number }\nexport class Unit implements HTTPShape { area(): number { return 1; } }`,
      },
      {
        registry: true,
        factories: [
          { contract: "Codec" },
          { contract: "HTTPShape", output: "src/generated/shapes.ts", functionName: "build" },
        ],
      },
    );
    p.use(
      `import * as shapes from "./generated/shapes.js";
proven<Same<[g.InputOf<"words">, g.WireFormatOf<"words">, g.TOf<"words">], [string[], string, string[][]]>>();
proven<Same<g.CodecNameFor<string[], string, string[][]>, "words">>();
equal(g.withCodec(g.createCodec("words"), (codec, tags) => [tags.wrapInput(codec.sample()), codec.sample().length]), [{ kind: "words", value: ["a", "b"] }, 2]);
equal([shapes.httpShapeNames, shapes.build("unit").area(), shapes.withHTTPShape(shapes.createHTTPShape("unit"), (shape) => shape.area())], [["unit"], 1, 1]);
equal(Object.keys(shapes).filter((name) => /Mismatch|By/.test(name)), []);`,
      COMPILERS,
    );
  });

  const VARIED = {
    ...SHOPS,
    ...ALIASED,
    "src/old.ts": service("Old", {
      above: "/** @deprecated Use Amazon. */",
      query: "any",
      body: "constructor(url: string);\nconstructor(a: number, b: {});\nconstructor(..._: unknown[]) {}",
    }),
    "src/wide.ts": `${IMPORT}\nexport class Wide implements Service<void | Promise<void>> { parse(): undefined { return undefined; } run(): string { return ""; } }`,
    "src/shape.ts":
      "export interface Shape { area(): number }\nexport class Unit implements Shape { area(): number { return 1; } }\nexport interface Empty<T> { none: T }",
  };
  const FACTORIES = [
    { output: "src/generated/plain.ts", include: ["src/amazon.ts"] },
    { output: "src/generated/eager.ts", registry: true },
    { output: "src/generated/lazy.ts", registry: true, lazy: true },
    { output: "src/generated/shapes.ts", registry: true, contract: "Shape" },
    { output: "src/generated/empty.ts", registry: true, contract: "Empty", allowEmpty: true },
  ];

  test.for([
    ["the strictest flags", DECLARING],
    ["strict off", { strict: false }],
  ] as const)("every form of the file compiles under %s", async ([, options]) => {
    const p = await generated(VARIED, { factories: FACTORIES }, options);
    expect(p.compile("typescript-5")).toBe("");
    for (const compiler of COMPILERS.slice(1)) expect(p.compile(compiler, "--erasableSyntaxOnly"), compiler).toBe("");
  });

  test("every form of the file passes strictTypeChecked, and Prettier's own check", async () => {
    const p = await generated(VARIED, { factories: FACTORIES }, DECLARING);
    const eslint = new ESLint({
      cwd: p.folder,
      overrideConfigFile: true,
      overrideConfig: [
        ...typescript.configs.strictTypeChecked,
        { languageOptions: { parserOptions: { project: true, tsconfigRootDir: p.folder } } },
      ] as never,
    });
    const results = await eslint.lintFiles(FACTORIES.map(({ output }) => output));
    expect(
      results.flatMap(({ filePath, messages }) =>
        messages.map(
          ({ ruleId, line, message }) =>
            `${ruleId} ${message} ${fs.readFileSync(filePath, "utf8").split("\n")[line - 1]}`,
        ),
      ),
    ).toEqual([]);
    for (const { output } of FACTORIES)
      expect(await prettier.format(p.read(output), { filepath: output })).toBe(p.read(output));
    expect(p.read("src/generated/plain.ts")).not.toMatch(/eslint|\bany\b|@ts-/);
  });
});

test("names from outside are checked, and errors say what was wrong", async () => {
  (await generated()).use(`
for (const bad of ["toString", "__proto__", "", "Amazon", 1, 1n, null, undefined, ["amazon"], { kind: "x" }, Symbol("x"), Object.create(null), { big: 1n }]) {
  equal(g.isServiceName(bad), false);
  for (const call of [g.parseServiceName, g.factory, g.createService]) equal(failure(() => (call as (name: unknown) => unknown)(bad)) instanceof g.UnknownServiceError, true);
}
equal(failure(() => g.parseServiceName("etsy")).message, 'Unknown Service "etsy"; expected one of: "amazon", "ebay", "walmart"');
equal(failure(() => g.parseServiceName("ebay", ["amazon"])).message, 'Unknown Service "ebay"; expected one of: "amazon"');
const known = ["ebay", "etsy"].filter(g.isServiceName);
const value: unknown = "ebay";
if (g.isServiceName(value, ["ebay"])) proven<Same<typeof value, "ebay">>();
proven<Same<typeof known, g.ServiceName[]>>();
equal(known.map(g.parseServiceName), ["ebay"]);`);
});

test("a tagged query comes back to its product under any of its keys, and to no other", async () => {
  (await generated({ ...SHOPS, ...ALIASED })).use(`
const run = (any: g.AnyService, tagged: g.AnyQuery) => g.withService(any, (service, tags) => service.run(tags.unwrapQuery(tagged)));
const stored = JSON.stringify(g.withService(g.createService("amazon"), (service, tags) => tags.wrapQuery(service.parse("usb")!.query)));
equal(run(g.createService("amazon"), JSON.parse(stored) as g.AnyQuery), "amazon usb");
equal(run(g.createService("e"), { kind: "etsy", value: "" }), "Etsy");
const error = failure(() => run(g.createService("walmart"), JSON.parse(stored) as g.AnyQuery));
equal([error instanceof g.ServiceMismatchError, error.message], [true, 'A value of the Service "amazon" was given to "walmart"']);`);
});

test("types are grouped under each of their declared names", async () => {
  const types = `import type { Item, Order } from "./types.js"; export type Used = [Item, Order];`;
  const queries = { A: "Order", B: "Item", C: "Date", D: "Order[]", E: "Set<Order>", F: "string" };
  const files = Object.fromEntries(
    Object.entries(queries).map(([name, query]) => [`src/${name}.ts`, service(name, { above: types, query })]),
  );
  (await generated({ ...files, "src/types.ts": "export interface Order { id: 1 }\nexport type Item = Order;" })).use(
    `equal(g.serviceNamesByQuery, { Date: ["c"], Item: ["a", "b"], Order: ["a", "b"] });`,
  );
});

test("a lazy factory loads a module on first use, and rejects an unknown key", async () => {
  const loud = (name: string) => service(name, { above: `import { loaded } from "./log.js"; loaded.push("${name}");` });
  (
    await generated(
      { "src/log.ts": "export const loaded: string[] = [];", "src/a.ts": loud("A"), "src/b.ts": loud("B") },
      { lazy: true },
    )
  ).use(`
import { loaded } from "./log.js";
equal(loaded, []);
const made = g.createService({ kind: "b" });
proven<Same<typeof made, Promise<g.AnyService<"b">>>>();
equal([(await made).service.run(""), loaded], ["B", ["B"]]);
equal(await g.factory("c" as "a").catch((error: unknown) => error instanceof g.UnknownServiceError), true);`);
});

test("a product may import the factory and be loaded first", async () => {
  const p = await generated({
    "src/a.ts": service("A"),
    "src/b.ts": service("B", {
      above: `import { factory } from "./generated/factory.js";`,
      body: `inner(): string { return factory("a").run(""); }`,
    }),
  });
  p.save({ "src/first.ts": `export { B } from "./b.js";` }).use(
    `import { B } from "./first.js";\nequal(new B().inner(), "A");`,
  );
});

describe("a stale file stops compiling when a query type", () => {
  const types =
    "export interface Order { id: string }\nexport interface Rush extends Order { rush: true }\nexport interface Noted extends Order { note?: string }";
  test.for(["number", "Order | null", "Rush", "Noted"])("becomes %s", async (query) => {
    const p = await generated({ "src/a.ts": service("A", { above: types, query: "Order" }) });
    expect(p.compile()).toBe("");
    p.save({ "src/a.ts": service("A", { above: types, query }) });
    for (const compiler of ["typescript-5", "typescript-7"])
      expect(p.compile(compiler), compiler).toMatch(/^src\/generated\/factory\.ts/);
  });

  test("narrows in a product whose members are arrow functions", async () => {
    const source = (query: string) =>
      `${IMPORT}\n${types}\nexport class A implements Service<${query}> { parse = () => undefined; run = (query: ${query}) => query.id; }`;
    const p = await generated({ "src/a.ts": source("Order") });
    expect(p.compile()).toBe("");
    expect(p.save({ "src/a.ts": source("Rush") }).compile()).toMatch(/^src\/generated\/factory\.ts/);
  });

  test("changes in a product that does not spell it out", async () => {
    const source = (query: string) =>
      `${IMPORT}\nexport class A implements Service<${query}> { ${members(query).replace(`_query: ${query}`, "")} }`;
    const p = await generated({ "src/a.ts": source("string"), "src/b.ts": service("B") });
    expect(p.save({ "src/a.ts": source("number") }).compile()).toMatch(/^src\/generated\/factory\.ts/);
  });
});

test("adding a product adds a few lines and changes none", async () => {
  const p = await generated(
    Object.fromEntries(Array.from({ length: 15 }, (_, i) => [`src/s${i}.ts`, service(`Shop${i}`)])),
    { registry: true },
  );
  const before = p.read().split("\n");
  await p.save({ "src/last.ts": service("Zulu", { above: "/** Doc. */" }) }).generate();
  const after = p.read().split("\n");
  expect(after.filter((line) => !/zulu|Doc\./i.test(line))).toEqual(before);
  expect(after.length - before.length).toBe(7);
});

test("the header and doc comments stay comments", async () => {
  const p = await generated(
    {
      "src/a.ts": service("A", {
        above: "/**\n * Sums {{all}} `*\\/` rows.\n *\n * Detail.\n * @deprecated Use B.\n * @ts-ignore\n */",
      }),
    },
    { header: ["Copyright\nthrow 1; */", "", "/* eslint-disable no-console */", "/* a */ throw 1; /* b */"] },
  );
  expect(p.read().split("\n").slice(0, 6)).toEqual([
    "// @generated by factorygen, do not edit. Run `factorygen` to bring it up to date.",
    "// Copyright",
    "// throw 1; */",
    "//",
    "/* eslint-disable no-console */",
    "// /* a */ throw 1; /* b */",
  ]);
  expect(p.read(OUTPUT)).toContain(
    '/**\n * Sums {{all}} `*\\/` rows.\n * @deprecated Use B.\n */\nexport function factory(name: "a"): A;',
  );
});

test.for(COMPILERS)(
  "a call that lacks an argument is told of the argument, not of other keys, on %s",
  async (compiler) => {
    const p = await generated({ ...SHOPS, "src/y.ts": service("Yahoo"), "src/z.ts": service("Zalando") });
    const errors = p
      .save({ "src/use.ts": `import { factory } from "./generated/factory.js";\nfactory("ebay");` })
      .compile(compiler);
    expect(errors).toMatch(/TakesArguments<\[options: \{ token: string; \}\]>/);
    expect(errors).not.toMatch(/zalando|walmart|amazon/);
  },
);
