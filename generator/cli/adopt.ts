import { type Adoption, planAdoption } from "../adopt/adopt.js";
import type { Named } from "../adopt/proposal.js";
import { requestOf } from "../config/request.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { relative } from "../text/paths.js";
import { writeFiles } from "../write/write.js";
import { adoptionReport } from "./adopt-report.js";
import { EXIT, type Invocation } from "./commands.js";
import { summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

export async function adoptCommand({ options, json, adopt }: Invocation, terminal: Terminal): Promise<number> {
  const { from = "", write = false } = adopt ?? {};
  terminal.progress("reading the registry");
  const adoption = await planAdoption(requestOf(options).request, from);
  terminal.progress(undefined);
  if (Array.isArray(adoption)) return fail(adoption, terminal);
  // The report shows each file as it was.
  const report = json
    ? JSON.stringify(adoptionData(adoption), null, 2)
    : adoptionReport(adoption, from, write, terminal);
  const edits = [...adoption.edits].map(([path, content]) => ({ path, content, changed: true }));
  const faults = write ? writeFiles([...edits, ...adoption.result.files]) : [];
  if (faults.length > 0) return fail(faults, terminal);
  terminal.report(adoption.result.diagnostics, !json);
  terminal.print(report);
  return adoption.left.length > 0 ? EXIT.left : EXIT.fine;
}

function fail(diagnostics: readonly Diagnostic[], terminal: Terminal): number {
  terminal.report(diagnostics, false);
  terminal.conclude(summary({ files: [], diagnostics }, undefined, terminal), { diagnostics });
  return EXIT.error;
}

/** What `--json` prints. Paths are relative to the config's folder. */
function adoptionData({ options, proposal, unregistered, left, root }: Adoption): object {
  const at = ({ file, line }: Named["place"]): object => ({ file: relative(root, file), line });
  return {
    config: options,
    tags: proposal.tags.map(({ product, text }) => ({ ...at(product.place), tag: text })),
    unregistered: unregistered.map(({ name, place }) => ({ name, ...at(place) })),
    left: left.map(({ key, place, reason }) => ({ key, ...at(place), reason })),
  };
}
