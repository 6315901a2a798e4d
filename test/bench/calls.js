// Times calls of a generated factory against those of a hand-written map.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { buildSync } from "esbuild";
import { save, syntheticProject } from "./projects.js";

/** JSON: for each turn, the milliseconds of the factory and of the map. */
export function callTimes(folder, cli, keys) {
  const names = Array.from({ length: keys }, (_, index) => `Shop${index}`);
  syntheticProject(folder, 0, 0);
  save(
    folder,
    "src/shops.ts",
    `import type { Service } from "./service.js";
abstract class Base implements Service<1> { sanitize() { return undefined; } run() { return 1; } }
${names.map((name) => `export class ${name} extends Base {}`).join("\n")}`,
  );
  execFileSync(process.execPath, [cli], { cwd: folder });
  save(
    folder,
    "src/time.ts",
    `import { ${names} } from "./shops.js";
import { factory, serviceNames } from "./generated/factory.js";
const makers = new Map([${names.map((name) => `["${name.toLowerCase()}", () => new ${name}()]`)}]);
function byHand(name) { const make = makers.get(name); if (!make) throw new Error(name); return make(); }
let last;
function time(make) {
  const start = performance.now();
  for (let call = 0; call < 500_000; call++) last = make(serviceNames[(call * 13) % ${keys}]);
  return last && performance.now() - start;
}
console.log(JSON.stringify(Array.from({ length: 11 }, () => [time(factory), time(byHand)])));`,
  );
  const { outputFiles } = buildSync({ entryPoints: [path.join(folder, "src/time.ts")], bundle: true, write: false });
  return execFileSync(process.execPath, [], { input: outputFiles[0].text, encoding: "utf8" });
}
