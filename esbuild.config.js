// Builds dist/ and schema.json. The type declarations come from tsc.
import fs from "node:fs";
import { build } from "esbuild";
import Handlebars from "handlebars";

const BUNDLERS = ["vite", "rollup", "webpack", "rspack", "esbuild"];

/** Importing a big CommonJS package makes Node.js lex all of it for export names first; requiring it does not. */
const requireHeavyPackages = {
  name: "require-heavy-packages",
  setup(bundler) {
    const bindings = { "ts-morph": "export const { Project, ts } =", handlebars: "export default" };
    bundler.onResolve({ filter: /^(?:ts-morph|handlebars)$/ }, ({ path }) => ({ path, namespace: "required" }));
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `import { createRequire } from "node:module";
        ${bindings[path]} createRequire(import.meta.url)(${JSON.stringify(path)});`,
    }));
  },
};

const precompileTemplates = {
  name: "precompile-templates",
  setup(bundler) {
    bundler.onLoad({ filter: /\.hbs$/ }, ({ path }) => {
      const text = fs.readFileSync(path, "utf8").replaceAll("\r\n", "\n");
      const options = { noEscape: true, knownHelpersOnly: true, strict: true };
      return { contents: `export default ${Handlebars.precompile(text, options)};` };
    });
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

const shared = { bundle: true, format: "esm", platform: "node", target: "node20.19", packages: "external" };

fs.rmSync("dist", { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: {
    index: "generator/index.ts",
    cli: "generator/cli.ts",
    "render-worker": "generator/render/worker.ts",
    ...Object.fromEntries(BUNDLERS.map((name) => [name, `generator/plugins/${name}.ts`])),
  },
  outdir: "dist",
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  plugins: [requireHeavyPackages, precompileTemplates, exportForRequire],
});

const { outputFiles } = await build({ ...shared, entryPoints: ["generator/config/schema.ts"], write: false });
const { configSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
fs.writeFileSync("schema.json", `${JSON.stringify(configSchema(), null, 2)}\n`);
