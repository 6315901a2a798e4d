// What `adopt` says of the next product: what it needs to be found, and where else it has to be listed.
import type { Adoption } from "../adopt/adopt.js";
import type { OtherList } from "../adopt/propose/other-lists.js";
import { some } from "../text/lists.js";
import { manualPage } from "../text/manual.js";
import { table, wrapped } from "./table.js";
import type { Terminal } from "./terminal.js";

const KEYS_SHOWN = 3;

const RECIPES: Record<OtherList["kind"], string> = {
  enum: "recipes.md#an-enum-that-is-already-there",
  document: "recipes.md#a-list-in-markdown-or-json",
  code: "recipes.md#a-list-of-keys-in-another-file",
};

export function nextProductLines(adoption: Adoption, terminal: Terminal): string[] {
  const rows = adoption.otherLists.map(({ name, place, kind }) => [
    name,
    `${terminal.shown(place.file)}:${String(place.line)}`,
    RECIPES[kind],
  ]);
  const lists =
    rows.length > 0
      ? `These also list most of the keys or products, and may need the next one too. The recipes are in ${manualPage("")}.`
      : "";
  return [
    ...wrapped([needs(adoption), placeInOrder(adoption), lists].filter(Boolean).join(" "), terminal.width),
    ...table(["other list", "place", "recipe"], rows, terminal.colors, terminal.width),
  ];
}

function needs({ decision: { products }, options: { include, key }, registry: { contract, shape } }: Adoption): string {
  const most = (test: (product: (typeof products)[number]) => unknown): boolean =>
    products.filter(test).length * 2 > products.length;
  const where = include ? ` in ${some(include, KEYS_SHOWN)}` : "";
  const tag = "the tag /** @factory its-key */";
  if (most(({ kind }) => kind === "module")) return `The next product is a module${where}.`;
  if (most(({ kind }) => kind === "function")) return `The next product is an exported function${where} with ${tag}.`;
  const isClass = most(({ kind }) => kind === "class");
  const what = `The next product is an exported ${isClass ? "class" : "constant"}${where}`;
  const naming = isClass ? `implements or extends ${contract.name}` : `has the type ${contract.name}`;
  if (most(({ namesContract }) => !namesContract)) return `${what} with ${tag}, as these have, or one that ${naming}.`;
  const source = key === undefined || key.endsWith(" name") ? `its ${key ?? "name"}` : JSON.stringify(key);
  const keyed = most(({ needsTag, tag: own }) => needsTag ?? own) ? `${tag}, as for these` : source;
  return `${what} that ${naming}.${shape === "file of exports" ? "" : ` Its key comes from ${keyed}.`}`;
}

function placeInOrder({ options: { order = [] }, registry }: Adoption): string {
  if (order.length === 0)
    return registry.order === "seen"
      ? "In the factory it stands where its key sorts, unless the option order says otherwise."
      : "";
  const later = order.includes("*") ? order.slice(order.indexOf("*") + 1) : [];
  return later.length > 0
    ? `In the factory it stands at the "*" of the option order, before ${some(later, KEYS_SHOWN)}; name it there for another place.`
    : 'In the factory it stands after those that the option order names; name it there, or put a "*" there, for another place.';
}
