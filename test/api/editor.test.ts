// The generated API as it is typed in an editor, and in code that is generic over the key.
import { expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { editorOf } from "../support/editor.js";
import { project } from "../support/project.js";
import { SHOPS, service } from "../support/sources.js";

const LOG = "readonly log: (line: string) => void";
const FILES = {
  "src/amazon.ts": service("Amazon", {
    query: "{ words: string }",
    body: `constructor(readonly options: { accessKey: string }, ${LOG}) {}`,
  }),
  "src/ebay.ts": service("Ebay", { query: "number", body: "constructor(readonly token: string) {}" }),
  "src/otto.ts": service("Otto", {
    above: "/** Searches Otto. */",
    body: `constructor(readonly options: { clientId: string; region?: "at" | "de" }, ${LOG}) {}`,
  }),
};
const OTTO = ["clientId", "region"];

test.for([
  ["typescript-5", false],
  ["typescript", true],
] as const)("completions, hover and errors on %s (lazy: %s)", async ([compiler, lazy]) => {
  const p = project(FILES, { config: { inject: ["log"], lazy } });
  await p.generate();
  const { completions, hover, errors } = editorOf(p, compiler);
  for (const line of [
    `g.factory("§")`,
    `g.createService("§")`,
    `g.createService({ kind: "§" })`,
    `g.serviceFromConfig({ kind: "§" })`,
  ])
    expect(completions(line), line).toEqual(["amazon", "ebay", "otto"]);
  for (const line of [
    `g.factory("otto", { § })`,
    `g.createService("otto", { § })`,
    `g.createService({ kind: "otto", args: [{ § }] })`,
    `g.createServiceFactory({ log: String })("otto", { § })`,
    `g.serviceFromConfig({ kind: "otto", options: { § } })`,
  ])
    expect(completions(line), line).toEqual(OTTO);
  expect(completions(`g.factory("otto", { region: "§" })`)).toEqual(["at", "de"]);
  expect(hover(`g.fac§tory("otto", { clientId: "" }, String)`)).toMatch(/name: "otto"[^]*Otto[^]*Searches Otto\.$/);
  expect(errors(`g.factory("otto", { clientId: "" }, String)`)).toBe("");
  expect(errors(`g.factory("oto")`)).toMatch(/"oto"[^]*"amazon" \| "ebay" \| "otto"/);
  expect(errors(`g.factory("ebay")`)).toContain("TakesArguments<[token: string]>");
  expect(errors(`g.factory("otto", { clientId: "", regoin: "de" }, String)`)).toMatch(/'regoin' does not exist/);
  expect(errors(`g.serviceFromConfig({ kind: "ebay" }, { log: String })`)).toContain("'token' is missing");
  for (const line of [
    `g.factory("oto", "token")`,
    `g.factory("ebay")`,
    `g.createService({ kind: "ebay" })`,
    `g.serviceFromConfig({ kind: "ebay" }, { log: String })`,
  ])
    expect(errors(line), line).toMatch(/^(?![^]*"editor")[^]+/);
});

test("generic code cannot give another key's value, and can pass on what it was given", async () => {
  const p = project(SHOPS);
  await p.generate();
  p.use(
    `// @ts-expect-error it would be an Amazon for every key
const open = <N extends g.ServiceName>(_name: N): g.ServiceOf<N> => g.factory("amazon");
// @ts-expect-error it would be a product's name for every key
const query = <N extends g.ServiceName>(_name: N): g.QueryOf<N> => ({ name: "tea" });
// @ts-expect-error eBay needs its options
const args = <N extends g.ServiceName>(_name: N): g.ServiceArgs<N> => [];
const tag = <N extends g.ServiceName>(kind: N, service: g.ServiceOf<N>): g.AnyService<N> => ({ kind, service });
const parse = <N extends g.ServiceName>(shop: g.AnyService<N>): g.AnyQuery<N> =>
  g.withService(shop, (service, tags) => tags.wrapQuery(service.parse("tea")!.query));
const run = <M extends g.ServiceName>(shop: g.AnyService, job: g.AnyQuery<M>): string =>
  g.withService(shop, (service, tags) => service.run(tags.unwrapQuery(job)));
const amazon = tag("amazon", g.factory("amazon"));
equal([run(amazon, parse(amazon)), [open, query, args].length], ["amazon tea", 3]);`,
    COMPILERS,
  );
});

test("under declaration, a module can export what each function gives", async () => {
  const app = `import * as g from "./generated/factory.js";
export const make = g.createServiceFactory({ log: String });
export const registry = g.createServiceRegistry();
export const builders = g.serviceBuilders;
export const open = <N extends "ebay">(name: N) => g.createService<N>({ kind: name, args: [""] } as never);
export const classOf = <N extends "ebay" | "otto">(name: N) => g.serviceClass(name);`;
  const p = project(
    { ...FILES, "src/app.ts": app },
    {
      config: { inject: ["log"], exports: "used" },
      compilerOptions: { declaration: true, noEmit: false, emitDeclarationOnly: true, rootDir: "src", outDir: "dist" },
    },
  );
  await p.generate();
  expect(COMPILERS.map((compiler) => p.compile(compiler))).toEqual(["", "", ""]);
});
