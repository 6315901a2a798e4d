// Measures each figure of docs/performance.md. `npm run bench -- WORD` keeps the cases whose name has the word.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { callTimes } from "./calls.js";
import { checkerCosts } from "./checker.js";
import { productSource, registryProject, renovateProject, save, syntheticProject } from "./projects.js";

// `CLI=…/dist/cli.js` measures another build.
const CLI = process.env.CLI ?? path.resolve(import.meta.dirname, "../../dist/cli.js");
const TSC = path.resolve(import.meta.dirname, "../../node_modules/typescript/bin/tsc");
const OUTPUT = "src/generated/factory.ts";
const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>process.stderr.write("peak="+process.resourceUsage().maxRSS))`;
// Node.js parses these at each start, which would flatter every ratio against a start.
delete process.env.NODE_EXTRA_CA_CERTS;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "factorygen-bench-"));

function timed(cwd, ...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { ms: performance.now() - start, MiB: Number(/peak=(\d+)/.exec(stderr)[1]) / 1024 };
}

const baseline = (cwd) => timed(cwd, path.join(import.meta.dirname, "baseline.js"));

function cold(cwd) {
  for (const stale of ["node_modules/.cache", OUTPUT])
    fs.rmSync(path.join(cwd, stale), { recursive: true, force: true });
  return timed(cwd, CLI);
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/** The two sides take turns, so that a busy spell of the machine weighs on both. */
function ratios(turns, ours, theirs, goals) {
  const samples = Array.from({ length: turns }, () => ({ ours: ours(), theirs: theirs() }));
  return Object.entries(goals).map(([unit, goal]) => {
    const [a, b] = ["ours", "theirs"].map((side) => median(samples.map((sample) => sample[side][unit])));
    return `${(a / b).toFixed(3)}× (${a.toFixed(0)} / ${b.toFixed(0)} ${unit}), goal ${goal}×${a / b > goal ? ": MISSED" : ""}`;
  });
}

async function saveToWrite(cwd) {
  fs.rmSync(path.join(cwd, OUTPUT), { force: true });
  const watcher = spawn(process.execPath, [CLI, "--watch"], { cwd, stdio: "ignore" });
  const shown = async (text) => {
    const file = path.join(cwd, OUTPUT);
    while (!fs.existsSync(file) || !fs.readFileSync(file, "utf8").includes(text)) {
      if (watcher.exitCode !== null) throw new Error("the watcher ended");
      await sleep(4);
    }
  };
  const times = [];
  await shown("@generated");
  for (let edit = 0; edit < 9; edit++) {
    await sleep(750);
    const start = performance.now();
    save(cwd, "src/shops/edited.ts", productSource(`Edit${edit}`));
    await shown(`"edit${edit}"`);
    times.push(performance.now() - start);
  }
  watcher.kill();
  return { ms: median(times) };
}

function instantiations(keys, options, goal, config) {
  const { hand, alone, called } = checkerCosts(
    fs.mkdtempSync(path.join(scratch, "checker")),
    CLI,
    keys,
    options,
    config,
  );
  const { perKey, ms } = config ? alone() : called();
  return [
    `${perKey} instantiations for each key in ${ms} ms, goal ${goal}${perKey > goal ? ": MISSED" : ""}`,
    `by hand ${hand.perKey} in ${hand.ms} ms`,
  ];
}

const usual = syntheticProject(path.join(scratch, "usual"), 200, 2000);
const startNode = () => timed(usual, "-e", "");

function withUsed() {
  const folder = path.join(scratch, "used");
  if (fs.existsSync(folder)) return folder;
  syntheticProject(folder, 200, 2000);
  save(folder, "factorygen.config.json", { exports: "used" });
  save(folder, "src/main.ts", 'export { factory } from "./generated/factory.js";\n');
  return folder;
}

function unrelatedChange(folder) {
  cold(folder);
  const edited = () => {
    fs.appendFileSync(path.join(folder, "src/lib/module1001.ts"), "// edited\n");
    return timed(folder, CLI);
  };
  return ratios(11, edited, startNode, { ms: 3 });
}

const CASES = {
  "cold run": () =>
    ratios(
      5,
      () => cold(usual),
      () => baseline(usual),
      { ms: 0.3, MiB: 0.33 },
    ),
  'cold run with "used"': () =>
    ratios(
      7,
      () => cold(withUsed()),
      () => cold(usual),
      { ms: 1.15 },
    ),
  "cold run with values": () => {
    const values = syntheticProject(path.join(scratch, "values"), 200, 2000);
    save(values, "factorygen.config.json", { products: ["values"] });
    for (let index = 0; index < 200; index++) {
      const given = index % 3 === 0 ? `{ retries${index}: 1 }` : "";
      fs.appendFileSync(
        path.join(values, `src/shops/shop${index}.ts`),
        `export const shop${index} = new Shop${index}(${given});\n`,
      );
    }
    return ratios(
      3,
      () => cold(values),
      () => baseline(values),
      { ms: 0.6 },
    );
  },
  "cold run on Renovate": () => {
    const renovate = renovateProject(path.join(scratch, "renovate"));
    return ratios(
      5,
      () => cold(renovate),
      () => baseline(renovate),
      { ms: 0.6 },
    );
  },
  "three products, one edited": () => {
    const small = syntheticProject(path.join(scratch, "small"), 2, 1);
    let edits = 0;
    const edited = () => {
      save(small, "src/shops/edited.ts", productSource(`Edit${edits++}`));
      return timed(small, CLI);
    };
    return ratios(15, edited, () => baseline(small), { ms: 0.8 });
  },
  "a call with 1,000 keys": () => {
    const samples = JSON.parse(callTimes(path.join(scratch, "keys"), CLI, 1000));
    const [ours, theirs] = [0, 1].map((side) => samples.map((pair) => ({ ms: pair[side] })).values());
    return ratios(
      samples.length,
      () => ours.next().value,
      () => theirs.next().value,
      { ms: 1.2 },
    );
  },
  "compiler, options in place": () => instantiations(1000, "in place", 250),
  "compiler, named options": () => instantiations(1000, "named", 250),
  "compiler, named options, 5,000 keys": () => instantiations(5000, "named", 250),
  "compiler, schemas": () => instantiations(1000, "named", 2500, { schemas: "src/generated/schemas.ts" }),
  "compiler, a call against the file alone": () => {
    const { alone, called } = checkerCosts(path.join(scratch, "shared"), CLI, 1000, "shared");
    return ratios(5, called, alone, { ms: 2 });
  },
  "nothing changed": () => {
    cold(usual);
    return ratios(11, () => timed(usual, CLI), startNode, { ms: 3 });
  },
  "an unrelated file changed": () => unrelatedChange(usual),
  'an unrelated file changed, with "used"': () => unrelatedChange(withUsed()),
  "ten times the files and products": () => {
    const large = syntheticProject(path.join(scratch, "large"), 2000, 20000);
    return ratios(
      3,
      () => cold(large),
      () => cold(usual),
      { ms: 10, MiB: 6 },
    );
  },
  "adopt --rewire on 1,000 files": () => {
    const { folder, registry } = registryProject(path.join(scratch, "registry"));
    const rewire = () => {
      for (const written of ["factorygen.config.json", OUTPUT]) fs.rmSync(path.join(folder, written), { force: true });
      save(folder, "src/registry.ts", registry);
      return timed(folder, CLI, "adopt", "src/registry.ts", "--rewire", "--write");
    };
    return ratios(5, rewire, () => timed(folder, TSC, "--noEmit"), { ms: 3 });
  },
  "adopt with no file on 2,000 files": () => {
    const { folder } = registryProject(path.join(scratch, "survey"), 1900);
    return ratios(
      3,
      () => timed(folder, CLI, "adopt"),
      () => timed(folder, TSC, "--noEmit"),
      { ms: 2, MiB: 2 },
    );
  },
  "watch, from save to written file": async () => {
    const measured = await saveToWrite(usual);
    return ratios(
      3,
      () => measured,
      () => baseline(usual),
      { ms: 0.08 },
    );
  },
};

try {
  console.log(`Node.js ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`);
  for (const [name, measure] of Object.entries(CASES)) {
    if (name.includes(process.argv[2] ?? "")) console.log(`${name}: ${(await measure()).join("; ")}`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
