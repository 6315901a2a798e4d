import { describe, expect, test } from "vitest";
import { ROOT, node } from "../support/processes.js";
import { type Project, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const DUPLICATE = service("Amazon");

/** Each bundler's `build()` gives its errors; `watch(onBuild)` reports them for each build, and gives a way to stop. */
const BUNDLERS = {
  vite: `import { build as vite } from "vite";
const config = (watch) => ({ configFile: false, logLevel: "silent", plugins: [factorygen()], build: { watch, lib: { entry: "src/main.ts", formats: ["es"], fileName: () => "out.js" } } });
const build = () => vite(config(null)).then(() => "", (error) => error.message);
async function watch(onBuild) {
  const watcher = await vite(config({}));
  watcher.on("event", (event) => event.code === "ERROR" ? onBuild(event.error.message) : event.code === "BUNDLE_END" && onBuild(""));
  return () => watcher.close();
}`,
  rollup: `import * as rollup from "rollup";
import { transformSync } from "esbuild";
const config = { input: "src/main.ts", output: { file: "dist/out.js" }, onwarn() {}, plugins: [factorygen(), { name: "ts", transform: (code) => transformSync(code, { loader: "ts" }).code }] };
const build = () => rollup.rollup(config).then((bundle) => bundle.write(config.output)).then(() => "", (error) => error.message);
async function watch(onBuild) {
  const watcher = rollup.watch(config);
  watcher.on("event", (event) => event.code === "ERROR" ? onBuild(event.error.message) : event.code === "BUNDLE_END" && onBuild(""));
  return () => watcher.close();
}`,
  ...Object.fromEntries(
    Object.entries({ webpack: "webpack", rspack: "@rspack/core" }).map(([name, specifier]) => [
      name,
      `import bundler from "${specifier}";
const compiler = () => bundler({ mode: "none", entry: "./src/main.ts", plugins: [factorygen()], experiments: { outputModule: true },
  output: { filename: "out.js", module: true, library: { type: "module" } }, module: { rules: [{ test: /\\.ts$/, loader: process.cwd() + "/loader.cjs" }] } });
const errorsOf = (error, stats) => error?.message ?? stats.toJson().errors.map(({ message }) => message).join();
const build = () => new Promise((done) => { const one = compiler(); one.run((error, stats) => { const errors = errorsOf(error, stats); one.close(() => done(errors)); }); });
async function watch(onBuild) {
  const watching = compiler().watch({}, (error, stats) => onBuild(errorsOf(error, stats)));
  return () => new Promise((done) => watching.close(done));
}`,
    ]),
  ),
  esbuild: `import * as esbuild from "esbuild";
const config = { entryPoints: ["src/main.ts"], bundle: true, format: "esm", outfile: "dist/out.js", logLevel: "silent", plugins: [factorygen()] };
const build = () => esbuild.build(config).then(() => "", (error) => error.message);
async function watch(onBuild) {
  const report = { name: "report", setup: (build) => build.onEnd(({ errors }) => void onBuild(errors.map(({ text }) => text).join())) };
  const context = await esbuild.context({ ...config, plugins: [...config.plugins, report] });
  await context.watch();
  return () => context.dispose();
}`,
};

function application() {
  const p = project(
    {
      ...SHOPS,
      "src/main.ts": `export { factory, serviceNames } from "./generated/factory.ts";`,
      "loader.cjs": `module.exports = (code) => require("esbuild").transformSync(code, { loader: "ts" }).code;`,
    },
    { compilerOptions: { allowImportingTsExtensions: true } },
  );
  for (const name of ["vite", "rollup", "webpack", "@rspack", "esbuild"])
    p.link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  return p.link("node_modules/factorygen", ROOT);
}

/** The script has to end by itself, which shows that the plug-in lets the process exit. */
function run(p: Project, bundler: string, script: string) {
  p.save({
    "script.js": `import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import factorygen from "factorygen/${bundler}";
const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");
async function until(what, holds) {
  for (let i = 0; !(await holds()); i++) { assert.ok(i < 1500, "never: " + what); await sleep(20); }
}
${script}`,
  });
  const { status, stderr } = node(["script.js"], { cwd: p.folder, timeout: 120_000 });
  expect(status, stderr).toBe(0);
}

describe.for(Object.entries(BUNDLERS))("%s", ([bundler, prelude]) => {
  test("generates before a build, and fails the build on an error", () => {
    run(
      application(),
      bundler,
      `${prelude}
assert.equal(await build(), "");
const { factory, serviceNames } = await import("./dist/out.js");
assert.deepEqual([serviceNames, factory("amazon").prime()], [["amazon", "ebay", "walmart"], true]);
fs.writeFileSync("src/twin.ts", ${JSON.stringify(DUPLICATE)});
assert.match(await build(), /src\\/twin\\.ts:3:1[34].*duplicate-key/);`,
    );
  });

  test("in watch mode starts with an error, recovers, and picks up a new product", () => {
    run(
      application().save({ "src/twin.ts": DUPLICATE }),
      bundler,
      `${prelude}
let errors;
const stop = await watch((text) => (errors = text));
await until("the error", () => errors?.includes("duplicate-key"));
await sleep(500);
fs.writeFileSync("src/twin.ts", ${JSON.stringify(service("Twin"))});
await until("recovery", () => errors === "" && read("dist/out.js").includes('"twin"'));
await sleep(500);
fs.writeFileSync("src/etsy.ts", ${JSON.stringify(service("Etsy"))});
await until("the new product", () => read("dist/out.js").includes('"etsy"'));
await stop();`,
    );
  });
});

test("Vite's dev server serves a current factory, and shows an error without stopping", () => {
  run(
    application(),
    "vite",
    `import { createLogger, createServer } from "vite";
const logged = [];
const customLogger = { ...createLogger("silent"), error: (text) => logged.push(text) };
const server = await createServer({ configFile: false, customLogger, plugins: [factorygen()], server: { host: "127.0.0.1", port: 0 } });
await server.listen();
const sent = [];
const send = server.ws.send;
server.ws.send = (payload) => (sent.push(payload), send(payload));
const served = () => fetch(server.resolvedUrls.local[0] + "src/generated/factory.ts").then((response) => response.text());
assert.match(await served(), /"amazon"/);
fs.writeFileSync("src/twin.ts", ${JSON.stringify(DUPLICATE)});
await until("the overlay", () => sent.some(({ type, err }) => type === "error" && err.message.includes("duplicate-key")));
assert.match(logged.join(), /src\\/twin\\.ts:3/);
fs.writeFileSync("src/twin.ts", ${JSON.stringify(service("Twin"))});
await until("the new product", async () => (await served()).includes('"twin"'));
await server.close();`,
  );
});

test("a CommonJS config can require a plug-in", () => {
  const script = `console.log(typeof require("factorygen/webpack")().apply)`;
  expect(node(["-e", script], { cwd: application().folder }).stdout).toBe("function\n");
});

test("esbuild has no warning, and other plug-ins still resolve the entry", () => {
  run(
    application(),
    "esbuild",
    `import * as esbuild from "esbuild";
const virtual = { name: "virtual", setup(build) {
  build.onResolve({ filter: /^entry$/ }, () => ({ path: "entry", namespace: "virtual", pluginData: "mine" }));
  build.onLoad({ filter: /./, namespace: "virtual" }, ({ pluginData }) => ({ contents: "console.log('" + pluginData + "')" }));
} };
const { warnings, outputFiles } = await esbuild.build({ entryPoints: ["entry"], bundle: true, write: false, plugins: [factorygen(), virtual] });
assert.deepEqual(warnings, []);
assert.match(outputFiles[0].text, /mine/);`,
  );
});

test("an inline Vite plug-in watches after each restart, and stops with the server", () => {
  run(
    application(),
    "vite",
    `import { createServer } from "vite";
const server = await createServer({ configFile: false, logLevel: "silent", plugins: [factorygen()], server: { middlewareMode: true, ws: false } });
await server.restart();
await server.restart();
fs.writeFileSync("src/etsy.ts", ${JSON.stringify(service("Etsy"))});
await until("the new product", () => read("src/generated/factory.ts").includes('"etsy"'));
await server.close();`,
  );
});

test.for(["rollup", "vite"] as const)(
  "%s in watch mode recovers by a new file, and fails on an error between builds",
  (bundler) => {
    run(
      application().save({ "src/amazon.ts": null, "src/ebay.ts": null, "src/walmart.ts": null }),
      bundler,
      `${BUNDLERS[bundler]}
let errors;
const stop = await watch((text) => (errors = text));
await until("the error", () => errors?.includes("no-products"));
await sleep(500);
fs.writeFileSync("src/a.ts", ${JSON.stringify(DUPLICATE)});
await until("recovery", () => errors === "");
await sleep(500);
fs.writeFileSync("src/twin.ts", ${JSON.stringify(DUPLICATE)});
await until("the second error", () => errors.includes("duplicate-key"));
await stop();`,
    );
  },
);

test("Rollup's watch mode does without a temporary folder", () => {
  const p = application();
  const script = `import { watch } from "rollup";
import factorygen from "factorygen/rollup";
const watcher = watch({ input: "main.js", output: { file: "out.js" }, plugins: [factorygen()] });
watcher.on("event", ({ code }) => /^(BUNDLE_END|ERROR)$/.test(code) && (console.log(code), process.exit()));`;
  p.save({ "main.js": "console.log(1);", "watch.js": script });
  expect(node(["watch.js"], { cwd: p.folder, env: { TMPDIR: p.path("main.js/tmp") } }).stdout).toBe("BUNDLE_END\n");
});
