// What the scan finds, as plain data that survives JSON. Paths are absolute.
import type { KindName } from "../config/options.js";
import type { Place } from "../diagnostics/diagnostic.js";
import type { Import, ModuleFormat, TypeText } from "./code.js";
import type { Shapes } from "./shapes.js";

/** A member of the contract whose type is exactly an associated type, so that the compiler can read it back. */
export interface Witness {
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
    readonly witness: Witness | undefined;
  }[];
}

/** What the checker knows about a type. A `primitive` is, or has among its members, a primitive or a literal. */
export type TypeCategory = "any" | "unknown" | "primitive" | "other";

export interface Parameter {
  readonly name: string;
  readonly type: TypeText;
  /** For a rest parameter, this describes its elements. */
  readonly category: TypeCategory;
  readonly kind: "required" | "optional" | "rest";
  /** For a rest parameter: the type of its elements, if that has an importable name. */
  readonly element?: TypeText | undefined;
  /** True if the product can do without it: it takes `undefined`, or an empty list. */
  readonly dispensable: boolean;
  /** For a rest parameter that is a tuple of a fixed length: how many arguments it takes at most. */
  readonly most?: number | undefined;
}

/** What a product needs of a dependency. */
export interface Dependency extends Pick<Parameter, "name" | "type" | "category" | "dispensable"> {
  /** True for a member that may be absent, and so is not set to `undefined`. */
  readonly optional?: boolean;
}

/** A parameter as `inject` and configs see it. */
export interface WiredParameter extends Parameter {
  /** True if it is a dependency. Otherwise it is a setting. */
  readonly injected: boolean;
  /** Those members of a setting that are dependencies. Callers and configs have it without them. */
  readonly members: readonly Dependency[];
  /** What else may be given for a setting with such members: other kinds of object, or what is passed on as it is. */
  readonly otherwise: readonly ("objects" | "nullish" | "primitive")[];
  readonly description: string;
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
  /** True if the product's own version of the witness has exactly this type. */
  readonly isWitnessed: boolean;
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
  readonly isClass: boolean;
  /** Each field of the option `info`, with its value as JSON if the product has one. */
  readonly info: readonly { readonly name: string; readonly json: string | undefined }[];
  /** With `inject` or `schemas`: the parameters of each overload. */
  readonly wired: readonly (readonly WiredParameter[])[];
  /** False if it is kept out of `ServiceConfig`. */
  readonly configurable: boolean;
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
  /** True if it reads `arguments` or is an overload, and so can tell one that is `undefined` from one that is left out. */
  readonly countsArguments: boolean;
  /** Its signature with its own type parameters, where a call can infer them. */
  readonly generic?:
    | { readonly typeParameters: TypeText; readonly parameters: readonly Parameter[]; readonly type: TypeText }
    | undefined;
}

/** An implementer that is no product. */
export interface Skipped {
  readonly name: string;
  readonly place: Place;
  readonly reason: string;
}

/** A declaration that an error keeps from being a product. Its `reason` is the error's message. */
export type Failure = Skipped;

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

export interface Exports {
  /** The names that the file exports, apart from those that its schemas need. */
  readonly names: readonly string[];
  /** The names that the schemas file exports. */
  readonly schemaNames: readonly string[];
  /** The imports of names that the file which they lead to cannot export. */
  readonly unknownImports: readonly {
    readonly name: string;
    readonly place: Place;
    readonly offered: readonly string[];
  }[];
  /** True if it has configs, or needs a class for each key. */
  readonly isWired: boolean;
  readonly hasClasses: boolean;
  /** True if all code that tests a key also builds its product. */
  readonly keysGoWithBuilders: boolean;
}

/** The type that the option `keyType` names. */
export interface KeyType {
  readonly name: string;
  /** Undefined if it is another factory's union of keys, which needs no import. */
  readonly type: TypeText | undefined;
  readonly place: Place;
  /** Where a new member belongs. */
  readonly declaredAs: "enum" | "union" | "factory";
  /** `type` is set for a member of an enum, and `isNamed` if that type is the member's own name. */
  readonly members: readonly {
    readonly key: string;
    readonly place: Place;
    readonly type?: TypeText;
    readonly isNamed?: boolean;
  }[];
}

export interface FactoryModel {
  readonly keyType?: KeyType | undefined;
  readonly output: string;
  readonly style: ImportStyle;
  /** Whether the compiler writes declaration files, and does so without inferring types. */
  readonly declarations: "none" | "inferred" | "isolated";
  readonly contract: Contract;
  readonly exports: Exports;
  /** Sorted by first key. */
  readonly products: readonly Product[];
  readonly skipped: readonly Skipped[];
  readonly failures: readonly Failure[];
  /** With the option `schemas`. */
  readonly shapes?: Shapes | undefined;
  /** If there is no product: a kind that is not looked for, and would give some. */
  readonly otherKind?: { readonly kind: KindName; readonly count: number } | undefined;
}

/** Every type that the output writes for a product. */
export function textsOf({ type, associated, builder, wired }: Product): TypeText[] {
  return [
    type,
    ...associated.map(({ text }) => text),
    ...builder.typeArguments,
    ...[...builder.signatures.flat(), ...wired.flat().flatMap((each) => [each, ...each.members])].map(
      (each) => each.type,
    ),
  ];
}

/** The parameters that callers and configs give. */
export function settingsOf({ wired }: Product): WiredParameter[] {
  return (wired[0] ?? []).filter(({ injected }) => !injected);
}

/** What each of these parameters needs of the dependencies. */
export function dependenciesOf(parameters: readonly WiredParameter[]): Dependency[] {
  return parameters.flatMap((parameter) => (parameter.injected ? [parameter] : parameter.members));
}
