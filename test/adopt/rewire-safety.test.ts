// Code that only looks plain. Each registry has to behave as before, with just the entries gone that are known to be safe.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { planAdoption } from "../../generator/adopt/adopt.js";
import { writeFiles } from "../../generator/write/write.js";
import { REGISTRY, adopted, behaviour, rewired, shop, withRegistry } from "../support/adopting.js";
import { type Files, type Project, project, tsconfig } from "../support/project.js";
import { service } from "../support/sources.js";

const CONFIG = "factorygen.config.json";
const OPEN = "await each((key) => r.open(key, config));";
const opening = (code: string) =>
  `export function open(name: string, config: t.Config): t.Shop | undefined {\n${code}\n}`;
const CASES = `case "amazon": return new Amazon(config);\ncase "etsy": return new Etsy(config);`;
const SWITCH = opening(`switch (name) {\n${CASES}\ndefault: return undefined; }`);
const rewire = (p: Project, from = REGISTRY, more = {}) => adopted(p, from, { rewire: true, ...more });

/** The keys that went. The project compiles, and behaves as before. */
async function gone(files: Files, calls = OPEN) {
  const p = project(files);
  const before = behaviour(p, calls);
  const { rewiring } = await rewire(p);
  expect([p.compile(), behaviour(p, calls)]).toEqual(["", before]);
  return rewiring?.replaced;
}

describe("an entry", () => {
  test.for<[string, string, string[], string?, Files?]>([
    [
      "assigns to a variable whose name starts with return",
      opening(
        `let returned; switch (name) { case "amazon": returned = new Amazon(config); break; case "etsy": returned = new Etsy(config); break; default: returned = new Walmart(); } return returned;`,
      ),
      ["amazon", "etsy"],
    ],
    [
      "comes after an else that a changed key passes by",
      opening(
        `if (name === "odd") { name = "walmart"; } else if (name === "walmart") { return new Walmart(); } if (name === "amazon") return new Amazon(config); if (name === "etsy") return new Etsy(config); return undefined;`,
      ),
      ["amazon", "etsy"],
    ],
    [
      "has a helper with a constant of the same name",
      `import { ebay } from "./helper.js";\nconst config = { token: "live" };\nexport const shops: Record<string, () => t.Shop> = { amazon: () => new Amazon(config), etsy: () => new Etsy(config), ebay };`,
      ["amazon", "etsy"],
      "await each((key) => r.shops[key]());",
      {
        ...shop("Ebay"),
        "src/helper.ts": `import { Ebay } from "./ebay.js";\nconst config = { token: "sandbox" };\nexport const ebay = () => new Ebay(config);`,
      },
    ],
    [
      "calls a method that can be overridden",
      `export class Mall { open(name: string, config: t.Config): t.Shop | undefined { switch (name) { ${CASES} case "ebay": return this.ebay(config); case "walmart": return this.walmart(); } return undefined; }
  protected ebay(config: t.Config): t.Shop { return new Ebay(config); }
  private walmart(): t.Shop { return new Walmart(); } }`,
      ["amazon", "etsy", "walmart"],
      `class Own extends r.Mall { ebay() { return { id: "own" }; } }\nawait each((key) => new Own().open(key, config));`,
    ],
    [
      "lacks an argument that may throw",
      `export function open(name: string, all: { own?: { config: t.Config } }): t.Shop | undefined { switch (name) { ${CASES.replaceAll("(config)", "(all.own!.config)")} case "walmart": return new Walmart(); } return undefined; }`,
      ["amazon", "etsy"],
      "await each((key) => r.open(key, {}));",
    ],
    [
      "stands before an if that tests more than the key",
      opening(
        `if (name === "ebay") return new Ebay(config);\nif (name === "odd" || config.token) return new Walmart();\nif (name === "amazon") return new Amazon(config);\nif (name === "etsy") return new Etsy(config);\nreturn undefined;`,
      ),
      ["amazon", "etsy"],
    ],
    [
      "assigns, and stands before an if that has an else",
      opening(
        `let shop;\nif (name === "ebay") shop = new Ebay(config);\nif (name === "amazon") shop = new Amazon(config); else if (name === "etsy") shop = new Etsy(config); else note("other");\nreturn shop;`,
      ),
      ["amazon", "etsy"],
    ],
    [
      "stands beside a case that changes the key",
      opening(`switch (name) { ${CASES} case "odd": name = "amazon"; default: return undefined; }`),
      ["amazon", "etsy"],
    ],
    [
      "has a key that a minifier would change",
      "export const shops = new Map<string, new (config: t.Config) => t.Shop>([[Ebay.name, Ebay], [`amazon`, Amazon], [`etsy`, Etsy]]);",
      ["amazon", "etsy"],
      "await show(() => [...r.shops]);",
    ],
    [
      "has a getter for an argument",
      `const all = { get config(): t.Config { return { token: String(note()) }; } };\nexport const shops: t.Shop[] = [new Etsy(all.config), new Amazon(all.config)];`,
      ["etsy", "amazon"],
      "await show(() => r.shops);",
    ],
    [
      "has a key that an object would put first",
      `export const shops = new Map<string, new () => t.Shop>([["walmart", Walmart], ["404", Target]]);`,
      ["walmart", "404"],
      "await show(() => [...r.shops]);",
    ],
    [
      "takes its parameter apart, beside a constant called options",
      `const options = 7;\nexport const shops: Record<string, (given: { config: t.Config }) => t.Shop> = { a: ({ config }) => new Sears(config, options), b: ({ config }) => new Kmart(config, options) };\nimport { Kmart } from "./kmart.js";`,
      ["a", "b"],
      "await show(() => r.shops.a({ config }));",
      shop("Kmart", "config: Config, store: number"),
    ],
    [
      "loads its product late, where the others do not",
      `export async function open(name: string, config: t.Config): Promise<t.Shop | undefined> { switch (name) { ${CASES} case "ebay": return new (await import("./ebay.js")).Ebay(config); } return undefined; }`,
      ["amazon", "etsy"],
    ],
  ])("that %s", async ([, source, expected, calls, files]) => {
    expect(await gone({ ...withRegistry(source), ...files }, calls)).toEqual(expected);
  });

  test.for([
    [
      "the key would be evaluated above its guard",
      opening(
        `if (!name) return undefined; else if (name.trim() === "amazon") return new Amazon(config); else if (name.trim() === "etsy") return new Etsy(config); return undefined;`,
      ),
      "no rewriting is known",
    ],
    [
      "its enum is only declared",
      `declare enum Kind { AMAZON = 0, ETSY = 1 }\nexport function open(kind: Kind, config: t.Config): t.Shop { switch (kind) { case Kind.AMAZON: return new Amazon(config); case Kind.ETSY: return new Etsy(config); } }`,
      "may not lead from a number back",
    ],
    [
      "its import() has a hint",
      `export const shops: Record<string, () => Promise<t.Shop>> = { walmart: async () => new (await import("./walmart.js" /* chunk */)).Walmart(), target: async () => new (await import("./target.js" /* chunk */)).Target() };`,
      "has a hint",
    ],
  ])("stays where %s", async ([, source, reason]) => {
    await expect(rewire(project(withRegistry(source)))).rejects.toThrow(reason);
  });

  test("is left where conditions pick its file", async () => {
    const files = withRegistry(
      opening(`switch (name) { ${CASES} case "ebay": return new Ebay(config); } return undefined;`),
    );
    const imports = { "#ebay": { types: "./src/ebay.ts", default: "./src/other.ts" } };
    const p = project({
      ...files,
      [REGISTRY]: (files[REGISTRY] as string).replace("./ebay.js", "#ebay"),
      "package.json": { type: "module", imports },
    });
    expect((await rewire(p)).unsupported).toMatchObject([{ key: "ebay", reason: { code: "conditional-import" } }]);
  });
});

describe("loading", () => {
  const FILES = withRegistry(SWITCH);
  const [AMAZON, ETSY, ...REST] = (FILES[REGISTRY] as string).split("\n");
  const importing = (...lines: string[]) => ({ ...FILES, [REGISTRY]: [...lines, ...REST].join("\n") });
  const extended = (name: string, above: string, members: string) => ({
    [`src/${name}.ts`]: `${above}\n${(FILES[`src/${name}.ts`] as string).replace("readonly id", `${members} readonly id`)}`,
  });
  const SETUP = { "src/setup.ts": `import { note } from "./config.js";\nnote("set up");` };
  const BARREL = `export * from "./amazon.js";\nexport * from "./etsy.js";`;
  const FROM_BARREL = `import { Amazon, Etsy } from "./all.js";`;
  const CYCLE = extended("amazon", `import { Etsy } from "./etsy.js";`, "rival = () => Etsy;");

  test.for<[string, Files, string[]]>([
    ["a barrel that only exports goes", { ...importing(FROM_BARREL), "src/all.ts": BARREL }, []],
    [
      "a barrel with an effect stays",
      { ...importing(FROM_BARREL), ...SETUP, "src/all.ts": `import "./setup.js";\n${BARREL}` },
      ["./all.js"],
    ],
    [
      "a static block keeps its turn",
      {
        ...importing(ETSY, AMAZON),
        ...extended("amazon", "", `static { made.push("a"); }`),
        ...extended("etsy", "", `static { made.push("e"); }`),
      },
      ["./etsy.js"],
    ],
    [
      "a field that reads what a module sets stays before it",
      {
        ...importing(AMAZON, `import "./setup.js";`, ETSY),
        ...SETUP,
        ...extended("amazon", "", "static early = made.push(made.length);"),
      },
      ["./setup.js"],
    ],
    [
      "a class that a called function needs has loaded",
      {
        ...importing(ETSY, AMAZON),
        ...CYCLE,
        ...extended(
          "etsy",
          `import { Amazon } from "./amazon.js";\nconst rival = () => Amazon.name;`,
          "static rival = rival();",
        ),
      },
      ["./etsy.js"],
    ],
  ])("%s", async ([, files, kept]) => {
    const p = project(files);
    await rewired(p, `await show(() => 0); ${OPEN}`);
    expect(Array.from(p.read(REGISTRY).matchAll(/^import "(.*)"/gm), ([, specifier]) => specifier)).toEqual(kept);
  });

  const BUNDLED_CYCLE = {
    ...importing(ETSY, AMAZON),
    ...CYCLE,
    ...extended("etsy", `import { Amazon } from "./amazon.js";`, "static rival = Amazon;"),
    "package.json": { type: "module", sideEffects: false },
  };

  test("is not left to imports that a bundler may drop", async () => {
    const p = project(BUNDLED_CYCLE);
    await expect(rewire(p)).rejects.toThrow("sideEffects");
  });

  test("is named as the obstacle, and not a needless test of the key that was tried later", async () => {
    const registry = `import { Ebay } from "./ebay.js";
${ETSY}
${AMAZON}
import type * as t from "./config.js";
export function open(name: "amazon" | "etsy" | "ebay", config: t.Config): t.Shop | undefined {
  switch (name) {
    ${CASES}
    case "ebay":
      if (!config.token) throw new Error("eBay needs a token");
      return new Ebay(config);
    default:
      return undefined;
  }
}`;
    const p = project({ ...BUNDLED_CYCLE, ...shop("Ebay"), [REGISTRY]: registry });
    await expect(rewire(p)).rejects.toThrow("src/etsy.ts would use src/amazon.ts before that has loaded");
  });

  test("names a mock that is passed by", async () => {
    const p = project({
      ...importing(FROM_BARREL),
      "src/all.ts": BARREL,
      "test/open.test.js": `vi.mock("../src/all.js");`,
    });
    expect((await rewire(p)).rewiring?.remarks).toEqual([
      expect.stringContaining("test/open.test.js mocks src/all.ts"),
    ]);
  });

  test("finds the products again where only the old imports had them in the project", async () => {
    const p = project({ ...FILES, "tsconfig.json": tsconfig({}, { include: undefined, files: [REGISTRY] }) });
    await rewire(p);
    await p.save(shop("Ebay")).generate();
    expect((await p.run()).factories[0].products.map(({ name }) => name)).toEqual(["Amazon", "Ebay", "Etsy"]);
  });
});

describe("the config", () => {
  test("keeps the order of a Map that is handed out by its iterator", async () => {
    const source = `export class Mall { private shops = new Map<string, new () => t.Shop>([["walmart", Walmart], ["target", Target]]); [Symbol.iterator]() { return this.shops[Symbol.iterator](); } }`;
    expect(await gone(withRegistry(source), "await show(() => [...new r.Mall()]);")).toHaveLength(2);
  });

  test("gives a second list in another order a factory of its own", async () => {
    const p = project(
      withRegistry(
        "export const one: t.Shop[] = [new Walmart(), new Target()];\nexport const two: t.Shop[] = [new Target(), new Walmart()];",
      ),
    );
    for (const name of ["one", "two"]) await rewired(p, "await show(() => [r.one, r.two]);", `${REGISTRY}#${name}`);
    expect(JSON.parse(p.read(CONFIG)).factories).toHaveLength(2);
  });

  test("does not change a factory that a registry rests on", async () => {
    const p = project(
      withRegistry(`${SWITCH}\nexport const others: Record<string, new () => t.Shop> = { w: Walmart, t: Target };`),
    );
    await rewire(p, `${REGISTRY}#open`);
    await expect(rewire(p, `${REGISTRY}#others`, { output: "src/generated/factory.ts" })).rejects.toThrow(
      "would change",
    );
  });

  test("puts the next product before the group that ends a list where the first match wins", async () => {
    const source = `const shops = [\nnew Walmart(),\n// These take the rest.\nnew Target(),\nalpha,\n];\nexport const find = (text: string) => shops.find((each) => each.run(text));`;
    const { options, rewiring } = await rewire(project(withRegistry(source)));
    expect([options.order, rewiring?.remarks]).toEqual([
      ["*", "target", "alpha"],
      [expect.stringContaining("These take the rest")],
    ]);
  });

  test.for(["getCode() === text", "matches(text)"])(
    "takes a list's keys from a private member, by way of %s",
    async (test) => {
      const heir = (name: string, code: string) =>
        `export class ${name} extends Base { name = "${name}"; constructor() { super("${code}"); } }`;
      const p = project({
        "src/shops.ts": `export abstract class Base { constructor(private readonly code: string) {} getCode() { return this.code; } matches(text: string) { return this.code === text; } }\n${heir("One", "x")}\n${heir("Two", "y")}`,
        [REGISTRY]: `import { type Base, One, Two } from "./shops.js";\nconst all: Base[] = [new One(), new Two()];\nexport const find = (text: string) => all.find((each) => each.${test});`,
      });
      expect((await adopted(p)).adopted.map(({ key }) => key)).toEqual(["x", "y"]);
    },
  );

  test("is no sign that the work is done if the file imports createPriceList", async () => {
    const p = project({ "src/a.ts": service("A"), "src/b.ts": service("B") }, { config: { name: "PriceList" } });
    await p.generate();
    p.save({
      [REGISTRY]: `import { A } from "./a.js";\nimport { B } from "./b.js";\nimport { createPriceList } from "./generated/factory.js";\nexport const all = { a: A, b: B };\nexport const first = createPriceList("a");`,
    });
    expect((await rewire(p)).rewiring?.replaced).toEqual(["a", "b"]);
  });

  test("may be empty, and is not replaced if it is too large to read", async () => {
    expect((await rewire(project(withRegistry(SWITCH), { config: "" }))).rewiring?.replaced).toHaveLength(2);
    await expect(rewire(project(withRegistry(SWITCH), { config: `{${" ".repeat(1 << 20)}}` }))).rejects.toThrow(
      "file-too-large",
    );
  });
});

describe("writing", () => {
  const planned = async (p: Project) => {
    const adoption = await planAdoption({ cwd: p.folder, overrides: {} }, { from: REGISTRY, rewire: true });
    return "files" in adoption ? adoption.files : [];
  };

  test.for([REGISTRY, CONFIG])("leaves all as it is if %s was saved in the meantime", async (file) => {
    const p = project(withRegistry(SWITCH));
    const files = await planned(p);
    p.save({ [file]: "// Saved." });
    expect([writeFiles(files).map(({ code }) => code), p.read(file), p.has()]).toEqual([
      ["write-failed"],
      "// Saved.",
      false,
    ]);
  });

  test.for([1, 2])("is finished by a second run, after a kill when %i files were written", async (count) => {
    const p = project(withRegistry(SWITCH));
    writeFiles((await planned(p)).slice(0, count));
    expect(await rewired(p, OPEN)).toContain("serviceBuilders");
  });

  test.runIf(process.getuid?.() === 0)("as root keeps a file's owner", async () => {
    const p = project(withRegistry(SWITCH));
    fs.chownSync(p.path(REGISTRY), 1234, 1234);
    await rewire(p);
    expect(fs.statSync(p.path(REGISTRY))).toMatchObject({ uid: 1234, gid: 1234 });
  });
});
