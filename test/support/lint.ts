import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import type { Project } from "./project.js";

/** What typescript-eslint's strictest preset says about the generated files of a project. */
export async function lintProblems(p: Project) {
  const parser = { languageOptions: { parserOptions: { project: true, tsconfigRootDir: p.folder } } };
  const overrideConfig = [...typescript.configs.strictTypeChecked, parser] as never;
  const results = await new ESLint({ cwd: p.folder, overrideConfigFile: true, overrideConfig }).lintFiles(
    "src/generated/*.ts",
  );
  return results.flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath} ${message}`));
}
