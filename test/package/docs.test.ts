import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { describe, expect, test } from "vitest";
import { FACTORIES_DESCRIPTION, OPTION_SPECS } from "../../generator/config/options.js";
import { CODES } from "../../generator/diagnostics/diagnostic.js";
import { ROOT, node } from "../support/processes.js";
import { OUTPUT, project } from "../support/project.js";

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

/** A page goes on from the README's project, less the call that needs all products to take a token. */
const projectOf = (page: string) => [
  ...samplesOf("README.md").filter(({ file }) => file !== "src/main.ts"),
  ...samplesOf(page),
];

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
  const samples = projectOf(page);
  const p = project(Object.fromEntries(samples.map(({ file, code }) => [file, code])), {
    compilerOptions: { types: ["node"], allowJs: true, checkJs: true, moduleDetection: "force" },
  });
  p.link("node_modules/factorygen", ROOT);
  for (const name of ["@types", "vite", "webpack", "esbuild", "zod"])
    p.link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  expect(await p.generate()).toEqual([]);
  expect(p.compile()).toBe("");
});

test("the README's output is what its first samples give", async () => {
  const samples = samplesOf("README.md").filter(({ file }) => file !== "src/search.ts");
  const p = project(Object.fromEntries(samples.map(({ file, code }) => [file, code])));
  await p.generate();
  expect(p.read()).toBe(/^```typescript\n([^]*?)^```/m.exec(read("README.md"))![1]);
});

describe("the recipes", () => {
  const samples = projectOf("docs/recipes.md");
  const settings = JSON.parse(/^```json\n([^]*?)^```/m.exec(read("docs/recipes.md"))![1]);
  async function generated() {
    const files = Object.fromEntries(samples.map(({ file, code }) => [file, code]));
    const p = project(files, {
      compilerOptions: { types: ["node"], declaration: true, noEmit: false, rootDir: "src", outDir: "dist" },
    });
    await p.install("@types").generate();
    return p;
  }

  test("run, and give a package that needs no factorygen", async () => {
    const p = await generated();
    expect(p.compile()).toBe("");
    const scripts = samples.filter(({ file }) => file.endsWith(".test.ts"));
    expect(scripts).toHaveLength(5);
    for (const { file } of scripts)
      expect(node([file.replace(/^src(.*)ts$/, "dist$1js")], { cwd: p.folder }), file).toMatchObject({
        status: 0,
        stderr: "",
      });
    const user = `import { factory } from "./dist/index.js"; console.log(factory("ebay", "t").run(7));`;
    expect(node(["--input-type=module", "-e", user], { cwd: p.folder }).text).toBe("eBay lists 7\n");
    expect(p.read("dist/index.d.ts")).toContain("ServiceName, factory");
  });

  test("leave no export unused, no output in coverage, and no stale file in a commit", async () => {
    const p = await generated();
    const imports = samples.flatMap(({ code }) => code.match(/\{[^}]*\}(?= from "\.\/generated)/g) ?? []).join();
    const exported = [...p.read().matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);
    expect(new Set(exported)).toEqual(new Set(imports.match(/\w+(?=,| \})/g)));
    expect([OUTPUT, "src/shops.ts"].map((file) => picomatch(settings.c8.exclude)(file))).toEqual([true, false]);
    const hook = [...settings["lint-staged"]["*.ts"].split(" ").slice(1), p.path("src/crafts.ts")];
    expect(p.cli(hook).status).toBe(0);
    p.save({ "src/crafts.ts": p.read("src/crafts.ts").replace("crafts etsy", "crafts") });
    expect(p.cli(hook)).toMatchObject({ status: 1, stdout: expect.stringContaining('loses "etsy"') });
  });
});

test("the manual's after is what adopt makes of its before", () => {
  const samples = projectOf("docs/migration.md");
  const p = project(Object.fromEntries(samples.map(({ file, code }) => [file, code])));
  const [, command] = /^npx factorygen (adopt .*--write)/m.exec(read("README.md"))!;
  const [, after] = /^```typescript\n([^]*?)^```/m.exec(read("docs/migration.md"))!;
  expect(p.cli(command.split(" ")).status).toBe(0);
  expect(p.read("src/registry.ts")).toBe(`// src/registry.ts\n${after}`);
});
