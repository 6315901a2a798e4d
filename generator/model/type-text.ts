// Building blocks for the text of a type.
import type { TypePart, TypeText } from "./model.js";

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
