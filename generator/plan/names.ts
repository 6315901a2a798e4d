// Settles the name of every declaration, import and type parameter in a factory's file.
import type { FactoryConfig } from "../config/config.js";
import { type Code, type CodeReference, declared, referencesOf } from "../model/code.js";
import {
  EXPORT_ROLES,
  type ExportRole,
  associatedExportNames,
  associatedNames,
  baseName,
  exportNames,
  namesIn,
  offeredBy,
} from "../model/export-names.js";
import { type Contract, type FactoryModel, textsOf } from "../model/model.js";
import { planImports } from "./imports.js";
import { type NameTable, namesInTypes } from "./name-table.js";

/** The globals that the templates use, and the names that a CommonJS module cannot declare. */
export const GLOBALS: ReadonlySet<string> = new Set(
  `Array Awaited ConstructorParameters Error Exclude Extract Function Infinity InstanceType JSON Map NonNullable Object Parameters Promise
  Record Reflect ReturnType Set String exports globalThis module require __esModule`.split(/\s+/),
);

/** The templates' own type parameters. The contract is named inside their scopes. */
const TYPE_PARAMETERS: ReadonlySet<string> = new Set([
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

/** What the file declares and never exports. */
const PRIVATE = [
  "ServiceTable",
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
  "info",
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

export type OwnDeclarations = Record<ExportRole | (typeof PRIVATE)[number], Code>;

/** A reference to each declaration that a factory's file can have, whatever it will be called. */
export const OWN = Object.fromEntries([...EXPORT_ROLES, ...PRIVATE].map((id) => [id, declared(id)])) as OwnDeclarations;

/** The id of a declaration that the file has once for each associated type. */
export function associatedId(role: string, index: number): string {
  return `${role} ${String(index)}`;
}

/** The names that a file without the option `exports` keeps from its imports, whichever options it has. */
export function usualNames({ contract }: FactoryModel, factory: FactoryConfig): Set<string> {
  const roles = exportNames(baseName(factory, contract), factory.functionName);
  return new Set([...offeredBy(factory, contract).usual, ...namesIn(roles, "associated", "registry")]);
}

/** The names of a factory's file. `reserved` are those of its exports, which no import may have. */
export function factoryNames(model: FactoryModel, factory: FactoryConfig, reserved: ReadonlySet<string>): NameTable {
  const { contract, style } = model;
  const inContract = referencesOf([
    ...contract.type,
    ...contract.parameters.flatMap((each) => [...(each.constraint ?? []), ...(each.default ?? [])]),
  ]);
  const references = [...inContract, ...productReferences(model, factory)];
  const inTypes = namesInTypes(references);
  const isReserved = (name: string): boolean =>
    reserved.has(name) || GLOBALS.has(name) || inTypes.has(name) || name === "args";
  const imports = planImports(
    model,
    references,
    (name, item) => isReserved(name) || (TYPE_PARAMETERS.has(name) && inContract.includes(item)),
  );
  const isUsers = (name: string): boolean => isReserved(name) || imports.localNames.has(name);
  const declarations = declarationNames(contract, factory, reserved, isUsers);
  const contractNames = inContract.flatMap((part) =>
    part.kind === "import" ? imports.localName(part) : "name" in part ? part.name : [],
  );
  const visible = new Set([...TYPE_PARAMETERS, ...GLOBALS, ...reserved, ...declarations.values(), ...contractNames]);
  const free = (name: string): string => (visible.has(name) ? free(`T${name}`) : (visible.add(name), name));
  return { imports, declarations, typeParameters: associatedNames(contract).map(free), reserved, style };
}

/** All that the file may refer to for its products. A template of the user's gets an import for each. */
function productReferences(
  { products, keyType }: FactoryModel,
  { template, lazy, classLookup }: FactoryConfig,
): CodeReference[] {
  const isBuiltIn = template === undefined;
  const types = products.flatMap((product) => {
    const generic = isBuiltIn ? product.builder.generic : undefined;
    const more = generic ? [generic.typeParameters, generic.type, ...generic.parameters.map(({ type }) => type)] : [];
    return [...textsOf(product), ...more];
  });
  const values = (lazy && !isBuiltIn && !classLookup ? [] : products).map(({ builder: { value } }): CodeReference =>
    lazy ? value : { kind: "value", of: value },
  );
  const keys = isBuiltIn && keyType ? [keyType, ...keyType.members].map(({ type = [] }) => type) : [];
  return [...referencesOf([...types, ...keys].flat()), ...values];
}

/** By id. A declaration that is not exported gives way to the user's names, and a private one to all others. */
function declarationNames(
  contract: Contract,
  factory: FactoryConfig,
  reserved: ReadonlySet<string>,
  isUsers: IsTaken,
): Map<string, string> {
  const base = baseName(factory, contract);
  const associated = associatedNames(contract).flatMap((type, index) =>
    Object.entries(associatedExportNames(base, type)).map(([role, name]) => [associatedId(role, index), name] as const),
  );
  const names = new Map(
    [...Object.entries(exportNames(base, factory.functionName)), ...associated].map(([id, name]) => [
      id,
      reserved.has(name) ? name : freeName(name, isUsers),
    ]),
  );
  const publics = new Set(names.values());
  for (const id of PRIVATE)
    names.set(
      id,
      freeName(
        id.replace(/^Service/, () => base),
        (name) => isUsers(name) || publics.has(name),
      ),
    );
  return names;
}

/** Gives a test for the names that a parameter must not hide. */
export function takenIn({ imports, declarations }: NameTable): IsTaken {
  const taken = new Set([...imports.localNames, ...declarations.values(), ...GLOBALS]);
  return (name) => taken.has(name);
}

export type IsTaken = (name: string) => boolean;

export function freeName(wanted: string, isTaken: IsTaken): string {
  return isTaken(wanted) ? freeName(`${wanted}_`, isTaken) : wanted;
}
