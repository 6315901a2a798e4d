import { hasErrors } from "../diagnostics/diagnostic.js";
import type { Colors } from "../diagnostics/format.js";
import type { ListedFactory } from "../model/listing.js";
import type { Run } from "../run.js";
import { EXIT, type Invocation, runFor } from "./commands.js";
import { counted } from "./summary.js";
import { table, wrapped } from "./table.js";
import type { Terminal } from "./terminal.js";

const MAX_TYPE_WIDTH = 40;

/** Lists what it could find even after an error, because that is when the list is needed. */
export async function listCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { factories, exports, diagnostics } = await runFor(invocation, terminal);
  terminal.report(diagnostics, !invocation.json);
  if (invocation.json) terminal.print(JSON.stringify({ factories }, null, 2));
  else if (factories.length > 0)
    terminal.print(
      factories
        .map((factory, index) =>
          [describe(factory, terminal.colors), ...exportLines(exports[index], terminal.width)].join("\n"),
        )
        .join("\n\n"),
    );
  return hasErrors(diagnostics) ? EXIT.error : EXIT.fine;
}

function describe({ contract, output, products, skipped }: ListedFactory, colors: Colors): string {
  const types = Object.keys(products[0]?.types ?? {});
  const shorten = (text: string): string =>
    text.length > MAX_TYPE_WIDTH ? `${text.slice(0, MAX_TYPE_WIDTH - 1)}…` : text;
  const productRows = products.map((product) => [
    product.keys.map((key) => (/^[^\s,\p{Cc}]+$/u.test(key) ? key : JSON.stringify(key))).join(", "),
    product.name,
    ...Object.values(product.types).map(shorten),
    `${product.file}:${String(product.line)}`,
  ]);
  const skippedRows = skipped.map(({ name, file, line, reason }) => [name, `${file}:${String(line)}`, reason]);
  return [
    `${colors.bold(contract)} → ${output} (${counted(products.length, "product")})`,
    ...table(["key", "product", ...types, "place"], productRows, colors),
    ...table(["skipped", "place", "reason"], skippedRows, colors),
  ].join("\n");
}

function exportLines(exports: Run["exports"][number] | undefined, width: number): string[] {
  const lines = (label: string, names: readonly string[] = []): string[] =>
    names.length > 0 ? ["", ...wrapped(`${label}: ${names.join(", ")}`, width, "  ")] : [];
  return [...lines("exports", exports?.present), ...lines('can also export, through "exports"', exports?.available)];
}
