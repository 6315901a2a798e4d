import type { UnpluginOptions } from "unplugin";
import type { ViteDevServer } from "vite";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Driver } from "../driver.js";

/** What Rollup's and Vite's plug-in contexts have in common. */
interface BuildContext {
  readonly meta: { readonly watchMode: boolean };
  warn(message: string): void;
  error(message: string): never;
  addWatchFile(file: string): void;
}

async function startBuild(context: BuildContext, driver: Driver): Promise<void> {
  const { diagnostics } = await driver.build(context.meta.watchMode);
  for (const text of driver.texts(diagnostics, "warning")) context.warn(text);
  const errors = driver.texts(diagnostics, "error");
  // A failed build has no modules, so these are all that would start the next one.
  if (errors.length > 0) for (const file of driver.inputs()) context.addWatchFile(file);
  // The bundler rebuilds only for its own modules. A fault in a class that is none of them is still worth telling.
  driver.onDiagnostics = (later) => {
    for (const text of [...driver.texts(later, "warning"), ...driver.texts(later, "error")]) context.warn(text);
  };
  if (errors.length > 0) context.error(errors.join("\n\n"));
}

export function rollupHooks(driver: Driver): UnpluginOptions["rollup"] {
  return {
    buildStart: {
      order: "pre",
      sequential: true,
      handler() {
        return startBuild(this, driver);
      },
    },
    closeWatcher: () => driver.close(),
  };
}

export function viteHooks(driver: Driver): UnpluginOptions["vite"] {
  let server: ViteDevServer | undefined;
  return {
    configResolved({ root }) {
      driver.root = root;
    },
    async configureServer(dev) {
      server = dev;
      await serve(dev, driver);
    },
    buildStart: {
      order: "pre",
      async handler() {
        if (!server) await startBuild(this, driver);
      },
    },
    async closeBundle() {
      if (server) await driver.close();
    },
    closeWatcher: () => driver.close(),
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
