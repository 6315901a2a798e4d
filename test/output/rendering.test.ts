import { Session } from "node:inspector";
import { createRequire } from "node:module";
import * as prettier from "prettier";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generate } from "../../generator/index.js";
import { changedContent } from "../../generator/render/format/layout.js";
import { recordModules } from "../../generator/render/format/loaded-modules.js";
import { slashed } from "../../generator/text/paths.js";
import { ROOT } from "../support/processes.js";
import { OUTPUT, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

describe("a template of the user's own", () => {
  const render = async (template: string, files: object = SHOPS, options: object = {}) => {
    const p = project({ ...files, "own.hbs": template }, { config: { template: "own.hbs", ...options } });
    return { p, ...(await generate({ cwd: p.folder })) };
  };

  test("gets the products as list --json has them, under the header", async () => {
    const { p, files } = await render("{{json products}}", SHOPS, { format: false, header: ["Mine."] });
    const [first, second, body] = files[0].content.split("\n");
    expect([first, second]).toEqual([expect.stringContaining("@generated"), "// Mine."]);
    expect(JSON.parse(body)).toEqual(JSON.parse(p.cli(["list", "--json"]).stdout).factories[0].products);
  });

  test("can build a working factory from the entries", async () => {
    const { p } = await render(`{{#each imports}}\n{{this}}\n{{/each}}
export const make: { {{#each entries}}{{property}}: (...args: {{args}}) => {{type}} & {{@root.contractType}}<{{types.Query}}>;{{/each}} } = {
{{#each entries}}{{property}}: {{builder}},{{/each}} };
export const keys = [{{#each entries}}{{literal}},{{/each}}];`);
    await p.generate();
    p.use(`equal([g.make.ebay({ token: "t" }).token, g.keys], ["t", ["amazon", "ebay", "walmart"]]);`);
  });

  test("has helpers that escape", async () => {
    const files = { "src/a.ts": service("A", { body: String.raw`id = "1 o'k\"*/\n<b>";` }) };
    const helpers = ["literal", "property", "comment", "identifier", "camelCase", "constantCase"];
    const {
      files: [file],
    } = await render(`{{#each entries}}${helpers.map((name) => `{{${name} key}}`).join("|")}{{/each}}`, files, {
      key: "id",
      format: false,
    });
    expect(file.content.split("\n")[1]).toBe(
      String.raw`"1 o'k\"*/\n<b>"|"1 o'k\"*/\n<b>"|1 o'k"*\/ <b>|_1_o_k_____b_|1OKB|1_O_K_B`,
    );
  });

  test.for([
    ["an open block", "a\n{{#each products}}\nb", 3, "Parse error"],
    ["a wrong close", "a\n{{#each products}}\n{{/if}}", 2, "each doesn't match if"],
    ["an unknown field", "a\n\n{{#each products}}{{nmae}}{{/each}}", 3, `"nmae" not defined`],
    ["an unknown list", "a\n{{#each prodcuts}}{{/each}}", 2, "each needs one value"],
    ["an unknown helper", "a\n{{shout name}}", 2, `"shout" not defined`],
    ["a helper given nothing", "a\n{{literal nmae}}", 2, "literal needs one value"],
    ["a missing partial", "a\n{{> other}}", 2, "partial other"],
    ["a result that is no TypeScript", "// a\nexport const {{name}} = = 1;\n", 2, "not TypeScript"],
  ] as const)("with %s is an error at its line", async ([, template, line, message]) => {
    const { p, diagnostics } = await render(template);
    expect(diagnostics).toMatchObject([
      { code: "template-error", file: p.path("own.hbs"), line, message: expect.stringContaining(message) },
    ]);
  });

  test("that is missing is an error in the config", async () => {
    expect(await project(SHOPS, { config: { template: "gone.hbs" } }).problems()).toEqual([
      "template-error factorygen.config.json:2",
    ]);
  });
});

describe("formatting", () => {
  test.for([
    { semi: false, singleQuote: true, trailingComma: "none", printWidth: 40 },
    { useTabs: true, endOfLine: "crlf", quoteProps: "consistent", objectWrap: "collapse", experimentalTernaries: true },
  ] as const)("is what Prettier gives under %j, as products come and go", async (options) => {
    const p = project(
      { ...SHOPS, ".prettierrc": { overrides: [{ files: "src/generated/*", options }] } },
      { config: { registry: true, header: ["a;", "b"] } },
    );
    for (const change of [
      {},
      { "src/a.ts": service("BestBuy", { above: "/** Ends;\n * here} */" }) },
      { "src/ebay.ts": null },
    ]) {
      const plain = (await p.save(change).run({}, { format: false })).outputs[0].content;
      expect((await p.run()).outputs[0].content).toBe(await prettier.format(plain, { ...options, filepath: OUTPUT }));
    }
  });

  test("can be turned off, and the file still compiles", async () => {
    const p = project({ ...SHOPS, ".prettierrc": "{ broken" }, { config: { format: false, registry: true } });
    await p.generate();
    expect(p.compile()).toBe("");
    expect(await p.problems({ format: true })).toEqual(["format-failed .prettierrc"]);
  });

  test("uses the project's own Prettier, and the bundled one if that cannot parse the file", async () => {
    const own = (body: string) => ({
      "node_modules/prettier/package.json": { name: "prettier", version: String(body.length) },
      "node_modules/prettier/index.js": `module.exports = { clearConfigCache() {}, resolveConfigFile() {}, resolveConfig() {}, format(text) { ${body} } };`,
    });
    const p = project({ ...SHOPS, ...own(`return text.replace("sorted", "SORTED");`) });
    expect((await p.run()).outputs[0].content).toContain("SORTED");
    expect((await p.save(own("throw new Error();")).run()).outputs).toMatchObject([
      { content: expect.stringContaining("sorted") },
    ]);
  });

  test("goes on without a shared config that is not installed", async () => {
    const p = project({ ...SHOPS, "package.json": { type: "module", prettier: "shared-style" } });
    expect(await p.generate()).toMatchObject([{ code: "missing-plugin", severity: "warning" }]);
    p.save({
      "node_modules/shared-style/package.json": { main: "style.cjs" },
      "node_modules/shared-style/style.cjs": "module.exports = { singleQuote: true };",
    });
    expect([await p.generate(), p.read().includes("'amazon'")]).toEqual([[], true]);
  });

  test("loads the project's plugins, and warns of one that is missing", async () => {
    const p = project({ ...SHOPS, ".prettierrc": { plugins: ["prettier-plugin-loud"] } });
    expect(await p.problems()).toEqual(["missing-plugin .prettierrc"]);
    p.save({
      "node_modules/prettier-plugin-loud/package.json": {
        name: "prettier-plugin-loud",
        type: "module",
        exports: { import: "./index.js" },
      },
      "node_modules/prettier-plugin-loud/index.js": `import { parsers as usual } from ${JSON.stringify(`${ROOT}/node_modules/prettier/plugins/typescript.mjs`)};
export const parsers = { typescript: { ...usual.typescript, preprocess: (text) => "// first\\n" + text.replace("sorted", "SORTED") } };`,
    });
    expect(await p.generate()).toEqual([]);
    expect(p.read()).toMatch(/^\/\/ @generated[^]*SORTED/);
  });
});

describe("a formatter may change only the layout", () => {
  test.for([
    [
      `import { b, a } from "x"; import type { C } from "x"; f({ "k": 0XA, "a-b": "it's" })`,
      `import { a, b, type C } from 'x';\nf({ k: 0xa, 'a-b': 'it\\'s' });`,
      undefined,
    ],
    [`f("a.b")`, `f("a-b")`, "a.b"],
    ["f(`a  b`)", "f(`a b`)", "`a  b`"],
    [`f(1.5)`, `f(1)`, "1.5"],
    [`import { a } from "x";`, `import { a } from "y";`, "y"],
    [`/** ✔ */`, `/** √ */`, "✔"],
    [`const a = { import: 1, "b-c": 2 };`, `const a = { "import": 1, "b-c": 2 };`, undefined],
  ])("%s", ([given, formatted, changed]) => {
    expect(changedContent(given!, formatted!)).toBe(changed);
  });

  test("so the result of a plugin that changes a key is not used", async () => {
    const p = project({
      ...SHOPS,
      ".prettierrc": { plugins: ["./shout.mjs"], singleQuote: true },
      "shout.mjs": `import { parsers as usual } from ${JSON.stringify(`${ROOT}/node_modules/prettier/plugins/typescript.mjs`)};
export const parsers = { typescript: { ...usual.typescript, preprocess: (text) => text.replaceAll('"ebay"', '"EBAY"') } };`,
    });
    expect(await p.generate()).toMatchObject([{ code: "format-failed", severity: "warning" }]);
    expect(p.read()).toContain("['amazon', 'ebay', 'walmart']");
  });
});

test("modules are recorded without a failure where the runtime has no inspector", async () => {
  const post = vi.spyOn(Session.prototype, "post").mockImplementation(() => {
    throw new Error("no active inspector");
  });
  onTestFinished(() => post.mockRestore());
  const required = createRequire(import.meta.url).resolve("picomatch");
  const endRecording = await recordModules();
  createRequire(import.meta.url)(required);
  expect(endRecording()).toContain(slashed(required));
  expect(post).toHaveBeenCalled();
});
