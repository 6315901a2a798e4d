import type { UnpluginOptions } from "unplugin";
import type { ViteDevServer } from "vite";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Driver } from "../driver.js";
import { RebuildSignal } from "./rebuild-signal.js";

/** What Rollup's and Vite's plug-in contexts have in common. */
interface BuildContext {
  readonly meta: { readonly watchMode: boolean };
  warn(message: string): void;
  error(message: string): never;
  addWatchFile(file: string): void;
}

async function startBuild(context: BuildContext, driver: Driver, signal: RebuildSignal): Promise<void> {
  const signalFile = context.meta.watchMode ? signal.fileToWatch() : undefined;
  if (signalFile !== undefined) context.addWatchFile(signalFile);
  const { diagnostics } = await driver.build(context.meta.watchMode);
  for (const text of driver.texts(diagnostics, "warning")) context.warn(text);
  const errors = driver.texts(diagnostics, "error");
  driver.onDiagnostics = (later) => {
    signal.send(() => {
      for (const text of [...driver.texts(later, "warning"), ...driver.texts(later, "error")]) console.error(text);
    });
  };
  if (errors.length === 0) return;
  // A failed build has no modules, and `watch.include` may leave the signal out.
  for (const file of driver.inputs()) context.addWatchFile(file);
  context.error(errors.join("\n\n"));
}

export function rollupHooks(driver: Driver): UnpluginOptions["rollup"] {
  const signal = new RebuildSignal();
  return {
    buildStart: {
      order: "pre",
      sequential: true,
      handler() {
        return startBuild(this, driver, signal);
      },
    },
    closeWatcher() {
      signal.close();
      return driver.close();
    },
  };
}

export function viteHooks(driver: Driver): UnpluginOptions["vite"] {
  const signal = new RebuildSignal();
  let latest: ViteDevServer["config"] | undefined;
  return {
    configResolved({ root }) {
      driver.root = root;
    },
    async configureServer(server) {
      const { config } = server;
      latest = config;
      // On a restart the new server starts before the old one closes, and an inline plug-in serves both.
      const close = server.close.bind(server);
      server.close = async () => {
        await close();
        if (latest === config) await driver.close();
      };
      await serve(server, driver);
    },
    buildStart: {
      order: "pre",
      async handler() {
        if (!latest) await startBuild(this, driver, signal);
      },
    },
    async closeWatcher() {
      signal.close();
      await driver.close();
    },
  };
}

/** An error does not stop a dev server. It goes to the log and the overlay, also of pages that connect later. */
async function serve({ config, ws }: ViteDevServer, driver: Driver): Promise<void> {
  let errors: string[] = [];
  const showOverlay = (): void => {
    if (errors.length > 0)
      ws.send({ type: "error", err: { message: errors.join("\n\n"), stack: "", plugin: "factorygen" } });
  };
  const show = (diagnostics: readonly Diagnostic[]): void => {
    const hadErrors = errors.length > 0;
    errors = driver.texts(diagnostics, "error");
    for (const text of driver.texts(diagnostics, "warning")) config.logger.warn(text);
    for (const text of errors) config.logger.error(text);
    if (hadErrors && errors.length === 0) ws.send({ type: "full-reload" });
    showOverlay();
  };
  ws.on("connection", showOverlay);
  driver.onDiagnostics = show;
  // A server that watches nothing, as under `vitest run`, needs no session.
  show((await driver.build(config.server.watch !== null)).diagnostics);
}
