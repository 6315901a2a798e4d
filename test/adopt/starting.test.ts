// A rewired program still starts, and behaves as before when Node.js itself runs it.
import { expect, test } from "vitest";
import { REGISTRY, adopted, rewired, withRegistry } from "../support/adopting.js";
import { node } from "../support/processes.js";
import { OUTPUT, Project, emptyProject, project, tsconfig } from "../support/project.js";
import { SERVICE, service } from "../support/sources.js";

const REWIRE = ["adopt", REGISTRY, "--rewire", "--write"];
const TABLE =
  "export const shops: Record<string, () => t.Shop> = { walmart: () => new Walmart(), target: () => new Target() };";
const rewire = (p: Project, from = REGISTRY) => adopted(p, from, { rewire: true });

test("in CommonJS, a product still loads after the statement that stood above its import", async () => {
  const files = withRegistry(`${TABLE}\nnote(shops["walmart"]?.());`);
  const p = project(
    {
      ...files,
      "package.json": { name: "app" },
      "factorygen.config.json": { output: "src/_generated/factory.ts" },
      "src/walmart.ts": service("Walmart", {
        above: `import { made } from "./config.js";\nconst seen = made.length;`,
        body: "seen = seen;",
      }),
      [REGISTRY]: `import { note } from "./config.js";\nnote("set up");\n${String(files[REGISTRY]).replace(/import \{ note.*\n/, "")}`,
    },
    { compilerOptions: { noEmit: false, rootDir: "src", outDir: "out" } },
  );
  expect((await rewire(p)).rewiring?.replaced).toEqual(["walmart", "target"]);
  expect(p.compile()).toBe("");
  const script = `require("./out/registry.js"); console.log(require("./out/config.js").made[1][0].seen);`;
  expect(node(["-e", script], { cwd: p.folder }).text).toBe("1\n");
});

test("JavaScript that nothing compiles is refused, with the way by hand", async () => {
  const p = project(
    {
      "src/shops.js": "export class Base {}\nexport class A extends Base {}\nexport class B extends Base {}",
      "src/all.js": `import { A, B } from "./shops.js";\nexport const all = { a: A, b: B };`,
    },
    { compilerOptions: { allowJs: true } },
  );
  await expect(rewire(p, "src/all.js")).rejects.toThrow(
    /JavaScript that nothing is known to compile.*migration.md#by-hand/,
  );
});

test.for([
  [
    "a numeric enum's switch refuses a string",
    `export enum Kind { Walmart = 1, Target }
export function open(kind: Kind): t.Shop { switch (kind) { case Kind.Walmart: return new Walmart(); case Kind.Target: return new Target(); } throw new Error("no"); }`,
    `for (const key of [1, "1", "Walmart"]) await show(() => r.open(key));`,
  ],
  [
    "a slice shows the order, though it is sorted afterwards",
    `${TABLE.replace("export ", "")}\nexport const first = () => Object.keys(shops).slice(0, 1).sort();`,
    "await show(r.first);",
  ],
  [
    "the cases differ only in a cast inside a spread",
    `export function open(name: string, given: object): t.Shop | undefined { switch (name) {
  case "amazon": return new Amazon({ ...(given as t.Config & { a?: 1 }) });
  case "ebay": return new Ebay({ ...(given as t.Config & { b?: 1 }) });
} return undefined; }`,
    "await each((key) => r.open(key, config));",
  ],
])("it behaves as before where %s", async ([, source, calls]) => {
  expect(await rewired(project(withRegistry(source)), calls)).not.toMatch(/new (?:Walmart|Amazon)/);
});

test.for([
  ["a parameter", `import * as real from "./all.js";`, "shops = real", "shops", "replaceable"],
  [
    "a constant that holds a parameter",
    `import * as real from "./all.js";`,
    "given = real",
    "given; const shops = given",
    "replaceable",
  ],
])("a product that comes through %s is not taken for its declaration", async ([, top, parameter, use, code]) => {
  const source = `${top}\nexport function open(name: string, ${parameter}): t.Shop | undefined { void ${use};
switch (name) { case "walmart": return new shops.Walmart(); case "target": return new shops.Target(); } return undefined; }`;
  const p = project({
    ...withRegistry(source),
    "src/all.ts": `export * from "./walmart.js";\nexport * from "./target.js";`,
  });
  expect((await adopted(p)).custom.map(({ reason }) => reason.code)).toEqual([code, code]);
});

test("a deferred import is not made eager", async () => {
  const source = `import defer * as late from "./late.js";\n${TABLE.replace(" };", ", late: () => new late.Late() };")}`;
  const p = project(
    { ...withRegistry(source), "src/late.ts": service("Late") },
    { compilerOptions: { module: "preserve" } },
  );
  expect((await rewire(p)).unsupported).toMatchObject([{ key: "late", reason: { code: "loads-later" } }]);
  expect(p.read()).not.toContain("Late");
});

test("an import that only a doc link uses stays", async () => {
  const p = project(
    withRegistry(
      `/** See {@linkcode Walmart.run}. */\n${TABLE}\nexport function later() {\n  /** {@link Target} */\n}`,
    ),
  );
  await rewire(p);
  expect(p.read(REGISTRY).match(/^import \{ (?:Walmart|Target) \}/gm)).toHaveLength(2);
});

test("from the top of a monorepo, the config goes into the registry's package", () => {
  const inside = {
    ...withRegistry(TABLE),
    "src/service.ts": SERVICE,
    "tsconfig.json": tsconfig(),
    "package.json": { type: "module" },
  };
  const p = emptyProject().save({ "package.json": { workspaces: ["packages/*"] } });
  const shops = new Project(p.path("packages/shops")).save(inside);
  expect(p.cli(REWIRE.with(1, `packages/shops/${REGISTRY}`)).status).toBe(0);
  expect([p.has("factorygen.config.json"), shops.cli(["--check"]).status]).toEqual([false, 0]);
});

test("an alias that leads to a referenced project's built files is kept", async () => {
  const library = { composite: true, noEmit: false, rootDir: "src", outDir: "dist" };
  const p = project({
    "tsconfig.json": tsconfig({ paths: { "@shops/*": ["./lib/dist/*"] } }, { references: [{ path: "./lib" }] }),
    "lib/tsconfig.json": tsconfig(library),
    "src/service.ts": null,
    "lib/src/service.ts": SERVICE,
    "lib/src/a.ts": service("A"),
    "lib/src/b.ts": service("B"),
    [REGISTRY]: `import { A } from "@shops/a.js";\nimport { B } from "@shops/b.js";\nexport const all = { a: A, b: B };`,
  });
  await rewire(p);
  expect(p.read()).toContain(`import { A } from "@shops/a.js";`);
});

test("a module that a product loads gets a warning if it uses the factory as it loads", async () => {
  const uses = `import { serviceNames } from "./generated/factory.js";\nexport const ALL = serviceNames;\nexport type Id = string;`;
  const p = project({
    "src/a.ts": service("A", {
      above: `import { host } from "./hosts.js";\nimport { Id } from "./types.js";`,
      body: "host: Id = host();",
    }),
    "src/hosts.ts": `import { ALL } from "./constants.js";\nexport const host = () => ALL.join();`,
    "src/constants.ts": uses,
    "src/types.ts": uses,
    "src/main.ts": uses,
  });
  expect(await p.problems()).toEqual(["load-cycle src/constants.ts:2"]);
});

test("a file of the user's in the output's place stops the rewiring", () => {
  const p = project({ ...withRegistry(TABLE), [OUTPUT]: "export const mine = 1;" });
  const before = p.read(REGISTRY);
  expect(p.cli(REWIRE)).toMatchObject({ status: 2, text: expect.stringContaining("foreign-output") });
  expect([p.read(REGISTRY), p.read(), p.has("factorygen.config.json")]).toEqual([
    before,
    "export const mine = 1;",
    false,
  ]);
});
