import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { STRICTEST, project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, SHOPS, exportsOf, literal, service } from "../support/sources.js";

const counting = "readonly given: number; constructor(_config: { token: string }) { this.given = arguments.length; }";
const FILES = {
  "src/amazon.ts": service("Amazon", {
    above: "/** @factory amazon amzn */",
    body: "static prime = true; fast = true;",
  }),
  "src/ebay.ts": service("Ebay", { query: "number", body: counting }),
  "src/walmart.ts": service("Walmart", {
    body: "constructor(readonly config: { zip?: string }, readonly retries = 3) {}",
  }),
};
const HEAD = `import { Amazon } from "./amazon.js"; import { Ebay } from "./ebay.js"; import { Walmart } from "./walmart.js";
const config = { token: "t", zip: "1" };`;

test.for([false, true])("all products at once, with lazy %s", async (lazy) => {
  const p = project(FILES, {
    config: { collections: true, classLookup: true, lazy, order: ["walmart", "amzn", "*", "amazon"] },
    compilerOptions: STRICTEST,
  });
  expect(await p.generate()).toEqual([]);
  p.use(
    `${HEAD}
const [list, record] = [await g.serviceList(config, 9), await g.serviceRecord(config)];
const [classes, byKey] = [await g.serviceClassList(), await g.serviceClassRecord()];
proven<Same<[typeof list, typeof classes], [[Walmart, Amazon, Ebay], [typeof Walmart, typeof Amazon, typeof Ebay]]>>();
proven<Same<[typeof record.amzn, typeof byKey.ebay], [Amazon, typeof Ebay]>>();
equal([list[0].retries, list[1] instanceof Amazon, list[2].given, list[1] === (await g.serviceList(config))[1]], [9, true, 1, false]);
equal([record.amazon === record.amzn, record.ebay instanceof Ebay, classes[0] === Walmart, byKey.amazon.prime], [true, true, true, true]);
for (const keys of [g.serviceNames, ...[record, byKey, g.serviceBuilders].map(Object.keys)]) equal(keys, ["walmart", "amzn", "ebay", "amazon"]);
for (const name of g.serviceNames) equal((await g.serviceBuilders[name](config, 2)) instanceof byKey[name], true);
// @ts-expect-error eBay needs its token
void (() => g.serviceList({ zip: "1" }));
// @ts-expect-error no product takes a third argument
void (() => g.serviceList(config, 1, 2));
// @ts-expect-error the builders are fixed
void (() => (g.serviceBuilders.ebay = null!));`,
    COMPILERS,
  );
});

test("loading the file touches no product, and a new product adds a few lines", async () => {
  const p = project(
    {
      "src/a.ts": service("A", {
        above: `import { serviceList } from "./generated/factory.js";`,
        body: "all = (): number => serviceList().length;",
      }),
      "src/z.ts": service("Z"),
    },
    { config: { collections: true } },
  );
  await p.generate();
  p.use(`import { A } from "./a.js"; equal(new A().all(), 2);`);
  const before = p.read().split("\n").length;
  await p.save({ "src/m.ts": service("M") }).generate();
  expect(p.read().split("\n").length - before).toBe(6);
});

describe("collections of", () => {
  situations({
    "functions and values": {
      files: {
        "src/a.ts": `${IMPORT}
export const beta: Service<string> = ${literal("string")};
/** @factory */
export function createAlpha(n: number): Service<number> & { n: number } { return ${literal("number", "n,")}; }`,
      },
      config: { collections: true, products: ["values"] },
      keys: ["alpha", "beta"],
      check: `import { beta } from "./a.js"; const [alpha, same] = g.serviceList(4); equal([alpha.n, same === beta], [4, true]);`,
    },
    modules: {
      files: { "src/shops/a.ts": exportsOf("string"), "src/shops/b.ts": exportsOf("number") },
      config: { collections: true, products: ["modules"], include: ["src/shops"], order: ["b"] },
      keys: ["a", "b"],
      check: `import * as b from "./shops/b.js"; equal([g.serviceList()[0] === b, g.serviceRecord().b.run(1)], [true, "ran"]);`,
    },
    nothing: {
      files: {},
      config: { collections: true, classLookup: true, allowEmpty: true },
      keys: [],
      check: "equal([g.serviceList(), g.serviceClassRecord()], [[], {}]);",
    },
    "a key that every object has": {
      files: { "src/a.ts": service("A", { above: "/** @factory __proto__ constructor */" }) },
      config: { collections: true },
      keys: ["__proto__", "constructor"],
      check: `equal(Object.keys(g.serviceRecord()), ["__proto__", "constructor"]);`,
    },
  });
});

test("a key in order that no product has is a warning that names the nearest", async () => {
  expect(await project(FILES, { config: { order: ["wallmart"] } }).generate()).toMatchObject([
    { code: "unknown-key", fix: 'did you mean "walmart"?' },
  ]);
});

describe("the declared name as the key", () => {
  const files = {
    "src/a.ts":
      service("NpmPackageService") +
      service("YarnPackageService").replace(IMPORT, "") +
      service("Other").replace(IMPORT, ""),
  };
  situations({
    whole: {
      files,
      config: { key: "declared name", keyCase: "none" },
      keys: ["NpmPackageService", "Other", "YarnPackageService"],
    },
    cut: {
      files,
      config: { key: "declared name", keyPattern: "^(.+)PackageService$" },
      keys: ["npm", "yarn"],
      skipped: { Other: "keyPattern" },
    },
  });
});

test.for([false, true])("a record over overloaded, optional and rest constructors (lazy: %s)", async (lazy) => {
  const files = {
    "src/a.ts": service("Plain", {
      above: "/** @factory plain class */",
      body: "constructor(readonly url: string, readonly token?: string) {}",
    }),
    "src/b.ts": service("Over", {
      body: "constructor();\nconstructor(a: string);\nconstructor(readonly a?: string) {}",
    }),
    "src/c.ts": service("Rest", { body: "constructor(..._all: unknown[]) {}" }),
  };
  const p = project(files, { config: { exports: ["serviceRecord"], lazy } });
  await p.generate();
  p.use(
    `const all = await g.serviceRecord("url");\nequal([all.plain === all.class, all.plain.url, all.over.a], [true, "url", "url"]);`,
    COMPILERS,
  );
  const properties = p.read().split("return {")[1].split("\n");
  await p.save({ "src/d.ts": service("Added") }).generate();
  expect(p.read().split("\n")).toEqual(expect.arrayContaining(properties));
});

test("isolatedDeclarations counts if only the tsconfig for building has it", async () => {
  const compilerOptions = { declaration: true, isolatedDeclarations: true };
  const build = { "tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions } };
  const p = project({ ...SHOPS, ...build }, { config: { exports: ["serviceClassRecord"] } });
  await p.generate();
  expect(p.compile("typescript-7", "-p", "tsconfig.build.json")).toBe("");
});
