import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { STRICTEST, project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { literal, service } from "../support/sources.js";

const PORTS = `import type { Http, Logger } from "./ports.js";`;
const taking = (name: string, parameters: string, above = PORTS) =>
  service(name, {
    above: `${above} export type { Http, Logger };`,
    body: `readonly got: unknown[]; constructor(${parameters}) { this.got = [...arguments]; }`,
  });
const FILES = {
  "src/ports.ts": "export interface Http { get(): string }\nexport interface Logger { log(): void }",
  "src/a.ts": taking("Amazon", "http: Http, region: string, logger?: Logger"),
  "src/b.ts": taking(
    "BestBuy",
    "{ token }: { token: string }, http: Http & { post(): void }, first = token.length, dependencies: 1, ...tags: string[]",
  ),
  "src/c.ts": `import { Amazon } from "./a.js";
${PORTS}
export class Heir extends Amazon {}
export class Pool extends Amazon { private constructor(http: Http) { super(http, "pool"); } static create(http: Http) { return new Pool(http); } }
/** @factory */
export const makeSandbox = (logger: Logger | undefined, http: Http) => new Amazon(http, "sandbox", logger);
/** @factory */
export const ready = ${literal("1")};`,
};
const KEYS = ["amazon", "best-buy", "heir", "pool", "sandbox", "ready"];
const CHECK = `${PORTS}
import type { Amazon } from "./a.js";
proven<Same<[g.ServiceDependencies["http"], g.ServiceDependencies["logger"]], [Http & { post(): void }, Logger | undefined]>>();
const http = { get: () => "", post() {} };
const make = g.createServiceFactory({ http });
const amazon = await make("amazon", "eu");
proven<Same<typeof amazon, Amazon>>();
equal([amazon.got, (await make("best-buy", { token: "t" }, 2, 1, "x", "y")).got], [[http, "eu", undefined], [{ token: "t" }, http, 2, 1, "x", "y"]]);
equal([(await make("heir", "us")).got[1], (await make("pool")).got[1], (await make("sandbox")).got[0], (await make("ready")).run(1)], ["us", "pool", http, "ran"]);
equal((await ((name: "amazon" | "heir") => make(name, "de"))("heir")).got[1], "de");

proven<Same<g.ServiceConfig<"best-buy" | "pool">, { kind: "best-buy"; options: { token: string }; first?: number | undefined; dependencies: 1; tags?: string[] } | { kind: "pool" }>>();
const made = await g.serviceFromConfig({ kind: "best-buy", options: { token: "t" }, dependencies: 1, tags: ["x"] }, { http });
equal([made.kind, made.service.got], ["best-buy", [{ token: "t" }, http, undefined, 1, "x"]]);
const any = await ((config: g.ServiceConfig) => g.serviceFromConfig(config, { http }))({ kind: "ready" });
proven<Same<typeof any, g.AnyService>>();
for (const wrong of [() => g.serviceFromConfig({ kind: "toString" } as never, { http }), () => make("__proto__" as "pool")]) {
  equal(await (async () => wrong())().catch((error: Error) => error.name), "UnknownServiceError");
}
export function wrong(name: g.ServiceName): void {
  // @ts-expect-error one product needs post
  g.createServiceFactory({ http: { get: () => "" } });
  // @ts-expect-error the region is needed
  void make("amazon");
  // @ts-expect-error the key may need arguments
  void make(name);
  // @ts-expect-error a config has no dependency
  void g.serviceFromConfig({ kind: "pool", http }, { http });
}`;

describe("inject", () => {
  const config = { inject: ["http", "logger"] };
  const compilerOptions = { ...STRICTEST, noUnusedParameters: false };
  situations({
    "gives each product its dependencies, and a config the rest": {
      files: FILES,
      config,
      keys: KEYS,
      check: CHECK,
      compilers: COMPILERS,
      compilerOptions,
    },
    "does so lazily": {
      files: FILES,
      config: { ...config, lazy: true },
      keys: KEYS,
      check: CHECK,
      compilers: COMPILERS,
    },
    "may have no product yet": { files: {}, config: { ...config, allowEmpty: true }, keys: [], compilers: COMPILERS },
    "refuses what a config cannot describe": {
      files: {
        "src/a.ts": service("A", {
          body: "constructor(http: 1); constructor(http: 1, b: 2); constructor(..._: unknown[]) {}",
        }),
        "src/b.ts": service("B", { body: "constructor(kind: string) {}" }),
        "src/c.ts": service("C", { body: "constructor({ a }: { a: 1 }, options: 2) {}" }),
      },
      config: { inject: ["http"] },
      problems: ["unconfigurable src/a.ts:3", "unconfigurable src/b.ts:3", "unconfigurable src/c.ts:3"],
    },
  });

  test("suggests the nearest name", async () => {
    expect((await project(FILES, { config: { inject: ["loger"] } }).run()).diagnostics).toMatchObject([
      { code: "unknown-dependency", fix: 'did you mean "logger"?' },
    ]);
  });

  test("is opt-in, and leaves its names to the user", async () => {
    const files = {
      "src/a.ts": service("A", { above: "export interface ServiceConfig { a: 1 }", query: "ServiceConfig" }),
    };
    const { content } = (await project(files).run()).outputs[0];
    expect(content).toContain("type ServiceConfig }");
    expect(content).not.toMatch(/FromConfig|Dependencies/);
  });
});

describe("a dependency inside an object", () => {
  const LOG = `export type Log = (line: string) => void;`;
  const taking = (name: string, parameters: string) =>
    service(name, { above: `import type { Log } from "./log.js";`, body: `constructor(${parameters}) {}` });

  test.for([STRICTEST, { strict: false }])("is put in, under %j", async (compilerOptions) => {
    const p = project(
      {
        "src/log.ts": LOG,
        "src/a.ts": taking("A", "readonly options: { log: Log; token: string }, readonly retries = 1"),
        "src/b.ts": taking("B", "readonly options: { log?: Log; size?: number } = {}"),
        "src/c.ts": taking("C", "readonly options: { log?: Log; size?: number } = { size: 3 }"),
        "src/d.ts": taking("D", `readonly target: string | { t: "file"; log: Log } | { t: "none" }`),
        "src/e.ts": taking("E", "readonly log: Log, readonly options: { log: Log }"),
      },
      { config: { inject: ["*.log", "log"] }, compilerOptions },
    );
    expect(await p.generate()).toEqual([]);
    p.use(
      `const log = (): void => undefined;
const make = g.createServiceFactory({ log });
proven<Same<g.ServiceConfig<"a">["options"], { token: string }>>();
equal([make("a", { token: "t" }).options.log === log, make("a", { token: "t" }, 2).retries], [true, 2]);
equal([make("b").options.log === log, make("c").options, make("c", {}).options.log === log], [true, { size: 3 }, true]);
equal([make("d", "out").target, Object.keys(make("d", { t: "file" }).target)], ["out", ["t", "log"]]);
equal([make("e").log === log, g.serviceFromConfig({ kind: "e" }, { log }).service.options.log === log], [true, true]);
// @ts-expect-error the token is still needed
void (() => make("a", {}));
// @ts-expect-error the dependency is no longer the caller's
void (() => make("a", { token: "", log }));`,
      COMPILERS,
    );
  });

  test("that the program leaves out is not set to undefined", async () => {
    const p = project(
      { "src/log.ts": LOG, "src/b.ts": taking("B", "readonly options: { log?: Log }") },
      { config: { inject: ["*.log"] }, compilerOptions: STRICTEST },
    );
    await p.generate();
    p.use(`equal(Object.keys(g.createServiceFactory({})("b").options), []);`);
  });

  test("is no member of a live instance", async () => {
    const p = project(
      {
        "src/a.ts": service("A", {
          above: "export class Client { log = 1; send(): void {} }",
          body: "constructor(readonly client: Client) {}",
        }),
      },
      { config: { inject: ["*.log"] } },
    );
    expect(await p.problems()).toEqual(["unknown-dependency factorygen.config.json:2"]);
  });
});

test("a subclass that hands on its arguments gets the dependency", async () => {
  const p = project(
    {
      "src/a.ts": `${service("Shop", { body: "constructor(readonly http: () => 1, readonly region: string, readonly retries = 2) {}" })}
export class Outlet extends Shop { constructor(readonly mall: string, ...args: ConstructorParameters<typeof Shop>) { super(...args); } }`,
    },
    { config: { inject: ["http"] }, compilerOptions: STRICTEST },
  );
  await p.generate();
  p.use(
    `const http = () => 1 as const;
const { service } = g.serviceFromConfig({ kind: "outlet", mall: "m", region: "eu" }, { http });
equal([service.http === http, service.region, service.retries, g.createServiceFactory({ http })("outlet", "m", "us", 5).retries], [true, "eu", 2, 5]);`,
    COMPILERS,
  );
});

test.for([
  ["string", "number", true],
  ["{ url: string }", "{ url: number }", true],
  [`{ t: "a" }`, `{ t: "b" }`, true],
  ["string", "{ query(): void }", true],
  ["One", "Two", true],
  ["{ get(): void }", "{ put(): void }", false],
  ["string | number", "string | boolean", false],
  ["One", "{ more: 1 }", false],
] as const)("a dependency that is %s and %s clashes: %s", async ([a, b, clashes]) => {
  const above = `import type { One, Two } from "./two.js";`;
  const p = project(
    {
      "src/two.ts": "export class One { private a = 1 }\nexport class Two { #b = 1 }",
      "src/a.ts": service("Amazon", { above, body: `constructor(readonly db: ${a}) {}` }),
      "src/b.ts": service("Ebay", { above, body: `constructor(readonly db: ${b}) {}` }),
    },
    { config: { inject: ["db"] } },
  );
  expect(await p.generate()).toMatchObject(
    clashes ? [{ code: "dependency-clash", message: expect.stringMatching(/Amazon.*Ebay/) }] : [],
  );
});

test("@factoryNoConfig keeps a product, even one with overloads, in the factory and out of configs", async () => {
  const p = project(
    {
      "src/a.ts": service("A", { body: "constructor(readonly http: 1) {}" }),
      "src/b.ts": service("B", {
        above: "/** @factoryNoConfig */",
        body: "constructor(readonly http: 1, readonly kind: () => void) {}",
      }),
      "src/c.ts": service("C", {
        above: "/** @factoryNoConfig */",
        body: "constructor(n: 1); constructor(a: 2, b: 3); constructor(readonly n: number, readonly b?: 3) {}",
      }),
    },
    { config: { inject: ["http"] }, compilerOptions: STRICTEST },
  );
  expect(await p.generate()).toEqual([]);
  p.use(
    `const make = g.createServiceFactory({ http: 1 });
proven<Same<g.ServiceConfig["kind"], "a">>();
equal([make("b", () => undefined).http, make("c", 2, 3).b], [1, 3]);
equal(failure(() => g.serviceFromConfig({ kind: "b" } as never, { http: 1 })).message, 'Unknown Service "b"; expected one of: "a"');`,
    COMPILERS,
  );
});

test.for(["any", "Loose"])("one product's %s does not swallow the type of another's dependency", async (type) => {
  const files = {
    "src/a.ts": service("A", { above: "export type Loose = any;", body: `constructor(readonly logger: ${type}) {}` }),
    "src/b.ts": service("B", { body: "constructor(readonly logger: { log(text: string): void }) {}" }),
  };
  const p = project(files, { config: { inject: ["logger"] } });
  await p.generate();
  p.use(`proven<Same<g.ServiceDependencies["logger"], { log(text: string): void }>>();
// @ts-expect-error B cannot log to a number
g.createServiceFactory({ logger: 42 });`);
});
