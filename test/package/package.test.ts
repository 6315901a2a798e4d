import { expect, test } from "vitest";
import { installPacked } from "../support/packed.js";
import { node } from "../support/processes.js";
import { OUTPUT, project } from "../support/project.js";
import { SHOPS } from "../support/sources.js";

test("the package has its build, templates, types and schema, and runs on its dependencies alone", () => {
  const p = project(SHOPS);
  const paths = installPacked(p);
  expect(paths).toEqual(
    expect.arrayContaining(["LICENSE", "dist/cli.js", "dist/types/index.d.ts", "schema.json", "templates/file.hbs"]),
  );
  expect(paths.filter((path) => /^(?:input|generated|generator|test)\//.test(path))).toEqual([]);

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
