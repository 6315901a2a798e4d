// A project that Biome formats and lints.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { withSuppressions } from "../../generator/render/format/biome-lints.js";
import { ROOT, node } from "../support/processes.js";
import { OUTPUT, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

describe("Biome", () => {
  const withBiome = (config: object) =>
    project({ ...SHOPS, "biome.json": config }, { config: { registry: true } }).install("@biomejs");
  const ci = (cwd: string) =>
    spawnSync(`${ROOT}/node_modules/.bin/biome`, ["ci", "--error-on-warnings", OUTPUT], { cwd, encoding: "utf8" });

  test.for([
    {},
    { formatter: { indentStyle: "space", lineWidth: 100 }, javascript: { formatter: { quoteStyle: "single" } } },
  ])("accepts the output under %j", async (config) => {
    const p = withBiome(config);
    expect(await p.generate()).toEqual([]);
    expect(ci(p.folder)).toMatchObject({ status: 0 });
  });

  test.for([
    { formatter: { enabled: false } },
    { overrides: [{ includes: ["src/**"], formatter: { enabled: false } }] },
  ])("leaves the layout to Prettier under %j", async (config) => {
    const p = withBiome(config).save({ ".prettierrc": { singleQuote: true } });
    expect([await p.generate(), p.read()]).toEqual([[], expect.stringContaining("'amazon'")]);
  });

  test("follows a nested config, and is told of the types that their authors chose", async () => {
    const p = withBiome({}).save({
      "src/biome.json": { root: false, extends: "//", javascript: { formatter: { quoteStyle: "single" } } },
      "src/a.ts": service("A", {
        above: "/** @factory हिंदी ✔ */",
        body: "constructor(_all: any[], _call: Function) {}",
      }),
    });
    expect(await p.generate()).toEqual([]);
    expect([ci(p.folder).status, p.read()]).toEqual([0, expect.stringContaining("'हिंदी', '✔'")]);
  });

  test("1 gets a comment above each such line, once", () => {
    const text = `// Header\n/** For any. */\ntype A = { any: "any" };\ntype B = any[];\nconst c = {};\nlet d: {};`;
    const biome = { major: 1, rulesOff: [] };
    const once = withSuppressions(text, "// Header", ["no-explicit-any", "no-empty-object-type"], biome);
    expect(once.match(/(?<=biome-ignore lint.).*\n.*/g)).toEqual([
      "suspicious/noExplicitAny: as its author wrote it\ntype B = any[];",
      "complexity/noBannedTypes: as its author wrote it\nlet d: {};",
    ]);
    expect(withSuppressions(once, "// Header", ["no-explicit-any"], biome)).toBe(once);
  });

  test.for([{ suspicious: { noExplicitAny: "off" } }, { suspicious: "off" }, { recommended: false }])(
    "is told nothing of a rule that is off, as by %j",
    async (rules) => {
      const p = withBiome({ extends: ["./base.json"] }).save({
        "base.json": { linter: { rules } },
        "src/a.ts": service("A", { body: "constructor(_all: any[]) {}" }),
      });
      await p.generate();
      expect(p.read()).toMatch(/^(?![^]*biome-ignore)[^]*any\[\]/);
    },
  );

  test("is not believed if it changes a character", async () => {
    const p = project({
      "src/a.ts": service("A", { above: "/** @factory ✔ */" }),
      "biome.json": {},
      "node_modules/@biomejs/biome/package.json": { version: "2.4.0" },
      "node_modules/@biomejs/biome/bin/biome": `console.log(require("fs").readFileSync(0, "utf8").replaceAll("✔", "√").trim());`,
    });
    expect(await p.generate()).toMatchObject([{ code: "format-failed", message: expect.stringContaining("✔") }]);
    p.use(`equal(g.serviceNames, ["✔"]);`);
  });

  test("is asked again by a cached run, and a broken config is a warning", () => {
    const p = withBiome({ extends: ["./base.json"] }).save({ "base.json": {} });
    expect([p.cli().status, p.cli(["--check"]).status]).toEqual([0, 0]);
    expect(p.save({ "base.json": { formatter: { indentStyle: "space" } } }).cli(["--check"]).status).toBe(1);
    fs.writeFileSync(p.path("base.json"), "{ broken");
    expect(p.cli()).toMatchObject({ status: 0, stderr: expect.stringContaining("Biome failed") });
  });
});

test("Biome's useSortedKeys does not undo order, and biome ci still passes", async () => {
  const biome = { assist: { actions: { source: { useSortedKeys: "on" } } } };
  const p = project(
    { ...SHOPS, "biome.json": biome },
    { config: { order: ["walmart"], exports: ["serviceClassRecord"] } },
  );
  expect(await p.install("@biomejs").generate()).toEqual([]);
  expect(
    node([`${ROOT}/node_modules/@biomejs/biome/bin/biome`, "ci", "--error-on-warnings", OUTPUT], { cwd: p.folder })
      .status,
  ).toBe(0);
  p.use(`equal(Object.keys(g.serviceClassRecord()), ["walmart", "amazon", "ebay"]);`);
});
