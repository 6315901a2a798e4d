import type { PartialMessage } from "esbuild";
import type { UnpluginOptions } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { relative } from "../../text/paths.js";
import type { Driver } from "../driver.js";

/** esbuild does not tell a plug-in whether it watches. So it gets the run's inputs to watch, and starts each run. */
export function esbuildHooks(driver: Driver): UnpluginOptions["esbuild"] {
  return {
    setup(build) {
      driver.root = build.initialOptions.absWorkingDir ?? driver.root;
      let offered = false;
      build.onStart(async () => {
        offered = false;
        const { diagnostics } = await driver.build(false);
        const messages = (severity: Diagnostic["severity"]): PartialMessage[] =>
          diagnostics.filter((each) => each.severity === severity).map((each) => messageOf(each, driver.root));
        return { errors: messages("error"), warnings: messages("warning") };
      });
      // Files to watch can only come along with a resolved path. So one import is resolved here, by asking esbuild.
      build.onResolve({ filter: /./ }, async ({ path, ...options }) => {
        if (offered) return undefined;
        offered = true;
        const resolved = await build.resolve(path, options);
        offered = resolved.path !== "";
        return offered ? { ...resolved, watchFiles: driver.inputs(), watchDirs: driver.folders() } : undefined;
      });
    },
  };
}

function messageOf({ code, message, fix, related = [], ...place }: Diagnostic, root: string): PartialMessage {
  const locationOf = ({
    file,
    line,
    column = 1,
    length,
    source = "",
  }: Partial<Diagnostic>): PartialMessage["location"] =>
    file === undefined
      ? null
      : {
          file: relative(root, file),
          line,
          column: Buffer.byteLength(source.slice(0, column - 1)),
          length,
          lineText: source,
        };
  const notes = related.map((other) => ({ text: `also: ${other.label}`, location: locationOf(other) }));
  return {
    id: code,
    text: `${code}: ${message}`,
    location: locationOf(place),
    notes: [...notes, { text: `fix: ${fix}` }],
  };
}
