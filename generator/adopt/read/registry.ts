// A registry as it was read. All later steps work on this, and on the syntax that it points to.
import type { ts } from "ts-morph";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { KeyOptions, ProductNames } from "../../scan/shared.js";
import type { Container } from "./container.js";
import type { Form } from "./form.js";
import type { Reason } from "./reasons.js";
import type { RegistryShape, WrittenEntry } from "./written.js";

export const KIND_NAMES = { class: "classes", value: "values", module: "modules" } as const;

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
  readonly file: ts.SourceFile;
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
export interface Implementer extends Named {
  readonly place: Place;
  readonly kind: ProductNames["kind"];
  /** Undefined where no tag may be written: in a package, and in the registry's own file. */
  readonly tagPlace: TagPlace | undefined;
}

/** What an entry gives. */
export interface EntryProduct extends Implementer {
  readonly names: ProductNames;
  /** The words of the `@factory` tag that it has. */
  readonly tag: readonly string[] | undefined;
  /** The keys that the scan would give it under these options. */
  keysUnder(options: KeyOptions): readonly string[];
  /** True if it names the contract, and so is found without a tag. */
  readonly namesContract: boolean;
  /** Why it can be no product, as far as that is plain before any scan. */
  readonly obstacle: string | undefined;
  /** The specifier of the package that exports it, unless the project has its source. */
  readonly package: string | undefined;
  /** False if it is in the project only because something imports it. */
  readonly isListed: boolean;
  readonly promised: boolean;
  /** How many arguments it takes at most: `Infinity` with a rest parameter. */
  readonly arity: number;
  /** The names of the parameters that it cannot do without. */
  readonly needs: readonly string[];
}

/**
 * A plain entry gives just what the factory would. A custom one gives one of the factory's products, but with code of its own.
 * The factory cannot have an unsupported one, which the report and `--json` call "left".
 */
export type EntryState =
  | { readonly kind: "plain"; readonly product: EntryProduct }
  | { readonly kind: "custom"; readonly product: EntryProduct; readonly reason: Reason }
  | { readonly kind: "unsupported"; readonly reason: Reason };

export type Entry = EntryFacts & EntryState;

interface EntryFacts extends Omit<WrittenEntry, "unsupported" | "custom"> {
  /** Undefined in a list, where a product carries its own, and if it is no constant. */
  readonly key: string | undefined;
  /** What the report calls it. */
  readonly label: string;
  readonly place: Place;
  readonly container: Container | undefined;
  readonly form: Form;
  /** The same for entries with the same code. */
  readonly identity: string;
}

export function productsIn(entries: readonly Entry[]): EntryProduct[] {
  return [...new Set(entries.flatMap((entry) => (entry.kind === "unsupported" ? [] : entry.product)))];
}

/** Something that the registry does beside giving products. */
export interface Note {
  readonly place: Place;
  readonly text: string;
}

/** The enum whose members are the keys. */
export interface KeyEnum {
  /** As the registry's file names it. */
  readonly name: ts.Expression;
  readonly symbol: ts.Symbol | undefined;
  readonly isNumeric: boolean;
  /** The key of each of its members. Undefined if its object is not known to lead one to one from values to them. */
  readonly keys: readonly string[] | undefined;
}

export interface Registry {
  readonly file: ts.SourceFile;
  /** What picks it, after a `#`. */
  readonly name: string;
  readonly shape: RegistryShape;
  /** True if its file is compiled to an ES module. */
  readonly isEsModule: boolean;
  /** True if its imports lack the endings that its tsconfig asks for, so that only a bundler finds them. */
  readonly lacksEndings: boolean;
  readonly contract: { readonly name: string; readonly option: string };
  /** In the registry's order, and one for each key that counts. */
  readonly entries: readonly Entry[];
  /** True if its entries have no keys beside them. */
  readonly isList: boolean;
  /** True for a list in which the first entry that matches may win. */
  readonly firstMatchWins: boolean;
  readonly keyEnum: KeyEnum | undefined;
  /** The values of the option `key` that are worth trying. */
  readonly keySources: readonly string[];
  /** The names of the members that the project tells its entries apart by, the likeliest first. */
  readonly lookups: readonly string[];
  /** It is "seen" if the project iterates over the entries unsorted, and "may be seen" if they are passed to code that might. */
  readonly order: "seen" | "may be seen" | "unseen";
  readonly notes: readonly Note[];
  /** The implementers that no entry gives. */
  readonly others: readonly Implementer[];
  /** Every declaration that its code refers to, whether or not an entry gives it. */
  readonly mentioned: readonly Named[];
}
