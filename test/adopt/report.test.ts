// What `adopt` lists and says has to be true.
import { expect, test } from "vitest";
import { survey } from "../../generator/adopt/survey.js";
import { REGISTRY, adopted } from "../support/adopting.js";
import { type Files, type Project, project } from "../support/project.js";

const NAMES = ["Oak", "Elm", "Fir"];
const each = (text: (name: string) => string, between = "\n") => NAMES.map(text).join(between);
const TREE = "export interface Tree { id: string }\n";
const trees = (body: (name: string) => string = () => "") =>
  TREE + each((name) => `export class ${name} implements Tree { id = "${name.toLowerCase()}"; ${body(name)} }`);
const withTrees = (source: string, declarations = trees()) => ({
  "src/trees.ts": declarations,
  [REGISTRY]: `import { type Tree, Oak, Elm, Fir } from "./trees.js";\nexport type { Tree };\n${source}\n`,
});
const dictionaries = (member: string) =>
  withTrees(
    "export const all: Record<string, Tree> = { a: Oak, b: Elm, c: Fir };",
    `export interface Tree { [word: string]: ${member} }\n${each((name) => `export const ${name}: Tree = {};`)}`,
  );
const listing = (files: Files) =>
  survey({ cwd: project(files).install("zod").folder, overrides: {} }, () => undefined).registries;
const rewire = (p: Project) => adopted(p, REGISTRY, { rewire: true });

test.for<[string, Files]>([
  [
    "constructors that each hand over this",
    { "src/trees.ts": trees(() => "constructor(wood: Set<Tree>) { wood.add(this); }") },
  ],
  [
    "the members of a Zod union",
    {
      "src/trees.ts": `import { z } from "zod";\n${each((name) => `export const ${name} = z.object({});`)}`,
      "src/all.ts": `import { z } from "zod";\nimport { Oak, Elm, Fir } from "./trees.js";\nexport const any = z.union([Oak, Elm, Fir]);`,
    },
  ],
  [
    "a tuple of schemas beside one value of the project's own type",
    {
      "src/trees.ts": `import { z } from "zod";\n${TREE}export const Oak = z.object({});\nexport const Elm = z.string();\nexport const Fir: Tree = { id: "" };`,
      "src/all.ts": `import { type Tree, Oak, Elm, Fir } from "./trees.js";\nexport const all: [any, any, Tree] = [Oak, Elm, Fir];`,
    },
  ],
  ["a table of dictionaries", dictionaries("string")],
  ["a table of dictionaries of records", dictionaries("{ message: string }")],
  [
    "a list that repeats its products",
    withTrees(`export const row = [${each((name) => `new ${name}(), new ${name}()`, ", ")}];`),
  ],
  ["an object that also has a name", withTrees(`export const plan = { name: "park", a: Oak, b: Elm, c: Fir };`)],
  [
    "a list whose items each have options of their own",
    withTrees(
      `export const row = [${each((name) => `new ${name}({ label: "${name}" })`, ", ")}];`,
      trees(() => "constructor(_: object) {}"),
    ),
  ],
])("the listing does not have %s", ([, files]) => {
  expect(listing(files)).toEqual([]);
});

test.for(["unknown", "any", "string | (() => void)"])("the listing has products whose members are %s", (member) => {
  expect(listing(dictionaries(member)).map(({ from }) => from)).toEqual([`${REGISTRY}#all`]);
});

test("only a class that nothing uses is called not registered", () => {
  const more = `\nexport class Base implements Tree { id = ""; }\nexport class Yew extends Base {}\nexport class Helper extends Base {}\nexport const one = () => new Helper();`;
  const [registry] = listing(withTrees("export const all = [Oak, Elm, Fir];", trees() + more));
  expect(registry.unregistered.map(({ name }) => name)).toEqual(["Yew"]);
});

test("an interface that one entry does not fit is not what the entries share", async () => {
  const files = withTrees("export const all = [Oak, Elm, Fir];", trees().replace(/Fir implements.*/, "Fir {}"));
  await expect(rewire(project(files))).rejects.toThrow("they share none");
});

test("a search of a product's own array is no look-up of the entries", async () => {
  const guard = () =>
    "private met: string[] = []; meet(user: string) { if (!this.met.includes(user)) this.met.push(user); }";
  const source =
    "const all = [new Oak(), new Elm(), new Fir()];\nexport function greet(user: string) { for (const tree of all) tree.meet(user); }";
  expect((await adopted(project(withTrees(source, trees(guard))))).registry.lookups).toEqual([]);
});

test.for(["make", "create"])("a table of the static method %s is rewired", async (method) => {
  const source = `export const makers: Record<string, () => Tree> = { ${each((name) => `${name.toLowerCase()}: ${name}.${method}`, ", ")} };`;
  const hidden = method === "create" ? "private constructor() {}" : "";
  const p = project(
    withTrees(
      source,
      trees((name) => `${hidden} static ${method}() { return new ${name}(); }`),
    ),
  );
  expect((await rewire(p)).rewiring?.replaced).toEqual(["oak", "elm", "fir"]);
  expect(p.compile()).toBe("");
});

test("a list of handlers gives the same functions", async () => {
  const p = project({
    "src/steps.ts": `export type Step = (log: string[]) => void;\n${each((name) => `export function ${name}(log: string[]): void { log.push("${name}"); }`)}`,
    [REGISTRY]: `import { type Step, Oak, Elm, Fir } from "./steps.js";\nexport const steps: Step[] = [Oak, Elm, Fir];\n`,
  });
  await rewire(p);
  p.use(`import { steps } from "./registry.js";\nequal(steps.map(({ name }) => name), ["Oak", "Elm", "Fir"]);`);
});

test("a number in a name is the key without its leading zeros", async () => {
  const numbers = ["001", "012", "120"];
  const p = project({
    "src/chips.ts":
      TREE + [...numbers].map((number) => `export class Chip${number} implements Tree { id = ""; }`).join("\n"),
    [REGISTRY]: `import { Chip001, Chip012, Chip120 } from "./chips.js";\nexport const chips = { 1: Chip001, 12: Chip012, 120: Chip120 };`,
  });
  await adopted(p);
  p.save({ "src/more.ts": `import { Chip001 } from "./chips.js";\nexport class Chip009 extends Chip001 {}` });
  expect((await p.run({ listOnly: true })).factories[0].products.flatMap(({ keys }) => keys).sort()).toEqual([
    "1",
    "12",
    "120",
    "9",
  ]);
});

test("a map whose keys are an enum's members keeps that type", async () => {
  const p = project({
    "src/trees.ts": `${trees()}\nexport enum Kind { ${each((name) => `${name} = "${name.toLowerCase()}"`, ", ")} }`,
    [REGISTRY]: `import { Kind, Oak, Elm, Fir } from "./trees.js";\nexport const all = { ${each((name) => `[Kind.${name}]: ${name}`, ", ")} };\n`,
  });
  expect((await rewire(p)).options.keyType).toBe("./src/trees.ts#Kind");
  p.use(
    `import type { all } from "./registry.js";\nimport type { Kind } from "./trees.js";\nproven<keyof typeof all extends Kind ? true : false>();\nproven<Kind extends keyof typeof all ? true : false>();`,
  );
});
