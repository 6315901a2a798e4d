// Settles how every name in one generated file is spelled.
import type { FactoryConfig } from "../config/config.js";
import type { ExportNames } from "../model/export-names.js";
import { type FactoryModel, type ImportStyle, textsOf } from "../model/model.js";
import { type Import, type TypeText, partsOf } from "../model/type-text.js";
import { type ImportTable, planImports } from "./imports.js";
import { marked, markedLint, unmarked } from "./marks.js";
import { GLOBALS, type PrivateNames, TYPE_PARAMETERS, freeName, privateNames } from "./names.js";

/** For the built-in template, every name that it gives is marked. */
export interface Spelling {
  readonly imports: ImportTable;
  /** The file's own declarations, by role. */
  readonly names: ExportNames & PrivateNames;
  /** The name of each associated type where it is a type parameter. */
  readonly typeParameters: readonly string[];
  readonly lazy: boolean;
  /** That word and a space in a lazy factory, else nothing. */
  readonly async: string;
  /** A result as a lazy factory gives it, or else as it is. */
  readonly promised: (type: string) => string;
  /** The declaration that would be exported under this name. One that is not gives way to the user's names. */
  readonly own: (name: string) => string;
  readonly type: (text: TypeText) => string;
  readonly value: (item: Import) => string;
  /** Says that the text around it trips this rule of typescript-eslint. */
  readonly lint: (rule: string) => string;
  /** The text as it will be in the file. */
  readonly plain: (text: string) => string;
  /** True for a name that a parameter would hide. */
  readonly isTaken: (name: string) => boolean;
  /** True if it may be an export of the generated file itself, perhaps by way of a barrel. */
  readonly isOwn: (item: Import) => boolean;
  /** True if it is the one export of `export =`, and loading its module gives it bare. */
  readonly isRequired: (item: Import) => boolean;
  /** True if Node.js gives this import the whole CommonJS module, with the default export inside it. */
  readonly isWrapped: (item: Import, how: "static" | "dynamic") => boolean;
}

export interface OwnNames {
  readonly base: string;
  readonly roles: ExportNames;
  /** The names that no import may have. */
  readonly reserved: ReadonlySet<string>;
  readonly associated: readonly string[];
}

export function spell(
  model: FactoryModel,
  factory: FactoryConfig,
  { base, roles, reserved, associated }: OwnNames,
): Spelling {
  const { contract, products, style } = model;
  const { lazy } = factory;
  const isBuiltIn = factory.template === undefined;
  const contractParts = partsOf([
    ...contract.type,
    ...contract.parameters.flatMap((each) => [...(each.constraint ?? []), ...(each.default ?? [])]),
  ]);
  const texts = products.flatMap((product) => [...textsOf(product), ...(isBuiltIn ? genericTextsOf(product) : [])]);
  const parts = [...contractParts, ...partsOf(texts.flat())];
  const inTypes = new Set(parts.flatMap((part) => (part.kind === "global" || part.kind === "bound" ? part.name : [])));
  const uses = [
    ...parts.flatMap((part) => (part.kind === "import" ? { import: part, value: false } : [])),
    ...(lazy && !isBuiltIn && !factory.classLookup
      ? []
      : products.map(({ builder }) => ({ import: builder.value, value: !lazy }))),
  ];
  const isReserved = (name: string): boolean =>
    reserved.has(name) || GLOBALS.has(name) || inTypes.has(name) || name === "args";
  const imports = planImports(
    model,
    uses,
    (name, item) => isReserved(name) || (TYPE_PARAMETERS.has(name) && contractParts.includes(item)),
  );
  const isUsers = (name: string): boolean => isReserved(name) || imports.localNames.has(name);
  const ownName = (name: string): string => (reserved.has(name) ? name : freeName(name, isUsers));
  const publics = Object.entries(roles).map(([role, name]) => [role, ownName(name)] as const);
  const privates = privateNames(base, (name) => isUsers(name) || publics.some(([, each]) => each === name));
  const declared = [...publics, ...Object.entries(privates)];
  const names = new Set(declared.map(([, name]) => name));

  const inContract = contractParts.flatMap((part) =>
    part.kind === "import" ? imports.localName(part) : "name" in part ? part.name : [],
  );
  const visible = new Set([...TYPE_PARAMETERS, ...GLOBALS, ...reserved, ...names, ...inContract]);
  const free = (name: string): string => (visible.has(name) ? free(`T${name}`) : (visible.add(name), name));
  const typeParameters = associated.map(free);
  const mark = isBuiltIn ? marked : (name: string): string => name;
  const lint = isBuiltIn ? markedLint : (): string => "";
  const typeNames = { localName: (item: Import) => mark(imports.localName(item), true), lint };
  return {
    imports,
    names: Object.fromEntries(declared.map(([role, name]) => [role, mark(name)])) as Spelling["names"],
    typeParameters,
    lazy,
    async: lazy ? "async " : "",
    promised: (type) => (lazy ? `Promise<${type}>` : type),
    own: (name) => mark(ownName(name)),
    type: (text) => spellType(text, typeNames, style, reserved, typeParameters),
    value: (item) => mark(imports.localName(item)),
    lint,
    plain: unmarked,
    isTaken: (name) => imports.localNames.has(name) || names.has(name) || GLOBALS.has(name),
    isWrapped: (item, how) => hasWrappedDefault(item, how, style),
    isRequired: ({ exported }) => style.plainRequire && exported === "export=",
    isOwn: ({ exported }) => reserved.has(exported),
  };
}

function genericTextsOf({ builder: { generic } }: FactoryModel["products"][number]): TypeText[] {
  return generic ? [generic.typeParameters, generic.type, ...generic.parameters.map(({ type }) => type)] : [];
}

function hasWrappedDefault(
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

/** `declared` are names of the file's own that may hide a global. */
export function spellType(
  text: TypeText,
  imports: Pick<ImportTable, "localName"> & { lint?: (rule: string) => string },
  style: ImportStyle,
  declared: ReadonlySet<string>,
  typeParameters: readonly string[] = [],
): string {
  return text
    .map((part) => {
      if (typeof part === "string") return part;
      switch (part.kind) {
        case "import":
          return imports.localName(part) + (hasWrappedDefault(part, "static", style) ? ".default" : "");
        case "global":
          return declared.has(part.name) ? `globalThis.${part.name}` : part.name;
        case "bound":
          return part.name;
        case "associated":
          return typeParameters[part.index] ?? "";
        case "derived":
          return spellType(part.text, imports, style, declared, typeParameters);
        case "lint":
          return imports.lint?.(part.rule) ?? "";
      }
    })
    .join("");
}
