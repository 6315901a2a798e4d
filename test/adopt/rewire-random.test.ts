// Random registries are run before they are rewired, after it, and after one more generation.
// `SEEDS=1000-2999 npx vitest run rewire-random` runs those seeds in place of the usual few.
import fs from "node:fs";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { Refusal } from "../../generator/adopt/refusal.js";
import { REGISTRY, adopted } from "../support/adopting.js";
import { node } from "../support/processes.js";
import { type Project, project } from "../support/project.js";
import { PROBE, randomProject } from "../support/random-registry.js";

const [FIRST, LAST] = (process.env.SEEDS ?? "1-20").split("-").map(Number);
/** These draw a barrel with a side effect, an overridden method, and a key that an `else` lets by. */
const RARE = process.env.SEEDS ? [] : [26, 66, 1064];
const SEEDS = [...Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index), ...RARE];
/** What becomes of each of the usual seeds that is not rewired. Any other has to be. */
const EXCEPTIONS: Record<number, string> = { 3: "does not load", 7: "refused", 12: "does not load", 17: "refused" };

/** Compiles each file on its own, as `tsc` would, so that Node.js itself decides how the modules load. */
function observed(p: Project, source: string) {
  const module = p.read("package.json").includes("commonjs") ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022;
  const compilerOptions = { module, target: ts.ScriptTarget.ES2022 };
  p.save({ out: null, "out/probe.mjs": PROBE });
  for (const file of fs.readdirSync(p.path("src"), { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".ts")) continue;
    const { outputText } = ts.transpileModule(p.read(`src/${file}`), { compilerOptions });
    p.save({ [`out/${file.replace(/ts$/, "js")}`]: outputText });
  }
  const { stdout, stderr } = node([p.path("out/probe.mjs"), source], {});
  return stdout + (/^\w*Error.*/m.exec(stderr)?.[0] ?? "");
}

test.for(SEEDS)("registry %i", async (seed, { skip }) => {
  const p = project(randomProject(seed));
  const source = p.read(REGISTRY);
  const before = observed(p, source);
  const expectOutcome = (outcome: string) => {
    if (!process.env.SEEDS) expect(outcome).toBe(EXCEPTIONS[seed] ?? "rewired");
  };
  // Two programs that fail alike show nothing.
  if (!before.startsWith("loads")) {
    expectOutcome("does not load");
    skip("the drawn program does not load");
  }
  const refusal = await adopted(p, REGISTRY, { rewire: true }).then(
    () => undefined,
    (error: unknown) => error,
  );
  expectOutcome(refusal ? "refused" : "rewired");
  if (refusal) return expect([refusal, p.read(REGISTRY)]).toEqual([expect.any(Refusal), source]);
  const shown = `${source}\n${p.read(REGISTRY)}`;
  expect(observed(p, source), shown).toBe(before);
  expect(p.read(REGISTRY), shown).toContain("/generated/");
  await p.generate();
  expect(observed(p, source), shown).toBe(before);
});
