// What reading a registry gives, as plain data. All later steps work on this.
import type { Place } from "../../diagnostics/diagnostic.js";
import type { ImportStyle } from "../../model/model.js";
import type { ProductNames } from "../../scan/keys/names.js";

export type RegistryShape = "switch" | "chain of ifs" | "object" | "Map" | "series of calls" | "list";

export const KIND_NAMES = { class: "classes", value: "values", module: "modules" } as const;

/** Offsets in the text of the registry's file. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A name and the file that declares it. */
export interface Named {
  readonly name: string;
  readonly place: Pick<Place, "file" | "line">;
}

export function isSame(a: Named, b: Named): boolean {
  return a.name === b.name && a.place.file === b.place.file;
}

/** Where a declaration's tag can go, as offsets in its file's text. */
export interface TagPlace {
  /** Where a new doc comment would start. */
  readonly start: number;
  /** The doc comment that it has. */
  readonly comment: { readonly pos: number; readonly end: number } | undefined;
  /** True if that has `@factory` already. */
  readonly tagged: boolean;
  /** True for a module, whose comment needs a blank line after it. */
  readonly ofFile: boolean;
}

/** Something that the registry holds, or that implements its contract. */
export interface Adoptable extends Named {
  readonly place: Place;
  readonly kind: ProductNames["kind"];
  /** Undefined where no tag may be written: in a package, and in the registry's own file. */
  readonly tagPlace: TagPlace | undefined;
}

/** What an entry gives. */
export interface HeldProduct extends Adoptable {
  readonly names: ProductNames;
  /** The words of the `@factory` tag that it has. */
  readonly tag: readonly string[] | undefined;
  /** Its keys under each value of the option `key` that reads a member. */
  readonly memberKeys: Readonly<Record<string, readonly string[]>>;
  /** True if it names the contract, and so is found without a tag. */
  readonly namesContract: boolean;
  /** Why it can be no product, as far as that is plain before any scan. */
  readonly obstacle: string | undefined;
  /** The specifier of the installed package that exports it. */
  readonly package: string | undefined;
  readonly promised: boolean;
  /** How many arguments it takes at most. Undefined if there is no end to them. */
  readonly arity: number | undefined;
  /** The names of the parameters that it cannot do without. */
  readonly needs: readonly string[];
}

export interface Argument {
  /** Its source less any cast, with a placeholder for each parameter of the entry's own function. */
  readonly text: string;
  /** The same for all arguments that differ only in layout. */
  readonly id: string;
  /** The type that it is cast to. */
  readonly cast: string | undefined;
  /** Working it out gives the same value each time, or a new object, or runs code. */
  readonly work: "none" | "allocates" | "runs";
  /** What it is made of: something that the registry is given, else names from elsewhere, else only literals. */
  readonly source: "given" | "named" | "fixed";
}

export interface BuilderParameter {
  readonly name: string;
  /** With its annotation. */
  readonly text: string;
}

/** How an entry gives its product. */
export interface Way {
  readonly gives: "class" | "instance" | "value";
  readonly args: readonly Argument[];
  /** If the entry is a function that gives the product: its parameters. */
  readonly parameters: readonly BuilderParameter[] | undefined;
  /** True if that function hands on whatever it is given. */
  readonly passesAll: boolean;
  readonly isAsync: boolean;
  /** True if it loads the product's module with `import()`. */
  readonly imports: boolean;
  readonly awaits: boolean;
  /** True for an instance that is made once for the whole program. */
  readonly shared: boolean;
  /** The type that its result is cast to. */
  readonly cast: string | undefined;
  /** In a branch that does not return its product: what it assigns it to. */
  readonly assigns: string | undefined;
  /** Whatever else it does. Undefined if that is nothing. */
  readonly extra: string | undefined;
  /** Why it has to stay in the registry, even if it is plain. */
  readonly tie: string | undefined;
}

interface EntryPlace {
  /** Undefined in a list, where a product carries its own, and if it is no constant. */
  readonly key: string | undefined;
  /** What the report calls it if it has no key. */
  readonly label: string;
  readonly place: Place;
  /** Its clause, `if`, property, element or call, and the key and value in that. Undefined if it is in another file. */
  readonly ranges:
    { readonly part: Range; readonly key: Range | undefined; readonly value: Range | undefined } | undefined;
}

export interface GivingEntry extends EntryPlace {
  readonly product: HeldProduct;
  readonly way: Way;
  /** The same for entries with the same code. */
  readonly code: string;
}

export interface EmptyEntry extends EntryPlace {
  readonly product?: undefined;
  /** Why it gives no one product under a constant key. */
  readonly reason: string;
}

export type Entry = GivingEntry | EmptyEntry;

/** Something that the registry does beside giving products. */
export interface Note {
  readonly place: Place;
  readonly text: string;
}

/** The enum whose members are the keys. */
export interface KeyEnum {
  /** As the registry's file names it. */
  readonly text: string;
  readonly isNumeric: boolean;
  /** The key of each of its members. Undefined if they do not lead one to one from the registry's keys to names. */
  readonly keys: readonly string[] | undefined;
}

/** What loading a module does, as far as the order of loading can matter. Modules are named by their files. */
export interface ModuleFacts {
  /** In the order in which they are loaded. */
  readonly imports: readonly string[];
  /** The modules whose exports it uses as it loads. */
  readonly uses: readonly string[];
  /** True if a statement at its top is there only for its effect. */
  readonly hasEffects: boolean;
}

export interface Registry {
  readonly file: string;
  /** What picks it, after a `#`. */
  readonly name: string;
  readonly shape: RegistryShape;
  readonly contract: { readonly name: string; readonly option: string; readonly declared: boolean };
  /** In the registry's order, and one for each key that counts. */
  readonly entries: readonly Entry[];
  /** True if its entries have no keys beside them. */
  readonly isList: boolean;
  readonly keyEnum: KeyEnum | undefined;
  /** The names of the members that the project tells its entries apart by, the likeliest first. */
  readonly lookups: readonly string[];
  /** Whether the project goes through its entries unsorted; or it is handed to code that might. */
  readonly order: "seen" | "may be seen" | "unseen";
  readonly notes: readonly Note[];
  /** The implementers that no entry gives. */
  readonly others: readonly Adoptable[];
  /** All that its code names, whether or not an entry gives it. */
  readonly mentioned: readonly Named[];
  readonly module: ModuleFacts;
  /** False if its file imports something that is not there, so that its types are known only in part. */
  readonly resolves: boolean;
  /** How its file would import another. */
  readonly style: ImportStyle;
}

/** A registry that takes its entries from a generated file already. */
export interface Rewired {
  readonly name: string;
  readonly generated: string;
}
