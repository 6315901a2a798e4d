// `adopt --rewire` asks the project's own tools, and leaves them as content as they were.
import { spawn } from "node:child_process";
import { describe, expect, test } from "vitest";
import { REGISTRY, adopted, withRegistry } from "../support/adopting.js";
import { ROOT, node, run } from "../support/processes.js";
import { CLI, type Files, OUTPUT, type Project, project, tsconfig } from "../support/project.js";

const LIST = "export const shops: t.Shop[] = [new Walmart(), new Target()];";
const MAP = `export const shops = new Map<string, () => t.Shop>([["WAL_MART", () => new Walmart()], ["TARGET", () => new Target()]]);`;
const rewire = async (p: Project) => (await adopted(p, REGISTRY, { rewire: true })).rewiring!;

describe("ESLint", () => {
  function linted(files: Files, rules: object) {
    const config = `import ts from "typescript-eslint";
const swap = { meta: { fixable: "code" }, create: (context) => ({ Program({ body: [first, second] }) {
  if (!/generated/.test(second.source.value)) return;
  const text = (node) => context.sourceCode.getText(node);
  context.report({ node: second, message: "goes first", fix: (fixer) => [fixer.replaceText(first, text(second)), fixer.replaceText(second, text(first))] });
} }) };
const everywhere = (test) => ({ create: (context) => ({ Program(node) {
  if (test(context.sourceCode.text, context.filename)) context.report({ node, message: "objects" });
} }) });
const extensions = everywhere((_, file) => file.includes("generated"));
const tags = everywhere((text) => text.includes("@factory"));
export default [{ files: ["src/**/*.ts"], languageOptions: { parser: ts.parser, parserOptions: { projectService: true } },
  plugins: { "@typescript-eslint": ts.plugin, own: { rules: { swap, extensions, tags } } }, rules: ${JSON.stringify(rules)} }];`;
    const p = project({ ...files, "eslint.config.js": config });
    for (const name of ["eslint", "typescript-eslint"]) p.link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
    const lint = () =>
      node([`${ROOT}/node_modules/eslint/bin/eslint.js`, "--format=json", REGISTRY, OUTPUT], { cwd: p.folder });
    return {
      p,
      problems: () => JSON.parse(lint().stdout).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)),
    };
  }

  test("mends what the edit broke and nothing else, and is turned off for what the output breaks", async () => {
    const source = `export const shops: Record<Kind, t.Shop> = { [Kind.A]: new Walmart(), [Kind.B]: new Target() };\nexport var old = 1;;`;
    const files = withRegistry(source);
    const { p, problems } = linted(
      {
        ...files,
        [REGISTRY]: `import { Kind } from "./kind.js";\n${files[REGISTRY]}`,
        "src/kind.ts": `export enum Kind { A = "WAL_MART", B = "TARGET" }`,
      },
      {
        "no-extra-semi": "error",
        "@typescript-eslint/consistent-type-imports": "error",
        "@typescript-eslint/no-unsafe-call": "error",
        "@typescript-eslint/naming-convention": ["error", { selector: "objectLiteralProperty", format: ["camelCase"] }],
      },
    );
    expect((await rewire(p)).remarks).toEqual([]);
    expect(p.read(REGISTRY)).toMatch(/^import type \{ Kind \}[^]*;;/);
    expect(p.read().split("\n")[1]).toBe("/* eslint @typescript-eslint/naming-convention: off */");
    expect([problems(), p.cli(["--check"]).status]).toEqual([["no-extra-semi"], 0]);
  });

  test("does not get to change the order of loading", async () => {
    const files = withRegistry(LIST);
    const { p, problems } = linted(
      {
        ...files,
        [REGISTRY]: `import "./setup.js";\n${files[REGISTRY]}`,
        "src/setup.ts": "Object.assign(globalThis, { ready: true });\nexport {};",
        "src/target.ts": `${files["src/target.ts"]}made.push("loaded");`,
      },
      { "own/swap": "error" },
    );
    expect((await rewire(p)).remarks).toContainEqual(expect.stringContaining("no safe fix for own/swap"));
    expect([p.read(REGISTRY).split("\n", 2), problems()]).toEqual([
      [`import "./setup.js";`, "// eslint-disable-next-line own/swap"],
      [],
    ]);
  });

  test("is also turned off for what the output would break once more of it is imported", async () => {
    const { p, problems } = linted(withRegistry(LIST), { "no-restricted-syntax": ["error", "ThrowStatement"] });
    await rewire(p);
    expect(p.read()).not.toContain("throw ");
    await p.save({ "src/more.ts": `export { parseServiceName } from "./generated/factory.js";` }).generate();
    expect([p.read().includes("throw "), problems()]).toEqual([true, []]);
  });

  test("keeps a rule that checks imports, and the report names that, the new tags and bulk suppressions", async () => {
    const source = `export const shops: Record<string, () => t.Shop> = { big: () => new Walmart(), target: () => new Target() };`;
    const { p } = linted(withRegistry(source), { "own/extensions": "error", "own/tags": "error" });
    const { remarks } = await rewire(p.save({ "eslint-suppressions.json": { [REGISTRY]: { eqeqeq: { count: 1 } } } }));
    expect(p.read()).not.toContain("own/extensions");
    expect(remarks).toEqual([
      expect.stringContaining("eslint --prune-suppressions"),
      "ESLint will report a new problem: objects (own/extensions)",
      expect.stringContaining("own/tags will report the new doc comments"),
    ]);
  });

  test("ends when adopt is killed, even while it is busy", async () => {
    const busy = `import fs from "node:fs";\nfs.writeFileSync("pid", String(process.pid));\nfor (;;);`;
    const p = linted(withRegistry(LIST), {}).p.save({ "eslint.config.js": busy });
    const adopt = spawn(process.execPath, [CLI, "adopt", REGISTRY, "--rewire"], { cwd: p.folder, stdio: "ignore" });
    await expect.poll(() => p.has("pid") && p.read("pid")).toMatch(/\d/);
    adopt.kill("SIGKILL");
    // A process that has ended may still be listed, as a zombie.
    const state = () => run("ps", ["-o", "stat=", "-p", p.read("pid")], {}).text.trim();
    await expect.poll(state).toMatch(/^(?:Z|$)/);
  });

  test("that cannot run is named, and the rewiring stands", async () => {
    const { p } = linted(withRegistry(LIST), {});
    const { remarks } = await rewire(p.save({ "eslint.config.js": `throw new Error("broken config");` }));
    expect([remarks, p.read(REGISTRY)]).toEqual([
      [expect.stringMatching(/^ESLint could not.*broken config/)],
      expect.stringContaining("serviceList()"),
    ]);
  });
});

test("the project's Prettier formats the config", async () => {
  const p = project({ ...withRegistry(MAP), ".prettierrc": { useTabs: true } });
  await rewire(p);
  expect(p.read("factorygen.config.json")).toMatch(/^\t"contract"/m);
});

test("the project's own TypeScript refuses what the bundled one would take", async () => {
  const options = { target: undefined, lib: undefined, module: "commonjs" };
  const source =
    "export const shops: Record<string, t.Shop> = { walmart: new Walmart(), odd: new Sears({ token: '' }, 1), target: new Target() };";
  const p = project({ ...withRegistry(source), "package.json": {}, "tsconfig.json": tsconfig(options) });
  p.link("node_modules/typescript", `${ROOT}/node_modules/typescript-5`);
  await expect(adopted(p)).rejects.toThrow(/would not compile/);
  expect(p.has()).toBe(false);
});
