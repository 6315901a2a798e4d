// Settles how every name in one generated file is spelled.
import type { FactoryConfig } from "../config/config.js";
import { type FactoryModel, type ImportStyle, textsOf } from "../model/model.js";
import { type Import, type TypeText, partsOf } from "../model/type-text.js";
import { type ImportTable, planImports } from "./imports.js";
import { GLOBALS, type PrivateNames, TYPE_PARAMETERS, privateNames } from "./names.js";

export interface Spelling {
  readonly imports: ImportTable;
  readonly privates: PrivateNames;
  /** The name of each associated type where it is a type parameter. */
  readonly typeParameters: readonly string[];
  /** The rules of typescript-eslint that the user's types trip. */
  readonly lints: readonly string[];
  type(text: TypeText): string;
  /** True if it may be an export of the generated file itself, perhaps by way of a barrel. */
  isOwn(item: Import): boolean;
  /** True if it is the one export of `export =`, and loading its module gives it bare. */
  isRequired(item: Import): boolean;
  /** True if Node.js gives this import the whole CommonJS module, with the default export inside it. */
  isWrapped(item: Import, how: "static" | "dynamic"): boolean;
}

export interface OwnNames {
  readonly base: string;
  readonly exported: ReadonlySet<string>;
  readonly associated: readonly string[];
}

export function spell(model: FactoryModel, factory: FactoryConfig, own: OwnNames): Spelling {
  const { contract, products, style } = model;
  const contractParts = partsOf([
    ...contract.type,
    ...contract.parameters.flatMap((each) => [...(each.constraint ?? []), ...(each.default ?? [])]),
  ]);
  const parts = [...contractParts, ...products.flatMap((product) => partsOf(textsOf(product).flat()))];
  const inTypes = new Set(parts.flatMap((part) => (part.kind === "global" || part.kind === "bound" ? part.name : [])));
  const uses = [
    ...parts.flatMap((part) => (part.kind === "import" ? { import: part, value: false } : [])),
    ...(factory.lazy && !factory.classLookup
      ? []
      : products.map(({ builder }) => ({ import: builder.value, value: !factory.lazy }))),
  ];
  const isTaken = (name: string): boolean =>
    own.exported.has(name) || GLOBALS.has(name) || inTypes.has(name) || name === "args";
  const imports = planImports(
    model,
    uses,
    (name, item) => isTaken(name) || (TYPE_PARAMETERS.has(name) && contractParts.includes(item)),
  );
  const privates = privateNames(own.base, (name) => isTaken(name) || imports.localNames.has(name));

  const visible = new Set([
    ...TYPE_PARAMETERS,
    ...GLOBALS,
    ...own.exported,
    ...Object.values(privates),
    ...contractParts.flatMap((part) =>
      part.kind === "import" ? imports.localName(part) : "name" in part ? part.name : [],
    ),
  ]);
  const free = (name: string): string => (visible.has(name) ? free(`T${name}`) : (visible.add(name), name));
  const typeParameters = own.associated.map(free);

  const isRequired = ({ exported }: Import): boolean => style.plainRequire && exported === "export=";
  const isWrapped: Spelling["isWrapped"] = (item, how) => hasWrappedDefault(item, how, style);
  const type = (text: TypeText): string => spellType(text, imports, style, own.exported, typeParameters);

  const lints = new Set(parts.flatMap((part) => (part.kind === "lint" ? part.rule : [])));
  if (uses.some((use) => isRequired(use.import))) lints.add("no-require-imports");
  if (products.some(({ deprecated }) => deprecated !== undefined)) lints.add("no-deprecated");
  return {
    imports,
    privates,
    typeParameters,
    lints: [...lints].sort(),
    type,
    isWrapped,
    isRequired,
    isOwn: ({ exported }) => own.exported.has(exported),
  };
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
  imports: ImportTable,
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
          return "";
      }
    })
    .join("");
}
