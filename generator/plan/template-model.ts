import type { ListedFactory } from "../model/listing.js";

/** One key. Apart from `key` and `name`, each string is source code that is safe to print as it is. */
export interface TemplateEntry {
  readonly key: string;
  /** The product's declared name. */
  readonly name: string;
  /** The key as a string literal. */
  readonly literal: string;
  /** The key as a property name in an object literal. */
  readonly property: string;
  /** The product's type. */
  readonly type: string;
  /** Its associated types, by name. */
  readonly types: Readonly<Record<string, string>>;
  /** Its parameters as a tuple type, or a union of them for overloads. */
  readonly args: string;
  /** Its parameters, as in a function's signature. */
  readonly parameters: string;
  readonly needsArguments: boolean;
  /** An arrow function that makes the product from `...args`. It is async in a lazy factory. */
  readonly builder: string;
  /** Its doc comment, or an empty string. */
  readonly doc: string;
}

/** What a template of the user's own is given. `contract`, `output`, `products` and `skipped` are as in `list --json`. */
export interface TemplateModel extends ListedFactory {
  /** The option `name`, or the contract's name. */
  readonly name: string;
  readonly functionName: string;
  readonly lazy: boolean;
  readonly registry: boolean;
  /** The contract as source code, without type arguments. */
  readonly contractType: string;
  /** The names of the associated types. */
  readonly associatedTypes: readonly string[];
  /** The import statements that `contractType` and the entries need. */
  readonly imports: readonly string[];
  /** One for each key, sorted by key or as the option `order` says. */
  readonly entries: readonly TemplateEntry[];
}
