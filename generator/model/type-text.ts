// The building blocks of a type. Each gives undefined if one of its pieces is, so that a failure anywhere fails the whole.
import { type CodePart, type TypeText, code, separated } from "./code.js";

type Piece = CodePart | TypeText | undefined;

export function concat(...pieces: Piece[]): TypeText | undefined {
  return joined(pieces, "");
}

export function joined(pieces: readonly Piece[], separator: string): TypeText | undefined {
  if (!pieces.every((piece) => piece !== undefined)) return undefined;
  return separated(
    pieces.map((piece) => (isText(piece) ? piece : [piece])),
    separator,
  );
}

/** A type that needs parentheses wherever it is an operand. */
export function compound(...pieces: (CodePart | TypeText)[]): TypeText;
export function compound(...pieces: Piece[]): TypeText | undefined;
export function compound(...pieces: Piece[]): TypeText | undefined {
  const text = concat(...pieces);
  return text && [{ kind: "compound", text }];
}

/** The union or the intersection of one or more types. */
export function combined(members: readonly (TypeText | undefined)[], operator: "|" | "&"): TypeText | undefined {
  return members.length === 1 ? members[0] : compound(joined(members.map(operand), ` ${operator} `));
}

/** `Name<A, B>`, or `Name` if there are no arguments. */
export function applied(name: Piece, typeArguments: readonly Piece[]): TypeText | undefined {
  return typeArguments.length > 0 ? concat(name, "<", joined(typeArguments, ", "), ">") : concat(name);
}

export function globalType(name: string, ...typeArguments: Piece[]): TypeText | undefined {
  return applied({ kind: "global", name }, typeArguments);
}

/** The type in a form that an operator can take, which for a compound type is in parentheses. */
export function operand<Text extends TypeText | undefined>(text: Text): Text | TypeText {
  return text && isCompound(text) ? code`(${text})` : text;
}

function isCompound(text: TypeText): boolean {
  const [only, ...others] = text.filter((part) => typeof part === "string" || part.kind !== "lint");
  if (typeof only !== "object" || others.length > 0) return false;
  return only.kind === "compound" || (only.kind === "derived" && isCompound(only.text));
}

function isText(piece: CodePart | TypeText): piece is TypeText {
  return Array.isArray(piece);
}
