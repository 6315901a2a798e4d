// What a run says about keys and outputs that came or went.
import fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Driver } from "../../generator/plugins/driver.js";
import { keyChanges } from "../../generator/write/key-changes.js";
import { OUTPUT, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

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

test.for(["@admin", "a*/b", "two words"])("the tag that is advised after a rename keeps the key %s", async (key) => {
  const withId = (id: string, above = "") => ({ "src/a.ts": service("A", { above, body: `static id = "${id}";` }) });
  const p = project(withId(key), { config: { key: "static id" } });
  await p.generate();
  const [{ text }] = keyChanges(await p.save(withId("renamed")).run());
  const [tag] = /\/\*\* @factory .*\*\/(?= on A)/.exec(text)!;
  expect((await p.save(withId("renamed", tag)).run()).factories[0].products[0].keys).toEqual([key]);
});
