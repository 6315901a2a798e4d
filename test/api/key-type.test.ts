// With `keyType`, the keys are the members of the project's own type.
import { expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { lintProblems } from "../support/lint.js";
import { project } from "../support/project.js";
import { runScript } from "../support/scripts.js";
import { situations } from "../support/situations.js";
import { SHOPS, service } from "../support/sources.js";

const kinds = (head = "export enum", more = "") => ({
  "src/kinds.ts": `${head} Kind {\n  Amazon = "amazon",\n  Ebay = "ebay",\n  "Wal-Mart" = "walmart",\n${more}}\n`,
});
const config = { keyType: "./src/kinds.ts#Kind" };
const KIND = `import { Kind } from "./kinds.js";`;

test.for([
  ["export enum", false],
  ["export const enum", true],
] as const)("every export takes and gives the members of an %s (lazy: %s)", async ([head, lazy]) => {
  const all = { collections: true, classLookup: true, registry: true, exports: ["*", "serviceInfo"], inject: ["zip"] };
  const p = project(
    { ...SHOPS, ...kinds(head) },
    {
      config: { ...config, ...all, lazy, schemas: "src/generated/schemas.ts" },
      compilerOptions: { declaration: true, isolatedDeclarations: true, noUnusedLocals: true },
    },
  ).install("zod");
  await p.generate();
  if (!lazy) expect(await lintProblems(p)).toEqual([]);
  p.use(
    `${KIND}
import type { Amazon } from "./amazon.js";
import { anyQuerySchema, serviceConfigSchema } from "./generated/schemas.js";
const [amazon, record] = [await g.factory(Kind.Amazon), await g.serviceRecord({ token: "t" } as never)];
proven<Same<[typeof amazon, g.ServiceName, keyof typeof record, keyof typeof g.serviceInfo], [Amazon, Kind, Kind, Kind]>>();
const picked = await g.serviceFromConfig(serviceConfigSchema.parse({ kind: "ebay", options: { token: "t" } }), {});
const keys: Kind[] = [picked.kind, g.parseServiceName("walmart"), anyQuerySchema.parse({ kind: "ebay", value: { id: 1 } }).kind];
equal([keys, g.serviceNamesByQuery.Listing satisfies readonly Kind[]], [["ebay", "walmart", "ebay"], ["ebay"]]);
equal((await g.createServiceRegistry().get(Kind.Amazon)).prime(), true);
// @ts-expect-error a string is no member
await g.factory("amazon");`,
    COMPILERS,
  );
});

test("the enum may be in the file of a product that imports the factory and loads first", async () => {
  const above = `import { serviceNames } from "./generated/factory.js";
export enum Kind { A = "a" }\nexport const all = (): readonly Kind[] => serviceNames;`;
  const p = project(
    { "src/a.ts": service("A", { above, body: "static id = Kind.A;" }) },
    { config: { keyType: "Kind", key: "static id" } },
  );
  expect(await p.generate()).toEqual([]);
  expect([p.compile(), runScript(`import { all } from "./src/a.ts"; console.log(all());`, p.folder).stdout]).toEqual([
    "",
    "a\n",
  ]);
});

situations({
  "a union of strings": {
    files: {
      ...SHOPS,
      "src/kinds.ts": `const ALL = ["amazon", "ebay", "walmart"] as const;\nexport type Kind = (typeof ALL)[number];`,
    },
    config,
    keys: ["amazon", "ebay", "walmart"],
    shows: ["type ServiceName = Kind;"],
  },
  "a member with no product, and a product with no member": {
    files: { ...SHOPS, ...kinds("export enum", `  Otto = "otto",\n`), "src/etsy.ts": service("Etsy") },
    config,
    problems: ["key-mismatch src/etsy.ts:3", "key-mismatch src/kinds.ts:5"],
  },
  "a numeric enum": {
    files: { ...SHOPS, "src/kinds.ts": "export enum Kind { Amazon }" },
    config,
    problems: ["invalid-key-type src/kinds.ts:1"],
  },
  "a name that nothing exports": {
    files: SHOPS,
    config: { keyType: "Kind" },
    problems: ["invalid-key-type factorygen.config.json:2"],
  },
});

test("another factory's key type needs a product for each of that factory's keys, and passes its enum on", async () => {
  const label = (name: string) => `export class ${name}Label implements Label { text = "${name}"; }\n`;
  const labels = (...names: string[]) => ({
    "src/labels.ts": `export interface Label { text: string }\n${names.map(label).join("")}`,
  });
  const factories = [{ contract: "Label", output: "src/generated/labels.ts", keyType: "ServiceName" }, config];
  const p = project({ ...SHOPS, ...kinds(), ...labels("Amazon", "Walmart") }, { config: { factories } });
  expect(await p.problems()).toEqual(["key-mismatch src/ebay.ts:3"]);
  await p.save(labels("Amazon", "Ebay", "Walmart")).generate();
  p.use(
    `import { factory } from "./generated/labels.js";\nequal(g.serviceNames.map((name) => factory(name).text), ["Amazon", "Ebay", "Walmart"]);`,
  );
});

test("keys that resemble the members get advice on their spelling first, at the product and at the member", async () => {
  const files = {
    "src/amazon.ts": service("AmazonShop"),
    "src/ebay.ts": service("EbayShop"),
    "src/kinds.ts": `export type Kind = "amazon" | "ebay";`,
  };
  const { diagnostics } = await project(files, { config: { keyType: "Kind" } }).run();
  const advice = (name: string, key: string) =>
    `set "key", "keyPattern" or "keyCase" for all products, or give ${name} the key "${key}" with /** @factory ${key} */`;
  const both = [advice("AmazonShop", "amazon"), advice("EbayShop", "ebay")];
  expect(diagnostics.map(({ fix }) => fix.split(", or else")[0])).toEqual([...both, ...both]);
});
