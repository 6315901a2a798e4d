import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { expect, test } from "vitest";
import { FACTORIES_DESCRIPTION, OPTION_SPECS } from "../../generator/config/options.js";
import { CODES } from "../../generator/diagnostics/diagnostic.js";
import { ROOT, node } from "../support/processes.js";
import { OUTPUT, project } from "../support/project.js";

const PAGES = ["README.md", ...fs.readdirSync(`${ROOT}/docs`).map((name) => `docs/${name}`)];
const CONFIG = "factorygen.config.json";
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

/** A fenced sample may name its file in a comment on its first line. JSON and Markdown count only if they do. */
function samplesOf(page: string) {
  return [...read(page).matchAll(/^```(ts|js|jsonc?|hbs|md)\n([^]*?)^```/gm)].flatMap(([, language, text], index) => {
    const [comment = "", file] = /^(?:\/\/|\{\{!|<!--) (\S+\.\w+)(?: \}\}| -->)?\n/.exec(text) ?? [];
    if (/^(?:json|md)$/.test(language)) return file ? [{ file, code: text.slice(comment.length) }] : [];
    return [{ file: file ?? `src/sample${index}.${language}`, code: text }];
  });
}

/** Each config on a page starts a new project, which also has the README's contract and shops. */
function projectsOf(page: string) {
  const projects: Record<string, string>[] = [{}];
  for (const { file, code } of samplesOf(page)) {
    if (file === CONFIG && CONFIG in projects.at(-1)!) projects.push({});
    projects.at(-1)![file] = code;
  }
  const shops = Object.fromEntries(
    samplesOf("README.md").flatMap(({ file, code }) => (file === "src/main.ts" ? [] : [[file, code]])),
  );
  return projects.filter((files) => Object.keys(files).length > 0).map((files) => ({ ...shops, ...files }));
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

test("every link leads to a file and a heading, and the README links every page", () => {
  const inPages = PAGES.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```[^]*?^```|`[^`\n]*`/gm, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(#[^)]+)?\)/g),
    ].map(([, file, anchor = ""]) => (file ? path.join(path.dirname(page), file) : page) + anchor),
  );
  const inMessages = ["generator/cli/next-product.ts", "generator/adopt/refusal.ts"].flatMap((file) =>
    read(file)
      .match(/\w+\.md#[\w-]+/g)!
      .map((link) => `docs/${link}`),
  );
  const anchorsOf = (file: string) =>
    read(file)
      .match(/(?<=^#+ ).*/gm)!
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = [...inPages, ...inMessages].filter((link) => {
    const [file, anchor] = link.split("#");
    return !fs.existsSync(path.join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

const PROJECTS = PAGES.filter((page) => page !== "docs/tutorial.md").flatMap((page) =>
  projectsOf(page).map((files, index) => [page, index + 1, files] as const),
);

test.for(PROJECTS)("the samples of %s, project %i, generate, compile and run", async ([, , files]) => {
  const scripts = Object.keys(files).filter((file) => file.endsWith(".test.ts"));
  const emitted = scripts.length > 0 && { declaration: true, noEmit: false, rootDir: "src", outDir: "dist" };
  const p = project(files, { compilerOptions: { types: ["node"], moduleDetection: "force", ...emitted } });
  p.link("node_modules/factorygen", ROOT).install("@types", "vite", "webpack", "esbuild", "zod");
  if (!(CONFIG in files)) expect(p.cli(["init"]).status).toBe(0);
  expect(await p.generate()).toEqual([]);
  expect(p.compile()).toBe("");
  for (const file of scripts)
    expect(node([file.replace(/^src(.*)ts$/, "dist$1js")], { cwd: p.folder }), file).toMatchObject({
      status: 0,
      stderr: "",
    });
});

test("with the manual's settings, knip finds no unused export, coverage skips the output, and a hook finds a stale file", async () => {
  const settings = JSON.parse(/^```json\n(\{\n {2}"c8"[^]*?)^```/m.exec(read("docs/integration.md"))![1]);
  const p = project(projectsOf("docs/recipes.md")[0]);
  await p.save({ "knip.json": { entry: ["src/*.ts"] } }).generate();
  const knip = node([`${ROOT}/node_modules/knip/bin/knip.js`, "--include", "exports,types"], { cwd: p.folder });
  expect(knip).toMatchObject({ status: 0, text: "" });
  expect([OUTPUT, "src/shops.ts"].map((file) => picomatch(settings.c8.exclude)(file))).toEqual([true, false]);
  const hook = [...settings["lint-staged"]["*.ts"].split(" ").slice(1), p.path("src/crafts.ts")];
  expect(p.cli(hook).status).toBe(0);
  p.save({ "src/crafts.ts": p.read("src/crafts.ts").replace("crafts etsy", "crafts") });
  expect(p.cli(hook)).toMatchObject({ status: 1, stdout: expect.stringContaining('loses "etsy"') });
});

test("the manual's after is what adopt makes of its before", () => {
  const p = project(projectsOf("docs/migration.md")[0]).save({
    [CONFIG]: null,
    "src/by-hand.test.ts": null,
  });
  const [, command] = /^npx factorygen (adopt .*--write)/m.exec(read("README.md"))!;
  const [, after] = /^```typescript\n([^]*?)^```/m.exec(read("docs/migration.md"))!;
  expect(p.cli(command.split(" ")).status).toBe(0);
  expect(p.read("src/registry.ts")).toBe(`// src/registry.ts\n${after}`);
});
