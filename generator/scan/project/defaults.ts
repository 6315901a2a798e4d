// What a tsconfig leaves unsaid, or says in words that the bundled compiler does not know.
import { ts } from "ts-morph";

/* eslint-disable @typescript-eslint/no-deprecated -- what TypeScript 6 deprecates is what TypeScript 5 does by default */

const FIRST_WITH_NEW_DEFAULTS = 6;
export const UNKNOWN_VALUE = 6046;

/** The options as the project's own compiler would take them. */
export function withDefaults(
  given: ts.CompilerOptions,
  faults: readonly ts.Diagnostic[],
  version: string | undefined,
): ts.CompilerOptions {
  const isUnknown = (option: string): boolean =>
    faults.some(
      ({ code, messageText }) =>
        code === UNKNOWN_VALUE && ts.flattenDiagnosticMessageText(messageText, "").includes(`'--${option}'`),
    );
  const options = {
    ...given,
    ...(isUnknown("lib") && { lib: [...(given.lib ?? []).filter(Boolean), "lib.esnext.d.ts"] }),
    ...(isUnknown("target") && { target: ts.ScriptTarget.ESNext }),
  };
  const isOld = version !== undefined && Number.parseInt(version) < FIRST_WITH_NEW_DEFAULTS;
  return isOld ? withOldDefaults(options) : options;
}

function withOldDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const module =
    options.module ??
    ((options.target ?? ScriptTarget.ES5) > ScriptTarget.ES5 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const esModuleInterop = options.esModuleInterop ?? module >= ModuleKind.Node16;
  // The other old default, `classic`, finds no package. Reading it as `bundler` loses nothing.
  const moduleResolution =
    options.moduleResolution ?? (module === ModuleKind.CommonJS ? ModuleResolutionKind.Node10 : undefined);
  return {
    ...options,
    strict: options.strict ?? false,
    module,
    moduleResolution,
    esModuleInterop,
    allowSyntheticDefaultImports:
      options.allowSyntheticDefaultImports ?? (esModuleInterop || moduleResolution !== ModuleResolutionKind.Node10),
  };
}
