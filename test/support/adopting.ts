import { expect } from "vitest";
import { planAdoption } from "../../generator/adopt/adopt.js";
import { writeFiles } from "../../generator/write/write.js";
import type { Files, Project } from "./project.js";
import { runScript } from "./scripts.js";
import { IMPORT, literal, service } from "./sources.js";

export const REGISTRY = "src/registry.ts";

/** Adopts and writes. A refusal is thrown. */
export async function adopted(
  p: Project,
  from = REGISTRY,
  { rewire = false, ...overrides }: Record<string, unknown> = {},
) {
  const adoption = await planAdoption({ cwd: p.folder, overrides }, { from, rewire: rewire === true });
  if ("generated" in adoption) throw new Error("it is rewired already");
  expect(writeFiles(adoption.files)).toEqual([]);
  return adoption;
}

const PARAMETERS: Record<string, string> = {
  Amazon: "config: Config",
  Ebay: "config: Config",
  Etsy: "config: Config",
  Walmart: "",
  Target: "",
  Sears: "config: Config, store: number",
  Costco: "config?: Config",
};

/** A class that notes in `made` each time that it is built, and with what. */
export function shop(name: string, parameters = PARAMETERS[name] ?? "", more = "") {
  const above = `import { type Config, made } from "./config.js"; export type { Config };`;
  const body = `readonly id = "${name.toLowerCase()}"; ${more} constructor(${parameters}) { void [${parameters.match(/\w+(?=\??:)/g) ?? ""}]; made.push(["${name}", ...arguments]); }`;
  return { [`src/${name.toLowerCase()}.ts`]: service(name, { above, body }) };
}

const value = (name: string) => ({
  [`src/${name}.ts`]: `${IMPORT}\nexport const ${name}: Service<string> & { id: string } = ${literal("string", `id: "${name}",`)};`,
});

/** A project's files, with a registry that imports the classes and values which `source` names. */
export function withRegistry(source: string): Files {
  const classes = Object.keys(PARAMETERS).filter((name) => new RegExp(`\\b${name}\\b`).test(source));
  const values = ["alpha", "beta"].filter((name) => source.includes(name));
  const imports = [...classes, ...values]
    .filter((name) => !source.includes(`import("./${name.toLowerCase()}.js"`))
    .map((name) => `import { ${name} } from "./${name.toLowerCase()}.js";\n`);
  if (source.includes("note(")) imports.push(`import { note } from "./config.js";\n`);
  return Object.assign(
    {
      "src/config.ts": `import type { Service } from "./service.js";
export interface Config { token: string }
export type Shop = Service<string>;
export type Builder = (config: Config) => Shop;
export const made: unknown[] = [];
export const note = (...words: unknown[]): number => made.push(words);`,
      [REGISTRY]: `${imports.join("")}import type * as t from "./config.js";\n\nexport type { t };\n\n${source}\n`,
    },
    ...classes.map((name) => shop(name)),
    ...values.map(value),
  );
}

/** The registry's file, less what `withRegistry` put above its source. */
const sourceOf = (p: Project) => p.read(REGISTRY).split("export type { t };\n\n")[1].trimEnd();

/** Rewires the project's registry, which has to compile and to behave as before, and gives its source. */
export async function rewired(p: Project, calls: string, from = REGISTRY) {
  expect(p.compile()).toBe("");
  const before = behaviour(p, calls);
  await adopted(p, from, { rewire: true });
  expect(p.compile()).toBe("");
  expect(behaviour(p, calls)).toBe(before);
  return sourceOf(p);
}

/** What `calls` show, and which products they build with what. In them `r` is the registry's module. */
export function behaviour(p: Project, calls: string) {
  const contents = `import * as r from "./src/registry.js"; import { made } from "./src/config.js";
const config = { token: "t" };
const KEYS = ["amazon", "amzn", " EBAY", "ebay", "etsy", "walmart", "target", "sears", "costco", "alpha", "beta", "odd", "nope", "toString", "__proto__"];
const seen = [];
const described = (value) => Array.isArray(value) ? value.map(described)
  : typeof value === "function" ? (/^class/.test(String(value)) ? value.name : "function")
  : value && typeof value === "object" ? [value.id ?? Object.keys(value), seen.includes(value) ? seen.indexOf(value) : seen.push(value) - 1] : String(value);
async function show(call) {
  try { console.log(JSON.stringify(described(await call()))); } catch (error) { console.log("throws", error instanceof TypeError || error.message); }
  console.log(JSON.stringify(made.splice(0)));
}
async function each(call) { for (const key of KEYS) await show(() => call(key)); }
${calls}`;
  const { stdout, stderr } = runScript(contents, p.folder);
  expect(stderr).toBe("");
  return stdout;
}
