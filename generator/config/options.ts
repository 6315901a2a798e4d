// The one source of the options. Their types, their validation, the flags, schema.json and the table in
// docs/configuration.md all come from this table.
import { causeOf } from "../diagnostics/diagnostic.js";
import { isReservedWord } from "../text/identifiers.js";

export interface OptionSpec {
  /** A list of strings is the choice of values. */
  readonly type: "string" | "boolean" | "strings" | "fields" | readonly string[];
  /** A word that may stand in the place of a list. */
  readonly word?: string;
  readonly description: string;
  readonly default?: string | boolean | readonly string[] | Readonly<Record<string, string>>;
  /** What applies without the option, where no plain value says it. */
  readonly otherwise?: string;
  /** What a list of strings may hold. Such a list cannot be empty. */
  readonly items?: readonly string[];
  /** The form of a string, or of each item or field, and how to say it to someone who missed it. */
  readonly form?: { readonly pattern: string; readonly expected: string };
  /** If set, a flag overrides the option. It is the name of the flag's argument, or empty for a switch. */
  readonly flag?: string;
  /** A check that no pattern can make. It gives what was expected, if the value is not that. */
  readonly check?: (value: string) => string | undefined;
  /**
   * Set if the value has paths, which are relative to where the option is given. It is a file that is generated, one that
   * is read, a list of globs, or a `"./file.ts#Name"`.
   */
  readonly path?: "generated" | "file" | "globs" | "symbol";
  /**
   * Without this, the option belongs to one factory, and `adopt` keeps a new factory from inheriting it. An option for the
   * `project` moves to the top of the config, and a `neutral` one stays where it is.
   */
  readonly scope?: "project" | "neutral";
  /** True if overriding it describes another factory than the config does. */
  readonly identifies?: boolean;
  /** True if it decides which declarations are looked at, or how they load. A trial of another kind of product keeps only these. */
  readonly selects?: boolean;
}

const IDENTIFIER = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const NAME = { pattern: `^${IDENTIFIER}$`, expected: "an identifier" };
const SOURCE = String.raw`file name|declared name|(?:static +|export +|@)?[^\s.@]+(?:\.[^\s.]+)*`;
const SYMBOL = {
  pattern: `^(?:.+#)?${IDENTIFIER}(?:\\.${IDENTIFIER})*$`,
  expected: 'a name, "./file.ts#Name" or "package#Name"',
};
const TYPESCRIPT_FILE = { pattern: String.raw`(?<!\.d)\.[cm]?ts$`, expected: "the path of a .ts, .mts or .cts file" };

export const OPTIONS = {
  contract: {
    type: "string",
    description: 'The type that products implement, as in `"Driver"` or `"./src/service.ts#Service"`.',
    default: "Service",
    form: SYMBOL,
    flag: "<name>",
    path: "symbol",
    scope: "neutral",
    identifies: true,
    selects: true,
  },
  output: {
    type: "string",
    description: "The file to write.",
    otherwise: "see below",
    form: TYPESCRIPT_FILE,
    flag: "<file>",
    path: "generated",
    scope: "neutral",
    identifies: true,
    selects: true,
  },
  tsconfig: {
    type: "string",
    description: "The project's tsconfig. Its `extends`, `paths` and `references` are honoured.",
    otherwise: "the nearest `tsconfig.json`",
    flag: "<file>",
    path: "file",
    scope: "project",
    selects: true,
  },
  include: {
    type: "strings",
    description: "Globs or folders where products may be.",
    otherwise: "the tsconfig's files",
    flag: "<glob...>",
    path: "globs",
    selects: true,
  },
  exclude: {
    type: "strings",
    description: "Globs or folders to leave out. Tests are always left out.",
    default: [],
    flag: "<glob...>",
    path: "globs",
    selects: true,
  },
  products: {
    type: "strings",
    items: ["classes", "values", "functions", "modules"],
    description: 'The kinds of product to look for: `"classes"`, `"values"`, `"functions"`, `"modules"`.',
    default: ["classes"],
  },
  packages: {
    type: "strings",
    description: "Installed packages, or their subpaths, whose exports are searched too.",
    default: [],
    selects: true,
  },
  name: {
    type: "string",
    description: "What stands for `Service` in the generated names.",
    otherwise: "the contract's name",
    form: NAME,
  },
  functionName: {
    type: "string",
    description: "The name of the factory function.",
    default: "factory",
    form: NAME,
    scope: "neutral",
    check: (name: string) => (isReservedWord(name) ? "an identifier that is no reserved word" : undefined),
  },
  key: {
    type: "string",
    description: 'Where a product declares its key, as in `"id"`, `"static id"` or `"file name"`.',
    otherwise: "keys come from names",
    form: {
      pattern: `^(?:${SOURCE})$`,
      expected:
        'a path such as "id", "options.type", "static id", "@customElement" or "export id"; or "file name" or "declared name"',
    },
    flag: "<member>",
  },
  keyPattern: {
    type: "string",
    description: "A regular expression that cuts what `key` reads to its first group, or to its match.",
    otherwise: "the whole text",
    check: unmetPattern,
  },
  keyCase: {
    type: ["kebab", "camel", "snake", "constant", "none"],
    description: "The case of keys that come from names.",
    default: "kebab",
  },
  keyType: {
    type: "string",
    description: "The string enum or union that the keys have as their type.",
    otherwise: "the union of the keys",
    form: SYMBOL,
    path: "symbol",
  },
  lazy: {
    type: "boolean",
    description: "Load each product's module on first use. The factory then returns promises.",
    default: false,
    flag: "",
    selects: true,
  },
  registry: {
    type: "boolean",
    description: "Add a registry of instances to the usual exports.",
    default: false,
    flag: "",
    scope: "neutral",
  },
  classLookup: {
    type: "boolean",
    description: "Add `serviceClass` to the usual exports.",
    default: false,
  },
  collections: {
    type: "boolean",
    description: "Add the builders, the list and the record to the usual exports.",
    default: false,
    scope: "neutral",
  },
  exports: {
    type: "strings",
    word: "used",
    description: 'The names to export. `"used"` stands for those that you import, and `"*"` for the usual set.',
    otherwise: "the usual set",
  },
  info: {
    type: "fields",
    description: 'The fields of `serviceInfo`, as in `{ "label": "static label" }`.',
    default: {},
    form: {
      pattern: String.raw`^(?:tag +@?[\w-]+|${SOURCE})$`,
      expected:
        'an object that names a member or a tag for each field, such as { "label": "static about.label", "homepage": "tag homepage" }',
    },
  },
  exportProducts: { type: "boolean", description: "Also export each product under its declared name.", default: false },
  order: {
    type: "strings",
    description: 'The order of the keys, as in `["ebay", "*", "fallback"]`.',
    default: [],
  },
  inject: {
    type: "strings",
    description: 'The parameters that are dependencies, as in `["http", "*.logger"]`.',
    default: [],
  },
  schemas: {
    type: "string",
    description: "A second file to write, with Zod 4 schemas for configs and queries.",
    otherwise: "none",
    form: TYPESCRIPT_FILE,
    path: "generated",
  },
  ownSchemas: {
    type: "boolean",
    description: "Check a type such as `z.infer<typeof X>` with your own schema `X`.",
    default: false,
  },
  lists: {
    type: "strings",
    description: 'Other files to keep current, as in `["README.md", "package.json#/shop/enum"]`.',
    default: [],
    form: {
      pattern: String.raw`\.(?:md|markdown)$|.#(?:/.*)?$`,
      expected:
        'a list of Markdown files, and of JSON files with a pointer, such as ["README.md", "package.json#/shop/enum"]',
    },
  },
  allowEmpty: { type: "boolean", description: "Accept a factory with no products.", default: false, scope: "neutral" },
  importExtension: {
    type: ["auto", "js", "ts", "none"],
    description: 'How relative imports end. `"auto"` follows the tsconfig.',
    default: "auto",
    scope: "project",
  },
  header: { type: "strings", description: "More comment lines, under the first.", default: [], scope: "project" },
  format: {
    type: "boolean",
    description: "Format the output with your Biome or Prettier, or with the bundled Prettier.",
    default: true,
    scope: "project",
  },
  template: {
    type: "string",
    description: "A Handlebars file to render.",
    otherwise: "the built-in template",
    path: "file",
  },
} as const satisfies Record<string, OptionSpec>;

export const FACTORIES_DESCRIPTION =
  "A list of these options, one entry per factory. Each inherits the top level, and one scan serves all.";

type Table = typeof OPTIONS;
export type OptionName = keyof Table;

type ValueOf<Spec extends OptionSpec> = Spec["type"] extends readonly (infer Choice)[]
  ? Choice
  : Spec["type"] extends "strings"
    ? | readonly (Spec extends { items: readonly (infer Item)[] } ? Item : string)[]
      | (Spec extends { word: infer Word } ? Word : never)
    : Spec["type"] extends "boolean"
      ? boolean
      : Spec["type"] extends "fields"
        ? Readonly<Record<string, string>>
        : string;

/** The options of one factory. docs/configuration.md describes each. */
export type FactoryOptions = { readonly [Name in OptionName]?: ValueOf<Table[Name]> | undefined };

/** What a config file holds. */
export type Options = FactoryOptions & { readonly factories?: readonly FactoryOptions[] | undefined };

/** The options once the defaults are in. */
export type SettledOptions = {
  readonly [Name in OptionName]: ValueOf<Table[Name]> | (Table[Name] extends { default: unknown } ? never : undefined);
};

export type KindName = SettledOptions["products"][number];

export const OPTION_SPECS = Object.entries(OPTIONS) as readonly (readonly [OptionName, OptionSpec])[];

/** The names of the options whose entry in the table passes the test. */
export function optionsWhere(test: (spec: OptionSpec) => boolean | undefined): OptionName[] {
  return OPTION_SPECS.filter(([, spec]) => test(spec)).map(([name]) => name);
}

function unmetPattern(pattern: string): string | undefined {
  try {
    new RegExp(pattern);
    return undefined;
  } catch (thrown) {
    return `a regular expression (${causeOf(thrown)})`;
  }
}
