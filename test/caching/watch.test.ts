import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { type GenerateResult, watch } from "../../generator/index.js";
import { ROOT, node } from "../support/processes.js";
import { CLI, OUTPUT, type Project, project, tsconfig } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

function watching(p: Project) {
  const results: GenerateResult[] = [];
  const watcher = watch({ cwd: p.folder, onResult: (result) => results.push(result) });
  onTestFinished(() => watcher.close());
  const output = () => (p.has() ? p.read() : "");
  const codes = () => results.at(-1)?.diagnostics.map(({ code }) => code);
  return { watcher, results, output: expect.poll.bind(expect, output), codes: expect.poll.bind(expect, codes) };
}

test("it follows new files, moved folders, saves by rename, bursts and deletions", async () => {
  const p = project(SHOPS);
  const { output } = watching(p);
  await output().toContain("amazon");
  p.save({ "src/new/deep/etsy.ts": service("Etsy", { from: "../../service.js" }) });
  await output().toContain("new/deep/etsy");
  fs.renameSync(p.path("src/new"), p.path("src/moved"));
  await output().toContain("moved/deep/etsy");
  p.save({ "src/moved/deep/.swap": service("Renamed", { from: "../../service.js" }) });
  fs.renameSync(p.path("src/moved/deep/.swap"), p.path("src/moved/deep/etsy.ts"));
  await output().toContain(`"renamed"`);
  for (let i = 0; i < 40; i++) {
    p.save({ [`src/burst${i}.ts`]: service(`Burst${i}`), [`src/burst${i - 2}.ts`]: null });
    await sleep(i % 9 ? 1 : 40);
  }
  p.save({ "src/moved": null });
  await output().toBe((await p.run()).outputs[0].content);
});

test("it reloads every kind of config, and restores the output", async () => {
  const p = project({
    ...SHOPS,
    "configs/base.json": tsconfig({}, { include: ["../src"] }),
    "tsconfig.json": { extends: "./configs/base.json" },
  });
  const { output } = watching(p);
  await output().toContain("amazon.js");
  p.save({ "configs/base.json": tsconfig({ allowImportingTsExtensions: true }, { include: ["../src"] }) });
  await output().toContain("amazon.ts");
  p.save({ "prettier.config.js": "export default { singleQuote: true };" });
  await output().toContain("'amazon'");
  p.save({ "prettier.config.js": "export default { singleQuote: false };" });
  await output().toContain(`"amazon"`);
  p.save({ "factorygen.config.json": { template: "own.hbs" }, "own.hbs": "export const one = 1;" });
  await output().toContain("one = 1");
  p.save({ "own.hbs": "export const two = 2;" });
  await output().toContain("two = 2");
  p.save({ "src/generated": null });
  await output().toContain("two = 2");
  p.save({ [OUTPUT]: `${p.read()}// by hand` });
  await output().not.toContain("by hand");
});

test("it starts on a broken project, and keeps the last good file through later errors", async () => {
  const p = project({ ...SHOPS, "tsconfig.json": null }, { config: "{ broken" });
  const { output, codes } = watching(p);
  await codes().toContain("config-syntax");
  p.save({ "factorygen.config.json": {} });
  await codes().toEqual(["tsconfig-not-found"]);
  p.save({ "tsconfig.json": tsconfig(), "src/x.ts": service("X", { from: "late" }) });
  await codes().toEqual(["unresolved-contract"]);
  p.save({
    "node_modules/late/package.json": { types: "index.d.ts" },
    "node_modules/late/index.d.ts": `export type { Service } from "../../src/service.js";`,
  });
  await output().toContain(`"x"`);
  const good = p.read();
  p.save({ "src/ebay.ts": SHOPS["src/ebay.ts"].slice(0, 170) });
  await codes().toEqual(["syntax-error"]);
  expect(p.read()).toBe(good);
  p.save({ "src/ebay.ts": SHOPS["src/ebay.ts"].replace("EbayService", "Auction") });
  await output().toContain(`"auction"`);
});

test("it does not run for its own writes or for files that cannot matter, nor after close", async () => {
  const p = project({ ...SHOPS, "node_modules/.keep": "" });
  const { output, results, watcher } = watching(p);
  await output().toContain("amazon");
  p.save({ "src/plain.ts": "export {};", "README.md": "" });
  await sleep(1500);
  expect(results).toHaveLength(1);
  await watcher.close();
  p.save({ "src/etsy.ts": service("Etsy") });
  await sleep(1200);
  expect([results.length, p.read().includes("etsy")]).toEqual([1, false]);
});

test("it retries a failed write at the pace of its poll, not of the events that the attempt makes", async () => {
  const p = project({ ...SHOPS, [OUTPUT]: "" });
  const rename = vi.spyOn(fs, "renameSync").mockImplementation(() => {
    throw new Error("ENOSPC");
  });
  onTestFinished(() => rename.mockRestore());
  const { output, codes } = watching(p);
  await codes().toEqual(["write-failed"]);
  const [since, before] = [performance.now(), rename.mock.calls.length];
  await sleep(1500);
  expect(rename.mock.calls.length - before).toBeLessThanOrEqual(1 + (performance.now() - since) / 1000);
  rename.mockRestore();
  await output().toContain("amazon");
});

test("the command reports each change once, and Ctrl-C ends it with 0", async () => {
  const p = project(SHOPS);
  const child = spawn(process.execPath, [CLI, "--watch"], { cwd: p.folder, env: { ...process.env, NO_COLOR: "1" } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let text = "";
  child.stdout.on("data", (chunk) => (text += chunk));
  await expect.poll(() => text).toContain("watching");
  p.save({ "src/etsy.ts": service("Etsy") });
  await expect.poll(() => text).toContain("4 products");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(text.trim().split("\n")).toEqual([
    `factorygen: wrote ${OUTPUT} (3 products)`,
    "factorygen: watching for changes; Ctrl-C stops",
    `factorygen: ${OUTPUT} gains "etsy"`,
    `factorygen: wrote ${OUTPUT} (4 products)`,
  ]);
});

test("memory stays flat over 150 saves", () => {
  const p = project(SHOPS, { config: { format: false }, compilerOptions: { lib: ["es5"] } });
  const script = `import fs from "node:fs";
import { watch } from ${JSON.stringify(`${ROOT}/dist/index.js`)};
const heap = [];
let saves = 0;
const watcher = watch({ onResult({ files }) {
  if (saves > 0 && !files[0]?.content.includes('"edit' + saves + '"')) return;
  if (saves === 50 || saves === 150) { gc(); heap.push(process.memoryUsage().heapUsed / 2 ** 20); }
  if (saves === 150) { console.log(heap[1] - heap[0]); return watcher.close(); }
  fs.rmSync("src/edit" + saves++ + ".ts", { force: true });
  fs.writeFileSync("src/edit" + saves + ".ts", ${JSON.stringify(service("EditN", { above: `// ${"x".repeat(200_000)}` }))}.replace("EditN", "Edit" + saves));
} });`;
  const { stdout, stderr } = node(["--expose-gc", "--input-type=module"], { cwd: p.folder, input: script });
  expect(stderr).toBe("");
  // Keeping each save's text alone would add 19 MiB.
  expect(Number.parseFloat(stdout)).toBeLessThan(8);
});

test("it does not write the output back into a folder that is being removed", async () => {
  const others = Array.from({ length: 40 }, (_, index) => `src/part${index}.ts`);
  const p = project({ ...SHOPS, ...Object.fromEntries(others.map((file) => [file, "export {};"])) });
  await watching(p).output().toContain("amazon");
  p.save({ "src/generated": null });
  for (const file of others) {
    p.save({ [file]: null });
    await sleep(10);
    expect(p.has()).toBe(false);
  }
  await expect.poll(() => p.has()).toBe(true);
});

test("it follows a file that the Prettier config imports", async () => {
  const p = project({
    ...SHOPS,
    "prettier.config.js": `export { default } from "./style.js";`,
    "style.js": "export default {};",
  });
  const { output } = watching(p);
  await output().toContain(`"amazon"`);
  p.save({ "style.js": "export default { singleQuote: true };" });
  await output().toContain("'amazon'");
});
