import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, members, service } from "../support/sources.js";

/** Its members say nothing of the query type, so that cannot be derived from it. */
const wide = (name: string, query: string, above: string) =>
  `${IMPORT}\n${above}\nexport class ${name} implements Service<${query}> { parse() { return undefined; } run(_: unknown) { return ""; } }`;
const LONG = `{ ${Array.from({ length: 200 }, (_, i) => `property${i}: ${i}`).join("; ")} }`;
const WRITTEN = [
  "{ readonly a?: 1, 'b-c': 2, [key: `x${string}`]: 3, m<T>(value: T): T, new (): Date }",
  "readonly [first: string, second?: 2, ...rest: Set<-1n>[]]",
  "{ -readonly [K in keyof Date as `on${string & K}`]?: K }",
  "Map<<T>(value: T) => value is T & 1, abstract new () => object>",
  "[string] extends [infer U extends string] ? U[] : never",
  "typeof Math.PI | keyof typeof JSON | typeof globalThis.Infinity",
  LONG,
];

describe("types as they are written", () => {
  situations({
    "every kind of type syntax": {
      files: Object.fromEntries(WRITTEN.map((query, i) => [`src/t${i}.ts`, service(`T${i}`, { query })])),
      queries: Object.fromEntries(WRITTEN.map((query, i) => [`t${i}`, query])),
      compilers: COMPILERS,
    },
    "comments, line breaks and trailing commas": {
      files: { "src/a.ts": wide("A", "\n  | { // first\n a: 1 /** doc */\n b: `x\ny` }\n  | [\n 1,\n ]\n", "") },
      queries: { a: `{ a: 1; b: "x\\ny" } | [1]` },
    },
    "namespaces, enums, values and import types": {
      files: {
        "src/types.ts": `export namespace Shop { export interface Order { o: 1 } }\nexport enum Kind { A, B }\nexport const config = { c: 1 };\nexport default interface Main { m: 1 }
export const key = Symbol();`,
        "src/a.ts": service("A", {
          above: `import Main, * as t from "./types.js"; import Order = t.Shop.Order;`,
          query: `[Order, t.Kind.B, typeof t.config.c, Main, import("./types.js").Shop.Order, typeof import("./types.js"), { [t.key]: 1 }]`,
        }),
      },
      check: `import type * as t from "./types.js";`,
      queries: { a: "[t.Shop.Order, t.Kind.B, number, t.default, t.Shop.Order, typeof t, { [t.key]: 1 }]" },
      compilers: COMPILERS,
    },
    "an any that the user wrote, or the contract's default, is kept": {
      files: {
        "src/service.ts": "export interface Service<Query = any> { run(query: Query): string }",
        "src/a.ts": `${IMPORT}\nexport class A implements Service { run() { return ""; } }\nexport class B implements Service<any[]> { run(_: any[]) { return ""; } }`,
      },
      queries: { a: "any", b: "any[]" },
      shows: ["eslint-disable @typescript-eslint/no-explicit-any --"],
    },
    "an import that does not resolve is kept": {
      files: {
        "src/a.ts": service("A", { above: `import type { Order } from "absent";`, query: "Order[]" }),
        "src/deep/b.ts": service("B", {
          from: "../service.js",
          above: `import type * as gone from "./gone.js";`,
          query: "gone.Cart",
        }),
        "src/c.ts": service("C", {
          above: `import type Sdk from "sdk"; interface Private { sdk: Sdk.Client }`,
          query: "Private",
          body: "constructor(_: Sdk) {}",
        }),
      },
      keys: ["a", "b", "c"],
      shows: [
        `import type { Order } from "absent"`,
        `import type { Cart } from "../deep/gone.js"`,
        "ConstructorParameters<typeof C>[0]",
      ],
      faulty: true,
    },
    "a product's parameters may use the generated types": {
      files: {
        "src/a.ts": service("A"),
        "src/b.ts": service("B", {
          above: `import type { AnyService, ServiceName } from "./generated/factory.js"; import type * as all from "./generated/factory.js";`,
          body: "constructor(readonly next: ServiceName, readonly others: AnyService[], readonly spec?: all.ServiceSpec, _like?: all.ServiceNameFor<string>) {}",
        }),
      },
      keys: ["a", "b"],
      check: `equal(g.factory("b", "a", [g.createService("a")], { kind: "a" }).next, "a");`,
      compilers: COMPILERS,
    },
  });
});

describe("types with no importable name", () => {
  situations({
    "are derived from the class": {
      files: {
        "src/a.ts": service("A", { above: "interface Tree { kids: Tree[] }", query: "Tree" }),
        "src/b.ts": service("B", {
          above: "enum Mode { On, Off }",
          query: "Mode",
          body: "static sample = Mode.Off as Mode;",
        }),
        "src/c.ts": service("C", {
          above: "class Token { private secret = 1 }",
          query: "Map<1, Token>",
          body: "static sample = new Token();",
        }),
        "src/d.ts": `${IMPORT}\nclass Ticket { private secret = 1 }
export class D implements Service<Ticket> { static sample = new Ticket(); parse(): { query: Ticket } | undefined { return undefined; } run(_: unknown) { return ""; } }`,
        "src/base.ts": `${IMPORT}\nexport abstract class Base<T> implements Service<Set<T>> { ${members("Set<T>")} }`,
        "src/e.ts": `import { Base } from "./base.js";\nenum Size { S, M }\nexport class E extends Base<Size> { static sample = Size.S as Size; }`,
      },
      check: `import type { A } from "./a.js"; import type { B } from "./b.js"; import type { C } from "./c.js"; import type { D } from "./d.js"; import type { E } from "./e.js";`,
      queries: {
        a: `Parameters<A["run"]>[0]`,
        b: "typeof B.sample",
        c: "Map<1, typeof C.sample>",
        d: "typeof D.sample",
        e: "Set<typeof E.sample>",
      },
      shows: [`Parameters<A["run"]>[0]`],
      compilers: COMPILERS,
    },
    "are written out where the class does not show them": {
      files: {
        "src/a.ts": wide("A", "Id[]", "type Id = string | number;"),
        "src/b.ts": wide("B", "Box<Date>", "interface Box<T> { item: T; open(): void }"),
        "src/c.ts": wide(
          "C",
          "Sub",
          "interface Top { readonly a: 1; f: (x?: 2) => void } interface Sub extends Top { b?: true | 'x' }",
        ),
        "src/d.ts": wide("D", "(typeof modes)[number]", `const modes = ["y", "x"] as const;`),
        "src/e.ts": wide(
          "E",
          "typeof config",
          `const config = { n: 1, on: true, list: [[1, "a"]], fixed: [1, { k: null }] as const };`,
        ),
      },
      queries: {
        a: "(string | number)[]",
        b: "{ item: Date; open(): void }",
        c: `{ readonly a: 1; f: (x?: 2) => void; b?: true | "x" }`,
        d: `"x" | "y"`,
        e: "{ n: number; on: boolean; list: (string | number)[][]; fixed: readonly [1, { readonly k: null }] }",
      },
      compilers: COMPILERS,
    },
    "are derived from one overload of a constructor, from an inline type with a private key, and by inference": {
      files: {
        "src/a.ts": service("A", {
          above: "class Pool { private size = 1; get() { return this.size; } }",
          body: "constructor(pool: Pool); constructor(url: string, n: 1); constructor(..._: unknown[]) {}",
        }),
        "src/b.ts": service("B", { above: "const tag = Symbol();", query: "{ [tag]: 1 }[]" }),
        "src/c.ts": `${IMPORT}\nenum Mode { On, Off }\nexport class C implements Service<Mode> { parse<_T>(): { query: Mode } | undefined { return undefined; } run() { return ""; } }`,
        "src/d.ts": service("D<T extends Hidden>", {
          above: "class Hidden { private a = 1; get() { return this.a; } }",
          query: "1",
        }),
      },
      keys: ["a", "b", "c", "d"],
      compilers: COMPILERS,
      check: `import type { B } from "./b.js";
import type { C } from "./c.js";
proven<Same<g.QueryOf<"b">, Parameters<B["run"]>[0]>>();
proven<Same<g.QueryOf<"c">, NonNullable<ReturnType<C["parse"]>>["query"]>>();
proven<Same<keyof Extract<g.ServiceArgs<"a">, [unknown]>[0], "get">>();
g.factory("a", "url", 1);
// @ts-expect-error a look-alike is no Pool
export const wrong = () => g.factory("a", { get: () => 1 });`,
    },
    "a parameter at the end that takes void needs no argument": {
      files: {
        "src/a.ts": `${service("Base<O = void>", { head: "abstract class", body: "constructor(readonly options: O) {}" })}
export class Plain extends Base {}
export class Either extends Base<string | void> {}
export class Needy extends Base<string> {}
export class Early extends Base { constructor(_first: void, _second: 1) { super(); } }`,
      },
      config: { registry: true },
      keys: ["plain", "either", "needy", "early"],
      compilers: COMPILERS,
      check: `equal([g.createServiceRegistry().names(), g.createService({ kind: "plain" }).kind], [["either", "plain"], "plain"]);`,
    },
    "are an error where neither is exact": {
      files: {
        "src/a.ts": wide("A", "Mode", "enum Mode { On, Off }"),
        "src/b.ts": wide("B", "Tree", "interface Tree { kids: Tree[] }"),
        "src/c.ts": `import { gone } from "absent";\n/** @factory */\nexport class C { parse() { return { query: gone() }; } run() { return ""; } }`,
      },
      problems: ["unnameable-type src/a.ts:3", "unnameable-type src/b.ts:3", "unnameable-type src/c.ts:3"],
    },
  });
});

describe("variance", () => {
  situations({
    "a contract that is invariant in its constrained parameter": {
      files: {
        "src/service.ts":
          "export abstract class Service<in out Query extends object> { pick = <K extends keyof Query>(query: Query, _key: K) => query; }",
        "src/a.ts": `import { Service } from "./service.js";\nexport class A<T extends object> extends Service<T> {}`,
      },
      config: { registry: true },
      queries: { a: "object" },
      compilers: COMPILERS,
    },
  });
});

describe("names that collide", () => {
  const client = (key: string) =>
    service("Client", {
      from: "../service.js",
      above: `export interface Query { ${key}: 1 }\n/** @factory ${key} */`,
      query: "Query",
    });
  situations({
    "with each other take a prefix from their path": {
      files: { "src/eu/client.ts": client("eu"), "src/us/client.ts": client("us") },
      queries: { eu: "{ eu: 1 }", us: "{ us: 1 }" },
      shows: ["Client as EuClient", "Client as UsClient"],
      check: `equal(g.serviceNamesByQuery, { EuClientQuery: ["eu"], UsClientQuery: ["us"] });`,
    },
    "with the file's own names and with globals": {
      files: {
        ...Object.fromEntries(
          [
            "Error",
            "Promise",
            "Map",
            "Set",
            "Reflect",
            "JSON",
            "String",
            "AnyService",
            "TableRow",
            "Identical",
            "N",
            "ServiceTable",
            "factory",
            "build",
            "args",
          ].map((name, i) => [
            `src/p${i}.ts`,
            service(name, { above: `/** @factory p${i} */`, body: "constructor(_?: 1) {}" }),
          ]),
        ),
        "src/globals.d.ts": "interface ServiceSpec { global: 1 }",
        "src/date.ts": service("Date", { above: "export interface Record { r: 1 }", query: "Record" }),
        "src/real.ts": service("Real", { query: "[Date, ServiceSpec]" }),
      },
      config: { registry: true },
      keys: [...Array.from({ length: 15 }, (_, i) => `p${i}`), "date", "real"],
      queries: { date: "{ r: 1 }", real: "[Date, { global: 1 }]" },
      check: `for (const name of g.createServiceRegistry().names()) g.factory(g.parseServiceName(name));
equal(failure(() => g.parseServiceName({})) instanceof Error, true);`,
    },
    "with a type parameter": {
      files: {
        "src/service.ts": `export interface Query { q: 1 }\nexport interface R { r?: 1 }
export interface Service<TQuery extends Query, N extends R, Self extends { next?: Self }> { run(query: TQuery, n: N, self: Self): void }`,
        "src/a.ts": `import type { Query, Service } from "./service.js";\nexport interface Link { next?: Link }
export class A implements Service<Query, { r: 1 }, Link> { run(_q: Query, _n: { r: 1 }, _s: Link) {} }`,
      },
      config: { registry: true },
      queries: { a: "{ q: 1 }" },
      check: `proven<Same<g.NOf<"a">, { r: 1 }>>();`,
      compilers: COMPILERS,
    },
  });
});

test("the type of a private schema is written by its library's names, and is never spelled out", async () => {
  const tool = (name: string) => `import { z } from "zod";
import type { Tool } from "./tool.js";
const schema = z.object({ ${name}: z.array(z.string()) });
export const ${name}: Tool<typeof schema> = { schema, run: (input) => input.${name}.length };`;
  const p = project(
    {
      "src/tool.ts": `import type { z } from "zod";
export interface Tool<Schema extends z.ZodObject> { schema: z.ZodObject; run(input: z.infer<Schema>): number }`,
      "src/plan.ts": tool("plan"),
      "src/search.ts": tool("search"),
    },
    { config: { contract: "Tool", products: ["values"], exports: ["SchemaOf"] } },
  ).install("zod");
  await p.generate();
  expect(p.read()).toContain("ZodObject<{ plan: ZodArray<ZodString> }, $strip>");
  expect(p.compile()).toBe("");
});
