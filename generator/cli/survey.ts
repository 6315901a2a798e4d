// `factorygen adopt` with no file.
import { type FoundRegistry, survey } from "../adopt/survey.js";
import { requestOf } from "../config/request.js";
import { some } from "../text/lists.js";
import { EXIT, type Invocation } from "./commands.js";
import { table, wrapped } from "./table.js";
import type { Terminal } from "./terminal.js";

const NAMES_SHOWN = 5;
const NONE =
  "Found no registry: no place outside tests has three or more products of one contract. For a smaller one, run factorygen adopt FILE; to start with none, factorygen init.";

export function surveyCommand({ options, json }: Invocation, terminal: Terminal): number {
  const { registries, diagnostics } = survey(requestOf(options).request, (step) => {
    terminal.progress(step);
  });
  terminal.progress(undefined);
  terminal.report(diagnostics, !json);
  const data = registries.map((each) => ({
    ...each,
    unregistered: each.unregistered.map(({ name, place }) => ({
      name,
      file: terminal.shown(place.file),
      line: place.line,
    })),
  }));
  terminal.print(json ? JSON.stringify({ registries: data }, null, 2) : report(registries, terminal).join("\n"));
  return EXIT.fine;
}

function report(registries: readonly FoundRegistry[], { colors, width }: Terminal): string[] {
  const [first] = registries;
  if (!first) return wrapped(NONE, width);
  const rows = registries.map(({ from, contract, entries, unregistered }) => {
    const names = unregistered.map(({ name }) => name);
    const forgotten = names.length > 0 ? `; not registered: ${some(names, NAMES_SHOWN)}` : "";
    return [from, `${String(entries)} entries of ${contract}${forgotten}`];
  });
  return [
    "These registries are kept by hand:",
    ...table(["registry", "what it has"], rows, colors, width),
    "",
    "This shows how one would be taken over, and writes nothing:",
    `  factorygen adopt ${/^[\w./#@-]+$/.test(first.from) ? first.from : `"${first.from}"`} --rewire`,
  ];
}
