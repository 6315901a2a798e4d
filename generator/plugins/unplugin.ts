// The one definition behind every bundler's plug-in. Bundlers differ only in their hooks and how they show errors.
import { type UnpluginInstance, createUnplugin } from "unplugin";
import type { GenerateOptions } from "../public-types.js";
import { Driver } from "./driver.js";
import { esbuildHooks } from "./hosts/esbuild.js";
import { rollupHooks, viteHooks } from "./hosts/rollup.js";
import { tapCompiler } from "./hosts/webpack.js";

export const unplugin: UnpluginInstance<GenerateOptions | undefined, false> = createUnplugin((options) => {
  const driver = new Driver(options);
  return {
    name: "factorygen",
    enforce: "pre",
    rollup: rollupHooks(driver),
    vite: viteHooks(driver),
    esbuild: esbuildHooks(driver),
    webpack(compiler) {
      tapCompiler(compiler, driver);
    },
    rspack(compiler) {
      tapCompiler(compiler, driver);
    },
  };
});
