import fc from "fast-check";
import * as prettier from "prettier";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { isIdentifierName, isReservedWord } from "../../generator/text/identifiers.js";
import { watch } from "../../generator/index.js";
import { cachedRun } from "../../generator/cache/cached-run.js";
import { SEED, family, plant } from "../support/arbitraries.js";
import { type Files, OUTPUT, project, tsconfig } from "../support/project.js";
import { IMPORT, SHOPS, exportsOf, members, service } from "../support/sources.js";

const KINDS = [
  {},
  { products: ["values"], output: "src/generated/values.ts" },
  { products: ["modules"], include: ["src/modules"], output: "src/generated/modules.ts" },
];
const config = { allowEmpty: true, factories: KINDS };

test("a random inheritance graph gives the products and types that were planted", async () => {
  const property = fc.asyncProperty(family, async (graph) => {
    const { files, expected, values } = plant(graph);
    const { factories, diagnostics } = await project(files, { config }).run({ listOnly: true });
    const found = factories.map(({ products }) =>
      Object.fromEntries(products.map(({ keys, types }) => [keys[0], types.Query])),
    );
    const modules = graph.map(({ generic }, index) => [`m${index}`, generic ? `T${index}<"value">` : `T${index}`]);
    expect([diagnostics, ...found]).toEqual([[], expected, values, Object.fromEntries(modules)]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

test("any key, comment and class name give a file that parses, and the keys come back unchanged", async () => {
  const piece = fc.oneof(
    fc.constantFrom(
      "*/",
      "{{x}}",
      "${x}",
      "`",
      '"',
      "'",
      "\\",
      "\n",
      "\r",
      "\u2028",
      "\0",
      "__proto__",
      "\ud800",
      "};\n\nx",
    ),
    fc.string({ unit: "binary" }),
  );
  const text = fc
    .array(piece, { minLength: 1, maxLength: 4 })
    .map((pieces) => pieces.join(""))
    .filter((key) => key !== "");
  const name = fc.oneof(
    fc.constantFrom("Error", "ServiceName", "factory", "N", "$", "é", "Record", "name", "type"),
    fc.stringMatching(/^[A-Z_$][\w$]{0,8}$/),
  );
  const entry = fc.record({
    key: text,
    comment: text,
    name: name.filter((each) => isIdentifierName(each) && !isReservedWord(each)),
  });
  const property = fc.asyncProperty(
    fc.uniqueArray(entry, { selector: ({ key }) => key, minLength: 1, maxLength: 4 }),
    async (entries) => {
      const files = entries.map(({ key, comment, name }, index) => [
        `src/p${index}.ts`,
        service(name, {
          above: `/** ${comment.replaceAll("*/", "*\\/").replaceAll("@", "")} */`,
          body: `static id = ${JSON.stringify(key)};`,
        }),
      ]);
      const { outputs, diagnostics } = await project(Object.fromEntries(files), {
        config: { key: "static id", lazy: true, registry: true },
      }).run();
      expect(diagnostics).toEqual([]);
      const { content } = outputs[0];
      const { outputText, diagnostics: faults } = ts.transpileModule(content, {
        reportDiagnostics: true,
        compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
      });
      expect(faults).toEqual([]);
      const exported: { serviceNames?: string[] } = {};
      new Function("exports", outputText)(exported);
      expect(exported.serviceNames).toEqual(entries.map(({ key }) => key).sort());
      expect(await prettier.format(content, { parser: "typescript" })).toBe(content);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 30 });
});

test("the order of files does not change the bytes", async () => {
  const inferred = (name: string, values: string) =>
    `/** @factory */\nexport class ${name} { parse() { return { query: ([${values}] as const)[Date.now()] }; } run() { return ""; } }`;
  const twin = (key: string) =>
    service("Twin", {
      from: "../service.js",
      above: `export interface Query { ${key}: 1 }\n/** @factory ${key} */`,
      query: "Query",
    });
  const files = {
    ...SHOPS,
    "src/x.ts": inferred("X", `"b", "a"`),
    "src/y.ts": inferred("Y", `"c", "a", "b"`),
    "src/eu/twin.ts": twin("eu"),
    "src/us/twin.ts": twin("us"),
  };
  const p = project(files, { config: { output: OUTPUT } });
  const { outputs } = await p.run();
  expect(outputs[0].content).toContain(`"a" | "b" | "c"`);
  const names = Object.keys(files);
  const property = fc.asyncProperty(fc.shuffledSubarray(names, { minLength: names.length }), async (order) => {
    p.save({ "tsconfig.json": tsconfig({}, { include: undefined, files: order }) });
    expect((await p.run()).outputs).toEqual(outputs);
  });
  await fc.assert(property, { seed: SEED, numRuns: 8 });
});

const edit = fc.record({
  kind: fc.constantFrom(
    "replant",
    "replant",
    "delete",
    "blank",
    "add",
    "value",
    "module",
    "plain",
    "error",
    "break",
    "tsconfig",
    "prettier",
    "output",
  ),
  pick: fc.nat(),
  graph: family,
});

test("after random edits, the narrow scan, the cached run and the watcher all agree with the full scan", async () => {
  const property = fc.asyncProperty(
    family,
    fc.array(edit, { minLength: 6, maxLength: 9 }),
    fc.constantFrom(...KINDS),
    async (graph, edits, looked) => {
      const start = plant(graph).files;
      const p = project(
        { ...start, "node_modules/.keep": "" },
        { config: { allowEmpty: true, ...looked, output: OUTPUT } },
      );
      const names = Object.keys(start);
      let latest: unknown;
      const watcher = watch({
        cwd: p.folder,
        cache: false,
        onResult: ({ files, diagnostics }) => (latest = [files.map(({ content }) => content), diagnostics]),
      });
      try {
        for (const [step, { kind, pick, graph: other }] of edits.entries()) {
          const file = names[pick % names.length];
          const changes: Record<typeof kind, Files> = {
            replant: { [file]: plant(other).files[file] ?? "export {};" },
            delete: { [file]: null },
            blank: { [file]: "export const nothing = 1;" },
            add: {
              [`src/new/${step}/added.ts`]: service(`Added${step}`, { from: "../../service.js" }),
            },
            value: {
              [`src/plain${pick % 2}.ts`]: `import { make } from "./make${pick % 3}.js";\nexport const late${step} = make();`,
            },
            module: { [`src/modules/late${step}.ts`]: exportsOf("1") },
            plain: { [`src/plain${pick % 2}.ts`]: `export const step = ${step};` },
            error: {
              [`src/plain${pick % 2}.ts`]:
                pick % 3
                  ? "export class Slip extends Error {}"
                  : `${IMPORT}\nexport class Grown${step} implements Service<1> { ${members("1")} }`,
            },
            break: {
              [`src/plain${pick % 2}.ts`]: `import { T${pick % 3} } from "./t${pick % 3}.js";\nexport function (`,
            },
            tsconfig: { "tsconfig.json": tsconfig({ allowImportingTsExtensions: pick % 2 === 0 }) },
            prettier: { ".prettierrc": { semi: pick % 2 === 0, useTabs: pick % 3 === 0 } },
            output: { [OUTPUT]: null },
          };
          p.save(changes[kind]);
          const { outputs, factories, diagnostics } = await p.run({ fullScan: true });
          expect(await p.run()).toMatchObject({ outputs, factories, diagnostics });
          expect(await cachedRun({ cwd: p.folder, overrides: {} }, "read-write")).toMatchObject({
            outputs,
            factories,
            diagnostics,
          });
          await expect.poll(() => latest).toEqual([outputs.map(({ content }) => content), diagnostics]);
          if (outputs.length > 0) await expect.poll(() => p.has() && p.read()).toBe(outputs[0].content);
        }
      } finally {
        await watcher.close();
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 6, endOnFailure: true });
});
