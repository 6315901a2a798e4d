// Source code as data: a list of texts and references. The names of the references are settled only when it is printed.
import { groupBy } from "../text/order.js";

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
  /** True if its module is known to have a default export of its own, and so is not what an import of that gives. */
  readonly isOwnDefault?: boolean;
  /** The name to give it where no other claims that. */
  readonly name: string;
}

export type Code = readonly CodePart[];

/** Code that is a type. */
export type TypeText = Code;

export type CodePart =
  | string
  /** An import that is used in a type. */
  | Import
  /** An import that is used as a value, or only the string literal that names its module. */
  | { readonly kind: "value" | "specifier"; readonly of: Import }
  /** One of the generated file's own declarations. */
  | { readonly kind: "declaration"; readonly id: string }
  | { readonly kind: "global"; readonly name: string }
  /** A name that the type itself declares, such as `K` in a mapped type. */
  | { readonly kind: "bound"; readonly name: string }
  /** One of the contract's type parameters. */
  | { readonly kind: "associated"; readonly index: number }
  /** A type with no importable name: `text` reaches it another way, and `written` is what its author called it. */
  | { readonly kind: "derived"; readonly written: string; readonly text: TypeText }
  /** A type that needs parentheses as an operand, such as a union, a function type or a `typeof` query. */
  | { readonly kind: "compound"; readonly text: TypeText }
  /** Adds no text. It records that the code around it breaks this rule of typescript-eslint. */
  | { readonly kind: "lint"; readonly rule: string };

export type CodeReference = Exclude<CodePart, string | { readonly text: TypeText }>;

/** The texts and references of some code, with its derived and compound types unwrapped. */
export function flattened(source: Code): (string | CodeReference)[] {
  return source.flatMap((part) => (typeof part !== "string" && "text" in part ? flattened(part.text) : part));
}

export function referencesOf(source: Code): CodeReference[] {
  return flattened(source).filter((part) => typeof part !== "string");
}

/** The type as its author would name it. */
export function displayType(text: TypeText): string {
  const display = (part: CodePart): string => {
    if (typeof part === "string") return part;
    if (part.kind === "compound") return displayType(part.text);
    if (part.kind === "derived") return part.written;
    return "name" in part ? part.name : "";
  };
  return text.map(display).join("");
}

/** A string that two pieces of code share exactly if they would be printed alike. */
export function identityOf(source: Code): string {
  const identity = (part: string | CodeReference): string => {
    if (typeof part === "string") return part;
    if (part.kind === "lint") return "";
    if (part.kind === "global" || part.kind === "bound") return part.name;
    if (part.kind !== "import") return JSON.stringify(part);
    return JSON.stringify([part.module.kind === "package" ? part.module.specifier : part.module.path, part.exported]);
  };
  return flattened(source).map(identity).join("");
}

/** The first of each group of pieces that would be printed alike. */
export function distinct(pieces: readonly Code[]): Code[] {
  return pieces.length < 2 ? [...pieces] : [...groupBy(pieces, identityOf).values()].map(([first]) => first);
}

export function sameCode(a: Code | undefined, b: Code | undefined): boolean {
  return a !== undefined && b !== undefined && identityOf(a) === identityOf(b);
}

/** The tag for a template literal of code. */
export function code(texts: TemplateStringsArray, ...pieces: (string | Code)[]): Code {
  return separated(
    texts.flatMap((text, index) => [text, pieces[index] ?? ""]),
    "",
  );
}

export function separated(pieces: readonly (string | Code)[], separator = ", "): Code {
  const parts: CodePart[] = [];
  const append = (part: CodePart): void => {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else if (part !== "") parts.push(part);
  };
  for (const [index, piece] of pieces.entries()) {
    if (index > 0) append(separator);
    if (typeof piece === "string") append(piece);
    else piece.forEach(append);
  }
  return parts;
}

export function lint(rule: string): Code {
  return [{ kind: "lint", rule }];
}

export function declared(id: string): Code {
  return [{ kind: "declaration", id }];
}
