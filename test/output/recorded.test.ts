// The whole output for each export alone, and for each option that changes it. The files in want/ are the record.
// `npm run test:record` writes them anew, so that a change of the output is a diff to review.
import path from "node:path";
import { expect, test } from "vitest";
import { type Files, type Setup, project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const USUAL = `factory ServiceName serviceNames ServiceOf ServiceArgs ServiceSpec AnyService isServiceName parseServiceName
  createService withService UnknownServiceError ServiceNameFor ServiceTags ServiceMismatchError QueryOf AnyQuery
  serviceNamesByQuery`;
const OTHERS = `ServiceRegistry createServiceRegistry serviceClass ServiceClassOf serviceBuilders serviceList serviceRecord
  serviceClassList serviceClassRecord ServiceConfig serviceFromConfig serviceInfo CommonServiceArgs`;
const INJECTED = "ServiceDependencies ServiceFactory createServiceFactory";

const EVERYTHING = { collections: true, classLookup: true, registry: true, inject: ["zip"] };
const SCHEMAS = { schemas: "src/generated/schemas.ts" };
const few = (...exports: string[]) => ({ exports });

/** Products that take the less common paths through the templates. */
const UNUSUAL = {
  "src/overloaded.ts": service("Overloaded", {
    above: "/** @deprecated Use Amazon.\n * @factory overloaded second-key */",
    body: `constructor(options: { token: string });
  constructor(options: { token: string }, retries: number);
  constructor(..._all: unknown[]) {}`,
  }),
  "src/variadic.ts": service("Variadic", { query: "any", body: "constructor(..._all: any[]) {}" }),
  "src/wrapper.ts": service("Wrapper<T>", { query: "T", body: "constructor(readonly inner: Service<T> | object) {}" }),
};

const SETTINGS = {
  "src/etsy.ts": service("Etsy", {
    query: "Filter",
    above: `export enum Sort { Price = "price", Date = "date" }
export interface Filter { since?: Date; sort: Sort; or: Filter[]; note: string | undefined }
export interface Settings { url: URL; limits: { [name: \`x-\${string}\`]: number; total: number }; size: \`\${number}px\` }`,
    body: "constructor(readonly settings: Settings) {}",
  }),
};

const alone = (names: string, config = {}) =>
  names
    .split(/\s+/)
    .map(
      (name) =>
        [`${/^[A-Z]/.test(name) ? "type" : "value"}-${name}`, { config: { ...config, exports: [name] } }] as const,
    );

const CASES: Record<string, Setup & { files?: Files }> = {
  ...Object.fromEntries([...alone(USUAL), ...alone(OTHERS), ...alone(INJECTED, { inject: ["zip"] })]),
  usual: {},
  everything: { config: EVERYTHING },
  lazy: { config: { ...EVERYTHING, lazy: true } },
  "unusual-products": { files: UNUSUAL, config: { collections: true, registry: true } },
  "no-products": {
    files: { "src/amazon.ts": null, "src/ebay.ts": null, "src/walmart.ts": null },
    config: { allowEmpty: true, collections: true, classLookup: true },
  },
  "inject-member": { config: { inject: ["*.token"], ...few("createServiceFactory", "serviceFromConfig") } },
  schemas: { files: SETTINGS, config: { ...SCHEMAS, ...few() }, compilerOptions: { lib: ["es2022", "dom"] } },
  name: { config: { name: "Shop", functionName: "open", ...few("open", "ShopName") } },
  order: { config: { order: ["walmart"], ...few("serviceNames", "serviceList") } },
  "key-case": { config: { key: "declared name", keyCase: "constant", ...few("serviceRecord") } },
  info: { config: { info: { file: "file name" }, ...few("serviceInfo") } },
  "export-products": { config: { exportProducts: true, ...few() } },
  "import-extension": { config: { importExtension: "none", ...few("serviceList") } },
  header: { config: { header: ["Owned by the shops team.", "/* c8 ignore start */"], ...few("ServiceName") } },
  "no-format": { config: { format: false, ...few("serviceList", "isServiceName") } },
  "isolated-declarations": {
    config: few("serviceRecord", "serviceBuilders"),
    compilerOptions: { declaration: true, isolatedDeclarations: true },
  },
  template: {
    files: {
      ...UNUSUAL,
      "all.hbs": "{{#each imports}}\n{{this}}\n{{/each}}\n{{#each entries}}\n// {{json this}}\n{{/each}}\n",
    },
    config: { template: "all.hbs", format: false },
  },
};

test.for(Object.entries(CASES))("%s", async ([name, { files, ...setup }]) => {
  const p = project({ ...SHOPS, ...files }, setup).install("zod");
  const { outputs, diagnostics } = await p.run();
  expect(diagnostics).toEqual([]);
  expect(outputs).not.toEqual([]);
  for (const { path: file, content } of outputs)
    await expect(content).toMatchFileSnapshot(`want/${name}/${path.basename(file)}.txt`);
});
