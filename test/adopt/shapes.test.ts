// More ways to keep a registry, finding them, and what else lists their products.
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { REGISTRY, adopted, behaviour, rewired, shop, withRegistry } from "../support/adopting.js";
import { type Project, project } from "../support/project.js";
import { SERVICE, members, service } from "../support/sources.js";

const SHOW = "await show(() => r.shops);";
const OPEN = `export function open(name: string, config: t.Config): t.Shop {
  switch (name) {
    case "amazon": return new Amazon(config);
    case "ebay": return new Ebay(config);
    case "walmart": return new Walmart();
    default: throw new Error(name);
  }
}`;
const rewire = (p: Project, from = REGISTRY) => adopted(p, from, { rewire: true });

describe("a file of re-exports", () => {
  const withBarrel = (barrel: string) => ({
    ...withRegistry("Walmart Target Costco"),
    "src/all.ts": barrel,
    [REGISTRY]: `import * as all from "./all.js";\nexport const shops = Object.values(all).map((Shop) => new Shop());`,
  });
  const NAMED = ["Walmart", "Target", "Costco"]
    .map((name) => `export { ${name} } from "./${name.toLowerCase()}.js";\n`)
    .join("");

  test("is found where it is gone through, and then has each new product", async () => {
    const p = project(withBarrel(NAMED));
    expect(JSON.parse(p.cli(["adopt", "--json"]).stdout).registries).toMatchObject([
      { from: "src/all.ts", entries: 3 },
    ]);
    await expect(rewire(p)).rejects.toThrow("adopt src/all.ts with --rewire");
    const before = behaviour(p, SHOW);
    await rewire(p, "src/all.ts");
    expect([p.read("src/all.ts"), behaviour(p, SHOW)]).toEqual([`export * from "./generated/factory.js";\n`, before]);
    await p.save(shop("Lidl")).generate();
    expect([p.compile(), behaviour(p, SHOW)]).toEqual(["", expect.stringContaining("Lidl")]);
  });

  test("keeps what it renames, and an export * that has more", async () => {
    const kept = [`export { Walmart as Big } from "./walmart.js";\n`, `export * from "./costco.js";\n`];
    const p = project(withBarrel(`${kept[0]}export { Target } from "./target.js";\n${kept[1]}`));
    await rewire(p, "src/all.ts");
    expect([p.read("src/all.ts"), p.compile()]).toEqual([kept.join(`export * from "./generated/factory.js";\n`), ""]);
  });
});

test("the contract may be global", async () => {
  const pane = (name: string) => ({ [`src/${name}.ts`]: `export class ${name} implements Pane { id = "${name}"; }` });
  const p = project({
    ...withRegistry(""),
    ...pane("Clock"),
    ...pane("Notes"),
    "src/globals.d.ts": "declare global { interface Pane { id: string } }\nexport {};",
    [REGISTRY]: `import { Clock } from "./Clock.js";\nimport { Notes } from "./Notes.js";\nexport const shops: Pane[] = [new Clock(), new Notes()];`,
  });
  expect((await rewire(p)).options.contract).toBe("Pane");
  await p.save(pane("Radar")).generate();
  expect([p.compile(), behaviour(p, SHOW)]).toEqual(["", expect.stringMatching(/Clock.*Notes.*Radar/)]);
});

test("imports that only a bundler resolves are followed, and the new ones are alike", async () => {
  const files = Object.entries(withRegistry(OPEN)).map(([file, text]) => [file, String(text).replaceAll('.js"', '"')]);
  const p = project(Object.fromEntries(files));
  expect((await rewire(p)).rewiring?.replaced).toEqual(["amazon", "ebay", "walmart"]);
  expect(p.read(REGISTRY) + p.read()).not.toContain('.js"');
});

test("products may come from a package of the workspace that is built", async () => {
  const declared = (name: string) =>
    `export declare class ${name} implements Service<string> { parse(text: string): undefined; run(query: string): string }\n`;
  const p = project({
    [REGISTRY]: `import { A, B, type Service } from "lib";\nexport const shops: Record<string, new () => Service<string>> = { a: A, b: B };`,
    "lib/package.json": { name: "lib", type: "module", types: "dist/index.d.ts" },
  });
  await expect(rewire(p.link("node_modules/lib", p.path("lib")))).rejects.toThrow(/cannot resolve "lib".*build/);
  p.save({ "lib/dist/index.d.ts": SERVICE + declared("A") + declared("B") });
  expect([(await rewire(p)).options.packages, p.compile()]).toEqual([["lib"], ""]);
});

test("a comma in the comment after the last import is no end of that", async () => {
  const note = "// First this, then that.";
  const p = project({
    ...withRegistry("Walmart Target"),
    [REGISTRY]: `import { Walmart } from "./walmart.js";\nimport { Target } from "./target.js";\n\n${note}\nexport const shops = [new Walmart(), new Target()];\n`,
  });
  await rewire(p);
  expect([p.read(REGISTRY), p.compile()]).toEqual([expect.stringContaining(`\n\n${note}\n`), ""]);
});

test("an entry stays where the list's type asks for it", async () => {
  const source =
    "export const shops: [...(() => t.Shop)[], () => Costco] = [() => new Walmart(), () => new Target(), () => new Costco()];";
  expect(await rewired(project(withRegistry(source)), "await show(() => r.shops.map((make) => make()));")).toMatch(
    /^(?![^]*Walmart)[^]*new Costco/,
  );
});

test("a few entries with an argument that may throw stay, and the many without it go", async () => {
  const source = `export const shops = (config: t.Config, more?: { config: t.Config }): t.Shop[] => [new Walmart(), new Target(), new Costco(more!.config)];`;
  const after = await rewired(
    project(withRegistry(source)),
    "await show(() => r.shops(config, { config })); await show(() => r.shops(config));",
  );
  expect(after).toMatch(/^(?![^]*Walmart)[^]*new Costco/);
});

test("a table's order is not taken to be seen because its file hands on another's exports", async () => {
  const source = `export * from "./config.js";\nconst shops = { walmart: Walmart, target: Target };\nexport const open = (key: "target") => new shops[key]();`;
  const files = withRegistry(source);
  expect(
    (await rewire(project({ ...files, [REGISTRY]: String(files[REGISTRY]).replace("export type { t };", "") }))).options
      .order,
  ).toBeUndefined();
});

test("a file that says that a tool writes it is not rewired", async () => {
  const files = withRegistry(OPEN);
  const p = project({ ...files, [REGISTRY]: `// Auto-generated, do not edit.\n${files[REGISTRY]}` });
  await expect(rewire(p)).rejects.toThrow("a tool writes it");
});

test("a key may be a member of a frozen object", async () => {
  const source = `const Kind = Object.freeze({ A: "walmart", B: "target" } as const);
export const shops = new Map<string, () => t.Shop>([[Kind.A, () => new Walmart()], [Kind.B, () => new Target()]]);`;
  expect(await rewired(project(withRegistry(source)), "await each((key) => r.shops.get(key)?.());")).not.toContain(
    "Walmart",
  );
});

test("a table that a bundler could drop can still be dropped", async () => {
  const source = `export const shops: t.Shop[] = [/* @__PURE__ */ new Walmart(), /* @__PURE__ */ new Target()];\nexport const FIRST = 1;`;
  const p = project(withRegistry(source));
  expect((await rewire(p)).options.order).toEqual(["walmart"]);
  const stdin = { contents: `export { FIRST } from "./src/registry.js";`, resolveDir: p.folder };
  expect(buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text).not.toContain("Walmart");
});

test("many implementers elsewhere are left out by including the products' folders", async () => {
  const at = (folder: string, name: string) => [`src/${folder}/${name}.ts`, service(name, { from: "../service.js" })];
  const p = project({
    ...Object.fromEntries([at("one", "A"), at("two", "B"), ...[..."CDEFG"].map((name) => at("other", name))]),
    [REGISTRY]: `import { A } from "./one/A.js";\nimport { B } from "./two/B.js";\nexport const shops = [new A(), new B()];`,
  });
  const { include, exclude } = (await rewire(p)).options;
  expect([include, exclude]).toEqual([["src/one", "src/two"], undefined]);
});

describe("the report", () => {
  test("names the other lists of the products, outside tests", async () => {
    const p = project({
      ...withRegistry(OPEN),
      "src/lists.ts": `import type { Amazon } from "./amazon.js"; import type { Ebay } from "./ebay.js"; import type { Walmart } from "./walmart.js";
export enum Kind { AMAZON, EBAY, WALMART }
export type Name = "amazon" | "ebay" | "walmart";
export type Known = Amazon | Ebay | Walmart;
export const LABELS = { [Kind.AMAZON]: "A", [Kind.EBAY]: "E", [Kind.WALMART]: "W" };
export const MENU = [{ id: "amazon" }, { id: "ebay" }, { id: "walmart" }];
export function fee(name: Name) { switch (name) { case "amazon": case "ebay": return 1; case "walmart": return 2; } }
export const RIVERS = ["amazon", "nile", "rhine"];`,
      "README.md": "| Shop |\n| --- |\n| `amazon` |\n| eBay |\n| [Walmart](x) |\n\n- amazon\n- nile\n- rhine\n",
      "settings.json": { shop: { enum: ["amazon", "ebay", "walmart"] } },
      "src/lists.test.ts": `export const ALL = ["amazon", "ebay", "walmart"];`,
    });
    expect((await rewire(p)).otherLists.map(({ name, kind }) => `${name}: ${kind}`)).toEqual([
      "Kind: enum",
      "Name: code",
      "Known: code",
      "LABELS: code",
      "MENU: code",
      "fee: code",
      "a table: document",
      "#/shop/enum: document",
    ]);
  });

  test("says that the next product needs a tag if these did, and where it will stand", () => {
    const p = project({
      "src/shops.ts": ["B", "A"].map((name) => `export class ${name} { ${members("string")} }`).join("\n"),
      [REGISTRY]: `import type { Service } from "./service.js";\nimport { A, B } from "./shops.js";\nconst all: Service<string>[] = [new B(), new A()];\nexport const first = all.find(Boolean);`,
    });
    expect(p.cli(["adopt", REGISTRY, "--rewire"]).stdout.replaceAll("\n", " ")).toMatch(
      /next product is an exported class with the tag.*at the "\*" of the option order, before a;/,
    );
  });

  test("does not take a test with `in` for a change of the key", async () => {
    const source = `const shops: Record<string, new () => t.Shop> = { walmart: Walmart, target: Target };
export function open(item: { name: string }) { const name = item.name; return name in shops ? new shops[name]() : undefined; }`;
    expect((await rewire(project(withRegistry(source)))).registry.notes).toEqual([]);
  });
});

describe("adopt with no file", () => {
  test("lists the registries of every project, the largest first, each by a name that picks it", () => {
    const inFolder = (folder: string, files: object) =>
      Object.entries({
        ...files,
        "src/service.ts": SERVICE,
        "tsconfig.json": { compilerOptions: { types: [], lib: ["es2022"] } },
      }).map(([file, text]) => [`${folder}/${file}`, text]);
    const groups = `export const groups = [
  { items: [Amazon, Ebay, Walmart, Target] },
  { items: [Sears, Costco, Etsy] },
];
export const noise = [new Error(), new TypeError(), new RangeError()];`;
    const files = [
      ...inFolder("one", { ...withRegistry(OPEN), ...shop("Lidl") }),
      ...inFolder("two", withRegistry(groups)),
    ];
    const p = project({ ...Object.fromEntries(files), "tsconfig.json": null });
    const { registries } = JSON.parse(p.cli(["adopt", "--json"]).stdout);
    expect(registries).toEqual([
      { from: `two/${REGISTRY}#groups.items:13`, contract: "Service", entries: 4, unregistered: [] },
      {
        from: `one/${REGISTRY}#open`,
        contract: "Service",
        entries: 3,
        unregistered: [{ name: "Lidl", file: "one/src/lidl.ts", line: 3 }],
      },
      { from: `two/${REGISTRY}#groups.items:14`, contract: "Service", entries: 3, unregistered: [] },
    ]);
    expect(p.cli(["adopt", registries[0].from, "--rewire"]).stdout).toMatch(/^groups.items:13 is a list with 4 keys/);
    expect(p.has("factorygen.config.json")).toBe(false);
  });

  test("finds one whose files need the DOM, and passes by helpers and a table that is only gone through", () => {
    const helpers = ["now", "noon", "night"];
    const p = project(
      {
        ...withRegistry(
          "export const shops = { a: Amazon, b: Ebay, c: Etsy };\nexport const page: HTMLElement[] = [document.body];",
        ),
        "src/all.ts": `import { shops } from "./registry.js";\nexport const all = Object.values(shops);`,
        "src/times.ts": `export class Time { hour = 0; }\n${helpers.map((name) => `export function ${name}(): Time { console.log(); return new Time(); }`).join("\n")}`,
        "src/words.ts": `import * as t from "./times.js";\nexport function read(word: string): t.Time | undefined { switch (word) { ${helpers.map((name) => `case "${name}": return t.${name}();`).join(" ")} } }`,
      },
      { compilerOptions: { lib: ["es2022", "dom"] } },
    );
    expect(JSON.parse(p.cli(["adopt", "--json"]).stdout).registries).toMatchObject([{ from: `${REGISTRY}#shops` }]);
  });

  test("says so if there is none, and needs a file to write", () => {
    const p = project();
    expect(p.cli(["adopt"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Found no registry") });
    expect(p.cli(["adopt", "--write"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs the registry's file"),
    });
  });
});
