// What `adopt` says: what it found, what it changes and why, what it left, and what to do next.
import type { Adoption } from "../adopt/adopt.js";
import { inline } from "../adopt/config-edit.js";
import type { Named } from "../adopt/proposal.js";
import { decode, kindOf, readBytes } from "../inputs/disk.js";
import { classLookupNames, exportNames } from "../model/export-names.js";
import { upperFirst } from "../text/identifiers.js";
import { some } from "../text/lists.js";
import { diffOf } from "./diff.js";
import { counted } from "./summary.js";
import { table } from "./table.js";
import type { Terminal } from "./terminal.js";

const NAMES_SHOWN = 5;
const VALUE_WIDTH = 60;

export function adoptionReport(adoption: Adoption, from: string, write: boolean, terminal: Terminal): string {
  const { registry, taken, left, unregistered, proposal, edits, output, result } = adoption;
  const { colors } = terminal;
  const at = ({ file, line }: Named["place"]): string => `${terminal.shown(file)}:${String(line)}`;
  const count = taken.flatMap(({ entries }) => entries).length;
  const total = count + left.length;
  const diffs = [...edits].map(([file, bytes]) => {
    const before = kindOf(file) === "file" ? decode(readBytes(file)) : undefined;
    return diffOf(terminal.shown(file), before, decode(bytes), colors).text;
  });
  const written = [...edits.keys(), ...result.files.filter(({ changed }) => changed).map(({ path }) => path)].map(
    (file) => terminal.shown(file),
  );
  const article = registry.shape === "object" ? "an" : "a";
  const lines = [
    `${colors.bold(registry.name || from)} is ${article} ${registry.shape} with ${counted(total, "key")}. ` +
      `The factory gives ${left.length === 0 ? "the same product for each" : `the same product for ${String(count)} of them`}.`,
    ...table(["option", "value", "why"], optionRows(adoption), colors),
    ...table(
      ["tag", "on", "why"],
      proposal.tags.map(({ text, product, reason }) => [text, `${product.name}, ${at(product.place)}`, reason]),
      colors,
    ),
    ...table(
      ["unregistered", "place", ""],
      unregistered.map(({ name, place }) => [name, at(place), "left out; is it a forgotten one?"]),
      colors,
    ),
    ...table(
      ["left", "place", "why"],
      left.map(({ key, place, reason }) => [key, at(place), reason]),
      colors,
    ),
    ...(registry.fallback
      ? ["", `The factory throws for any other key. The default at ${at(registry.fallback)} is not taken over.`]
      : []),
    "",
  ];
  if (written.length === 0)
    return [...lines, `Nothing to change: ${terminal.shown(output)} has these keys already.`].join("\n");
  if (!write) {
    const closing = `Nothing was written. Add --write to make these changes and generate ${terminal.shown(output)}.`;
    return [...lines, ...diffs.flatMap((diff) => [diff, ""]), closing].join("\n");
  }
  return [...lines, `Wrote ${some(written, NAMES_SHOWN)}.`, "", ...nextSteps(adoption, terminal)].join("\n");
}

function optionRows({ options, registry, unregistered }: Adoption): string[][] {
  const reasons: Partial<Record<string, string>> = {
    include: options.products?.includes("modules") ? "where the modules are" : "other implementers are elsewhere",
    exclude: unregistered.length > 0 ? "not in the registry" : "these are no products",
    ...registry.reasons,
  };
  return Object.entries<unknown>(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const isLong = Array.isArray(value) && inline(value).length > VALUE_WIDTH;
      return [name, isLong ? counted(value.length, "pattern") : inline(value), reasons[name] ?? ""];
    });
}

function nextSteps({ registry, options, taken, left, output }: Adoption, terminal: Terminal): string[] {
  const base = upperFirst(registry.contractName);
  const names = exportNames(base, "factory");
  const key = JSON.stringify(
    taken.flatMap(({ entries, hasArguments }) => (hasArguments ? [] : entries.map((entry) => entry.key))).sort()[0] ??
      taken[0]?.entries[0]?.key,
  );
  const wait = options.lazy ? "await " : "";
  const calls = [
    ["a known key", `${wait}${names.factory}(${key})`],
    ["a key from outside", `${wait}${names.createService}(${names.parseServiceName}(text))`],
    ...(options.classLookup ? [["the class itself", `${wait}${classLookupNames(base).serviceClass}(${key})`]] : []),
    ...(options.registry ? [["the shared instances", `${names.createServiceRegistry}(), once`]] : []),
    ["all keys", names.serviceNames],
  ];
  const passed = taken.filter(({ hasArguments }) => hasArguments).map(({ name }) => name);
  return [
    `Next, import from ${terminal.shown(output)} where ${registry.name || "the registry"} is used:`,
    ...table(["for", "write"], calls, terminal.colors),
    "",
    ...(passed.length > 0
      ? [`The old registry passed arguments to ${some(passed, NAMES_SHOWN)}. They now follow the key.`]
      : []),
    `Then delete the old registry${left.length > 0 ? ", once the entries that are left have a place" : ""}. factorygen init adds the scripts that keep the factory current.`,
  ];
}
