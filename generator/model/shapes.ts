// The structure of types, as far as schemas need it.
import type { TypeText } from "./model.js";

export type Literal = string | number | boolean | null;

export type Shape =
  /** `json` is `unknown` or `any`, and `config` the generated `ServiceConfig` itself. */
  | { readonly kind: "string" | "number" | "boolean" | "json" | "config" | "lowercase" | "uppercase" }
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  /** `type` names the members, if they can be imported. */
  | { readonly kind: "enum"; readonly values: readonly Literal[]; readonly type: TypeText | undefined }
  /** One more text than holes. */
  | { readonly kind: "template"; readonly texts: readonly string[]; readonly holes: readonly ("string" | "number")[] }
  /** It has a mark that only the compiler sees. */
  | { readonly kind: "branded"; readonly shape: Shape }
  | { readonly kind: "array"; readonly item: Shape }
  | { readonly kind: "tuple"; readonly items: readonly Member[]; readonly rest: Shape | undefined }
  | { readonly kind: "union"; readonly members: readonly Shape[] }
  | {
      readonly kind: "object";
      readonly members: readonly Member[];
      readonly index: { readonly key: Shape; readonly value: Shape } | undefined;
    }
  | { readonly kind: "reference"; readonly definition: number }
  /** JSON cannot hold it. `what` says what it is, as in "a function". */
  | { readonly kind: "opaque"; readonly what: string };

export interface Member {
  readonly name: string;
  readonly shape: Shape;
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
}

export interface ProductShapes {
  /** Those that are not injected. */
  readonly parameters: readonly Member[];
  readonly associated: readonly Shape[];
}

export interface Shapes {
  /** True if an optional member does not take `undefined`. */
  readonly exactOptional: boolean;
  readonly strictNulls: boolean;
  readonly definitions: readonly Definition[];
  /** In the order of the model's products. */
  readonly products: readonly ProductShapes[];
}

/** The shapes directly inside one. */
export function partsOfShape(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "branded":
      return [shape.shape];
    case "array":
      return [shape.item];
    case "tuple":
      return [...shape.items.map((item) => item.shape), ...(shape.rest ? [shape.rest] : [])];
    case "union":
      return shape.members;
    case "object":
      return [...shape.members.map((member) => member.shape), ...(shape.index ? [shape.index.value] : [])];
    default:
      return [];
  }
}
