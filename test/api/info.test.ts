// What `serviceInfo` reads from a product.
import { describe, expect, test } from "vitest";
import { OUTPUT, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

describe("serviceInfo", () => {
  const info = { label: "static about.label", home: "tag homepage" };
  const files = {
    "src/a.ts": service("A", {
      above: "/** The first.\n * @homepage a.example */",
      body: `static about = { label: "Aa" };`,
    }),
    "src/b.ts": service("B"),
  };

  test("has each field exactly, and loads no product", async () => {
    const p = project(files, { config: { info, exports: ["serviceInfo"] } });
    await p.generate();
    expect(p.read(OUTPUT)).not.toContain("import");
    p.use(`equal([g.serviceInfo.a, g.serviceInfo.b.label], [{ description: "The first.", label: "Aa", home: "a.example" }, undefined]);
proven<Same<typeof g.serviceInfo.a.label, "Aa">>();
// @ts-expect-error there is no such field
void g.serviceInfo.a.colour;`);
  });

  test("refuses a field that only running the code would tell", async () => {
    const unreadable = { "src/b.ts": service("B", { body: "static about = { label: String(Date.now()) };" }) };
    const p = project({ ...files, ...unreadable }, { config: { info, exports: ["serviceInfo"] } });
    expect(await p.problems()).toEqual([expect.stringMatching(/^unreadable-info src\/b\.ts/)]);
  });
});

const withValue = (body: string, above = "", after = "") =>
  project(
    { "src/a.ts": service("A", { above, body }) + after },
    { config: { info: { value: "static value" }, exports: ["serviceInfo"], format: false } },
  );

test.for([
  ["60 * 1000 + 2 ** 3", "60008"],
  [`(null as string | null) ?? "x"`, `"x"`],
  ["0 ?? 1", "0"],
  [`"" || [1 + "a"]`, `["1a"]`],
])("it evaluates %s", async ([source, value]) => {
  expect((await withValue(`static value = ${source};`).run()).outputs[0].content).toContain(`value: ${value} }`);
});

test.for([
  [`["a"]`, "", `A.value.push("b");`, "changes it after its declaration"],
  ["ALL", "const ALL = { a: 1 };", "ALL.a++;", "changes it after its declaration"],
  [`MAYBE ?? "b"`, `declare const MAYBE: "a" | undefined;`, "", "only running it"],
  ["() => 1", "", "", "it is a function, which JSON cannot hold"],
])("it refuses %s", async ([source, above, after, cause]) => {
  const { diagnostics } = await withValue(`static value = ${source};`, above, after).run();
  expect(diagnostics).toMatchObject([{ code: "unreadable-info", message: expect.stringContaining(cause) }]);
});

test.for([
  ["Cheaper than {@link B | the others} and {@linkcode B}.", "Cheaper than the others and B."],
  ["{@inheritDoc B}", "The original."],
])("it shows %s as plain text", async ([doc, text]) => {
  const p = withValue("", `/** ${doc} */`, "/** The original. */\nexport interface B { b: 1 }");
  expect((await p.run()).outputs[0].content).toContain(`description: "${text}"`);
});

test("a field that names no member is the one that the error blames", async () => {
  const { diagnostics } = await project(SHOPS, { config: { info: { label: "label", menu: "the menu" } } }).run();
  expect(diagnostics).toMatchObject([{ line: 4, message: `the field "menu" of "info" cannot be "the menu"` }]);
});
