// The code that people write around a factory.
import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, SHOPS, service } from "../support/sources.js";

const KEYS = ["amazon", "ebay", "walmart"];

describe("code around the factory", () => {
  situations({
    "a generic helper passes on a key with its arguments, a spec or a config": {
      files: SHOPS,
      config: { exports: ["*", "CommonServiceArgs", "ServiceConfig", "serviceFromConfig"] },
      keys: KEYS,
      compilers: ["typescript-5", "typescript-7"],
      check: `const open = <N extends g.ServiceName>(name: N, ...args: g.CommonServiceArgs<N>): g.ServiceOf<N> => g.factory(name, ...args);
const bySpec = <N extends g.ServiceName>(spec: g.ServiceSpec<N>): g.AnyService<N> => g.createService(spec);
const byConfig = <N extends g.ServiceName>(config: g.ServiceConfig<N>): g.AnyService<N> => g.serviceFromConfig(config);
equal([open("ebay", { token: "t" }).token, bySpec({ kind: "amazon" }).kind, byConfig({ kind: "walmart" }).kind], ["t", "amazon", "walmart"]);
// @ts-expect-error eBay needs its options
void (() => open("ebay" as g.ServiceName));`,
    },
    "a fake has to have its key's query type": {
      files: SHOPS,
      keys: KEYS,
      check: `const fake = { parse: (text: string) => ({ query: { id: Number(text) } }), run: (_query: { id: number }) => "fake" };
equal(g.withService({ kind: "ebay", service: fake }, (shop) => shop.run(shop.parse("1")!.query)), "fake");
// @ts-expect-error a listing is no product
void (() => g.withService({ kind: "amazon", service: fake }, () => 0));`,
    },
    "a generic function infers its type parameters": {
      files: {
        ...SHOPS,
        "src/logged.ts": `${IMPORT}\n/** @factory */\nexport function logged<Q>(inner: Service<Q>): Service<Q> { return inner; }`,
      },
      keys: [...KEYS, "logged"],
      check: `equal(g.factory("logged", g.factory("amazon")).run({ name: "tea" }), "amazon tea");
// @ts-expect-error a number is no product
void (() => g.factory("logged", g.factory("amazon")).run(42));`,
    },
    "settings that are getters arrive beside a dependency": {
      files: {
        "src/a.ts": service("A", {
          body: "token: string; constructor({ token }: { logger: object; token: string }) { this.token = token; }",
        }),
      },
      config: { inject: ["*.logger"] },
      keys: ["a"],
      check: `class Settings { #token = "mine"; get token() { return this.#token; } }
equal(g.createServiceFactory({ logger: {} })("a", new Settings()).token, "mine");`,
    },
    "a list is spread over a rest parameter and an optional one": {
      files: {
        "src/a.ts": service("A", { body: "tags: string[]; constructor(...tags: string[]) { this.tags = tags; }" }),
        "src/b.ts": service("B", { body: "constructor(readonly tag?: string) {}" }),
      },
      config: { collections: true },
      keys: ["a", "b"],
      check: `const tags: string[] = ["x", "y"];\nequal(g.serviceList(...tags), [{ tags }, { tag: "x" }]);`,
    },
  });

  test("a member's decorator that uses the factory is warned of", async () => {
    const above = `import { serviceNames } from "./generated/factory.js"; const IsIn = (_all: unknown): PropertyDecorator => () => {}; export class Request { @IsIn(serviceNames) shop = ""; }`;
    const p = project({ "src/a.ts": service("A", { above }) }, { compilerOptions: { experimentalDecorators: true } });
    expect(await p.problems()).toEqual(["load-cycle src/a.ts:2"]);
  });
});
