// Builds dist/ and schema.json. The type declarations come from tsc.
import fs from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { build } from "esbuild";
import { templateErrors } from "./templates/build/check.js";
import { precompiled } from "./templates/build/precompile.js";

const NOTICE = "\n/*! From TypeScript, less its comments. Copyright Microsoft Corporation. Apache License 2.0. */\n";
const require = createRequire(import.meta.url);
const HANDLEBARS_RUNTIME = require.resolve("handlebars/dist/handlebars.runtime.min.js");
const RARE_GLOBAL =
  /\d(?:Clamped)?Array|^(?:Intl|DataView|Atomics|SharedArrayBuffer|Math|Reflect|Proxy|Temporal)|Decorator/;
const BUNDLERS = ["vite", "rollup", "webpack", "rspack", "esbuild"];

/** The source of a module that stands in for a CommonJS package. A cached run hardly ever parses JSON, so the first call loads that package. */
function required(name) {
  const load = `createRequire(import.meta.url)("${name}")`;
  const functions = Object.entries(require(name)).filter(([, value]) => typeof value === "function");
  const exports =
    name === "jsonc-parser"
      ? functions.map(([key]) => `export const ${key} = (...args) => ${load}.${key}(...args);`)
      : [`export default ${load};`];
  return ['import { createRequire } from "node:module";', ...exports].join("\n");
}

/** Importing a CommonJS package makes Node.js lex it for export names first, and importing a built-in module loads all of its parts. */
const requireInsteadOfImport = {
  name: "require-instead-of-import",
  setup(bundler) {
    bundler.onResolve(
      { filter: /^(?:handlebars|jsonc-parser|picocolors|picomatch|node:(?:crypto|fs|util))$/ },
      ({ path }) => ({ path, namespace: "required" }),
    );
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: path.startsWith("node:") ? `module.exports = process.getBuiltinModule("${path}");` : required(path),
    }));
  },
};

const precompileTemplates = {
  name: "precompile-templates",
  setup(bundler) {
    bundler.onLoad({ filter: /\.hbs$/ }, ({ path }) => ({ contents: precompiled(path) }));
    // The runtime is bundled from its one-file build, which loads much faster than its two dozen modules.
    bundler.onResolve({ filter: /^handlebars\/runtime\.js$/ }, () => ({ path: HANDLEBARS_RUNTIME }));
  },
};

/** Lets a CommonJS config `require()` a plug-in and get the function itself. */
const exportForRequire = {
  name: "export-for-require",
  setup(bundler) {
    bundler.onLoad({ filter: new RegExp(`plugins[\\\\/](?:${BUNDLERS.join("|")})\\.ts$`) }, ({ path }) => ({
      contents: `${fs.readFileSync(path, "utf8")}\nexport { factorygen as "module.exports" };`,
      loader: "ts",
    }));
  },
};

const faults = templateErrors();
if (faults.length > 0) {
  console.error(faults.join("\n"));
  process.exit(1);
}

/** The compiler's standard library as `generator/scan/loading/library.ts` reads it, without its doc comments. */
function libraryFiles() {
  const { getLibFiles, ts } = createRequire(import.meta.resolve("ts-morph"))("@ts-morph/common");
  const files = new Map();
  const levels = new Map();
  for (const { fileName, text: commented } of getLibFiles()) {
    const text = commented.replace(/\n *\/\*\*[^]*?\*\/\n?/g, "\n");
    files.set(`${fileName}.txt`, text + NOTICE);
    const isDom = fileName === "lib.dom.d.ts";
    if (!isDom && !/^lib\.(?:es|decorators)/.test(fileName)) continue;
    const { statements } = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
    const nameOf = (node) => (node.declarationList?.declarations[0] ?? node).name?.text ?? "";
    const deferred = new Set(statements.filter((node) => isDom || RARE_GLOBAL.test(nameOf(node))));
    for (const node of deferred) levels.set(nameOf(node), isDom ? 2 : (levels.get(nameOf(node)) ?? 1));
    const references = text.match(/^\/\/\/ <reference .*\n/gm) ?? [];
    const kept = statements
      .filter((node) => !deferred.has(node))
      .map((node) => text.slice(ts.skipTrivia(text, node.pos), node.end));
    if (deferred.size > 0) files.set(`${fileName}.common.txt`, [...references, ...kept].join("\n") + NOTICE);
  }
  return files.set("deferred.json", JSON.stringify([...levels]));
}

const shared = { bundle: true, format: "esm", platform: "node", target: "node20.19", packages: "external" };

const bundle = await build({
  ...shared,
  entryPoints: {
    index: "generator/index.ts",
    cli: "generator/cli.ts",
    "render-worker": "generator/render/format/worker.ts",
    "eslint-process": "generator/adopt/check/eslint-process.ts",
    ...Object.fromEntries(BUNDLERS.map((name) => [name, `generator/plugins/${name}.ts`])),
  },
  outdir: "dist",
  write: false,
  splitting: true,
  alias: { "ts-morph": "./generator/scan/loading/compiler.ts" },
  chunkNames: "chunks/[name]-[hash]",
  plugins: [requireInsteadOfImport, precompileTemplates, exportForRequire],
});

const schema = await build({
  ...shared,
  entryPoints: ["generator/config/schema.ts"],
  packages: "bundle",
  write: false,
});
const { configSchema } = await import(`data:text/javascript,${encodeURIComponent(schema.outputFiles[0].text)}`);

const files = new Map(bundle.outputFiles.map(({ path, text }) => [path, text]));

/**
 * Loading a dozen chunks would take a quarter of a cached run, so the command line gets a copy of those that it always needs.
 * The chunks that it imports later use the originals, so module-level state must not be shared across such an import.
 */
const inlineStaticChunks = {
  name: "inline-static-chunks",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, importer }) => {
      if (!path.startsWith(".")) return { path, external: true, sideEffects: false };
      const file = resolve(dirname(importer), path);
      return kind === "dynamic-import" ? { path: `./chunks/${basename(file)}`, external: true } : { path: file };
    });
    bundler.onLoad({ filter: /./ }, ({ path }) => ({ contents: files.get(path) }));
  },
};

const cli = await build({ ...shared, entryPoints: ["./dist/cli.js"], write: false, plugins: [inlineStaticChunks] });
files.set(resolve("dist/cli.js"), cli.outputFiles[0].text);
files.set(resolve("schema.json"), `${JSON.stringify(configSchema(), null, 2)}\n`);
for (const [name, text] of libraryFiles()) files.set(resolve("dist/lib", name), text);
// Files that are unchanged are not touched, so a build does not disturb a process that is running from dist/.
for (const folder of ["dist/chunks", "dist/lib"]) fs.mkdirSync(folder, { recursive: true });
for (const [file, text] of files) {
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) continue;
  fs.writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
for (const name of fs.readdirSync("dist", { recursive: true })) {
  if (name.endsWith(".js") && !files.has(resolve("dist", name))) fs.rmSync(resolve("dist", name));
}
