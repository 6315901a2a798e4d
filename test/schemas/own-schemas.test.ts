// With `ownSchemas`, a type that was inferred from a schema of the project is checked by that schema.
import { expect, test } from "vitest";
import { lintProblems } from "../support/lint.js";
import { type Files, STRICTEST, project } from "../support/project.js";
import { service } from "../support/sources.js";

const SCHEMAS = "src/generated/schemas.ts";
const own = (files: Files, ownSchemas = true) =>
  project(files, {
    config: { schemas: SCHEMAS, ownSchemas },
    compilerOptions: { ...STRICTEST, lib: ["es2022", "dom"] },
  }).install("zod", "valibot", "arktype");
const PARSE = `import { z } from "zod";
import * as s from "./generated/schemas.js";
const parsed = async (schema: z.ZodType, value: unknown) => {
  const { data, error } = await schema.safeParseAsync(value);
  return error ? error.issues.map(({ path }) => path.join(".")) : data;
};
const options = (kind: string, given: unknown) => parsed(s.serviceConfigSchema, { kind, options: given });
z.toJSONSchema(s.serviceConfigSchema, { io: "input" });`;

test("Zod, Valibot and ArkType keep their defaults, transforms and checks", async () => {
  const p = own({
    "src/a.ts": service("A", {
      above: `import { z } from "zod";\nexport const settings = z.object({ wait: z.number().positive().default(5) });`,
      body: "constructor(readonly options: z.infer<typeof settings>) {}",
    }),
    "src/b.ts": service("B", {
      above: `import * as v from "valibot";`,
      body: `static schema = v.objectAsync({ wait: v.pipeAsync(v.optional(v.number(), 5), v.checkAsync(async (n) => n > 0)) });
  constructor(readonly options: v.InferOutput<typeof B.schema>) {}`,
    }),
    "src/c.ts": service("C", {
      above: `import { type } from "arktype";\nexport const schema = type({ wait: "number > 0 = 5" });\nexport type Options = typeof schema.infer;`,
      body: "constructor(readonly options: Options) {}",
    }),
  });
  expect(await p.generate()).toEqual([]);
  expect(await lintProblems(p)).toEqual([]);
  p.use(`${PARSE}
for (const kind of ["a", "b", "c"])
  equal([await options(kind, {}), await options(kind, { wait: -5 })], [{ kind, options: { wait: 5 } }, ["options.wait"]]);`);
});

test("a schema counts at any depth, and a stored query is not transformed again", async () => {
  const above = `import { z } from "zod";
export const twice = z.number().transform((n) => 2 * n);
type Twice = z.infer<typeof twice>;
export interface Box<T, U> { inside: T[]; other: U }
export type Pair<T> = { left: T; plain: number };
export interface Deep { box: Box<Twice, number>; pair: Pair<Twice>; maybe?: Twice | "none"; byName: Record<string, Twice>; tuple: [Twice, number]; next?: Deep }`;
  const p = own({
    "src/a.ts": service("A", { above, query: "Deep", body: "constructor(readonly options: Deep) {}" }),
    "src/b.ts": service("B"),
  });
  expect(await p.generate()).toEqual([]);
  p.use(
    `${PARSE}
const deep = (n: number) => ({ box: { inside: [n], other: 1 }, pair: { left: n, plain: 1 }, maybe: n, byName: { a: n }, tuple: [n, 1] });
const [given, result] = [1, 2].map((n) => ({ ...deep(n), next: deep(n) }));
equal([await options("a", given), await parsed(s.querySchemas.a, given)], [{ kind: "a", options: result }, result]);
equal(await parsed(s.anyQuerySchema, { kind: "a", value: result }), { kind: "a", value: result });
equal(await parsed(s.anyQuerySchema, { kind: "b", value: 1 }), ["value"]);`,
    ["typescript-5", "typescript-7"],
  );
});

test.for([
  ["export const", "z.infer<typeof settings>", false, "unused-schema src/a.ts:3"],
  ["const", "z.infer<typeof settings>", true, "not-exported src/a.ts:3"],
  ["export const", "Partial<z.infer<typeof settings>>", true, "unused-schema src/a.ts:5"],
] as const)("a schema that is not used is named: %s, %s, %s", async ([head, type, ownSchemas, problem]) => {
  const above = `import { z } from "zod";\n${head} settings = z.object({ wait: z.number() });`;
  const p = own({ "src/a.ts": service("A", { above, body: `constructor(readonly options: ${type}) {}` }) }, ownSchemas);
  expect(await p.problems()).toEqual([problem]);
});
