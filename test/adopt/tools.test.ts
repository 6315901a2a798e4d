// `adopt --rewire` asks the project's own tools, and leaves them as content as they were.
import { describe, expect, test } from "vitest";
import { REGISTRY, adopted, withRegistry } from "../support/adopting.js";
import { ROOT, node } from "../support/processes.js";
import { type Files, OUTPUT, type Project, project, tsconfig } from "../support/project.js";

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
export default [{ files: ["src/**/*.ts"], languageOptions: { parser: ts.parser, parserOptions: { projectService: true } },
  plugins: { "@typescript-eslint": ts.plugin, own: { rules: { swap } } }, rules: ${JSON.stringify(rules)} }];`;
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
