// What an editor shows in a test project, from the language service. `§` marks the cursor.
import { loadCompiler } from "./compilers.js";
import type { Project } from "./project.js";

export function editorOf(p: Project, compiler: string) {
  const ts = loadCompiler(compiler);
  const file = p.path("src/edit.ts");
  const config = ts.parseJsonConfigFileContent(JSON.parse(p.read("tsconfig.json")), ts.sys, p.folder);
  let text = "";
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => config.options,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? text : ""),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? "")),
  });
  const type = (line: string) => {
    const source = `import * as g from "./generated/factory.js";\n${line}`;
    text = source.replace("§", "");
    return source.indexOf("§");
  };
  return {
    completions: (line: string) =>
      service
        .getCompletionsAtPosition(file, type(line), {})
        ?.entries.map(({ name }) => name)
        .sort(),
    hover(line: string) {
      const info = service.getQuickInfoAtPosition(file, type(line));
      return [info?.displayParts, info?.documentation].map((parts) => ts.displayPartsToString(parts)).join("\n");
    },
    errors(line: string) {
      type(line);
      return service
        .getSemanticDiagnostics(file)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))
        .join("\n");
    },
  };
}
