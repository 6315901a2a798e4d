// Random registries of every shape are run before and after they are rewired.
import fc from "fast-check";
import { expect, test } from "vitest";
import { rewired, withRegistry } from "./support/adopting.js";
import { SEED } from "./support/arbitraries.js";
import { project } from "./support/project.js";

const SHAPES = ["switch", "ifs", "object", "Map", "calls", "chain", "list"] as const;
const KEYS = ["amazon", "amzn", "ebay", "etsy", "walmart", "target", "sears", "costco", "odd"];
const RUNS = 4;

/** What an entry may give: plain ones, then those that are custom or left. */
const PLAIN = {
  instances: ["new Amazon(config)", "new Ebay(config)", "new Etsy(config)", "new Walmart()", "new Target()", "alpha"],
  classes: ["Amazon", "Ebay", "Etsy", "Walmart", "Costco"],
  values: ["alpha", "beta"],
};
const ODD = {
  instances: [
    "new Sears(config, 42)",
    `new Ebay({ ...config, token: "sandbox" })`,
    "new Costco()",
    "(config.token ? new Target() : new Walmart())",
  ],
  classes: ["(config.token ? Target : Walmart)"],
  values: ["(config.token ? alpha : beta)"],
};

interface Drawn {
  gives: keyof typeof PLAIN;
  rows: { key: string; value: string; flag: boolean }[];
  /** For a branch, that it assigns and does not return. For a table, that its entries are functions. */
  variant: boolean;
  hasDefault: boolean;
}

const registries = fc
  .constantFrom<Drawn["gives"]>("instances", "instances", "instances", "classes", "values")
  .chain((gives) => {
    const row = (values: string[]) =>
      fc.record({ key: fc.constantFrom(...KEYS), value: fc.constantFrom(...values), flag: fc.boolean() });
    return fc.record({
      gives: fc.constant(gives),
      rows: fc
        .uniqueArray(fc.oneof({ weight: 2, arbitrary: row(PLAIN[gives]) }, row(ODD[gives])), {
          selector: ({ key }) => key,
          minLength: 3,
          maxLength: 7,
        })
        .filter(
          (rows) =>
            new Set(rows.map(({ value }) => value).filter((value) => PLAIN[gives].includes(value))).size >
            rows.length / 2,
        ),
      variant: fc.boolean(),
      hasDefault: fc.boolean(),
    });
  });

function branching(shape: "switch" | "ifs", { rows, variant, hasDefault }: Drawn, type: string) {
  const give = (value: string) => (variant ? `shop = ${value};` : `return ${value};`);
  const fallback = hasDefault ? "throw new Error(`no ${name}`);" : "";
  const cases = rows.map(
    ({ key, value, flag }, index) =>
      `${flag && index === 1 ? `case "nope": note("falls");\n` : ""}case "${key}": ${give(value)}${variant ? " break;" : ""}`,
  );
  const links = rows.map(({ key, value }) => `if (name === "${key}") { ${give(value)} }`);
  const code =
    shape === "switch"
      ? `switch (name.trim().toLowerCase()) {\n${cases.join("\n")}\n${fallback && `default: ${fallback}`}\n}`
      : links
          .map((link, index) => (index > 0 && (variant || rows[index].flag) ? ` else ${link}` : `\n${link}`))
          .join("") + (fallback && ` else { ${fallback} }`);
  const ending = variant ? "note(name);\nreturn shop;" : hasDefault ? "" : "return undefined;";
  return {
    source: `export function open(name: string, config: t.Config): ${type} | undefined {\n${variant ? `let shop: ${type} | undefined;` : ""}\n${code}\n${ending}\n}`,
    calls: "await each((key) => r.open(key, config)); await each((key) => r.open(key, config));",
  };
}

function table(shape: "object" | "Map" | "calls" | "chain" | "list", { rows, variant, gives }: Drawn, given: string) {
  const builds = variant && gives === "instances";
  const type = builds ? "t.Builder" : given;
  const each = (line: (key: string, value: string) => string) =>
    rows.map(({ key, value }) => line(`"${key}"`, builds ? `(config) => ${value}` : value)).join("\n");
  const source = {
    object: `export const shops: Record<string, ${type}> = {\n${each((key, value) => `${key}: ${value},`)}\n};`,
    Map: `export const shops = new Map<string, ${type}>([\n${each((key, value) => `[${key}, ${value}],`)}\n]);`,
    calls: `export const shops = new Map<string, ${type}>();\n${each((key, value) => `shops.set(${key}, ${value});`)}`,
    chain: `export const shops = new Map<string, ${type}>()\n${each((key, value) => `.set(${key}, ${value})`)};`,
    list: `export const shops: (${type})[] = [\n${each((_, value) => `${value},`)}\n];`,
  }[shape];
  return {
    source: `export const config: t.Config = { token: "own" };\n${source}`,
    calls: `const all = new Map(r.shops instanceof Map ? r.shops : Object.entries(r.shops));
await show(() => [...all.keys()]);
for (const key of [...all.keys(), ...all.keys(), "nope"]) await show(() => all.get(key)${builds ? "(config)" : ""});`,
  };
}

test.for(SHAPES)("a random %s gives the same classes, arguments, order, identities and errors", async (shape) => {
  const property = fc.asyncProperty(registries, async (drawn) => {
    const type = drawn.gives === "classes" ? "(new (config: t.Config) => t.Shop)" : "t.Shop";
    const { source, calls } =
      shape === "switch" || shape === "ifs" ? branching(shape, drawn, type) : table(shape, drawn, type);
    const after = await rewired(project(withRegistry(source)), calls).catch((error: unknown) => {
      throw new Error(`${String(error)}\n${source}`, { cause: error });
    });
    expect(after).toMatch(/\bservice(?:Builders|List|Record|Class)/);
  });
  await fc.assert(property, { seed: SEED + SHAPES.indexOf(shape), numRuns: RUNS, endOnFailure: true });
});
