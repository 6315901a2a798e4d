// The names that a generated file keeps to itself, and those that it must leave alone.

/** The globals that the templates use, and the names that a CommonJS module cannot declare. */
export const GLOBALS: ReadonlySet<string> = new Set(
  `Array Awaited ConstructorParameters Error Exclude Extract Function Infinity InstanceType JSON Map NonNullable Object Parameters Promise
  Record Reflect ReturnType Set String exports globalThis module require __esModule`.split(/\s+/),
);

/** The templates' own type parameters. The contract is named inside their scopes. */
export const TYPE_PARAMETERS: ReadonlySet<string> = new Set([
  "Args",
  "Found",
  "Instances",
  "K",
  "N",
  "Kind",
  "Picked",
  "R",
  "S",
]);

const PRIVATE = [
  "TableRow",
  "ImplementerRow",
  "UpToDate",
  "Identical",
  "AnyImplementer",
  "IrregularName",
  "Both",
  "Merged",
  "Need",
  "First",
  "Others",
  "Intersection",
  "Taking",
  "IsUnion",
  "BuilderTable",
  "TakesArguments",
  "ClassOf",
  "ClassTable",
  "ConfigTable",
  "OwnArgs",
  "Without",
  "CommonOwnArgs",
  "builders",
  "nameSet",
  "byName",
  "builderOf",
  "classes",
  "configurers",
  "injectors",
  "describe",
  "readyNames",
  "firstOf",
  "withMembers",
  "firstNames",
  "firstName",
  "defaultExport",
] as const;

export type PrivateNames = Record<(typeof PRIVATE)[number] | "ServiceTable", string>;

/** What the file declares and keeps to itself. These give way to every other name, the user's included. */
export function privateNames(name: string, isTaken: (name: string) => boolean): PrivateNames {
  const entries = PRIVATE.map((wanted) => [wanted, freeName(wanted, isTaken)]);
  return { ...Object.fromEntries(entries), ServiceTable: freeName(`${name}Table`, isTaken) } as PrivateNames;
}

export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  return isTaken(wanted) ? freeName(`${wanted}_`, isTaken) : wanted;
}
