// The output among linters and formatters that factorygen does not run.
import fs from "node:fs";
import { expect, test } from "vitest";
import { ROOT, node, run } from "../support/processes.js";
import { project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const TYPESCRIPT = `import ts from "typescript-eslint";`;

test.for([
  [`${TYPESCRIPT} export default [...ts.configs.strict];`, "@typescript-eslint/no-explicit-any"],
  [`${TYPESCRIPT} export default [{ plugins: { ts: ts.plugin } }];`, "ts/no-explicit-any"],
  [`import next from "eslint-config-next"; export default next;`, "@typescript-eslint/no-explicit-any"],
  [`${TYPESCRIPT} export default [{ languageOptions: { parser: ts.parser } }];`, undefined],
  [`export default compat.extends("next/core-web-vitals");`, undefined],
])("with the ESLint config %s, the output turns off %s", async ([config, rule]) => {
  const p = project(
    { "src/a.ts": service("A", { query: "any" }), "eslint.config.js": config! },
    { config: { exports: ["QueryOf"] } },
  );
  expect(/eslint-disable (\S+)/.exec((await p.run()).outputs[0].content)?.[1]).toBe(rule);
});

/** The settings that the manual gives for leaving the output out. */
function settingsFor(file: string) {
  const manual = fs.readFileSync(`${ROOT}/docs/integration.md`, "utf8");
  return JSON.parse(manual.split(`// ${file}\n`)[1].split("```")[0]);
}

test("oxfmt and dprint leave the output alone with the settings from the manual", async () => {
  const plugins = [`${ROOT}/node_modules/@dprint/typescript/plugin.wasm`];
  const p = project({
    ...SHOPS,
    ".oxfmtrc.json": settingsFor(".oxfmtrc.json"),
    "dprint.json": { ...settingsFor("dprint.json"), plugins },
  });
  await p.generate();
  const before = [p.read(), p.read("src/amazon.ts")];
  expect(node([`${ROOT}/node_modules/oxfmt/bin/oxfmt`, "src"], { cwd: p.folder }).status).toBe(0);
  expect([p.read() === before[0], p.read("src/amazon.ts") === before[1]]).toEqual([true, false]);
  const { stdout } = run(`${ROOT}/node_modules/.bin/dprint`, ["output-file-paths"], {
    cwd: p.folder,
    env: { DPRINT_CACHE_DIR: p.path(".cache") },
  });
  expect([stdout.includes("amazon.ts"), stdout.includes("factory.ts")]).toEqual([true, false]);
});
