import type { FactoryModel } from "../model/model.js";
import type { Import } from "../model/type-text.js";
import { isReservedWord, memberName, stringLiteral } from "../text/identifiers.js";
import { compareText, groupBy, sortedBy } from "../text/order.js";
import { assignNames } from "./aliases.js";
import { specifierOf } from "./specifier.js";

export interface Use {
  readonly import: Import;
  /** False if a type-only import will do. */
  readonly value: boolean;
}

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
  /** The statements for all of those. */
  readonly statements: readonly string[];
  readonly localNames: ReadonlySet<string>;
  specifierOf(item: Import): string;
  localName(item: Import): string;
}

/** The one import table of a generated file. What the output would import from itself needs no import. */
export function planImports(
  { output, style }: Pick<FactoryModel, "output" | "style">,
  uses: readonly Use[],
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
    statements: importStatements(bindings),
    localNames: new Set(names.values()),
    specifierOf: specifier,
    localName: (item) => (isOwn(item) ? item.exported : (names.get(idOf(item)) ?? item.name)),
  };
}

/** With `byFolder`, `./gradle/index` stands where `./gradle` would, and so loads as in a sorted list that is kept by hand. */
export function importStatements(bindings: readonly Binding[], byFolder = false): string[] {
  const place = (specifier: string): string =>
    byFolder ? specifier.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, "") : specifier;
  const modules = groupBy(
    sortedBy(bindings, ({ exported }) => exported),
    (binding) => binding.specifier,
  );
  return [...modules]
    .sort(([a], [b]) => compareSpecifiers(place(a), place(b)) || compareText(a, b))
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
