// `lists` keeps a table in a Markdown page, and an array in a JSON file. No other byte of those files changes.
import fs from "node:fs";
import prettier from "prettier";
import { expect, onTestFinished, test } from "vitest";
import { generate, watch, write } from "../../generator/index.js";
import { type Files, type Project, project } from "../support/project.js";
import { service } from "../support/sources.js";

const [START, END] = ["<!-- factorygen: Service -->", "<!-- /factorygen -->"];
const FILES = { "src/a.ts": service("A", { above: "/** Café. */" }), "src/b.ts": service("B") };
const TABLE = "\n| Key | Description |\n| --- | ----------- |\n| `a` | Café.       |\n| `b` |             |\n\n";
const page = (inside = "") => `Écrit   à la main\n\n~~~\n${START}\n~~~\n\n${START}\n${inside}${END}\nend`;
const listed = (files: Files, ...lists: string[]) =>
  project({ ...FILES, ...files }, { config: { lists, exports: ["ServiceName"] } });
const bytes = (p: Project, file: string) => fs.readFileSync(p.path(file));

test.for<[string, (text: string) => Buffer]>([
  ["UTF-8", (text) => Buffer.from(text)],
  ["CRLF and a byte-order mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text.replace("Café", "Caf&#233;"), "latin1")],
])("a page in %s gets its table, and keeps all else", async ([, encode]) => {
  const p = listed({ "README.md": encode(page("old\n")) }, "README.md");
  await p.generate();
  expect(bytes(p, "README.md")).toEqual(encode(page(TABLE)));
  expect((await generate({ cwd: p.folder })).files.map(({ changed }) => changed)).toEqual([false, false]);
});

test("users' text stays in its cell, and the page passes Prettier", async () => {
  const above = `/** a | b <b> *c* __d__ \`e | f\` 日本 ${END}\n * @factory "x|y" */`;
  const p = listed({ "src/b.ts": service("B", { above }), "README.md": `${START}\n${END}\n` }, "README.md");
  await p.generate();
  expect(p.read("README.md")).toContain("| `x\\|y` | a \\| b \\<b> \\*c\\* \\_\\_d\\_\\_ `e \\| f` 日本 \\<!--");
  expect(await prettier.check(p.read("README.md"), { parser: "markdown" })).toBe(true);
});

test.for([
  [`{"a/b":[{"x":[]}],  "z":1}`, "/a~1b/0/x", `{"a/b":[{"x":["a", "b"]}],  "z":1}`],
  [`{\r\n\t"x": [\r\n\t\t"b"\r\n\t]\r\n}`, "/x", `{\r\n\t"x": [\r\n\t\t"a",\r\n\t\t"b"\r\n\t]\r\n}`],
  [`[\n  // first\n  "b", // mine\n  "c", // gone\n]`, "", `[\n  "a",\n  // first\n  "b", // mine\n  // gone\n]`],
  [`[ "a" ,"b" ]`, "", `[ "a" ,"b" ]`],
])("the array in %j keeps its layout and comments", async ([before, pointer, after]) => {
  const p = listed({ "x.json": before }, `x.json#${pointer}`);
  await p.generate();
  expect(p.read("x.json")).toBe(after);
});

test.for([
  ["a.md", "text", "a.md:1", START],
  ["a.md", `text\n${START}\n`, "a.md:2", END],
  ["a.md", `\n\n${END}\n`, "a.md:3", START],
  ["a.json#/x", `{\n"x": [1] }`, "a.json:2", "[]"],
  ["a.json#/x/y", `{\n"x": {} }`, "a.json:2", "[]"],
  ["a.md", null, "a.md", "create it"],
] as const)("%s with %j is an error, and nothing is written", async ([list, text, place, advice]) => {
  const p = listed({ [list.split("#")[0]]: text }, list);
  const result = await generate({ cwd: p.folder });
  await write(result);
  expect([p.described(result.diagnostics), p.has()]).toEqual([[`invalid-list ${place}`], false]);
  expect(result.diagnostics[0].fix).toContain(advice);
});

test("a save between generate and write is kept", async () => {
  const p = listed({ "README.md": page() }, "README.md");
  const result = await generate({ cwd: p.folder });
  expect(result.files[1].content).toBe(page(TABLE));
  p.save({ "README.md": `${page()} and more` });
  await write(result);
  expect(p.read("README.md")).toBe(`${page(TABLE)} and more`);
});

test("a watcher restores the table, and keeps what was typed around it", async () => {
  const p = listed({ "README.md": page() }, "README.md");
  const watcher = watch({ cwd: p.folder });
  onTestFinished(() => watcher.close());
  await expect.poll(() => p.read("README.md")).toBe(page(TABLE));
  p.save({ "README.md": `${page("by hand\n")} and more` });
  await expect.poll(() => p.read("README.md")).toBe(`${page(TABLE)} and more`);
});
