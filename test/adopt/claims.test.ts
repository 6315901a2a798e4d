// What `adopt` says of a registry has to be true of its code.
import { describe, expect, test } from "vitest";
import { customEntries } from "../../generator/adopt/propose/verdicts.js";
import { REGISTRY, adopted, shop, withRegistry } from "../support/adopting.js";
import { type Files, emptyProject, project, tsconfig } from "../support/project.js";
import { IMPORT, SERVICE, service } from "../support/sources.js";

async function claims(source: string, files: Files = {}) {
  const {
    adopted: taken,
    unsupported: left,
    registry,
    options,
    proposal,
    unregistered,
  } = await adopted(project({ ...withRegistry(source), ...files }));
  const reasons = (entries: typeof left) => Object.fromEntries(entries.map(({ key, reason }) => [key, reason.text]));
  return {
    plain: taken.filter(({ kind }) => kind === "plain").map(({ key }) => key),
    custom: reasons(customEntries(taken)),
    left: reasons(left),
    notes: registry.notes.map(({ text }) => text),
    options,
    tags: proposal.tags.map(({ text }) => text),
    unregistered: unregistered.map(({ name }) => name),
  };
}

const builders = (more: string) =>
  `export const shops: Record<string, t.Builder> = { amazon: (c) => new Amazon(c), etsy: (config) => new Etsy(config), ${more} };`;
const opening = (code: string) =>
  `export function open(name: string, config: t.Config, flag: boolean): t.Shop { ${code} }`;
const CASES = `case "amazon": return new Amazon(config); case "ebay": return new Ebay(config);`;

describe("an entry", () => {
  test.for([
    ["has a cast", "ebay: (c) => new Ebay(c as t.Config) as t.Shop"],
    ["leaves out what its class does not take", "ebay: () => new Walmart()"],
    ["hands everything on", "ebay: (...args) => new Ebay(...args)"],
  ])("is plain if it %s", async ([, entry]) => {
    expect(await claims(builders(entry))).toMatchObject({ plain: ["amazon", "etsy", "ebay"] });
  });

  test.for([
    ["changes an argument", `ebay: (c) => new Ebay({ ...c, token: "x" })`, "it has arguments of its own"],
    ["adds one", "ebay: (c) => new Sears(c, 42)", "it has arguments of its own"],
    ["holds one back", "ebay: () => new Costco()", "Costco could take an argument that it is not given"],
    ["checks", "ebay: (c) => { if (!c.token) throw new Error(); return new Ebay(c); }", "it has a check of its own"],
    ["does more", "ebay: (c) => { const shop = new Ebay(c); note(shop); return shop; }", "it has code of its own"],
    ["has a default value", `ebay: (c = { token: "" }) => new Ebay(c)`, "it has code of its own"],
  ])("is custom if it %s", async ([, entry, reason]) => {
    const { plain, custom, left } = await claims(builders(entry));
    expect([plain, custom, left]).toEqual([["amazon", "etsy"], { ebay: reason }, {}]);
  });

  test("is left, and no alias, if another key gives its class in another way", async () => {
    const { plain, left, tags } = await claims(
      builders(
        `amzn: (c) => new Amazon(c), lts: (c) => new Amazon({ ...c, token: "lts" }), us: (c) => new Sears(c, 1), uk: (c) => new Sears(c, 2)`,
      ),
    );
    expect([plain, Object.keys(left), tags]).toEqual([
      ["amazon", "etsy", "amzn"],
      ["lts", "us", "uk"],
      ["@factory amazon amzn"],
    ]);
  });

  test("is left if its class does not fit the contract", async () => {
    const { left } = await claims(
      `import { Legacy } from "./legacy.js";\nexport const all = { amazon: Amazon, ebay: Ebay, old: Legacy };`,
      {
        "src/legacy.ts": "export class Legacy {}",
      },
    );
    expect(left).toEqual({ old: expect.stringContaining("does not fit Service") });
  });

  test("is not what adds to the table at run time", async () => {
    const { left, notes } = await claims(
      `${builders("")}\nexport function add(name: string, builder: t.Builder) { shops[name] = builder; }`,
    );
    expect([left, notes]).toEqual([{}, ["This adds entries at run time."]]);
  });

  test("is an if beside the switch only if that tests the key alone", async () => {
    const { plain, unregistered, notes } = await claims(
      opening(
        `if (flag && name === "ebay") return new Target(); if (name === "etsy") return new Etsy(config); switch (name) { ${CASES} } throw new Error();`,
      ),
    );
    expect([plain.toSorted(), unregistered]).toEqual([["amazon", "ebay", "etsy"], []]);
    expect(notes).toContain("This code may decide before the key does.");
  });
});

test("a default, and a key that is changed first, are reported", async () => {
  const { notes } = await claims(opening(`switch (name.toLowerCase()) { ${CASES} default: return new Walmart(); }`));
  expect(notes).toEqual([
    "The key is computed first, as name.toLowerCase().",
    expect.stringContaining("has a default"),
  ]);
});

describe("the config", () => {
  const labelled = {
    ...shop("Walmart", "", `name = "Wal"; identifier = "w";`),
    ...shop("Target", "", `name = "Tar"; identifier = "t";`),
  };

  test("takes a list's keys from the member that another file looks it up by", async () => {
    const { plain, options } = await claims("export const shops = [new Walmart(), new Target()];", {
      ...labelled,
      "src/find.ts": `import { shops as all } from "./registry.js";\nexport const find = (text: string) => all.find((each) => each.identifier === text);`,
    });
    expect([plain, options]).toMatchObject([["w", "t"], { key: "identifier", order: ["w"], registry: true }]);
  });

  test("offers no shared instances where each holder makes its own", async () => {
    const { options } = await claims("export class Mall { shops: t.Shop[] = [new Target(), new Walmart()]; }");
    expect(options).not.toHaveProperty("registry");
  });

  test.for<[string, string[] | undefined]>([
    ["Object.keys(shops)", ["etsy"]],
    ["Object.keys(shops).sort()", undefined],
    [`"etsy" in shops`, undefined],
  ])("has the order that %s shows", async ([use, order]) => {
    const { options } = await claims(`const shops = { etsy: Etsy, amazon: Amazon };\nexport const shown = ${use};`);
    expect(options.order).toEqual(order);
  });

  test("learns a common end of the names, a numeric enum, and a name without its prefix", async () => {
    const p = project({
      "src/kinds.ts": `export abstract class AbstractRunner { run(): void {} }
export class NpmCommandRunner extends AbstractRunner {}\nexport class YarnBerryCommandRunner extends AbstractRunner {}`,
      [REGISTRY]: `import { type AbstractRunner, NpmCommandRunner, YarnBerryCommandRunner } from "./kinds.js";
export enum Tool { NPM, YARN_BERRY }
export function create(tool: Tool): AbstractRunner { switch (tool) { case Tool.NPM: return new NpmCommandRunner(); case Tool.YARN_BERRY: return new YarnBerryCommandRunner(); } }`,
    });
    const { options, proposal } = await adopted(p);
    expect([options.name, proposal.tags]).toEqual(["Runner", []]);
    p.save({
      "src/bun.ts": `import { AbstractRunner } from "./kinds.js";\nexport class BunCommandRunner extends AbstractRunner {}`,
    });
    expect((await p.run()).factories[0].products.flatMap(({ keys }) => keys)).toEqual(["BUN", "NPM", "YARN_BERRY"]);
  });

  test("puts the output in the registry's folder, where the tsconfig includes several", async () => {
    const p = project({
      ...withRegistry(builders("")),
      "tsconfig.json": tsconfig({}, { include: ["actions", "src"] }),
      "actions/build.ts": "export {};",
    });
    expect((await adopted(p)).options.output).toBe("src/generated/factory.ts");
    expect((await adopted(p)).edits.size).toBe(0);
  });

  test("names the nearest project, from the top of a monorepo", async () => {
    const p = emptyProject().save({
      "package.json": { name: "top", type: "module" },
      "libs/shops/tsconfig.json": { files: [], references: [{ path: "./tsconfig.lib.json" }] },
      "libs/shops/tsconfig.lib.json": tsconfig(),
      "libs/shops/src/service.ts": SERVICE,
      "libs/shops/src/a.ts": service("Amazon"),
      "libs/shops/src/registry.ts": `${IMPORT}\nimport { Amazon } from "./a.js";\nexport const all: Record<string, Service<string>> = { amazon: new Amazon() };`,
    });
    expect((await adopted(p, "libs/shops/src/registry.ts")).output).toBe(p.path("libs/shops/src/generated/factory.ts"));
    expect(p.cli(["--check"]).status).toBe(0);
  });
});

describe("the report", () => {
  test("says the same only of plain entries, and fits a terminal", () => {
    const aliases = Array.from({ length: 40 }, (_, index) => `shop${index}: (c) => new Ebay(c)`);
    const p = project(withRegistry(builders(`${aliases.join(", ")}, sears: (c) => new Sears(c, 42)`)));
    const { status, stdout } = p.cli(["adopt", REGISTRY, "--write"]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/42 plain, 1 custom\.\nThe factory gives the same only for the plain ones/),
    ]);
    expect(stdout.split("\n").filter(({ length }) => length > 80)).toEqual([]);
  });

  test("suggests calls that compile", () => {
    const p = project(withRegistry(builders("")));
    const { stdout } = p.cli(["adopt", REGISTRY, "--write"]);
    const calls = [...stdout.matchAll(/^ {2}(?:a known key|a key from outside|text as a key|all keys) +(.*)/gm)];
    expect(calls).toHaveLength(3);
    p.use(`const [text, config] = ["etsy", { token: "" }];\n${calls.map(([, call]) => `void g.${call};`).join("\n")}`);
  });
});
