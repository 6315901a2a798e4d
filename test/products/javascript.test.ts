import { expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { project } from "../support/project.js";
import { situations } from "../support/situations.js";
import { IMPORT, members } from "../support/sources.js";

const compilerOptions = { allowJs: true, checkJs: true };
const BASE = `${IMPORT}\nexport abstract class Base<T> implements Service<T> { ${members("T")} }`;
const BODY = `{ parse() { return undefined; } run() { return "ran"; } }`;
const implementing = (query: string) => `/** @implements {Service<${query}>} */`;
const TYPES = `/** @import { Service } from "./service.js" */\n`;

situations({
  "heritage in JSDoc": {
    files: {
      "src/base.ts": BASE,
      "src/a.js": `import { Base } from "./base.js";\n/** @typedef {{ id: number }} Item */\n/** @extends {Base<Item>} */\nexport class A extends Base {}`,
      "src/b.js": `${TYPES}${implementing("string[]")}\nexport class B ${BODY}`,
      "src/c.js": `import { Base } from "./base.js";
/** @template T
 * @extends {Base<T[]>} */
class Middle extends Base {}
/** @augments {Middle<Date>} */
export class C extends Middle {
  /** @param {number} size
   * @param {string} [label] */
  constructor(size, label) { super(); void [size, label]; }
}`,
      "src/e.js": `/** @typedef {import("./service.js").Service<5>} Five */\n/** @implements {Five} */\nexport class E ${BODY}`,
      "src/f.js": `import { Base } from "./base.js";\n// @ts-ignore\nexport class F extends Base {}`,
      "src/d.ts": `${IMPORT}\n${implementing("1")}\nexport class NotInTypeScript ${BODY}\nexport type { Service };`,
    },
    compilerOptions,
    problems: ["not-exported src/c.js:4"],
    queries: { a: "{ id: number }", b: "string[]", c: "Date[]", e: "5", f: "any" },
    check: `proven<Same<g.ServiceArgs<"c">, [size: number, label?: string]>>();`,
  },
});

test("every way to export a class from CommonJS", async () => {
  const declared = (name: string) => `${TYPES}${implementing("1")}\nclass ${name} ${BODY}\n`;
  const p = project(
    {
      "package.json": { name: "app" },
      "src/a.js": `${declared("A")}module.exports = A;`,
      "src/b.js": `${declared("B")}module.exports = { B };`,
      "src/c.js": `${declared("C")}exports.C = C;`,
      "src/d.js": `${declared("D")}module.exports = { Renamed: D, limit: 3 };`,
      "src/e.js": `const A = require("./a.js");\nmodule.exports = class E extends A {};`,
      "src/f.js": `const { B } = require("./b.js");\n/** @factory eff */\nexports.F = class extends B {};`,
      "src/gee.js": `const A = require("./a.js");\nmodule.exports = class extends A {};`,
    },
    { compilerOptions: { allowJs: true } },
  );
  expect(await p.generate()).toEqual([]);
  p.use(
    `equal(g.serviceNames.map((name) => name + " " + g.factory(name).run()), ["a", "b", "c", "d", "e", "eff", "gee"].map((name) => name + " ran"));
proven<Same<g.QueryOf<g.ServiceName>, 1>>();`,
    COMPILERS,
  );
});
