import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FACTORIES_DESCRIPTION, OPTION_SPECS } from "../generator/config/options.js";
import { CODES } from "../generator/diagnostics/diagnostic.js";
import { ROOT, project } from "./support/project.js";

const PAGES = ["README.md", ...fs.readdirSync(`${ROOT}/docs`).map((name) => `docs/${name}`)];
const read = (file: string) => fs.readFileSync(path.join(ROOT, file), "utf8");

/** The rows of the first table under a heading, as lists of cells. */
function tableUnder(page: string, heading: string) {
  const [table] = read(page)
    .split(`${heading}\n`)[1]
    .match(/(?:^\|.*\n)+/m)!;
  return table
    .trim()
    .split("\n")
    .slice(2)
    .map((row) =>
      row
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

/** A fenced sample may name its file in a comment on its first line. */
function samplesOf(page: string) {
  return [...read(page).matchAll(/^```(ts|js|jsonc|hbs)\n([^]*?)^```/gm)].map(([, language, code], index) => ({
    language,
    code,
    file: /^(?:\/\/|\{\{!) (\S+\.\w+)(?: \}\})?\n/.exec(code)?.[1] ?? `src/sample${index}.${language}`,
  }));
}

test("the table of options is the one in the code", () => {
  const rows = OPTION_SPECS.map(([name, spec]) => {
    const choices =
      typeof spec.type === "string" ? "" : ` One of ${spec.type.map((choice) => `\`"${choice}"\``).join(", ")}.`;
    return [
      `\`${name}\``,
      spec.otherwise ?? `\`${JSON.stringify(spec.default)}\``,
      spec.flag === undefined ? "" : `\`--${name}\``,
      spec.description + choices,
    ];
  });
  expect(tableUnder("docs/configuration.md", "## Options")).toEqual([
    ...rows,
    ["`factories`", "one factory", "", FACTORIES_DESCRIPTION],
  ]);
});

test("schema.json has every option", () => {
  const { properties } = JSON.parse(read("schema.json"));
  const names = OPTION_SPECS.map(([name]) => name);
  expect([Object.keys(properties), Object.keys(properties.factories.items.properties)]).toEqual([
    ["$schema", ...names, "factories"],
    names,
  ]);
  expect([properties.lazy, properties.keyCase]).toMatchObject([
    { type: "boolean", default: false },
    { enum: ["kebab", "camel", "snake", "constant", "none"] },
  ]);
});

test("every code has its row", () => {
  expect(tableUnder("docs/errors.md", "## Codes").map(([code]) => code.slice(1, -1))).toEqual(CODES);
});

test("every link leads to a file, and the README links every page", () => {
  const links = PAGES.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```[^]*?^```|`.*?`/gm, "")
        .matchAll(/\]\((?!https?:)([^)#]+)/g),
    ].map(([, link]) => path.join(path.dirname(page), link)),
  );
  expect(links.filter((link) => !fs.existsSync(path.join(ROOT, link)))).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test.for(PAGES.filter((page) => samplesOf(page).length > 0))("the samples of %s generate and compile", async (page) => {
  // Every page goes on from the README's project.
  const samples = [...samplesOf("README.md"), ...samplesOf(page)];
  const p = project(Object.fromEntries(samples.map(({ file, code }) => [file, code])), {
    compilerOptions: { types: ["node"], allowJs: true, checkJs: true, moduleDetection: "force" },
  });
  p.link("node_modules/factorygen", ROOT);
  for (const name of ["@types", "vite", "webpack", "esbuild", "zod"])
    p.link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  expect(await p.generate()).toEqual([]);
  expect(p.compile()).toBe("");
});

test("the README's excerpt of the output is in the output", async () => {
  const p = project(Object.fromEntries(samplesOf("README.md").map(({ file, code }) => [file, code])));
  await p.generate();
  const [, excerpt] = /^```typescript\n([^]*?)^```/m.exec(read("README.md"))!;
  for (const line of excerpt.split("\n").filter((each) => !each.startsWith("//"))) expect(p.read()).toContain(line);
});

test("the manual's after is what adopt makes of its before", () => {
  const samples = [...samplesOf("README.md"), ...samplesOf("docs/migration.md")];
  const p = project(Object.fromEntries(samples.map(({ file, code }) => [file, code])));
  const [, command] = /^npx factorygen (adopt .*--write)/m.exec(read("README.md"))!;
  const [, after] = /^```typescript\n([^]*?)^```/m.exec(read("docs/migration.md"))!;
  expect(p.cli(command.split(" ")).status).toBe(0);
  expect(p.read("src/registry.ts")).toBe(`// src/registry.ts\n${after}`);
});
