import type { Adoption } from "../adopt/adopt.js";
import type { Remark } from "../adopt/propose/verdicts.js";
import type { Named } from "../adopt/read/registry.js";
import { Refusal, refuseOnErrors } from "../adopt/refusal.js";
import { requestOf } from "../config/request.js";
import { useCodeCache } from "../system/code-cache.js";
import { relative } from "../text/paths.js";
import { writeFiles } from "../write/write.js";
import { EXIT, type Invocation } from "./commands.js";
import { summary } from "./summary.js";
import { Terminal } from "./terminal.js";

export async function adoptCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
  try {
    terminal.progress("loading the compiler");
    useCodeCache(requestOf(invocation.options).cache);
    const { adopt } = invocation;
    if (adopt) return await adoptOne(invocation, adopt, terminal);
    return (await import("./survey.js")).surveyCommand(invocation, terminal);
  } catch (thrown) {
    terminal.progress(undefined);
    if (!(thrown instanceof Refusal)) throw thrown;
    const { diagnostics } = thrown;
    terminal.report(diagnostics, false);
    terminal.conclude(summary({ files: [], diagnostics }, undefined, terminal), { diagnostics });
    return EXIT.error;
  }
}

async function adoptOne(
  { options, json }: Invocation,
  { from, write, rewire }: NonNullable<Invocation["adopt"]>,
  terminal: Terminal,
): Promise<number> {
  const { request } = requestOf(options);
  const onProgress = (step: string | undefined): void => {
    terminal.progress(step);
  };
  const { planAdoption } = await import("../adopt/adopt.js");
  const adoption = await planAdoption(request, { from, rewire, onProgress });
  onProgress(undefined);
  if ("generated" in adoption) {
    const said = `Nothing to change: ${adoption.name || from} takes its entries from ${terminal.shown(adoption.generated)} already.`;
    terminal.print(
      json
        ? JSON.stringify({ config: {}, tags: [], unregistered: [], left: [], custom: [], otherLists: [] }, null, 2)
        : said,
    );
    return EXIT.fine;
  }
  // The report shows each file as it was.
  const report = json
    ? JSON.stringify(adoptionData(adoption), null, 2)
    : (await import("./adopt-report.js")).adoptionReport(adoption, from, write, terminal);
  if (write) refuseOnErrors(writeFiles(adoption.files));
  terminal.report(adoption.result.diagnostics, !json);
  terminal.print(report);
  return adoption.unsupported.length > 0 && !rewire ? EXIT.left : EXIT.fine;
}

/** What `--json` prints. Paths are relative to the config's folder. */
function adoptionData(adoption: Adoption): object {
  const { options, proposal, unregistered, unsupported, custom, otherLists, registry, rewiring, root } = adoption;
  const at = ({ file, line }: Named["place"]): object => ({ file: relative(root, file), line });
  const listed = (entries: readonly Remark[]): object[] =>
    entries.map(({ key, place, reason }) => ({ key, ...at(place), reason: reason.text }));
  return {
    config: options,
    tags: proposal.tags.map(({ product, text }) => ({ ...at(product.place), tag: text })),
    unregistered: unregistered.map(({ name, place }) => ({ name, ...at(place) })),
    left: listed(unsupported),
    custom: listed(custom),
    otherLists: otherLists.map(({ name, place }) => ({ name, ...at(place) })),
    ...(registry.notes.length > 0 && {
      notes: registry.notes.map(({ place, text }) => ({ ...at(place), note: text })),
    }),
    ...(rewiring && { rewired: { gone: rewiring.replaced, stays: listed(rewiring.pinned) } }),
  };
}
