// The option `exports`, and what is only there when it is asked for.
import { expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { exportsIn, generatedExports } from "../support/exports.js";
import { lintProblems } from "../support/lint.js";
import { ROOT, node } from "../support/processes.js";
import { STRICTEST, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const three = (parameters: string[]) =>
  Object.fromEntries(
    ["Amazon", "Ebay", "Walmart"].map((name, at) => [
      `src/${name.toLowerCase()}.ts`,
      service(name, { body: parameters[at] && `constructor(${parameters[at]}) {}` }),
    ]),
  );

test.for([false, true])("each export stands alone, compiles, and passes both linters (lazy: %s)", async (lazy) => {
  const files = {
    ...SHOPS,
    "src/ebay.ts": SHOPS["src/ebay.ts"].replace("token: string }", "token: string; site: string }"),
  };
  const all = { lazy, collections: true, classLookup: true, registry: true, inject: ["*.token"] };
  const names = await generatedExports(
    project(files, { config: { ...all, exports: ["*", "serviceInfo", "CommonServiceArgs"] } }),
  );
  expect(names).toHaveLength(34);

  const factories = names.map((name, at) => ({ output: `src/generated/${at}.ts`, exports: [name] }));
  const p = project(
    { ...files, "biome.json": {} },
    { config: { lazy, inject: all.inject, factories, format: false }, compilerOptions: STRICTEST },
  );
  await p.generate();
  expect(factories.map(({ output }) => exportsIn(p.read(output)))).toEqual(names.map((name) => [name]));
  expect(p.compile()).toBe("");
  expect(await lintProblems(p)).toEqual([]);
  const biome = [
    `${ROOT}/node_modules/@biomejs/biome/bin/biome`,
    "lint",
    "--error-on-warnings",
    "--colors=off",
    "src/generated",
  ];
  expect(node(biome, { cwd: p.folder })).toMatchObject({
    status: 0,
    text: expect.stringContaining("Checked 34 files"),
  });
});

test.for([
  [["serviceList"], ["", "token: string", ""], 20],
  [["serviceRecord"], ["", "token: string", ""], 20],
  [["serviceBuilders", "isServiceName"], ["", "token: string", ""], 45],
  [["factory"], ["token: string", "token: string", "token: string"], 66],
  [["factory"], ["", "token: string", "zip?: number"], 150],
] as const)("%j for the parameters %j has at most %i lines", async ([exports, parameters, most]) => {
  const p = project(three([...parameters]), { config: { exports } });
  await p.generate();
  expect(p.read().split("\n").length - 1).toBeLessThanOrEqual(most);
});

test("a record that is annotated needs no table of its keys", async () => {
  const p = project(SHOPS, { config: { exports: ["serviceRecord"] }, compilerOptions: { declaration: true } });
  await p.generate();
  expect(p.read()).not.toMatch(/serviceNames|ServiceTable/);
});

test("an unknown name is an error that suggests the nearest", async () => {
  const { diagnostics } = await generate({ cwd: project(SHOPS).folder, exports: ["serviceLst"] });
  expect(diagnostics).toMatchObject([{ code: "unknown-export", fix: expect.stringContaining("serviceList") }]);
});

test("exportProducts exports each product by its declared name", async () => {
  const p = project(SHOPS, { config: { exportProducts: true, exports: [] } });
  await p.generate();
  p.use(`equal(Object.keys(g).sort(), ["Amazon", "EbayService", "Walmart"]); equal(new g.Walmart().zip, "10001");`);
});
