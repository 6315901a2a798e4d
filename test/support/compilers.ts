// Compiles a project as `tsc` does. TypeScript 5 and 6 run in this process, so that each parses its libraries once.
import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { ROOT, node, run } from "./processes.js";

export const COMPILERS = ["typescript-5", "typescript", "typescript-7"];
/** TypeScript 7 checks a small project in a fraction of the time that its launcher takes to start. */
const NATIVE_TSC = path.join(ROOT, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);

const libraries = new Map<string, TypeScript.SourceFile | undefined>();

export function loadCompiler(compiler: string): typeof TypeScript {
  return createRequire(import.meta.url)(compiler);
}

/** What the compiler prints, which is empty if the project compiles. */
export function compilerErrors(compiler: string, cwd: string, ...args: string[]) {
  if (compiler !== "typescript-7" && !args.includes("-b")) return compileInProcess(compiler, cwd, args);
  const flags = [...args, "--pretty", "false"];
  const { status, text } =
    compiler === "typescript-7"
      ? run(NATIVE_TSC, flags, { cwd, env: { GOGC: "off", GOMAXPROCS: "1" } })
      : node([path.join(ROOT, "node_modules", compiler, "bin/tsc"), ...flags], { cwd });
  return status === 0 ? "" : text || "the compiler failed";
}

function compileInProcess(compiler: string, cwd: string, args: string[]) {
  const ts = loadCompiler(compiler);
  const { options: flags, errors } = ts.parseCommandLine(args);
  const project = path.resolve(cwd, flags.project ?? ".");
  const config = ts.getParsedCommandLineOfConfigFile(
    project.endsWith(".json") ? project : path.join(project, "tsconfig.json"),
    flags,
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (fault) => errors.push(fault) },
  )!;
  const host = { ...ts.createCompilerHost(config.options), getCurrentDirectory: () => cwd };
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
    host: {
      ...host,
      getSourceFile(file, how) {
        const read = () =>
          host.getSourceFile(
            file,
            typeof how === "object" ? { ...how, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors } : how,
          );
        if (!path.normalize(file).startsWith(path.join(ROOT, "node_modules"))) return read();
        const key = JSON.stringify([compiler, file, how, config.options.strict]);
        if (!libraries.has(key)) libraries.set(key, read());
        return libraries.get(key);
      },
    },
  });
  return ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics], host);
}
