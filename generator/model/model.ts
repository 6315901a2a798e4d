// What the scan finds, as plain data that survives JSON. Paths are absolute.
import type { KindName } from "../config/options.js";
import type { Place } from "../diagnostics/diagnostic.js";
import type { Shapes } from "./shapes.js";

/** How Node.js loads a file. Known only under `node16` and `nodenext`, where it changes how an import is written. */
export type ModuleFormat = "esm" | "commonjs";

export type ModuleRef = { readonly format?: ModuleFormat | undefined } & (
  | {
      readonly kind: "file";
      readonly path: string;
      /** Its path less the suffix of a platform, if it has one. */
      readonly importedAs?: string;
      /** True if its path without the ending is that of another module. */
      readonly needsEnding?: boolean;
    }
  /** `path` is where the specifier leads, if it resolves to a file. */
  | { readonly kind: "package"; readonly specifier: string; readonly path?: string | undefined }
  /** A relative import that leads nowhere. The path ends as the user wrote it. */
  | { readonly kind: "missing"; readonly path: string }
);

export interface Import {
  readonly kind: "import";
  readonly module: ModuleRef;
  /** The name that the module exports it by; `*` is the module itself and `export=` its one export. */
  readonly exported: string;
  /** True if its module does not resolve. */
  readonly unresolved?: boolean;
  /** The name to give it where no other claims that. */
  readonly name: string;
}

/** A type as source text, with each name in it kept apart until the plan knows how to spell it. */
export type TypeText = readonly TypePart[];

export type TypePart =
  | string
  | Import
  | { readonly kind: "global"; readonly name: string }
  /** A name that the type itself declares, such as `K` in a mapped type. */
  | { readonly kind: "bound"; readonly name: string }
  /** One of the contract's type parameters, in a constraint. */
  | { readonly kind: "associated"; readonly index: number }
  /** A type with no importable name: `text` reaches it another way, and `written` is what its author called it. */
  | { readonly kind: "derived"; readonly written: string; readonly text: TypeText }
  /** Adds no text. It marks that what follows trips this rule of typescript-eslint. */
  | { readonly kind: "lint"; readonly rule: string };

/** A member of the contract whose type is exactly an associated type, so that the compiler can read it back. */
export interface ShowingMember {
  readonly member: string;
  /** A number is the index of a parameter. */
  readonly position: number | "return" | "property";
}

export interface Contract {
  readonly name: string;
  readonly place: Place;
  readonly type: TypeText;
  /** True if all of its members are optional. The compiler then rejects an implementer that has none of them. */
  readonly weak: boolean;
  readonly parameters: readonly {
    readonly name: string;
    readonly constraint: TypeText | undefined;
    readonly default: TypeText | undefined;
    readonly shownBy: ShowingMember | undefined;
  }[];
}

export interface Parameter {
  readonly name: string;
  readonly type: TypeText;
  readonly kind: "required" | "optional" | "rest";
  /** True if the product can do without it: it takes `undefined`, or an empty list. */
  readonly dispensable: boolean;
}

/** A type that is a declared name and nothing more. */
export interface NamedType {
  readonly name: string;
  /** Where it comes from. Empty for a global. */
  readonly origin: string;
  /** The same for all names of one type. */
  readonly identity: string;
}

export interface AssociatedType {
  readonly text: TypeText;
  readonly named: NamedType | undefined;
  /** True if the product's own version of the member that shows it has exactly this type. */
  readonly shown: boolean;
}

export interface Product {
  readonly name: string;
  readonly place: Place;
  /** Sorted, and never empty. */
  readonly keys: readonly string[];
  readonly summary: string;
  /** The text after `@deprecated`, if it has that tag. */
  readonly deprecated: string | undefined;
  readonly type: TypeText;
  readonly associated: readonly AssociatedType[];
  readonly builder: Builder;
  /** True if the compiler may not accept it as an implementer even now, so that the output must not ask. */
  readonly unchecked: boolean;
}

/** The constructor or function that makes a product, or the value that is one. */
export interface Builder {
  readonly kind: "new" | "call" | "value";
  readonly value: Import;
  /** The members that lead from the import to it, such as a namespace's or `create`. */
  readonly members: readonly string[];
  readonly typeArguments: readonly TypeText[];
  /** One list of parameters for each overload. */
  readonly signatures: readonly (readonly Parameter[])[];
  readonly needsArguments: boolean;
}

/** An implementer that is no product. */
export interface Skipped {
  readonly name: string;
  readonly place: Place;
  readonly reason: string;
}

/** How the project writes relative imports. */
export interface ImportStyle {
  readonly extension: "js" | "ts" | "none";
  /** True if `.tsx` files compile to `.jsx`. */
  readonly jsx: boolean;
  /** True if the compiler makes `require` calls of imports, and adds no interop for `export =`. */
  readonly plainRequire: boolean;
  /** True if imports may be read as URLs. */
  readonly urls: boolean;
  /** The output's own format. */
  readonly format: ModuleFormat | undefined;
}

export interface FactoryModel {
  readonly output: string;
  readonly style: ImportStyle;
  readonly contract: Contract;
  /** Sorted by first key. */
  readonly products: readonly Product[];
  readonly skipped: readonly Skipped[];
  /** With the option `schemas`. */
  readonly shapes?: Shapes | undefined;
  /** If there is no product: a kind that is not looked for, and would give some. */
  readonly otherKind?: { readonly kind: KindName; readonly count: number } | undefined;
}

/** Every part of a type, those inside derived types included. */
export function partsOf(text: TypeText): Exclude<TypePart, string>[] {
  return text.flatMap((part) =>
    typeof part === "string" ? [] : part.kind === "derived" ? partsOf(part.text) : [part],
  );
}

/** The type as its author would name it. */
export function displayType(text: TypeText): string {
  return text
    .map((part) =>
      typeof part === "string" ? part : part.kind === "derived" ? part.written : "name" in part ? part.name : "",
    )
    .join("");
}

/** Every type that the output writes for a product. */
export function textsOf({ type, associated, builder }: Product): TypeText[] {
  return [
    type,
    ...associated.map(({ text }) => text),
    ...builder.typeArguments,
    ...builder.signatures.flat().map((parameter) => parameter.type),
  ];
}

/** A rest parameter is a list of settings, whatever it is called. */
export function isInjected({ name, kind }: Parameter, inject: readonly string[]): boolean {
  return kind !== "rest" && inject.includes(name);
}
