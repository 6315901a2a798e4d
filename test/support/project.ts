import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { type Diagnostic, type GenerateOptions, formatDiagnostic, generate, write } from "../../generator/index.js";
import { type PipelineOptions, runPipeline } from "../../generator/pipeline.js";
import { compilerErrors } from "./compilers.js";
import { ROOT, node } from "./processes.js";
import { runScript } from "./scripts.js";
import { SERVICE } from "./sources.js";

export const CLI = path.join(ROOT, "dist/cli.js");
export const OUTPUT = "src/generated/factory.ts";

/** An object is saved as JSON. `null` deletes a file, or leaves a default one out. */
export type Files = Record<string, string | Buffer | object | null>;

export interface Setup {
  config?: object | string;
  compilerOptions?: object;
  /** The start of the folder's name. */
  prefix?: string;
}

const CHECKS = `export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export function proven<_Claim extends true>(): void {}
/** Plain data as it is. A function is compared by identity, and so is an object that has no data of its own to show. */
function same(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  if (Array.isArray(a) !== Array.isArray(b) || String(Object.keys(a)) !== String(Object.keys(b))) return false;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (Object.prototype.toString.call(a) !== Object.prototype.toString.call(b)) return false;
  if (!Array.isArray(a) && Object.prototype.toString.call(a) !== "[object Object]") return a === b;
  return Object.entries(a).every(([name, value]) => same(value, Reflect.get(b, name)));
}
export function equal(actual: unknown, expected: unknown): void {
  if (!same(actual, expected)) throw new Error(\`got \${JSON.stringify(actual)}, not \${JSON.stringify(expected)}\`);
}
export function failure(action: () => unknown): Error {
  try { action(); } catch (error) { return error as Error; }
  throw new Error("nothing was thrown");
}
`;

/** The strictest flags that generated files promise to compile under. */
export const STRICTEST = {
  verbatimModuleSyntax: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
};

export class Project {
  constructor(readonly folder: string) {}

  path(file: string) {
    return path.join(this.folder, file);
  }

  has(file = OUTPUT) {
    return fs.existsSync(this.path(file));
  }

  read(file = OUTPUT) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  save(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      if (content === null) fs.rmSync(this.path(file), { recursive: true, force: true });
      else {
        fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
        fs.writeFileSync(
          this.path(file),
          typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
        );
      }
    }
    return this;
  }

  link(file: string, target: string) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.symlinkSync(target, this.path(file));
    return this;
  }

  /** Links packages that this repository has installed. */
  install(...names: string[]) {
    for (const name of names) this.link(`node_modules/${name}`, path.join(ROOT, "node_modules", name));
    return this;
  }

  /** One pass of the pipeline, with no cache and no writing. */
  run(options: PipelineOptions = {}, overrides: object = {}) {
    return runPipeline({ cwd: this.folder, overrides }, options);
  }

  /** Generates and writes, and gives the warnings. An error fails the test. */
  async generate(options: GenerateOptions = {}) {
    const result = await generate({ cwd: this.folder, ...options });
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    expect(errors.map((error) => formatDiagnostic(error, this.folder))).toEqual([]);
    await write(result);
    return result.diagnostics;
  }

  /** Each diagnostic as `code file:line`. */
  async problems(options: GenerateOptions = {}) {
    return this.described((await generate({ cwd: this.folder, ...options })).diagnostics);
  }

  described(diagnostics: readonly Diagnostic[]) {
    return diagnostics.map(({ code, file, line }) =>
      [code, [file && path.relative(this.folder, file), line].filter(Boolean).join(":")].join(" ").trim(),
    );
  }

  cli(args: string[] = [], env: NodeJS.ProcessEnv = {}) {
    return node([CLI, ...args], { cwd: this.folder, env });
  }

  compile(compiler = "typescript-7", ...args: string[]) {
    return compilerErrors(compiler, this.folder, ...args);
  }

  /** Compiles and runs `source`, in which `g` is the generated module, `proven` checks a type and `equal` a value. */
  use(source: string, compilers = ["typescript-7"]) {
    this.save({
      "src/checks.ts": CHECKS,
      "src/use.ts": `import * as g from "./generated/factory.js";
import { type Same, equal, failure, proven } from "./checks.js";
proven<Same<1, 1>>(); void [g, equal, failure];
${source}\n`,
    });
    for (const compiler of compilers) expect(this.compile(compiler), compiler).toBe("");
    expect(runScript(`import "./src/use.ts";`, this.folder).stderr).toBe("");
    this.save({ "src/checks.ts": null, "src/use.ts": null });
  }
}

export function tsconfig(compilerOptions: object = {}, rest: object = {}) {
  const strict = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  return { compilerOptions: { ...strict, ...compilerOptions }, include: ["src"], ...rest };
}

export function emptyProject(prefix = "project") {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `factorygen-${prefix}`)));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return new Project(folder);
}

/** A strict ES module project with the contract in `src/service.ts`. It is removed when the test ends. */
export function project(files: Files = {}, { config, compilerOptions, prefix }: Setup = {}) {
  return emptyProject(prefix).save({
    "package.json": { name: "app", type: "module" },
    "tsconfig.json": tsconfig(compilerOptions),
    "factorygen.config.json": config ?? null,
    "src/service.ts": SERVICE,
    ...files,
  });
}
