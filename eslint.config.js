import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

/** Imports point one way along the pipeline. Each stage lists the folders that it must not import. */
const LATER_STAGES = {
  select: ["scan", "plan", "render", "write"],
  model: ["scan", "plan", "render", "write"],
  config: ["scan", "plan", "render", "write"],
  scan: ["plan", "render", "write"],
  plan: ["scan", "render", "write"],
  render: ["scan", "write"],
  write: ["scan", "plan", "render"],
  system: ["config", "select", "scan", "model", "plan", "render", "write"],
};
/** The same for the steps of `adopt`. */
const LATER_STEPS = {
  safety: ["read", "propose", "rewire", "check"],
  read: ["propose", "rewire", "check"],
  propose: ["rewire", "check"],
  rewire: ["check"],
  check: [],
};
const COMPILER = { group: ["ts-morph", "typescript"], message: "Only the scan and adopt know the compiler." };
const ADOPT = { regex: "(^|/)adopt/", message: "Only the command line knows of adopt." };

const FENCE = { regex: "/scan/(?!shared\\.js$)", message: "Adopt uses the scan only through scan/shared.ts." };

export default defineConfig(
  globalIgnores(["dist/"]),
  js.configs.recommended,
  {
    files: ["{generator,input,generated}/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    files: ["generator/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-imports": ["error", { patterns: [COMPILER, ADOPT] }],
    },
  },
  { files: ["generator/adopt/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [FENCE] }] } },
  { files: ["generator/cli/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [COMPILER] }] } },
  Object.entries(LATER_STEPS).map(([step, later]) => {
    const steps = { regex: `^(\\.\\./)+(${[...later, "cli"].join("|")})/`, message: "Its steps go one way." };
    return {
      files: [`generator/adopt/${step}/**/*.ts`],
      rules: { "no-restricted-imports": ["error", { patterns: [steps, FENCE] }] },
    };
  }),
  Object.entries(LATER_STAGES).map(([stage, later]) => {
    const stages = {
      regex: `^(\\.\\./)+(${[...later, "adopt", "cache", "cli", "init", "watch", "plugins"].join("|")})/`,
      message: "Data flows one way.",
    };
    const patterns = stage === "scan" ? [stages] : [stages, COMPILER];
    return { files: [`generator/${stage}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  }),
  { files: ["test/**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", performance: "readonly" } },
  },
);
