// What a generated file costs the user's compiler, beside a factory that is written by hand.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { save, scaffold } from "./projects.js";

const MODULES = path.resolve(import.meta.dirname, "../../node_modules");
const OPTIONS = { "in place": () => "{ token: string }", named: (index) => `Own${index}`, shared: () => "Shared" };
const NAME = `import * as g from "./generated/factory.js";\nconst name = g.parseServiceName("");\n`;
const CALL = `g.factory(name, { token: "" }); g.createService(name, { token: "" });`;

function checked(cwd, source) {
  save(cwd, "src/use.ts", source);
  const tsc = [path.join(MODULES, "typescript-7/bin/tsc"), "--extendedDiagnostics", "--singleThreaded"];
  const { status, stdout } = spawnSync(process.execPath, tsc, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(stdout);
  return {
    instantiations: Number(/Instantiations:\s*(\d+)/.exec(stdout)[1]),
    ms: Math.round(1000 * /Check time:\s*([\d.]+)/.exec(stdout)[1]),
  };
}

function byHand(keys) {
  const names = Array.from({ length: keys }, (_, index) => index);
  return `${names.map((index) => `import { Shop${index} } from "./shop${index}.js";`).join("\n")}
const map = { ${names.map((index) => `shop${index}: Shop${index}`).join(", ")} };
declare function factory<N extends keyof typeof map>(name: N, ...args: ConstructorParameters<(typeof map)[N]>): InstanceType<(typeof map)[N]>;
declare const name: keyof typeof map;
factory(name, { token: "" });`;
}

/** Gives the instantiations for each key by hand, and functions that check the generated file alone and with a call. */
export function checkerCosts(folder, cli, keys, options, config = {}) {
  scaffold(folder, "module", { module: "nodenext", lib: ["es2022"] });
  fs.symlinkSync(path.join(MODULES, "zod"), path.join(folder, "node_modules/zod"));
  save(folder, "factorygen.config.json", config);
  save(
    folder,
    "src/service.ts",
    "export interface Service<Query> { run(query: Query): void }\nexport interface Shared { token: string }",
  );
  for (let index = 0; index < keys; index++) {
    save(
      folder,
      `src/shop${index}.ts`,
      `import type { Service, Shared } from "./service.js";
export interface Query${index} { q${index}: number }
export interface Own${index} { token: string; o${index}?: number }
export class Shop${index} implements Service<Query${index}> {
  constructor(readonly options: ${OPTIONS[options](index)}) {}
  run(query: Query${index}): void {}
}`,
    );
  }
  const bare = checked(folder, "export {};").instantiations;
  const perKey = (source) => {
    const { instantiations, ms } = checked(folder, source);
    return { perKey: Math.round((instantiations - bare) / keys), ms };
  };
  const hand = perKey(byHand(keys));
  execFileSync(process.execPath, [cli], { cwd: folder });
  return { hand, alone: () => perKey(NAME), called: () => perKey(NAME + CALL) };
}
