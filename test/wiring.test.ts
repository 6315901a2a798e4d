import { describe, expect, test } from "vitest";
import { COMPILERS, STRICTEST, project } from "./support/project.js";
import { situations } from "./support/situations.js";
import { literal, service } from "./support/sources.js";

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
const http = { get: () => "", post() {}, toJSON: () => "http" };
const make = g.createServiceFactory({ http });
const amazon = await make("amazon", "eu");
proven<Same<typeof amazon, Amazon>>();
equal([amazon.got, (await make("best-buy", { token: "t" }, 2, 1, "x", "y")).got], [["http", "eu", null], [{ token: "t" }, "http", 2, 1, "x", "y"]]);
equal([(await make("heir", "us")).got[1], (await make("pool")).got[1], (await make("sandbox")).got[0], (await make("ready")).run(1)], ["us", "pool", "http", "ran"]);
equal((await ((name: "amazon" | "heir") => make(name, "de"))("heir")).got[1], "de");

proven<Same<g.ServiceConfig<"best-buy" | "pool">, { kind: "best-buy"; options: { token: string }; first?: number | undefined; dependencies: 1; tags?: string[] } | { kind: "pool" }>>();
const made = await g.serviceFromConfig({ kind: "best-buy", options: { token: "t" }, dependencies: 1, tags: ["x"] }, { http });
equal([made.kind, made.service.got], ["best-buy", [{ token: "t" }, "http", null, 1, "x"]]);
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
