import { situations } from "../support/situations.js";
import { IMPORT, members, service } from "../support/sources.js";

const NAMES = ["GoogleShopping", "HTTPProxy", "S3Storage", "Sha256", "AmazonService", "Ebay_Service"];
const NAMED = Object.fromEntries(NAMES.map((name) => [`src/${name}.ts`, service(name)]));
const each = (bodies: string[], above = "") =>
  Object.fromEntries(bodies.map((body, i) => [`src/k${i}.ts`, service(`K${i}`, { body, above })]));
const IDS = {
  "src/ids.ts": `export const ID = "imported", VERSION = 2;
export enum Kind { One = "one", Two = "two", Three = "three" }
export const TABLE = Object.freeze({ deep: { name: "deep" }, "a-b": "dashed", [ID]: "computed" } satisfies object);
export const { deep: { name: UNPACKED } } = { deep: { name: "unpacked" } };
export declare const DECLARED: "declared";
export default "default";`,
  "src/barrel.ts": `export * from "./ids.js";\nexport { default } from "./ids.js";`,
};

situations({
  "names in kebab case": {
    files: NAMED,
    keys: ["google-shopping", "http-proxy", "s3-storage", "sha256", "amazon", "ebay"],
  },
  "names in camel case": {
    files: NAMED,
    config: { keyCase: "camel" },
    keys: ["googleShopping", "httpProxy", "s3Storage", "sha256", "amazon", "ebay"],
  },
  "names in snake case": {
    files: NAMED,
    config: { keyCase: "snake" },
    keys: ["google_shopping", "http_proxy", "s3_storage", "sha256", "amazon", "ebay"],
  },
  "names as they are": {
    files: NAMED,
    config: { keyCase: "none" },
    keys: ["GoogleShopping", "HTTPProxy", "S3Storage", "Sha256", "Amazon", "Ebay_"],
  },
  "a member, through every kind of constant": {
    files: {
      ...IDS,
      ...each(
        [
          `id = "plain";`,
          `readonly id: string = ids.ID;`,
          `get id(): ids.Kind { return ids.Kind.One; }`,
          `id = ids.TABLE.deep.name as string;`,
          `id = ids.TABLE["a-b"];`,
          `id = ids.TABLE[ids.ID];`,
          "id = `${ids.Kind.Two}-v${ids.VERSION}` + '!';",
          `id = fallback;`,
          `id = ids.UNPACKED;`,
          `static readonly ID = "static"; id = K9.ID;`,
          `short = "own"; get id() { return this.short; }`,
          `id() { return "method"; }`,
          `readonly id: string; constructor() { this.id = "assigned"; }`,
          `id = ["first", ...["second"]];`,
          `declare id: "left" | "right" | undefined;`,
          `id = ids.DECLARED;`,
          `id: ids.Kind.Three = JSON.parse("0");`,
          `constructor(readonly id = "parameter") {}`,
          `#id = "private"; get id() { return this.#id; }`,
        ],
        `import fallback, * as ids from "./barrel.js"; void [fallback, ids.ID];`,
      ),
    },
    config: { key: "id" },
    keys: "plain imported one deep dashed computed two-v2! default unpacked static own method assigned first second left right declared three parameter private".split(
      " ",
    ),
  },
  "a path into a static member, with spreads and shorthands": {
    problems: ["missing-key src/k3.ts:3"],
    files: each(
      [
        `static meta = { name: "direct" } as const;`,
        `static meta = { ...base, ...{ other: 1 } } as { name: string };`,
        `static get meta() { return { ...base, name }; }`,
        `static meta = { other: 1 };`,
        `meta = { name: "instance" };`,
      ],
      `export const base = { name: "spread" }, name = "short";`,
    ),
    config: { key: "static meta.name" },
    keys: ["direct", "spread", "short"],
    skipped: { K3: "no key", K4: "no key" },
  },
  "the name that every function has is no key": {
    problems: ["missing-key src/k1.ts:3"],
    files: each([`static readonly name = "named";`, ""]),
    config: { key: "static name" },
    keys: ["named"],
  },
  "inherited keys": {
    problems: ["missing-key src/a.ts:4"],
    files: {
      "src/a.ts": `${IMPORT}
export enum Kind { A = "a", B = "b" }
export abstract class Base implements Service<1> { get id(): Kind | string { throw new Error(); } ${members("1")} }
export class Keyless extends Base {}
export abstract class Fixed extends Base { override get id() { return "fixed"; } }
export class First extends Fixed {}
export class Second extends First {}
export abstract class Computed extends Base { abstract part: string; override get id() { return "part-" + this.part; } }
export class Third extends Computed { part = "3"; }
export class Fourth extends Third { override part = "4"; }
export abstract class Open implements Service<1> { abstract kind: 1; id!: Kind; ${members("1")} }
export class WholeEnum extends Open { kind = 1 as const; }`,
    },
    config: { key: "id" },
    keys: ["fixed", "part-3", "part-4"],
    skipped: {
      Base: "abstract",
      Fixed: "abstract",
      Computed: "abstract",
      Open: "abstract",
      Keyless: "no key",
      WholeEnum: "no key",
      Second: "inherits the key of First",
    },
  },
  "a constant that a constructor assigns to an inherited member": {
    problems: ["missing-key src/a.ts:11"],
    files: {
      "src/a.ts": `${service("Raster", { body: `id: string; constructor() { this.id = "raster"; }` })}
export class Dem extends Raster { constructor() { super(); this.id = "raster-dem"; } }
export class DemHeir extends Dem {}
export class Redeclared extends Dem { override id = "redeclared"; }
export class Maybe extends Raster { constructor(on: boolean) { super(); if (on) this.id = "maybe"; } }`,
    },
    config: { key: "id" },
    keys: ["raster", "raster-dem", "redeclared"],
    skipped: { DemHeir: "inherits the key of Dem", Maybe: "no key" },
  },
  "a key that is handed to super": {
    problems: ["missing-key src/a.ts:15"],
    files: {
      "src/a.ts": `${service("Base", { head: "export abstract class", body: `constructor(readonly id = "default") {}` })}
export class A extends Base { static readonly id = "first"; constructor() { super(A.id); } }
abstract class Middle extends Base { constructor(_retries: number, { id }: { id: string }) { super(id + "!"); } }
export class B extends Middle { constructor(more: { n?: 1 } = {}) { super(3, { id: "second", ...more }); } }
abstract class Relay extends Base { constructor(_first: 1, ...rest: [string]) { super(...rest); } }
abstract class Silent extends Relay {}
export class C extends Silent { constructor() { super(1, "third"); } }
export class D extends Base { constructor() { super(); } }
export class Open extends Base { constructor(id: string) { super(id); } }
abstract class Shouting extends Base { constructor(id: string) { id = id.toUpperCase(); super(id); } }
export class Changed extends Shouting { constructor() { super("quiet"); } }`,
    },
    config: { key: "id" },
    keys: ["first", "second!", "third", "default"],
    check: `equal((["first", "second!", "third", "default"] as const).filter((name) => g.factory(name).id !== name), []);`,
  },
  "a key with a fallback after it": {
    problems: ["missing-key src/a.ts:9"],
    files: {
      "src/a.ts": `${service("Base", { head: "export abstract class", body: `id: string; constructor(id?: string) { this.id = id || "unknown"; }` })}
export class A extends Base { constructor() { super("first"); } }
export class Empty extends Base { constructor() { super(""); } }
export class Open extends Base { constructor(id?: "maybe") { super(id ?? "other"); } }`,
    },
    config: { key: "id" },
    keys: ["first"],
  },
  "a static key that is assigned in a block or after the class": {
    files: {
      "src/a.ts": `${service("Base", { head: "export abstract class", body: "static id: string;" })}
export class A extends Base {}
A.id = "old";
(A as { id: string })["id"] = "after";
export class B extends Base { static override id = "older"; static { this.id = "block"; } }
export class C extends Base { static { Object.assign(C, { id: "lost" }); } static override id = "field"; }
export const D = class extends Base {};
Object.assign(D, { id: "assigned" });
export class E extends A {}`,
    },
    config: { key: "static id" },
    keys: ["after", "block", "field", "assigned"],
    skipped: { Base: "abstract", E: "inherits the key of A" },
  },
  "a key on the prototype": {
    files: {
      "src/a.ts": `${service("Base", { head: "export abstract class", body: "declare id: string;" })}
export class A extends Base {}
A.prototype.id = "one";
export class B extends Base { static { this.prototype.id = "two"; } }
export class C extends Base {}
Object.defineProperty(C.prototype, "id", { value: "three" });
export class D extends A { override id = "own"; }`,
    },
    config: { key: "id" },
    keys: ["one", "two", "three", "own"],
    check: "equal(g.serviceNames.map((name) => g.factory(name).id), g.serviceNames);",
  },
  "an unreadable key after the class is an error": {
    files: {
      "src/a.ts": `${service("Base", { head: "export abstract class", body: "static id: string;" })}export class A extends Base {}\nA.id = String(1);`,
    },
    config: { key: "static id" },
    problems: ["unreadable-key src/a.ts:8"],
  },
  "a cast narrows a key": {
    files: {
      "src/options.ts": `export interface Pg { type: "pg" }\nexport interface My { type: "mysql" | "maria" }\nexport interface Lite { type: "lite" }\nexport type All = Pg | My | Lite;`,
      "src/a.ts": service("A", {
        above: `import type * as o from "./options.js";`,
        body: "options: o.All; constructor(all: o.All) { this.options = all as o.Pg; }",
      }),
      "src/b.ts": service("B", {
        above: `import type * as o from "./options.js";`,
        body: "options: o.My; constructor(all: o.All) { this.options = { ...all } as never; }",
      }),
      "src/c.ts": service("C", {
        above: `import type * as o from "./options.js";`,
        body: `options: o.All = JSON.parse("{}") as o.Lite;`,
      }),
    },
    config: { key: "options.type" },
    keys: ["pg", "mysql", "maria", "lite"],
  },
  "a tag in a code fence or in backticks is no tag, and quotes make one key": {
    files: {
      "src/a.ts": service("A", {
        above: "/**\n * ```ts\n * @factory fenced\n * ```\n * ~~~\n * @factoryIgnore\n * ~~~\n */",
      }),
      "src/b.ts": service("B", { above: "/** Write `the tag @factory mine` or `` @factoryIgnore ``. */" }),
      "src/c.ts": service("C", { above: "/**\n * One ` is open.\n * @factory real\n * @see `x`\n */" }),
      "src/d.ts": service("D", { above: String.raw`/** @factory "Amazon US" us "a \"b\"" */` }),
    },
    keys: ["a", "b", "real", "Amazon US", "us", 'a "b"'],
  },
  "a tag comes before the member, and a bare tag falls back to the name": {
    files: {
      "src/a.ts": service("A", { above: "/** @factory tagged */", body: "id = String(1);" }),
      "src/b.ts": service("B", { above: "/** @factory */", body: `id = "member";` }),
      "src/c.ts": service("C", { above: "/** @factory */" }),
    },
    config: { key: "id" },
    keys: ["tagged", "member", "c"],
  },
  "a decorator's argument, under any import name": {
    problems: ["missing-key src/a.ts:7"],
    files: {
      "src/element.ts": `export const element = (_: string) => (..._args: unknown[]) => {};\nexport const TAG = "x-b";`,
      "src/a.ts": `${service("A", { above: `import { element } from "./element.js"; @element("x-a")` })}export class Heir extends A {}`,
      "src/b.ts": service("B", {
        above: `import { element as define, TAG } from "./element.js";`,
        head: "export @define(TAG) class",
      }),
      "src/c.ts": service("C", { above: `import * as lib from "./element.js"; @lib.element("x-c")` }),
    },
    config: { key: "@element" },
    keys: ["x-a", "x-b", "x-c"],
    skipped: { Heir: "no key" },
  },
  "a property of a decorator's argument": {
    files: {
      "src/a.ts": service("A", {
        above: `const Component = (_: object) => (..._args: unknown[]) => {}; @Component({ selector: "app-a" })`,
      }),
    },
    config: { key: "@Component.selector" },
    keys: ["app-a"],
  },
  "keyPattern cuts to its group": {
    files: each([`id = "plugin:alpha";`, `id = "other";`]),
    config: { key: "id", keyPattern: "^plugin:(.+)" },
    keys: ["alpha"],
    skipped: { K1: "keyPattern" },
  },
  "keys that are names of Object's members, or look like numbers": {
    files: each(["__proto__", "constructor", "toString", "1", "1e3", "a b"].map((key) => `static id = "${key}";`)),
    config: { key: "static id", registry: true },
    keys: ["__proto__", "constructor", "toString", "1", "1e3", "a b"],
    check: `equal([g.factory("__proto__").run(""), g.factory("1").run(""), g.createServiceRegistry().get("toString").run("")], ["K0", "K3", "K2"]);`,
  },
  "a member that cannot be read is an error": {
    files: each(
      [
        `id = String(1);`,
        `constructor(readonly id: string) {}`,
        `id = 1 + 2;`,
        `static a: string = K3.b; static b: string = K3.a; id = K3.a;`,
        `id = mutable;`,
        "get id(): string { return `${this.id}x`; }",
        `id: string = new K6().id;`,
      ],
      `export let mutable = "x";`,
    ),
    config: { key: "id" },
    problems: [0, 1, 2, 3, 4, 5, 6].map((i) => `unreadable-key src/k${i}.ts:4`),
  },
});
