import fs from "node:fs";
import { applyPatch } from "diff";
import { describe, expect, test } from "vitest";
import { ROOT, node } from "../support/processes.js";
import { CLI, OUTPUT, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const FORGOTTEN = { "src/forgotten.ts": service("Forgotten", { head: "class" }) };
const ESCAPE = "\u001b[";

test("a run says in one line what changed, and --quiet says nothing", () => {
  const p = project({ ...SHOPS, "node_modules/.keep": "" });
  expect(p.cli()).toMatchObject({ status: 0, text: `factorygen: wrote ${OUTPUT} (3 products)\n` });
  expect(p.cli()).toMatchObject({ status: 0, text: `factorygen: ${OUTPUT} (3 products) is up to date\n` });
  expect(p.save(FORGOTTEN).cli(["--quiet"])).toMatchObject({ status: 0, text: "" });
  expect(p.cli()).toMatchObject({
    stdout: expect.stringContaining("; 1 warning"),
    stderr: expect.stringContaining("warning not-exported"),
  });
});

test("--check writes nothing, and prints a diff that applies", async () => {
  const p = project(SHOPS);
  const missing = p.cli(["--check"]);
  expect([missing.status, p.has()]).toEqual([1, false]);
  expect(missing.stdout).toMatch(/^--- \/dev\/null\n\+\+\+ b\/src\/generated\/factory\.ts\n@@ -0,0 \+1,/);
  await p.generate();
  const before = p.read();
  const { status, stdout } = p.save({ "src/etsy.ts": service("Etsy") }).cli(["--check"]);
  expect([status, p.read()]).toEqual([1, before]);
  await p.generate();
  expect(applyPatch(before, stdout.replace(/^factorygen: .*\n/m, ""))).toBe(p.read());
  expect(p.cli(["--check"]).status).toBe(0);
  expect(p.cli(["--check", "--contract", "Missing"]).status).toBe(2);
});

test("list prints a table, or JSON alone on standard output", () => {
  const p = project({ "src/amazon.ts": SHOPS["src/amazon.ts"], ...FORGOTTEN });
  expect(p.cli(["list"]).stdout).toContain(`Service → src/generated/factory.ts (1 product)

  key     product  Query    place
  amazon  Amazon   Product  src/amazon.ts:4

  skipped    place               reason
  Forgotten  src/forgotten.ts:3  it is not exported

  exports: factory, ServiceName,`);
  expect(JSON.parse(p.cli(["list", "--json"], { GITHUB_ACTIONS: "true" }).stdout)).toEqual({
    factories: [
      {
        contract: "Service",
        output: OUTPUT,
        products: [{ keys: ["amazon"], name: "Amazon", file: "src/amazon.ts", line: 4, types: { Query: "Product" } }],
        skipped: [{ name: "Forgotten", file: "src/forgotten.ts", line: 3, reason: "it is not exported" }],
      },
    ],
  });
  expect(p.has()).toBe(false);
});

test("flags override the config, before or after a command", () => {
  const p = project({ ...SHOPS, "other.json": { lazy: false, output: "src/a.ts", functionName: "make" } });
  p.cli([
    "--config",
    "other.json",
    "--lazy",
    "--registry",
    "--output",
    "src/b.ts",
    "--exclude",
    "src/ebay.ts",
    "--exclude",
    "src/walmart.ts",
  ]);
  expect(p.read("src/b.ts")).toMatch(
    /serviceNames = \["amazon"\][^]*make\(name: "amazon"\): Promise<Amazon>[^]*createServiceRegistry/,
  );
  for (const args of [
    ["list", "--include", "src/ebay.ts", "--json"],
    ["--include", "src/ebay.ts", "list", "--json"],
  ]) {
    expect(JSON.parse(p.cli(args).stdout).factories[0].products).toMatchObject([{ name: "EbayService" }]);
  }
});

test.for([
  [["--wacth"], "Did you mean --watch?"],
  [["lsit"], "unknown command 'lsit'"],
  [["--check", "--watch"], "cannot be used with"],
  [["list", "--check"], "does not go with --check"],
  [["--output"], "argument missing"],
] as const)("%j is a usage error", ([args, message]) => {
  expect(project().cli([...args])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("--help has examples, and --version the package's", () => {
  const p = project();
  expect(p.cli(["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--no-cache[^]*Examples:\n {2}factorygen init/),
  });
  expect(p.cli(["--version"]).stdout.trim()).toBe(JSON.parse(fs.readFileSync(`${ROOT}/package.json`, "utf8")).version);
});

describe("the terminal", () => {
  const asTerminal = `data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true`;

  test("gets colour and progress; a pipe and NO_COLOR get no colour", () => {
    const p = project({ ...SHOPS, ...FORGOTTEN });
    const inTerminal = (env: object) =>
      node(["--import", asTerminal, CLI], { cwd: p.folder, env: { TERM: "xterm", ...env } }).stderr;
    expect(inTerminal({})).toMatch(/^factorygen: loading the compiler….*scanning…/s);
    expect(inTerminal({})).toContain(`${ESCAPE}33mwarning not-exported`);
    expect(inTerminal({ NO_COLOR: "1" })).not.toContain(`${ESCAPE}33m`);
    expect(p.cli([], { CI: "true" }).text).not.toContain(ESCAPE);
  });

  test("of GitHub Actions gets annotations, with paths from the workspace", () => {
    const p = project({ ...SHOPS, "src/a,b.ts": service("Amazon") });
    const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: p.path("src") };
    expect(p.cli([], env).stdout).toMatch(
      /^::error file=amazon\.ts,line=4,col=14,title=factorygen duplicate-key::two products have the key "amazon"%0Afix: /,
    );
    p.save({ "src/a,b.ts": null });
    expect(p.cli(["--check", "--output", "src/a,b.ts"], env).stdout).toMatch(
      /^::error file=a%2Cb\.ts,line=1,title=factorygen stale-output::/m,
    );
  });
});

test("a line break in a file's name starts no workflow command", () => {
  const p = project({ "src/a.ts": service("A"), "src/z\n::warning::text\n.ts": service("A") });
  const { text } = p.cli(["list"], { GITHUB_ACTIONS: "true" });
  expect(text.match(/^\s*::\w+/gm)).toEqual(["::error"]);
});
