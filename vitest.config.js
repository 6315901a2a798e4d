import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { precompiled } from "./templates/build/precompile.js";

export default defineConfig({
  // The plug-in and the alias do what the build does.
  plugins: [{ name: "templates", load: (file) => (file.endsWith(".hbs") ? precompiled(file) : undefined) }],
  resolve: { alias: { "ts-morph": `${import.meta.dirname}/generator/scan/loading/compiler.ts` } },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    // Generous, because they only catch a hang. No test measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 20 }, requireAssertions: true },
    // Files share their worker's modules, so the compiler is loaded once.
    isolate: false,
    maxWorkers: Math.min(4, availableParallelism()),
  },
});
