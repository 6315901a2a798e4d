// Lays a Markdown table out as the project's Prettier would.
import { loadPrettier } from "./format.js";
import type { Formatted, TableRequest } from "./messages.js";

/** There is no content if formatting is off or fails. The table is then used as it is, as only its padding is at stake. */
export async function formatTable({ output, body, formatters }: TableRequest): Promise<Formatted> {
  try {
    const [packageJson] = formatters.prettiers;
    if (packageJson === undefined) return { content: undefined, diagnostics: [] };
    const prettier = loadPrettier(packageJson);
    await prettier.clearConfigCache();
    const stored = formatters.mayHaveConfig
      ? await prettier.resolveConfig(output, { editorconfig: true }).catch(() => null)
      : null;
    const { proseWrap = "preserve", printWidth = 80 } = stored ?? {};
    return { content: await prettier.format(body, { parser: "markdown", proseWrap, printWidth }), diagnostics: [] };
  } catch {
    return { content: undefined, diagnostics: [] };
  }
}
