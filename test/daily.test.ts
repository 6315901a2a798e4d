// Living with a factory: code around it, renames, and files that are left behind.
import fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Driver } from "../generator/plugins/driver.js";
import { OUTPUT, ROOT, project, tsconfig } from "./support/project.js";
import { situations } from "./support/situations.js";
import { IMPORT, SHOPS, members, service } from "./support/sources.js";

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

describe("a run names the keys that came and went", () => {
  const RENAMED = { "src/ebay.ts": SHOPS["src/ebay.ts"].replace("EbayService", "Auctions") };
  const CHANGE = `${OUTPUT} gains "auctions" and loses "ebay"`;

  test.for([undefined, ["factory"], ["serviceBuilders"], ["ServiceName"], ["serviceInfo"]])(
    "with the exports %j",
    async (exports) => {
      const p = project({ ...SHOPS, ".prettierrc": { singleQuote: true, semi: false } }, { config: { exports } });
      await p.generate();
      expect(p.save(RENAMED).cli(["--no-cache"]).stdout).toContain(CHANGE);
    },
  );

  test("where a record has them as shorthands", async () => {
    const p = project(SHOPS, { config: { exports: ["serviceClassRecord"], key: "declared name", keyCase: "none" } });
    await p.generate();
    expect(p.save(RENAMED).cli().stdout).toContain(`gains "Auctions" and loses "EbayService"`);
  });

  test("and says how to keep a key only if the files are the same", async () => {
    const p = project(SHOPS);
    await p.generate();
    expect(p.save(RENAMED).cli().stdout).toContain("/** @factory ebay */ on Auctions in src/ebay.ts");
    expect(p.save({ "src/ebay.ts": null, "src/etsy.ts": service("Etsy") }).cli().stdout).toMatch(
      /gains "etsy" and loses "auctions"\n/,
    );
    expect(p.cli().stdout).not.toMatch(/gains|loses/);
  });

  test.for([false, true])("in a plug-in (watching: %s)", async (watching) => {
    const p = project(SHOPS);
    const driver = new Driver({ cwd: p.folder });
    const written = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    onTestFinished(() => (written.mockRestore(), driver.close()));
    await driver.build(watching);
    p.save(RENAMED);
    await driver.build(watching);
    expect(written.mock.calls).toEqual([[expect.stringContaining(CHANGE)]]);
  });
});

test("a generated file that no factory writes is warned of, cached or not, until it is gone", () => {
  const p = project({ ...SHOPS, "node_modules/.keep": "" }, { config: {} });
  const warns = (...args: string[]) => p.cli(args).stderr.includes("old.ts warning orphan-output");
  expect(warns()).toBe(false);
  fs.copyFileSync(p.path(OUTPUT), p.path("src/old.ts"));
  expect([warns(), warns("--check"), warns("--output", OUTPUT)]).toEqual([true, true, false]);
  p.save({ "src/old.ts": null });
  expect(warns()).toBe(false);
});

test("a change of case in a template is checked by its schema", async () => {
  const parameters = "_path?: `/${Lowercase<string>}/${string}`, _name?: Capitalize<Lowercase<string>>";
  const p = project(
    { "src/a.ts": service("A", { body: `constructor(${parameters.replaceAll("_", "readonly ")}) {}` }) },
    { config: { schemas: "src/generated/schemas.ts" } },
  );
  expect(await p.link("node_modules/zod", `${ROOT}/node_modules/zod`).generate()).toEqual([]);
  p.use(`import { serviceConfigSchema } from "./generated/schemas.js";
const takes = (more: object) => serviceConfigSchema.safeParse({ kind: "a", ...more }).success;
equal(["/ab/CD", "/a/B/c", "/Ab/cd", "ab/cd"].map((path) => takes({ path })), [true, true, false, false]);
equal(["Ab", "ab", "AB"].map((name) => takes({ name })), [true, false, false]);`);
});

describe("init", () => {
  test("names the contract of a config that it keeps", () => {
    const { stdout, stderr } = project(SHOPS, { config: { contract: "Service" } }).cli(["init", "--contract", "Store"]);
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("with the contract Service"),
      expect.stringContaining("--contract has no effect"),
    ]);
  });

  test("heeds pnpm's global config", () => {
    const manifest = { packageManager: "pnpm@10.0.0", scripts: { build: "tsc" } };
    const p = project({ ...SHOPS, "package.json": manifest, "home/pnpm/rc": "enable-pre-post-scripts=false\n" });
    p.cli(["init"], { XDG_CONFIG_HOME: p.path("home") });
    expect(JSON.parse(p.read("package.json")).scripts.build).toBe("factorygen && tsc");
  });
});

describe("projects", () => {
  test("a folder's index is imported before the folders whose names go on from its own", async () => {
    const at = (folder: string, name: string) => ({
      [`src/${folder}/index.ts`]: service(name, { from: "../service.js" }),
    });
    const p = project({ ...at("go", "Go"), ...at("go-mod", "GoMod") }, { config: { exports: ["serviceList"] } });
    await p.generate();
    expect(p.read().match(/(?<=import \{ )\w+/g)).toEqual(["Go", "GoMod"]);
  });

  test("an old typescript-eslint is told only of rules that it knows", async () => {
    const p = project({
      "src/a.ts": service("A", { body: "constructor(_call: Function) {}" }),
      "node_modules/@typescript-eslint/eslint-plugin/package.json": { version: "6.21.0" },
    });
    await p.generate();
    expect(p.read().split("\n")[1]).toMatch(/^\/\* eslint-disable @typescript-eslint\/ban-types --/);
  });

  test("a product of a referenced project is imported by its alias", async () => {
    const bundled = { module: "esnext", moduleResolution: "bundler", composite: true, noEmit: false };
    const p = project({
      "lib/tsconfig.json": tsconfig(bundled),
      "lib/src/index.ts": `export * from "./a.js";\nexport interface Service<Query> { run(query: Query): string }`,
      "lib/src/a.ts": `import type { Service } from "./index.js";\nexport class A implements Service<string> { ${members("string")} }`,
      "app/tsconfig.json": tsconfig(
        { ...bundled, paths: { "@lib": ["../lib/src/index.ts"] } },
        { references: [{ path: "../lib" }] },
      ),
      "app/src/main.ts": "export {};",
    });
    await p.generate({ cwd: p.path("app"), contract: "../lib/src/index.ts#Service", include: ["../lib/src"] });
    expect(p.read(`app/${OUTPUT}`).match(/from ".*"/g)).toEqual([`from "@lib"`]);
  });

  test("a pattern for declarations does not hide the folder that is compiled", async () => {
    const p = project({ ...SHOPS, "tsconfig.json": tsconfig({}, { include: ["src/**/*", "**/*.d.ts"] }) });
    expect((await p.run()).paths).toEqual([p.path(OUTPUT)]);
  });
});
