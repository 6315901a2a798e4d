import fc from "fast-check";
import type { Files } from "./project.js";
import { exportsOf, members } from "./sources.js";

/** Every property test is seeded, so a failure repeats. */
export const SEED = 20261221;

const WRAPPERS = [
  (type: string) => type,
  (type: string) => `${type}[]`,
  (type: string) => `Set<${type}>`,
  (type: string) => `{ item: ${type} }`,
];

const member = fc.record({
  kind: fc.constantFrom("interface", "alias", "abstract", "class", "class", "mixed", "stranger", "hidden"),
  parent: fc.nat(),
  wrapper: fc.nat(WRAPPERS.length - 1),
  generic: fc.boolean(),
  value: fc.constantFrom("none", "annotated", "inferred", "default"),
  route: fc.constantFrom("named", "renamed", "namespace", "barrel"),
});

export type Member = typeof member extends fc.Arbitrary<infer T> ? T : never;

export const family = fc.array(member, { minLength: 3, maxLength: 12 });

interface Planted {
  name: string;
  isClass: boolean;
  generic: boolean;
  /** Its query type, given its type argument. Undefined if it is no implementer. */
  query: ((argument: string) => string) | undefined;
}

/** Lays out a random inheritance graph, one file for each type, and says which products and types it has. */
export function plant(graph: readonly Member[]): {
  files: Files;
  expected: Record<string, string>;
  values: Record<string, string>;
} {
  const types: Planted[] = [{ name: "Service", isClass: false, generic: true, query: (argument) => argument }];
  const files: Files = {
    "src/mixin.ts":
      "export const Mixin = <B extends abstract new (...args: any[]) => object>(base: B) => { abstract class M extends base {} return M; };",
  };
  const expected: Record<string, string> = {};
  const values: Record<string, string> = {};
  const fileOf = (name: string) => (name === "Service" ? "service" : name.toLowerCase());
  for (const [index, { kind, parent: pick, wrapper, generic, route, value }] of graph.entries()) {
    const name = `T${index}`;
    const parent = types[pick % types.length];
    const own = generic ? "T" : String(index);
    const passed = (argument: string) => WRAPPERS[wrapper](argument);
    const [imports, local] = {
      named: [`import { ${parent.name} } from "./${fileOf(parent.name)}.js";`, parent.name],
      renamed: [`import { ${parent.name} as Parent } from "./${fileOf(parent.name)}.js";`, "Parent"],
      namespace: [`import * as all from "./${fileOf(parent.name)}.js";`, `all.${parent.name}`],
      barrel: [`import { Via${index} } from "./via${index}.js";`, `Via${index}`],
    }[route];
    files[`src/via${index}.ts`] = `export { ${parent.name} as Via${index} } from "./${fileOf(parent.name)}.js";`;
    const base = parent.generic ? `${local}<${passed(own)}>` : local;
    const inherited = parent.query;
    const query =
      kind === "stranger" || !inherited ? undefined : (argument: string) => inherited(passed(generic ? argument : own));
    const head = generic ? `${name}<T = "default">` : name;
    const isMixed = kind === "mixed" && parent.isClass && !generic;
    const heritage = isMixed
      ? `extends Mixin(${base}) {}`
      : parent.isClass
        ? `extends ${base} {}`
        : `implements ${base} { ${query ? members(query(own)) : ""} }`;
    const declaration = {
      interface: `export interface ${head} extends ${base} {}`,
      alias: `export type ${head} = ${base} & { extra?: 1 };`,
      abstract: `export abstract class ${head} ${heritage}`,
      class: `export class ${head} ${heritage}`,
      mixed: `export class ${head} ${heritage}`,
      hidden: `/** @factoryIgnore */\nexport class ${head} ${heritage}`,
      stranger: `export class ${head} extends Error {}`,
    }[kind];
    files[`src/${fileOf(name)}.ts`] = `${imports}\nimport { Mixin } from "./mixin.js";\n${declaration}\n`;
    const instance = generic ? `${name}<"value">` : name;
    const made = {
      none: "export {};",
      annotated: `export const v${index}: ${instance} = null!;`,
      inferred: `import { make } from "../make${index}.js";\nexport const v${index} = make();`,
      default: `export default null! as Readonly<${instance}>;`,
    }[value];
    files[`src/make${index}.ts`] =
      `import type { ${name} } from "./${fileOf(name)}.js";\nexport function make(): ${instance} { return null!; }`;
    files[`src/values/v${index}.ts`] = `import type { ${name} } from "../${fileOf(name)}.js";\n${made}`;
    files[`src/modules/m${index}.ts`] = `import type { ${name} } from "../${fileOf(name)}.js";\n${exportsOf(instance)}`;
    if (query && value !== "none") values[`v${index}`] = query(`"value"`);
    types.push({ name, generic, query, isClass: kind !== "interface" && kind !== "alias" });
    if (query && (kind === "class" || kind === "mixed")) expected[`t${index}`] = query(`"default"`);
  }
  return { files, expected, values };
}
