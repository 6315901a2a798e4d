// What `adopt` says: what it found, what it changes and why, what it left, and what to do next.
import type { Adoption } from "../adopt/adopt.js";
import { inline } from "../adopt/propose/config-edit.js";
import { type Remark, type AdoptedEntry, longestOf } from "../adopt/propose/verdicts.js";
import type { Named } from "../adopt/read/registry.js";
import { decode, kindOf, readBytes } from "../inputs/disk.js";
import { baseName, exportNames } from "../model/export-names.js";
import { upperFirst } from "../text/identifiers.js";
import { some } from "../text/lists.js";
import { diffOf } from "./diff.js";
import { nextProductLines } from "./next-product.js";
import { counted } from "./summary.js";
import { table, wrapped } from "./table.js";
import { Terminal } from "./terminal.js";

const NAMES_SHOWN = 5;
const VALUE_WIDTH = 60;

export function adoptionReport(adoption: Adoption, from: string, write: boolean, terminal: Terminal): string {
  const { edits, output, result, rewiring } = adoption;
  const say = (text: string): string[] => wrapped(text, terminal.width);
  const files = [...edits.keys(), ...result.files.filter(({ changed }) => changed).map(({ path }) => path)];
  const lines = [...findings(adoption, from).flatMap(say), ...tables(adoption, terminal), ""];
  const rewired = [
    ...(rewiring ? [...rewiringLines(adoption, terminal).flatMap(say), ""] : []),
    ...nextProductLines(adoption, terminal),
    "",
  ];
  if (files.length === 0)
    return [...lines, ...say(`Nothing to change: ${terminal.shown(output)} has these keys already.`)].join("\n");
  if (write) {
    const written = some(
      files.map((file) => terminal.shown(file)),
      NAMES_SHOWN,
    );
    return [...lines, ...rewired, ...say(`Wrote ${written}.`), "", ...nextSteps(adoption, terminal)].join("\n");
  }
  const diffs = [...edits].flatMap(([file, bytes]) => {
    const before = kindOf(file) === "file" ? decode(readBytes(file)) : undefined;
    return [diffOf(terminal.shown(file), before, decode(bytes), terminal.colors).text, ""];
  });
  const closing = `Nothing was written. Add --write to make these changes and generate ${terminal.shown(output)}.`;
  return [...lines, ...rewired, ...diffs, ...say(closing)].join("\n");
}

/** "The same" is said of plain entries only. */
function findings({ registry, adopted, unsupported, decision, rewiring }: Adoption, from: string): string[] {
  const total = adopted.length + unsupported.length;
  const plain = adopted.filter(({ kind }) => kind === "plain");
  const args = argumentsText(plain);
  const passed = argumentsText(plain.filter(({ key }) => rewiring?.replaced.includes(key) ?? true));
  const article = registry.shape === "object" ? "an" : "a";
  const odd = [
    ...(adopted.length > plain.length ? [`${String(adopted.length - plain.length)} custom`] : []),
    ...(unsupported.length > 0 ? [`${String(unsupported.length)} left`] : []),
  ];
  return [
    `${registry.name || from} is ${article} ${registry.shape} with ${counted(total, "key")}${odd.length > 0 ? `: ${[`${String(plain.length)} plain`, ...odd].join(", ")}` : ""}.`,
    ...(plain.length > 0
      ? [
          `The factory gives the same ${odd.length > 0 ? "only for the plain ones" : "product for each"}${args === "" || args !== passed ? "" : `, given (${args})`}.`,
        ]
      : []),
    ...(args === passed
      ? []
      : [`The rewired code passes only (${passed}), so a new product can take no more than that.`]),
    ...(decision.keyReason !== undefined && decision.keyOptions.key === undefined
      ? [`${upperFirst(decision.keyReason)}.`]
      : []),
  ];
}

function argumentsText(plain: readonly AdoptedEntry[]): string {
  return (
    longestOf(plain)
      ?.form.args.map(({ node }) => node.getText().replace(/\s+/g, " "))
      .join(", ") ?? ""
  );
}

function tables(adoption: Adoption, terminal: Terminal): string[] {
  const { registry, custom, unsupported, unregistered, proposal, rewiring } = adoption;
  const at = ({ file, line }: Named["place"]): string => `${terminal.shown(file)}:${String(line)}`;
  const rowsOf = (entries: readonly Remark[]): string[][] =>
    entries.map(({ key, place, reason }) => [key, at(place), reason.text]);
  const sections: [string[], string[][]][] = [
    [["option", "value", "why"], optionRows(adoption)],
    [
      ["tag", "on", "why"],
      proposal.tags.map(({ text, product, reason }) => [text, `${product.name}, ${at(product.place)}`, reason]),
    ],
    [
      ["unregistered", "place", ""],
      unregistered.map(({ name, place }) => [name, at(place), "the registry does not have it, so it is left out"]),
    ],
    [["custom", "place", "the factory does not do what it does"], rowsOf(custom)],
    [["left", "place", "why"], rowsOf(unsupported)],
    [["plain, but stays", "place", "why"], rowsOf(rewiring?.pinned ?? [])],
    [[rewiring ? "also kept" : "not in the factory", ""], registry.notes.map(({ place, text }) => [at(place), text])],
  ];
  return sections.flatMap(([head, rows]) => table(head, rows, terminal.colors, terminal.width));
}

function optionRows({ options, settings, unregistered }: Adoption): string[][] {
  const reasons: Partial<Record<string, string>> = {
    tsconfig: "the project of the registry's file",
    output: "where this factory is written",
    keyType: "the registry's type has this enum as its keys",
    header: "the generated file breaks these rules of your ESLint",
    include: options.products?.includes("modules") ? "where the modules are" : "other implementers are elsewhere",
    exclude: unregistered.length > 0 ? "not in the registry" : "these are not adopted",
    ...Object.fromEntries(settings.map(({ name, reason }) => [name, reason])),
  };
  return Object.entries<unknown>(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const isLong = Array.isArray(value) && inline(value).length > VALUE_WIDTH;
      return [
        name,
        isLong ? counted(value.length, name === "order" ? "key" : "item") : inline(value),
        reasons[name] ?? "",
      ];
    });
}

function rewiringLines({ rewiring, registry, adopted, unsupported }: Adoption, terminal: Terminal): string[] {
  if (!rewiring) return [];
  const { replaced, lines, remarks } = rewiring;
  const staying = adopted.length + unsupported.length - replaced.length;
  return [
    `From the generated file: ${some(replaced, NAMES_SHOWN * 2)}.${staying > 0 ? ` The ${staying === 1 ? "other entry stays" : `${String(staying)} others stay`} as written.` : ""}`,
    `${terminal.shown(registry.file.fileName)} goes from ${String(lines.before - 1)} to ${counted(lines.after - 1, "line")}.`,
    ...remarks,
  ];
}

function nextSteps(adoption: Adoption, terminal: Terminal): string[] {
  const { registry, output, rewiring } = adoption;
  const say = (text: string): string[] => wrapped(text, terminal.width);
  const scripts = "factorygen init adds the scripts that keep the factory current.";
  if (rewiring) return say(`No caller has to change. Run your tests; ${scripts}`);
  return [
    ...say(
      `With --rewire, adopt shows how ${registry.name || "the registry"} could take its entries from ${terminal.shown(output)}, or says why it cannot. You can also import that file where the registry is used:`,
    ),
    ...table(["for", "write"], suggestedCalls(adoption), terminal.colors, terminal.width),
    "",
    ...say(scripts),
  ];
}

/** Only calls that compile: each has the arguments that its product needs, by their names. */
function suggestedCalls({ factory, registry, adopted }: Adoption): string[][] {
  const base = baseName(factory, registry.contract);
  const names = exportNames(base, factory.functionName);
  const rank = ({ kind, product }: AdoptedEntry): number =>
    product.needs.length + (kind === "plain" ? 0 : adopted.length);
  const [simplest] = adopted.toSorted((a, b) => rank(a) - rank(b));
  const key = JSON.stringify(simplest?.key);
  const wait = factory.lazy ? "await " : "";
  const parsed = `${names.parseServiceName}(text)`;
  const needsNothing = adopted.every(({ product }) => product.needs.length === 0);
  return [
    ["a known key", `${wait}${names.factory}(${[key, ...(simplest?.product.needs ?? [])].join(", ")})`],
    needsNothing ? ["a key from outside", `${wait}${names.createService}(${parsed})`] : ["text as a key", parsed],
    ...(factory.classLookup ? [["the class itself", `${wait}${names.serviceClass}(${key})`]] : []),
    ...(factory.registry ? [["shared instances", `${names.createServiceRegistry}()`]] : []),
    ["all keys", names.serviceNames],
  ];
}
