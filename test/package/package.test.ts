import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { ROOT, node } from "../support/processes.js";
import { OUTPUT, emptyProject, project } from "../support/project.js";
import { SHOPS } from "../support/sources.js";

const manifest = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, "utf8"));

/** Packs a copy, because packing runs `prepare`, which would rebuild under the other tests. */
function tarball() {
  const copy = emptyProject("pack");
  const skipped = /[\\/](?:node_modules|\.git)$/;
  fs.cpSync(ROOT, copy.folder, { recursive: true, filter: (file) => !skipped.test(file) });
  copy.save({ "package.json": { ...manifest, scripts: {} } });
  const [{ filename, files }] = JSON.parse(
    execFileSync("npm", ["pack", "--json"], { cwd: copy.folder, encoding: "utf8" }),
  );
  return { file: copy.path(filename), paths: files.map(({ path }) => path) };
}

test("the package has its build, templates, types and schema, and runs on its dependencies alone", () => {
  const { file, paths } = tarball();
  expect(paths).toEqual(
    expect.arrayContaining(["LICENSE", "dist/cli.js", "dist/types/index.d.ts", "schema.json", "templates/file.hbs"]),
  );
  expect(paths.filter((path) => /^(?:input|generated|generator|test)\//.test(path))).toEqual([]);

  const p = project(SHOPS);
  fs.mkdirSync(p.path("node_modules/factorygen"), { recursive: true });
  execFileSync("tar", ["-xzf", file, "-C", "node_modules/factorygen", "--strip-components=1"], { cwd: p.folder });
  for (const name of Object.keys(manifest.dependencies)) p.link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  expect(node(["node_modules/factorygen/dist/cli.js"], { cwd: p.folder }).text).toContain(`wrote ${OUTPUT}`);
  p.use(`equal(g.factory("amazon").prime(), true);`);

  p.save({
    "src/script.ts": `import { type Diagnostic, type TemplateModel, generate, watch, write } from "factorygen";
const result = await generate({ keyCase: "camel", factories: [{ lazy: true }] });
export const first: Diagnostic | undefined = result.diagnostics[0];
export type Keys = TemplateModel["entries"][number]["key"];
await write(result);
await watch({ onResult: ({ files }) => void files[0]?.changed }).close();
// @ts-expect-error no such case
export const wrong = () => generate({ keyCase: "upper" });`,
  });
  for (const compiler of ["typescript-5", "typescript-7"])
    expect(p.compile(compiler, "--skipLibCheck", "false"), compiler).toBe("");
});
