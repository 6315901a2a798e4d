// The structure of types, as far as schemas need it.
import type { Place } from "../diagnostics/diagnostic.js";
import type { Code, TypeText } from "./code.js";

export type Literal = string | number | boolean | null;

export const CASES = ["Lowercase", "Uppercase", "Capitalize", "Uncapitalize"] as const;

export type Shape =
  /** `json` is `unknown` or `any`, and `config` the generated `ServiceConfig` itself. */
  | { readonly kind: "string" | "number" | "boolean" | "json" | "config" | "date" | "url" }
  | { readonly kind: "cased"; readonly by: (typeof CASES)[number] }
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  /** `type` names the members, if they can be imported. */
  | { readonly kind: "enum"; readonly values: readonly Literal[]; readonly type: TypeText | undefined }
  /** A template literal type, which has one more text than holes. */
  | { readonly kind: "template"; readonly texts: readonly string[]; readonly holes: readonly Hole[] }
  /** Its type says more than a schema can show the compiler, as a brand does. */
  | { readonly kind: "branded"; readonly shape: Shape }
  | { readonly kind: "array"; readonly item: Shape }
  | { readonly kind: "tuple"; readonly items: readonly Member[]; readonly rest: Shape | undefined }
  | { readonly kind: "union"; readonly members: readonly Shape[] }
  | ObjectShape
  | { readonly kind: "reference"; readonly definition: number }
  /** A schema of the project checks it. `parsed` is the shape of what that schema gives. */
  | {
      readonly kind: "own";
      readonly name: string;
      readonly value: Code;
      readonly isZod: boolean;
      readonly parsed: Shape;
    }
  | Opaque;

export interface Hole {
  readonly of: "string" | "number" | "bigint";
  /** The changes of case around it, innermost first. */
  readonly cases: readonly (typeof CASES)[number][];
}

export interface ObjectShape {
  readonly kind: "object";
  readonly members: readonly Member[];
  readonly indexes: readonly { readonly key: Shape; readonly value: Shape }[];
  /** A base that does not resolve, whose members are therefore unknown. */
  readonly unseenBase?: string | undefined;
}

/** A type that can have no schema. */
export interface Opaque {
  readonly kind: "opaque";
  /** What it is, as in "a function". */
  readonly what: string;
  /** It has no values; JSON cannot hold them; JSON may, but no schema can check them; or it is too big to read. */
  readonly cause: "empty" | "no-json" | "unchecked" | "limit";
}

/** A type where JSON may leave a value out. */
export interface Slot {
  /** Of its values other than `undefined`. */
  readonly shape: Shape;
  readonly takesUndefined: boolean;
}

export interface Member extends Slot {
  readonly name: string;
  readonly optional: boolean;
  readonly description: string;
}

/** A type that is made of others, and so may be shared or recursive. */
export interface Definition {
  readonly shape: Shape;
  /** What its author calls it, with any type arguments. Undefined for an inline type. */
  readonly name: string | undefined;
  /** The file that declares it. */
  readonly origin: string;
  /** Undefined if the output can neither import nor derive it. */
  readonly type: TypeText | undefined;
  readonly description: string;
  /** True if a schema of the project checks some part of it. */
  readonly hasOwn?: boolean;
}

export interface ProductShapes {
  /** The product's first key. */
  readonly key: string;
  readonly settings: readonly Slot[];
  readonly associated: readonly Slot[];
}

/** A schema of the project from which a type was inferred, and why that type is not checked by it. */
export interface UnusedSchema {
  readonly name: string;
  readonly place: Place;
  readonly cause: "option" | "not-exported" | "altered";
}

export interface Shapes {
  readonly unusedSchemas: readonly UnusedSchema[];
  /** True if an optional member does not take `undefined`. */
  readonly exactOptional: boolean;
  readonly strictNulls: boolean;
  readonly definitions: readonly Definition[];
  /** In the order of the model's products. */
  readonly products: readonly ProductShapes[];
}

/** The shapes directly inside one, each with the step that leads to it. */
export function stepsOf(shape: Shape): readonly (readonly [step: string, part: Shape])[] {
  switch (shape.kind) {
    case "branded":
      return [["", shape.shape]];
    case "array":
      return [["[]", shape.item]];
    case "tuple":
      return [
        ...shape.items.map((item) => [`.${item.name}`, item.shape] as const),
        ...(shape.rest ? [["[]", shape.rest] as const] : []),
      ];
    case "union":
      return shape.members.map((member) => ["", member]);
    case "object":
      return [
        ...shape.members.map((member) => [`.${member.name}`, member.shape] as const),
        ...shape.indexes.map(({ value }) => ["[]", value] as const),
      ];
    default:
      return [];
  }
}

export function partsOfShape(shape: Shape): Shape[] {
  return stepsOf(shape).map(([, part]) => part);
}
