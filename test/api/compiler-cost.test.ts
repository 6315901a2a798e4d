// What a generated file costs the user's compiler. The tests count its work, and do not time it.
import { expect, test } from "vitest";
import { ROOT, node } from "../support/processes.js";
import { project } from "../support/project.js";
import { service } from "../support/sources.js";

function shops(keys: number) {
  const product = (index: number) =>
    service(`Shop${index}`, { body: `constructor(readonly options: { own${index}: number }) {}` });
  const files = Array.from({ length: keys }, (_, index) => [`src/shop${index}.ts`, product(index)]);
  return project(Object.fromEntries(files));
}

test("a call with any key does not compare each key's arguments with those of every other", async () => {
  const keys = 100;
  const p = shops(keys);
  await p.generate();
  const comparisons = (call: string) => {
    p.save({
      "src/use.ts": `import * as g from "./generated/factory.js";\ndeclare const name: g.ServiceName;\n${call}`,
    });
    const tsc = `${ROOT}/node_modules/typescript-5/bin/tsc`;
    const { status, text } = node([tsc, "--extendedDiagnostics"], { cwd: p.folder });
    expect(status, text).toBe(0);
    return Number(/Assignability cache size:\s*(\d+)/.exec(text)![1]);
  };
  const added = comparisons(`g.factory(name, null!);`) - comparisons("");
  expect(added / keys).toBeLessThan(20);
});

test("a factory with many keys is exported once, and is as exact", async () => {
  const p = shops(257);
  await p.generate();
  expect(p.read().match(/^export.* factory\b.*/gm)).toEqual(["export { factory };"]);
  p.use(
    `equal(g.factory("shop256", { own256: 1 }).options, { own256: 1 });
    // @ts-expect-error it is another key's option
    g.factory("shop0", { own256: 1 });`,
  );
  expect(p.compile("typescript-7", "--isolatedDeclarations", "--declaration")).toBe("");
});
