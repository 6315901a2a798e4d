// What the scan finds in a registry that is kept by hand, as plain data.
import type { FactoryOptions, OptionName } from "../config/options.js";
import type { Place } from "../diagnostics/diagnostic.js";

export type RegistryShape = "switch" | "chain of ifs" | "object" | "Map" | "series of calls" | "list";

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
export interface Adoptable {
  readonly name: string;
  readonly place: Place;
  readonly kind: "class" | "function" | "value" | "module";
  /** Undefined where nothing may be edited: in a package, and in the registry's own file. */
  readonly tagPlace: TagPlace | undefined;
}

export interface Registered extends Adoptable {
  /** Its keys in the registry, each with the place of its entry. */
  readonly entries: readonly { readonly key: string; readonly place: Place }[];
  /** Why the options alone do not give it those keys, if they do not. */
  readonly needsTag: string | undefined;
  /** True if the registry passes it arguments, which the callers of a factory have to. */
  readonly hasArguments: boolean;
}

/** An entry that cannot be taken. */
export interface LeftEntry {
  readonly key: string;
  readonly place: Place;
  readonly reason: string;
}

export interface Registry {
  /** What picks it, after a `#`. */
  readonly name: string;
  readonly shape: RegistryShape;
  readonly contractName: string;
  /** All but those that choose files. */
  readonly options: FactoryOptions;
  /** Why each option is set. */
  readonly reasons: Readonly<Partial<Record<OptionName, string>>>;
  readonly registered: readonly Registered[];
  readonly left: readonly LeftEntry[];
  readonly unregistered: readonly Adoptable[];
  /** Where it gives something for any other key. */
  readonly fallback: Place | undefined;
}
