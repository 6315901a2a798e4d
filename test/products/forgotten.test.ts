// A class that was meant as a product is never left out in silence.
import { situations } from "../support/situations.js";
import { service } from "../support/sources.js";

const keyed = (name: string, body: string, above = "") => ({
  [`src/${name.toLowerCase()}.ts`]: service(name, { body, above }),
});

situations({
  "classes without the key give one warning, but a base of products and an ignored class do not": {
    config: { key: "static id" },
    files: {
      ...keyed("Base", ""),
      "src/child.ts": `import { Base } from "./base.js";\nexport class Child extends Base { static id = "child"; }`,
      ...keyed("Etsy", `static ID = "etsy";`),
      ...keyed("Otto", ""),
      ...keyed("Fake", "", "/** @factoryIgnore */"),
    },
    keys: ["child"],
    problems: ["missing-key src/etsy.ts:3"],
  },
  "a class that has its base from the generated file, through a barrel": {
    config: { exportProducts: true },
    files: {
      ...keyed("Amazon", ""),
      "src/index.ts": `export * from "./generated/factory.js";`,
      "src/outlet.ts": `import { Amazon } from "./index.js";\nexport class Outlet extends Amazon {}`,
    },
    keys: ["amazon"],
    problems: ["unresolved-base src/outlet.ts:2"],
  },
  "a very long expression next to a class": {
    files: { "src/a.ts": `${service("A")}export const text = ${Array(9000).fill('"class"').join(" + ")};` },
    keys: ["a"],
  },
});
