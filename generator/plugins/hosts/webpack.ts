import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Driver } from "../driver.js";

const NAME = "factorygen";

interface Hook<Callback> {
  tap(name: string, callback: Callback): void;
}

/** What webpack's and Rspack's compilers have in common. */
export interface Compiler {
  readonly context: string;
  readonly watching?: { invalidate(): void } | undefined;
  readonly hooks: {
    readonly run: { tapPromise(name: string, callback: () => Promise<void>): void };
    readonly watchRun: { tapPromise(name: string, callback: () => Promise<void>): void };
    readonly watchClose: Hook<() => void>;
    readonly thisCompilation: Hook<(compilation: { errors: Error[]; warnings: Error[] }) => void>;
  };
}

export function tapCompiler(compiler: Compiler, driver: Driver): void {
  let diagnostics: readonly Diagnostic[] = [];
  const build = (watching: boolean) => async (): Promise<void> => {
    driver.root = compiler.context;
    ({ diagnostics } = await driver.build(watching));
  };
  // The message is the whole story; a stack would point into factorygen.
  const problems = (severity: Diagnostic["severity"]): Error[] =>
    driver.texts(diagnostics, severity).map((text) => Object.assign(new Error(text), { name: NAME, stack: undefined }));
  compiler.hooks.run.tapPromise(NAME, build(false));
  compiler.hooks.watchRun.tapPromise(NAME, build(true));
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.errors.push(...problems("error"));
    compilation.warnings.push(...problems("warning"));
  });
  compiler.hooks.watchClose.tap(NAME, () => void driver.close());
  driver.onDiagnostics = () => compiler.watching?.invalidate();
}
