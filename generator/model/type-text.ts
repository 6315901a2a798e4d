// A type as text, with its names kept apart, and the building blocks for one.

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

type Piece = TypePart | TypeText | undefined;

/** Joins pieces. Undefined if one of them is, so that a failure anywhere in a type fails the whole. */
export function concat(...pieces: Piece[]): TypeText | undefined {
  const text: TypePart[] = [];
  for (const piece of pieces) {
    if (piece === undefined) return undefined;
    for (const part of isText(piece) ? piece : [piece]) {
      const last = text.at(-1);
      if (typeof part === "string" && typeof last === "string") text[text.length - 1] = last + part;
      else if (part !== "") text.push(part);
    }
  }
  return text;
}

export function joined(pieces: readonly Piece[], separator: string): TypeText | undefined {
  return concat(...pieces.flatMap((piece, index) => (index > 0 ? [separator, piece] : [piece])));
}

/** `Name<A, B>`, or `Name` if there are no arguments. */
export function applied(name: Piece, typeArguments: readonly Piece[]): TypeText | undefined {
  return typeArguments.length > 0 ? concat(name, "<", joined(typeArguments, ", "), ">") : concat(name);
}

export function globalType(name: string, ...typeArguments: Piece[]): TypeText | undefined {
  return applied({ kind: "global", name }, typeArguments);
}

export function lint(rule: string): TypePart {
  return { kind: "lint", rule };
}

/** The type in a form that an operator can take: in parentheses, unless it is one term. */
export function operand(text: TypeText | undefined): TypeText | undefined {
  if (!text) return undefined;
  let outline = flattened(text).replace(/"(?:[^"\\]|\\.)*"|=>/g, "_");
  for (let previous = ""; previous !== outline;) {
    previous = outline;
    outline = outline.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}|<[^<>]*>/g, "");
  }
  return /[\s|&]/.test(outline) ? concat("(", text, ")") : text;
}

function flattened(text: TypeText): string {
  return text
    .map((part) => (typeof part === "string" ? part : part.kind === "derived" ? flattened(part.text) : ""))
    .join("");
}

export function sameText(a: TypeText | undefined, b: TypeText | undefined): boolean {
  return a !== undefined && JSON.stringify(a) === JSON.stringify(b);
}

function isText(piece: TypePart | TypeText): piece is TypeText {
  return Array.isArray(piece);
}
