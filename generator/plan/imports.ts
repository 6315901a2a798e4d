import type { CodeReference, Import } from "../model/code.js";
import type { FactoryModel, ImportStyle } from "../model/model.js";
import { isReservedWord, memberName, stringLiteral } from "../text/identifiers.js";
import { compareText, groupBy, sortedBy } from "../text/order.js";
import { assignNames } from "./aliases.js";
import { specifierOf } from "./specifier.js";

export interface Binding {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  readonly value: boolean;
  /** True if CommonJS imports it from an ES module, which a type-only import has to say. */
  readonly crossesFormat: boolean;
}

export interface ImportTable {
  readonly bindings: readonly Binding[];
  readonly localNames: ReadonlySet<string>;
  specifierOf(item: Import): string;
  localName(item: Import): string;
}

/** The one import table of a generated file. What the output would import from itself needs no import. */
export function planImports(
  { output, style }: Pick<FactoryModel, "output" | "style">,
  references: readonly CodeReference[],
  isReserved: (name: string, item: Import) => boolean,
): ImportTable {
  const specifiers = new Map<string, string>();
  const specifier = ({ module }: Import): string => {
    const key = module.kind === "package" ? module.specifier : module.kind + module.path;
    if (!specifiers.has(key)) specifiers.set(key, specifierOf(module, output, style));
    return specifiers.get(key) ?? "";
  };
  const idOf = (item: Import): string => `${specifier(item)}#${exportedAs(item)}`;
  const isOwn = ({ module }: Import): boolean => module.kind === "file" && module.path === output;

  const uses = references.flatMap((part) => {
    if (part.kind === "value") return { import: part.of, value: true };
    return part.kind === "import" ? { import: part, value: false } : [];
  });
  const groups = groupBy(
    uses.filter((use) => !isOwn(use.import)),
    (use) => idOf(use.import),
  );
  const claims = [...groups].map(([id, group]) => ({
    id,
    name: group.map((use) => use.import.name).sort()[0] ?? "",
    origin: specifier(group[0].import),
  }));
  const names = assignNames(
    claims,
    ({ id, name }) => isReservedWord(name) || (groups.get(id)?.some((use) => isReserved(name, use.import)) ?? false),
  );
  const bindings = [...groups].map(([id, group]): Binding => {
    const { import: item } = group[0];
    return {
      specifier: specifier(item),
      exported: style.plainRequire ? item.exported : exportedAs(item),
      local: names.get(id) ?? item.name,
      value: group.some(({ value }) => value),
      crossesFormat: style.format === "commonjs" && item.module.format === "esm",
    };
  });
  return {
    bindings,
    localNames: new Set(names.values()),
    specifierOf: specifier,
    localName: (item) => (isOwn(item) ? item.exported : (names.get(idOf(item)) ?? item.name)),
  };
}

/** With `byFolder`, `./gradle/index` stands where `./gradle` would, and so loads as in a sorted list that is kept by hand. */
export function importStatements(bindings: readonly Binding[], byFolder = false): string[] {
  const sortKey = (specifier: string): string =>
    byFolder ? specifier.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, "") : specifier;
  const modules = groupBy(
    sortedBy(bindings, ({ exported }) => exported),
    (binding) => binding.specifier,
  );
  return [...modules]
    .sort(([a], [b]) => compareSpecifiers(sortKey(a), sortKey(b)) || compareText(a, b))
    .flatMap(([, group]) => statementsFor(group));
}

/** To an `import`, the one export of `export =` is the default. */
export function exportedAs({ exported }: Import): string {
  return exported === "export=" ? "default" : exported;
}

/** Packages first, as people write them. */
function compareSpecifiers(a: string, b: string): number {
  return Number(a.startsWith(".")) - Number(b.startsWith(".")) || compareText(a, b);
}

function statementsFor(bindings: readonly [Binding, ...Binding[]]): string[] {
  const [{ specifier, crossesFormat }] = bindings;
  const statement = (clause: string, value: boolean): string => {
    const mode = crossesFormat && !value ? ' with { "resolution-mode": "import" }' : "";
    return `import ${value ? "" : "type "}${clause} from ${stringLiteral(specifier)}${mode};`;
  };
  const namespace = bindings.find(({ exported }) => exported === "*");
  const main = bindings.find(({ exported }) => exported === "default");
  const required = bindings.find(({ exported }) => exported === "export=");
  const named = bindings.filter((binding) => ![namespace, main, required].includes(binding));
  const joinsMain = main?.value === true && named.length > 0;
  const hasValue = joinsMain || named.some(({ value }) => value);
  const list = named.map(
    ({ exported, local, value }) =>
      `${hasValue && !value ? "type " : ""}${exported === local ? "" : `${memberName(exported)} as `}${local}`,
  );
  return [
    ...(required
      ? [`import ${required.value ? "" : "type "}${required.local} = require(${stringLiteral(specifier)});`]
      : []),
    ...(namespace ? [statement(`* as ${namespace.local}`, namespace.value)] : []),
    ...(main && !joinsMain ? [statement(main.local, main.value)] : []),
    ...(named.length > 0 ? [statement(`${joinsMain ? `${main.local}, ` : ""}{ ${list.join(", ")} }`, hasValue)] : []),
  ];
}

/** True if it is the one export of `export =`, and loading its module gives it directly. */
export function isRequired({ exported }: Import, style: ImportStyle): boolean {
  return style.plainRequire && exported === "export=";
}

/** True if Node.js gives this import the whole CommonJS module, with the default export inside it. */
export function hasWrappedDefault(
  { module, exported, isOwnDefault }: Import,
  how: "static" | "dynamic",
  style: ImportStyle,
): boolean {
  return (
    exported === "default" &&
    (module.kind === "file" || isOwnDefault === true) &&
    module.format === "commonjs" &&
    (how === "dynamic" || style.format === "esm")
  );
}
