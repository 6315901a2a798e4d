// Files in each encoding and line ending that people save.
import { describe, expect, test } from "vitest";
import { type Files, project, tsconfig } from "../support/project.js";
import { SERVICE, SHOPS, service } from "../support/sources.js";

describe("files as people save them", () => {
  const swapped = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16();
  const texts = {
    ...SHOPS,
    "src/service.ts": SERVICE,
    "src/doc.ts": service("Doc", {
      above: "/**\n * Two\n * lines.\n * @factory doc d\n * @deprecated Gone\n * soon.\n */",
      query: "{\n a: `é\n`\n}",
    }),
    "tsconfig.json": JSON.stringify(tsconfig(), null, 2),
    "factorygen.config.json": `{\n  /* note */ "header": ["é"],\n}\n`,
  };
  test.for([
    ["a byte-order mark", (text: string) => `\ufeff${text}`],
    ["CRLF", (text: string) => text.replaceAll("\n", "\r\n")],
    ["CR", (text: string) => text.replaceAll("\n", "\r")],
    ["UTF-16, little-endian", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16, big-endian", swapped],
  ] as const)("%s gives the same bytes, in a folder with an odd name", async ([, encode]) => {
    const saved = Object.fromEntries(Object.entries(texts).map(([file, text]) => [file, encode(text)]));
    const [clean, odd] = [await project(texts).run(), await project(saved, { prefix: "é [x] (y) {z} #%&' " }).run()];
    expect(odd.outputs[0].content).toBe(clean.outputs[0].content);
    expect(odd.factories).toEqual(clean.factories);
  });

  test("a loop of symbolic links ends, with or without include", async () => {
    const p = project(SHOPS).link("src/again", ".").link("src/self.ts", "self.ts");
    for (const options of [{}, { include: ["src/**"] }]) {
      expect((await p.run({}, options)).factories[0].products.map(({ name }) => name)).toEqual([
        "Amazon",
        "EbayService",
        "Walmart",
      ]);
    }
  });
});

describe("a legacy code page", () => {
  const latin = (text: string) => Buffer.from(text, "latin1");
  test.for<[string, Files, string[]]>([
    [
      "in a doc comment",
      { "src/a.ts": latin(service("A", { above: "/** Café prices. */" })) },
      ["not-utf8 src/a.ts:2"],
    ],
    [
      "in a key from another file",
      {
        "src/id.ts": latin(`export const ID = "café";`),
        "src/a.ts": service("A", { above: `import { ID } from "./id.js";`, body: "id = ID;" }),
        "factorygen.config.json": { key: "id" },
      },
      ["not-utf8 src/id.ts:1"],
    ],
    [
      "in the config",
      { ...SHOPS, "factorygen.config.json": latin(`{ "header": ["© us"] }`) },
      ["not-utf8 factorygen.config.json:1"],
    ],
    ["in a comment that stays behind", { "src/a.ts": latin(service("A", { above: "// café" })) }, []],
  ])("%s", async ([, files, problems]) => {
    expect(await project(files).problems()).toEqual(problems);
  });

  test("in the code itself is named as the cause", async () => {
    const p = project({ "src/a.ts": latin(service("A", { above: "const _ = 1, é = 2;" })) });
    expect((await p.run()).diagnostics).toMatchObject([
      { code: "syntax-error", line: 2, message: expect.stringContaining("not UTF-8"), fix: "save the file as UTF-8" },
    ]);
  });
});
