// The projects that the benchmark measures.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const RENOVATE = "renovate@39.0.0";

export function save(folder, file, content) {
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  fs.writeFileSync(path.join(folder, file), typeof content === "string" ? content : JSON.stringify(content));
}

export function scaffold(folder, type, compilerOptions) {
  const shared = { strict: true, target: "es2022", noEmit: true, skipLibCheck: true, types: [] };
  save(folder, "package.json", { name: "bench", type });
  save(folder, "tsconfig.json", { compilerOptions: { ...shared, ...compilerOptions }, include: ["src"] });
  fs.mkdirSync(path.join(folder, "node_modules"));
}

export function productSource(name, index = 0, modules = 1) {
  const used = (index * 13) % modules;
  return `import { total${used}x0 } from "../lib/module${used}.js";
import type { Service } from "../service.js";

export interface ${name}Query { term${index}: string }

export class ${name} implements Service<${name}Query> {
  ${index % 3 === 0 ? `constructor(readonly options: { retries${index}: number }) {}` : ""}
  sanitize(raw: string): ${name}Query | undefined { return raw ? { term${index}: raw } : undefined; }
  run(query: ${name}Query): number { return total${used}x0({ label: query.term${index}, amounts: [] }); }
}
`;
}

/** About a hundred lines. Every tenth has a class of another family. */
function moduleSource(index) {
  const parent = Math.floor(index / 2);
  const parts = Array.from(
    { length: 12 },
    (_, part) => `export interface Row${index}x${part} { label: string; amounts: number[]; notes?: Map<string, number> }
export function total${index}x${part}(row: Row${index}x${part}): number {
  let sum = above.length;
  for (const amount of row.amounts) sum += amount > ${part} ? amount * 3 : row.label.length;
  const notes = row.notes ?? new Map<string, number>();
  notes.set(row.label, sum);
  return sum;
}
`,
  );
  const head =
    index === 0 ? "const above = () => 0;\n" : `import { total${parent}x0 as above } from "./module${parent}.js";\n`;
  return head + parts.join("") + (index % 10 === 0 ? `export class Fault${index} extends Error {}\n` : "");
}

export function syntheticProject(folder, products, modules) {
  scaffold(folder, "module", { module: "nodenext", lib: ["es2022"] });
  save(
    folder,
    "src/service.ts",
    "export interface Service<Query> { sanitize(raw: string): Query | undefined; run(query: Query): number }\n",
  );
  for (let index = 0; index < modules; index++) save(folder, `src/lib/module${index}.ts`, moduleSource(index));
  for (let index = 0; index < products; index++) {
    save(folder, `src/shops/shop${index}.ts`, productSource(`Shop${index}`, index, modules));
  }
  return folder;
}

/** Renovate's sources, from the source maps in its npm package. None of its code is run. */
export function renovateProject(folder) {
  fs.mkdirSync(folder);
  const archive = execFileSync("npm", ["pack", RENOVATE, "--ignore-scripts", "--silent"], {
    cwd: folder,
    encoding: "utf8",
  });
  execFileSync("tar", ["-xzf", archive.trim()], { cwd: folder });
  const built = path.join(folder, "package/dist");
  for (const file of fs.readdirSync(built, { recursive: true }).filter((name) => name.endsWith(".js.map"))) {
    const { sources, sourcesContent } = JSON.parse(fs.readFileSync(path.join(built, file), "utf8"));
    if (sources[0].endsWith(".ts")) save(folder, `src/${file.replace(/js\.map$/, "ts")}`, sourcesContent[0]);
  }
  scaffold(folder, "commonjs", { module: "esnext", moduleResolution: "bundler", experimentalDecorators: true });
  save(folder, "factorygen.config.json", {
    contract: "./src/modules/datasource/types.ts#DatasourceApi",
    key: "static id",
  });
  return folder;
}

/** 100 products among other modules, with a `switch` over them that is kept by hand. */
export function registryProject(folder, modules = 900) {
  syntheticProject(folder, 100, modules);
  const shops = Array.from({ length: 100 }, (_, index) => index);
  const caseOf = (index) =>
    `    case "shop${index}":\n      return new Shop${index}(${index % 3 === 0 ? "options" : ""});\n`;
  const registry = `import type { Service } from "./service.js";
${shops.map((index) => `import { Shop${index} } from "./shops/shop${index}.js";\n`).join("")}
type Options = { ${shops.map((index) => `retries${index}: number`).join("; ")} };

export function open(name: string, options: Options): Service<unknown> {
  switch (name) {
${shops.map(caseOf).join("")}    default:
      throw new Error(name);
  }
}
`;
  save(folder, "src/registry.ts", registry);
  return { folder, registry };
}
