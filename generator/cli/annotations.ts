import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { realPath } from "../inputs/disk.js";
import { relative } from "../text/paths.js";

/** The workflow command that makes GitHub Actions show a diagnostic on its line of a pull request. */
export function annotation(
  { severity, code, message, fix, file, line, column }: Diagnostic,
  workspace: string,
): string {
  const fields = { file: file && relative(realPath(workspace), file), line, col: column, title: `factorygen ${code}` };
  const properties = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${severity} ${properties.join(",")}::${`${message}\nfix: ${fix}`.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
