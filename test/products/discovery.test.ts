import { describe } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { situations } from "../support/situations.js";
import { IMPORT, SERVICE, SHOPS, members, service } from "../support/sources.js";

const BASE = `${IMPORT}\nexport abstract class Base<T> implements Service<T[]> { ${members("T[]")} }\n`;
const MIXINS = `export type Ctor<T = object> = new (...args: any[]) => T;
export function Timed<B extends Ctor>(base: B) { return class extends base { elapsed = 0; }; }
export function Named<B extends Ctor>(base: B): B & Ctor<{ label: string }> { return class extends base { label = "x"; }; }\n`;

describe("heritage", () => {
  situations({
    "renamed imports, barrels and namespaces lead to the contract": {
      files: {
        "src/barrel.ts": `export type { Service as Api } from "./service.js";\nexport * as all from "./service.js";\nexport * from "./a.js";`,
        "src/a.ts": `import type { Api as Renamed } from "./barrel.js";\nexport class A implements Renamed<1> { ${members("1")} }`,
        "src/b.ts": `import * as lib from "./barrel.js";\nexport class B implements lib.all.Service<2> { ${members("2")} }`,
        "src/c.ts": `type S<T> = import("./service.js").Service<T>;\nexport class C implements S<3> { ${members("3")} }`,
      },
      queries: { a: "1", b: "2", c: "3" },
    },
    "text in comments and strings is no import and no class header": {
      files: {
        "src/base.ts": `${BASE}export default 1;`,
        "src/old.ts": "export class Base<T> { old?: T }",
        "src/a.ts": `/*\nimport { Base } from "./old.js";\n*/\nimport one, { Base } from "./base.js";\nexport class A extends Base<1> { n = one; }`,
        "src/b.ts": `export const text = \`\nimport { Base } from "./old.js";\n\`;\n  import { Base } from "./base.js";\nexport class /* { */ B extends Base<2> {}`,
        "src/script.ts": `/*\nexport {};\n*/\ninterface Legacy extends Api {}\ntype Api = import("./service.js").Service<3>;`,
        "src/c.ts": `export class C implements Legacy { ${members("3")} }`,
      },
      compilerOptions: { moduleDetection: "legacy" },
      queries: { a: "1[]", b: "2[]", c: "3" },
    },
    "Error may be the contract": {
      files: { "src/a.ts": "export class Slip extends Error {}" },
      config: { contract: "Error", name: "Fault" },
      keys: ["slip"],
    },
    "a base that is called Error need not be the global one": {
      files: {
        "src/base.ts": service("Error", { head: "export abstract class" }),
        "src/a.ts": `import { Error } from "./base.js";\nexport class A extends Error {}`,
        "src/b.ts": "export class B extends Error {}",
      },
      keys: ["a"],
    },
    "another type of the same name matches nothing": {
      files: {
        "src/a.ts": service("A"),
        "src/b.ts": `interface Service<T> { other?: T }\nexport class B implements Service<1> {}`,
        "src/other.ts": `interface Api<T> { other?: T }\nexport type { Api };`,
        "src/c.ts": `import type { Api as Service } from "./other.js";\nexport class C implements Service<1> {}`,
      },
      keys: ["a"],
      skipped: {},
    },
    "types are substituted through interfaces, aliases and classes": {
      files: {
        "src/base.ts": BASE,
        "src/kinds.ts": `${IMPORT}
export interface Paged<T, Cursor = number> extends Service<{ items: T[]; next: Cursor }> {}
export type Tagged<S> = Readonly<S> & { tag?: string };`,
        "src/a.ts": `import { Base } from "./base.js";\nabstract class Mid<U> extends Base<U | null> {}\nexport class A extends Mid<Date> {}`,
        "src/b.ts": `import type { Paged, Tagged } from "./kinds.js";\nexport class B implements Tagged<Paged<1 | 2>> { ${members("{ items: (1 | 2)[]; next: number }")} }`,
        "src/c.ts": `import type { A } from "./a.js";\nexport class C implements A { ${members("(Date | null)[]")} }`,
      },
      queries: { a: "(Date | null)[]", b: "{ items: (1 | 2)[]; next: number }", c: "(Date | null)[]" },
      skipped: { Base: "abstract", Mid: "abstract" },
    },
    "the nearest explicit argument wins over a farther one, and over a default": {
      files: {
        "src/service.ts": "export interface Service<Query = unknown> { run(query: Query): string }",
        "src/a.ts": `${IMPORT}
abstract class Wide implements Service<object> { run(_: object) { return ""; } }
export class Near extends Wide implements Service<Date> {}
export class Far extends Wide implements Service {}
export class Neither implements Service { run(_: unknown) { return ""; } }`,
      },
      queries: { near: "Date", far: "object", neither: "unknown" },
    },
    "mixins, stacked, stored or adding the contract themselves": {
      files: {
        "src/base.ts": `${BASE}export class Plain extends Base<1> { constructor(readonly size: number) { super(); } }\nexport class Open<T> extends Base<T> {}`,
        "src/mixins.ts": `${IMPORT}\n${MIXINS}export function Serving<Q>() { return <B extends Ctor>(base: B) => class extends base implements Service<Q> { ${members("Q")} }; }
import { Plain } from "./base.js";\nexport const Stored = Timed(Plain);`,
        "src/a.ts": `import { Open, Plain } from "./base.js";\nimport { Named, Serving, Timed } from "./mixins.js";
export class Stacked extends Named(Timed(Plain)) {}
export class Added extends Serving<RegExp>()(Object) {}
export class Given extends Timed(Open<"x">) {}`,
        "src/b.ts": `import { Stored } from "./mixins.js";\nexport class Kept extends Stored {}`,
      },
      queries: { added: "RegExp", given: `"x"[]`, kept: "1[]", open: "unknown[]", plain: "1[]", stacked: "1[]" },
      check: `equal([g.factory("stacked", 4).size, g.factory("kept", 1).elapsed], [4, 0]);`,
    },
    "a conditional type still goes through a union member by member": {
      files: {
        "src/a.ts": `${IMPORT}
abstract class Each<T> implements Service<T extends string ? [T] : never> { ${members("T extends string ? [T] : never")} }
export class A extends Each<"a" | "b" | 1> {}`,
      },
      queries: { a: `["a"] | ["b"]` },
    },
    "Omit of a sub-interface counts only if the contract's members remain": {
      files: {
        "src/a.ts": `${IMPORT}\ninterface Rich extends Service<1> { extra(): void }
export class Whole implements Omit<Rich, "extra"> { ${members("1")} }
export class Half implements Pick<Rich, "run"> { run() { return ""; } }`,
      },
      queries: { whole: "1" },
      skipped: { Half: "without parse" },
    },
    "an interface merged into the class brings the contract": {
      files: { "src/a.ts": `${IMPORT}\nexport interface A extends Service<5> {}\nexport class A {}` },
      queries: { a: "5" },
    },
    "a base that only an augmentation makes an implementer": {
      files: {
        "src/base.ts": "export class Base {}",
        "src/patch.ts": `${IMPORT}\nimport "./base.js";\ndeclare module "./base.js" { interface Base extends Service<7> {} }`,
        "src/a.ts": `import { Base } from "./base.js";\nexport class A extends Base {}`,
      },
      queries: { a: "7", base: "7" },
    },
    "a chain of twenty barrels": {
      files: {
        ...Object.fromEntries(
          Array.from({ length: 20 }, (_, i) => [
            `src/b${i}.ts`,
            `export type { N${i + 1} as N${i} } from "./b${i + 1}.js";`,
          ]),
        ),
        "src/b20.ts": `export type { Service as N20 } from "./service.js";`,
        "src/a.ts": `import type { N0 } from "./b0.js";\nexport class A implements N0<1> { ${members("1")} }`,
      },
      queries: { a: "1" },
    },
    "cyclic heritage ends": {
      files: {
        "src/a.ts": service("A"),
        "src/x.ts": `interface I extends J {}\ninterface J extends I {}\ntype T = T;\nexport class X extends Y implements J, T {}\nexport class Y extends X {}`,
      },
      keys: ["a"],
      faulty: true,
    },
    "odd layouts of a heritage clause are not sifted out": {
      files: {
        "src/base.ts": BASE,
        "src/a.ts": `import { Base } from "./base.js";\nexport class /* note */ A\n  // why\n  extends Base<1> {}`,
        "src/b.ts": `import { Base as Error } from "./base.js";\nexport class B extends Error<2> {}`,
        "src/c.ts": `/*\nimport { Base } from "./plain.js";\n*/\nimport { Base } from "./base.js";export class C<T={a:1}>extends Base<T>{}`,
        "src/plain.ts": "export class Base {}",
        "src/d.ts": `import { Base } from "./base.js";\nexport class Ünï extends Base<() => void> {}`,
      },
      queries: { a: "1[]", b: "2[]", c: "{ a: 1 }[]", ünï: "(() => void)[]" },
    },
  });
});

describe("contracts", () => {
  situations({
    "an object type alias": {
      files: {
        "src/service.ts": SERVICE.replace("interface Service<Query>", "type Service<Query> ="),
        "src/a.ts": service("A", { query: "1" }),
      },
      queries: { a: "1" },
    },
    "a concrete class, which is no product itself": {
      files: {
        "src/service.ts": `export default class Service<Query> { private state = 0; last?: Query; }`,
        "src/a.ts": `import Service from "./service.js";\nexport class A extends Service<1> {}`,
      },
      queries: { a: "1" },
      skipped: {},
    },
    "the name that it is exported by, not the one it is declared by": {
      files: {
        "src/service.ts": `${SERVICE.replace("export interface Service", "interface Service$1")}export type { Service$1 as Service };`,
        "src/a.ts": service("AService"),
      },
      keys: ["a"],
      shows: ["export type ServiceName"],
    },
    "one whose members are all optional, and none of them implemented": {
      files: {
        "src/service.ts":
          "export interface Service { name?: string }\nexport interface Rich extends Service { run(): void }",
        "src/a.ts": `import type { Rich } from "./service.js";\nexport class A implements Rich { run() {} }`,
      },
      config: { registry: true },
      keys: ["a"],
      compilers: COMPILERS,
    },
    "a declaration file": {
      files: { "src/service.ts": null, "src/service.d.ts": SERVICE, "src/a.ts": service("A") },
      queries: { a: "string" },
    },
    "a global": {
      files: {
        "src/service.ts": null,
        "src/globals.d.ts": SERVICE.replace("export ", ""),
        "src/a.ts": `export class A implements Service<1> { ${members("1")} }`,
      },
      queries: { a: "1" },
    },
    "a member of a namespace": {
      files: {
        "src/service.ts": `export namespace Shop { ${SERVICE} }`,
        "src/a.ts": `import type { Shop } from "./service.js";\nexport class A implements Shop.Service<1> { ${members("1")} }`,
      },
      config: { contract: "Shop.Service" },
      queries: { a: "1" },
    },
    "an ambient module": {
      files: {
        "src/service.ts": null,
        "src/host.d.ts": `declare module "host" { ${SERVICE} }`,
        "src/a.ts": service("A", { from: "host" }),
      },
      config: { contract: "host#Service" },
      keys: ["a"],
      shows: [`from "host"`],
    },
    "a class of the standard library": {
      files: {
        "src/a.ts": "export class NotFoundError extends Error {}\nexport class Other extends Map {}",
        "src/b.ts": "export class Slip extends TypeError {}",
      },
      config: { contract: "Error", name: "Fault" },
      keys: ["not-found", "slip"],
      check: `equal(g.factory("not-found", "gone").message, "gone");`,
    },
    "a class of the DOM": {
      files: { "src/a.ts": "export class Card extends HTMLDivElement {}" },
      config: { contract: "HTMLElement" },
      compilerOptions: { lib: ["es2022", "dom"] },
      keys: ["card"],
    },
    "a test's own Service does not make the name ambiguous": {
      files: { ...SHOPS, "src/fake.test.ts": "export interface Service { fake: true }" },
      keys: ["amazon", "ebay", "walmart"],
    },
  });
});

describe("what is a product", () => {
  situations({
    "every way to export a class": {
      files: {
        "src/best-buy.service.ts": service("", { head: "export default class" }),
        "src/target/index.ts": service("", { head: "export default class", from: "../service.js" }),
        "src/a.ts": `${service("Inner", { head: "class" })}export { Inner as Outer, Inner as default };`,
        "src/b.ts": service("Hidden", { head: "export const Held = class" }),
        "src/c.ts": `${service("Late", { head: "class" })}export default Late;`,
        "src/d.ts": `${IMPORT}\nexport namespace Eu.West { export class Nested implements Service<1> { ${members("1")} } }`,
        "src/e.ts": `${service("Odd", { head: "class" })}export { Odd as "not a name" };`,
        "src/f.ts": `${service("", { head: "const Later = class" })}export { Later as delete };`,
        "src/index.ts": `export * from "./a.js";\nexport * from "./b.js";\nexport { Held as Again } from "./b.js";`,
      },
      keys: ["best-buy", "held", "inner", "late", "later", "nested", "odd", "target"],
      check: `for (const name of g.serviceNames) equal(typeof g.factory(name).run, "function");`,
    },
    "what is skipped, and why": {
      files: {
        "src/a.ts": service("Kept"),
        "src/b.ts": service("Ignored", { above: "/** @factoryIgnore */" }),
        "src/c.ts": service("Forgotten", { head: "class" }),
        "src/d.ts": `${service("TypeOnly", { head: "class" })}export type { TypeOnly };`,
        "src/e.ts": `${IMPORT}\nexport function make() { class Inner implements Service<1> { ${members("1")} } return new Inner(); }
export declare class Ambient implements Service<1> { parse(): undefined; run(): string }`,
      },
      keys: ["kept"],
      problems: ["not-exported src/c.ts:3", "not-exported src/d.ts:3"],
      skipped: {
        Ignored: "@factoryIgnore",
        Forgotten: "not exported",
        TypeOnly: "not exported",
        Inner: "top level",
        Ambient: "only declared",
      },
    },
    "tests and mocks are left out, but not a deeper folder called test": {
      files: {
        "src/a.spec.ts": service("Spec"),
        "src/__tests__/a.ts": service("InTests", { from: "../service.js" }),
        "src/deep/__mocks__/a.ts": service("Mock", { from: "../../service.js" }),
        "src/test/a.ts": service("Top", { from: "../service.js" }),
        "src/deep/test/a.ts": service("Deep", { from: "../../service.js" }),
        "src/old/a.ts": service("Old", { from: "../service.js" }),
        "src/latest.ts": service("Latest"),
      },
      config: { exclude: ["src/old"] },
      prefix: "__tests__",
      keys: ["deep", "latest"],
    },
    "include narrows the products, not the contract or the bases": {
      files: {
        "src/base.ts": BASE,
        "src/out.ts": service("Out"),
        "src/[id]/a.ts": `import { Base } from "../base.js";\nexport class A extends Base<1> {}`,
        "src/in/b.ts": service("B", { from: "../service.js" }),
        "src/in/b.test.ts": service("Fake", { from: "../service.js" }),
        "src/in/c.ts": service("C", { from: "../service.js" }),
        "src/test/fixtures/d.ts": service("D", { from: "../../service.js" }),
      },
      config: { include: ["src/[id]", "./src/in/**/*.ts", "!**/c.ts", "src/test/fixtures/*"] },
      keys: ["a", "b", "d"],
    },
    "a class that silences the error in its own implements": {
      files: {
        "src/a.ts": service("A"),
        "src/b.ts": `${IMPORT}\nexport class B implements Service<1> {\n  // @ts-expect-error it is known\n  parse = 5;\n  run(_query: 1) { return "b"; }\n}`,
      },
      queries: { a: "string", b: "1" },
    },
    "a class whose members come from a package that is not installed": {
      files: {
        "src/a.ts": `${IMPORT}\nimport { Base } from "absent";\nexport class A extends Base implements Service<1> {}`,
      },
      keys: ["a"],
      faulty: true,
    },
    "a tagged class that only fits by its shape": {
      files: {
        "src/a.ts": `export interface Order { id: 1 }\n/** @factory */\nexport class Plain { ${members("Order")} }
/** @factory guessed */\nexport default class { parse(text: string) { return { query: [text.length] }; } run(query: number[]) { return query.join(); } }`,
      },
      queries: { plain: `import("./a.js").Order`, guessed: "number[]" },
    },
    "functions offer private classes, interfaces and object literals": {
      files: {
        "src/a.ts": `${service("Secret", { head: "class", query: "1", body: "constructor(readonly size: number) {}" })}
/** @factory */ export function createSecret(size: number) { return new Secret(size); }
/** @factory */ export const makeBareService = (): Service<2> => ({ parse: () => undefined, run: () => "bare" });
/** @factory */ export function getaway() { return { parse: () => undefined, run: (query: 3) => String(query), extra: true }; }
/** @factory both */ export function pick(a: string): Secret;
export function pick(a: number, b: number): Secret;
export function pick(a: unknown, b = 0) { return new Secret(Number(a) + b); }`,
      },
      queries: { secret: "1", bare: "2", getaway: "3", both: "1" },
      skipped: { Secret: "offers it" },
      check: `equal([g.factory("secret", 3).size, g.factory("getaway").extra, g.factory("both", 1, 2).size, g.factory("both", "4").size], [3, true, 3, 4]);`,
    },
    "a tagged constant that holds a mixin's result": {
      files: {
        "src/a.ts": `${service("Plain", { above: "/** @factoryIgnore */", query: "1" })}${MIXINS}/** @factory */\nexport const Slow = Timed(Plain);`,
      },
      queries: { slow: "1" },
      check: `equal(g.factory("slow").elapsed, 0);`,
    },
    "tags stacked, among decorators, and in prose": {
      files: {
        "src/a.ts": service("A", {
          above:
            "const mark = (..._: unknown[]) => {};\n/** @factory one */\n/** Does things. */ @mark /** @factory two */",
        }),
        "src/b.ts": service("B", {
          above: "/** Mail `@factory` at me@factory.example.\n * @factory @scope/b b2\n * More prose.\n * @see A */",
        }),
        "src/c.ts": service("C", { above: "// @factoryIgnore\n/* @factory no */" }),
      },
      keys: ["one", "two", "@scope/b", "b2", "c"],
      shows: ["/** Does things. */"],
    },
  });
});

describe("constructors", () => {
  situations({
    "static create stands in for a private or protected constructor": {
      files: {
        "src/a.ts": service("Pool", {
          body: "private constructor(readonly size: number) {} static create(size = 2) { return new Pool(size * 2); }",
        }),
        "src/b.ts": service("Veiled", {
          query: "1",
          body: "protected constructor() {} static create = (): Service<1> => new Veiled();",
        }),
        "src/c.ts": service("Open", { body: "static create(_: never) { return new Open(); }" }),
      },
      queries: { pool: "string", veiled: "1", open: "string" },
      config: { registry: true },
      check: `import { Pool } from "./a.js";
const found = g.createServiceRegistry().get("pool" as string, Pool);
proven<Same<typeof found, Pool | undefined>>();
equal([g.factory("pool", 4).size, found?.size, g.factory("open").run("")], [8, 4, "Open"]);`,
    },
    "an inherited create that makes whichever class it is called on": {
      files: {
        "src/a.ts": `${service("Base", { head: "export abstract class", body: "protected constructor(readonly size: number) {} static create<T>(this: { prototype: T }, size: number): T { return Reflect.construct(this as never, [size]) as T; }" })}export class A extends Base { own = true; }`,
      },
      keys: ["a"],
      check: `equal([g.factory("a", 2).size, g.factory("a", 2).own], [2, true]);`,
    },
    "thirty heirs of one overloaded constructor can be picked at run time": {
      files: {
        "src/a.ts": service("Base", {
          head: "export abstract class",
          body: "constructor(url: string, ...flags: (1 | 2)[]);\nconstructor(port: number, on?: () => void);\nconstructor(..._: unknown[]) {}",
        }),
        "src/b.ts": `import { Base } from "./a.js";\n${Array.from({ length: 30 }, (_, i) => `export class P${i} extends Base {}`).join("\n")}`,
      },
      keys: Array.from({ length: 30 }, (_, i) => `p${i}`),
      check: `equal(g.factory(g.parseServiceName("p7"), 80).run(""), "P7");`,
    },
    "every kind of parameter": {
      files: {
        "src/a.ts": service("A", {
          above: "interface Private { p: 1 }\nenum Mode { On }",
          body: `readonly got: unknown[];
constructor(name: string, first = 1, { x }: { x: boolean }, [y]: [Private], mode = Mode.On, ...rest: Private[]) { this.got = [name, first, x, y, mode, rest]; }`,
        }),
      },
      keys: ["a"],
      shows: [`key: "a"`, "name: string", "first: number | undefined"],
      check: `import type { A } from "./a.js";
proven<Same<g.ServiceArgs<"a">, ConstructorParameters<typeof A>>>();
equal(g.factory("a", "n", undefined, { x: true }, [{ p: 1 }], 0, { p: 1 }).got, ["n", 1, true, { p: 1 }, 0, [{ p: 1 }]]);`,
    },
    "overloads, one of them without arguments": {
      files: {
        "src/a.ts": service("Link", {
          above: "interface Options { url: string }",
          body: "readonly got: unknown[];\nconstructor();\nconstructor(options: Options);\nconstructor(host: string, port: number);\nconstructor(...args: unknown[]) { this.got = args; }",
        }),
      },
      config: { registry: true },
      keys: ["link"],
      check: `equal([g.factory("link").got, g.factory("link", { url: "u" }).got, g.createService("link", "h", 1).service.got], [[], [{ url: "u" }], ["h", 1]]);
equal([g.createServiceRegistry().get("link").got, g.createService({ kind: "link" }).kind], [[], "link"]);
// @ts-expect-error a host needs its port
export const wrong = () => g.factory("link", "h");`,
    },
    "an inherited constructor has the heir's type arguments": {
      files: {
        "src/base.ts": `${IMPORT}\nexport abstract class Base<T> implements Service<T> { constructor(readonly seed: T, ...pair: [a: T, b?: 1]) { void pair; } ${members("T")} }`,
        "src/a.ts": `import { Base } from "./base.js";\nexport class A extends Base<Date | 1> {}`,
        "src/b.ts": `${IMPORT}\nexport class B extends Map<string, 2> implements Service<1> { ${members("1")} }`,
        "src/c.ts": service("C", { body: "constructor(..._: [url: string]) {}" }),
      },
      config: { registry: true },
      keys: ["a", "b", "c"],
      check: `proven<Same<g.ServiceArgs<"a">, [seed: Date | 1, a: Date | 1, b?: 1]>>();
equal([g.factory("b", [["k", 2]]).get("k"), g.createServiceRegistry().names()], [2, ["b"]]);`,
    },
    "a generic class takes its default, else its constraint, else unknown": {
      files: {
        "src/a.ts": service("A<T extends object = Private>", {
          query: "T",
          above: "interface Private { p: 1 }",
          body: "constructor(readonly seed?: T) {}",
        }),
        "src/b.ts": service("B<V extends K[], K extends string, W>", { query: "[K, V, W]" }),
        "src/c.ts": service("C<T extends { next?: T }>", { query: "1" }),
        "src/d.ts": `${service("D<T>", { query: "T", body: "private constructor() {} static create<U extends number>(_seed: U): D<U> { return new D(); }" })}`,
      },
      queries: { a: "{ p: 1 }", b: "[string, string[], unknown]", c: "1", d: "number" },
    },
    "promises from functions and create, in a lazy factory": {
      files: {
        "src/a.ts": `${service("Db", { query: "1", body: "private constructor(readonly url: string) {} static async create(url: string): Promise<Db> { return new Db(url); }" })}
/** @factory */ export default async function () { return Db.create("default"); }`,
      },
      config: { lazy: true },
      queries: { db: "1", a: "1" },
      check: `equal([(await g.factory("db", "u")).url, (await g.factory("a")).url], ["u", "default"]);`,
    },
  });
});
