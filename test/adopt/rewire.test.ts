// What `adopt --rewire` does around its rules: the imports, the file's bytes, the checks, and the refusals.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { REGISTRY, adopted, behaviour, rewired, shop, withRegistry } from "../support/adopting.js";
import { type Files, type Project, project, tsconfig } from "../support/project.js";
import { service } from "../support/sources.js";

const CONFIG = "factorygen.config.json";
const TABLE = `export const shops: Record<string, t.Builder> = {
  amazon: (config) => new Amazon(config),
  ebay: (config) => new Ebay(config),
};`;
const EACH = "await each((key) => r.shops[key](config));";
const rewire = (p: Project, from = REGISTRY) => adopted(p, from, { rewire: true });

test("a new class reaches the old callers with no edit, and a second run changes nothing", async () => {
  const p = project(withRegistry(TABLE));
  await rewired(p, EACH);
  const source = p.read(REGISTRY);
  await p.save(shop("Etsy")).generate();
  expect(behaviour(p, "await show(() => r.shops.etsy(config));")).toBe(`["etsy",0]\n[["Etsy",{"token":"t"}]]\n`);
  expect(p.cli(["adopt", REGISTRY, "--rewire", "--write"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Nothing to change"),
  });
  expect(p.read(REGISTRY)).toBe(source);
});

test("a project that was adopted before gains only what rewiring needs", async () => {
  const p = project(withRegistry(TABLE));
  await adopted(p);
  const before = JSON.parse(p.read(CONFIG));
  await rewired(p, EACH);
  expect(JSON.parse(p.read(CONFIG))).toEqual({ ...before, collections: true });
});

test("the output goes under src, even where the tsconfig includes the whole project", async () => {
  const p = project({ ...withRegistry(TABLE), "tsconfig.json": tsconfig({}, { include: undefined }) });
  expect((await rewire(p)).options.output).toBe("src/generated/factory.ts");
});

test("the report says what went, and what stays and why", () => {
  const p = project(withRegistry(TABLE.replace("};", "  sears: (config) => new Sears(config, 42),\n};")));
  const before = p.read(REGISTRY);
  expect(p.cli(["adopt", REGISTRY, "--rewire"]).stdout).toMatch(
    /sears .* it has arguments of its own[^]*From the generated file: amazon, ebay\.[^]*^\+ {2}\.\.\.serviceBuilders,$/m,
  );
  expect([p.read(REGISTRY), p.has(CONFIG)]).toEqual([before, false]);
});

describe("the file", () => {
  const written = (imports: string, entries: string) =>
    `// Café\n${imports}\nimport type {Builder} from './config.js'\n\nexport const shops:  Record<string, Builder> = {\n${entries}\n}\n`;
  const BEFORE = written(
    `import {Amazon} from './amazon.js'\nimport {Ebay} from './ebay.js'`,
    "\tamazon: c => new Amazon(c),\n\tebay: c => new Ebay(c), // Gone with it.\n\todd:   c => new Amazon({...c})",
  );
  const AFTER = written(
    `import {Amazon} from './amazon.js'\nimport {serviceBuilders} from './generated/factory.js'`,
    "\t...serviceBuilders,\n\todd:   c => new Amazon({...c})",
  );
  test.for<[string, (text: string) => Buffer]>([
    ["its habits", (text) => Buffer.from(text)],
    ["CRLF and a BOM", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["a legacy code page", (text) => Buffer.from(text, "latin1")],
  ])("keeps %s", async ([, encode]) => {
    const p = project({ ...withRegistry(TABLE), [REGISTRY]: encode(BEFORE) });
    await rewire(p);
    expect(fs.readFileSync(p.path(REGISTRY)).toString("latin1")).toBe(encode(AFTER).toString("latin1"));
  });

  test("loses the imports and functions that only the plain entries used", async () => {
    const p = project({
      ...withRegistry(TABLE),
      [REGISTRY]: `import { Amazon, type Config } from "./amazon.js";
import type { Shop } from "./config.js";
import { Ebay } from "./ebay.js";

const ebay = (config: Config) => new Ebay(config);

export const shops: Record<string, (config: Config) => Shop> = { amazon: (config) => new Amazon(config), ebay };
`,
    });
    await rewire(p);
    expect(p.read(REGISTRY)).toBe(`import type { Config } from "./amazon.js";
import type { Shop } from "./config.js";
import { serviceBuilders } from "./generated/factory.js";

export const shops: Record<string, (config: Config) => Shop> = { ...serviceBuilders };
`);
  });

  test("keeps a name of its own that the generated file has too", async () => {
    const p = project(withRegistry(TABLE.replace("shops", "serviceBuilders")));
    expect(await rewired(p, "await each((key) => r.serviceBuilders[key](config));")).toContain(
      "...generatedServiceBuilders",
    );
  });

  test("may have a second registry, which is rewired in a run of its own", async () => {
    const p = project({
      ...withRegistry(
        `import { type Codec, Gzip, Hex } from "./codecs.js";\n${TABLE}\nexport const codecs: Record<string, Codec> = { hex: new Hex(), gzip: new Gzip() };`,
      ),
      "src/codecs.ts": `export interface Codec { id: string }\nexport class Hex implements Codec { id = "h"; }\nexport class Gzip implements Codec { id = "g"; }`,
    });
    const calls = `${EACH} await show(() => Object.entries(r.codecs));`;
    expect(await rewired(p, calls, `${REGISTRY}#shops`)).toContain("hex: new Hex()");
    expect(await rewired(p, calls, `${REGISTRY}#codecs`)).toMatch(/\.\.\.serviceBuilders[^]*= codecRecord\(\);/);
  });
});

describe("the check", () => {
  test("passes over the errors that the project has, and over packages that are not installed", async () => {
    const p = project(
      withRegistry(`import { log } from "absent";\nexport const wrong: number = "1";\nvoid log;\n${TABLE}`),
    );
    const errors = () => p.compile().replace(/\(\d+,\d+\)/g, "");
    const before = errors();
    expect((await rewire(p)).rewiring?.replaced).toEqual(["amazon", "ebay"]);
    expect([errors(), before]).toEqual([before, expect.stringContaining("TS2322")]);
  });

  test("keeps a cast that it cannot tell is needless, and says so", async () => {
    const source = `import type { Raw } from "absent";
export const open = (name: string, raw: Raw): t.Shop | null => name === "amazon" ? new Amazon(raw as t.Config) : name === "ebay" ? new Ebay(raw as t.Config) : null;`;
    const p = project(withRegistry(source));
    expect((await rewire(p)).rewiring?.remarks).toEqual([expect.stringContaining("checked only in part")]);
    expect(p.read(REGISTRY)).toContain("serviceBuilders[name](raw as t.Config)");
  });

  test("passes over what Node's types would bring, and else refuses what the library lacks", async () => {
    const files = { ...withRegistry(TABLE), ...shop("Ebay", "config: Config & { os?: NodeJS.Platform }") };
    const p = project(files, { compilerOptions: { lib: ["es5"] } });
    await expect(rewire(p)).rejects.toThrow("would not compile");
    p.save({ "package.json": { type: "module", devDependencies: { "@types/node": "20" } } });
    expect((await rewire(p)).rewiring?.replaced).toEqual(["amazon", "ebay"]);
  });

  test("writes down what an old compiler would not infer, and says that it has not run that one", async () => {
    const source = `export const shops: t.Shop[] = [new Walmart(), new Target(), new Sears({ token: "" }, 42)];`;
    const p = project({ ...withRegistry(source), "node_modules/typescript/package.json": { version: "4.9.4" } });
    expect((await rewire(p)).rewiring?.remarks).toEqual([
      expect.stringContaining("It gets longer"),
      expect.stringContaining("the project's 4.9.4"),
    ]);
    expect([p.read(REGISTRY), p.compile()]).toEqual([
      expect.stringContaining(`.filter((name): name is Exclude<typeof name, "sears"> => name !== "sears")`),
      "",
    ]);
  });

  test("keeps the order in which products run code as they load", async () => {
    const noisy = (name: string) => ({
      [`src/${name}.ts`]: `${withRegistry(TABLE)[`src/${name}.ts`] as string}made.push("${name} loads");\n`,
    });
    const files = withRegistry(TABLE);
    const [amazon, ebay, ...rest] = (files[REGISTRY] as string).split("\n");
    const p = project({
      ...files,
      ...noisy("amazon"),
      ...noisy("ebay"),
      [REGISTRY]: [ebay, amazon, ...rest].join("\n"),
    });
    await rewired(p, EACH);
    expect(p.read(REGISTRY)).toMatch(/^import "\.\/ebay\.js";\nimport \{ serviceBuilders/);
  });

  test("lets a product import the registry", async () => {
    const above = `import { shops } from "./registry.js"; import type { Config } from "./config.js";`;
    const ebay = service("Ebay", { above, body: "constructor(readonly config: Config) {} others = () => shops;" });
    await rewired(project({ ...withRegistry(TABLE), "src/ebay.ts": ebay }), EACH);
  });

  test.for<[string, string, RegExp, Files?]>([
    [
      "no entry is plain",
      "export const shops: Record<string, t.Builder> = { sears: (c) => new Sears(c, 1), ebay: (c) => { note(c); return new Ebay(c); } };",
      /no entry can be replaced.*"sears": it has arguments of its own.*@factory/,
    ],
    [
      "a later case may match any key",
      `export function open(name: string, other: string): t.Shop | undefined { switch (name) { case "target": return new Target(); case "walmart": return new Walmart(); case other: return undefined; } return undefined; }`,
      /no entry can be replaced/,
    ],
    [
      "the result would not compile",
      `export const shops: Record<"target" | "walmart" | "odd", t.Shop> = { target: new Target(), walmart: new Walmart(), odd: new Walmart() };`,
      /src\/registry\.ts would not compile/,
    ],
  ])("refuses, and writes nothing, where %s", ([, source, message]) => {
    const p = project(withRegistry(source));
    const before = p.read(REGISTRY);
    const { status, stderr } = p.cli(["adopt", REGISTRY, "--rewire", "--write"]);
    expect([status, stderr.replace(/\s+/g, " ")]).toEqual([2, expect.stringMatching(message)]);
    expect([stderr.includes("rewire-failed"), p.read(REGISTRY), p.has(CONFIG), p.has()]).toEqual([
      true,
      before,
      false,
      false,
    ]);
  });
});
