// What the one emitter guarantees for every generated file.
import { expect, test } from "vitest";
import { templateErrors } from "../../templates/build/check.js";
import { emptyProject, project } from "../support/project.js";
import { service } from "../support/sources.js";

test("a key may have any character, even one that Unicode keeps for a program's own use", async () => {
  const key = "a\ufdd0builders\ufdd1\ufdd0";
  const p = project({ "src/a.ts": service("A", { body: `static id = "${key}";` }) }, { config: { key: "static id" } });
  await p.generate();
  p.use(`equal(g.serviceNames, ["${key}"]); equal(g.factory("${key}").run(""), "A");`);
});

test("the schemas file names only rules that the installed typescript-eslint has", async () => {
  const schemas = "src/generated/schemas.ts";
  const above = "export interface Box<T> { value?: T }";
  const p = project(
    {
      "src/a.ts": service("A", { above, body: "constructor(readonly box: Box<{}>, readonly other: Box<{}>) {}" }),
      "node_modules/@typescript-eslint/eslint-plugin/package.json": { version: "7.18.0" },
    },
    { config: { schemas } },
  ).install("zod");
  await p.generate();
  expect(p.read(schemas).split("\n")[1]).toMatch(/^\/\* eslint-disable @typescript-eslint\/ban-types --/);
});

test("a mistake in a built-in template is found with its line", () => {
  const p = emptyProject().save({
    "tables.hbs": `{{#declare serviceNames}}
{{#each entries}}{{litteral}}{{ServiceName}}{{@root.ServiceName}}{{/each}}
{{#if (hass builders)}}{{entries}}{{/if}}
{{/declare}}`,
  });
  expect(templateErrors(p.folder)).toEqual([
    "templates/tables.hbs:2:20 the model has no litteral here",
    "templates/tables.hbs:2:32 the model has no ServiceName here",
    "templates/tables.hbs:3:7 there is no helper hass",
    "templates/tables.hbs:3:24 entries is neither text nor code",
  ]);
});
