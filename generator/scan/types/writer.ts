import type { ts } from "ts-morph";
import type { TypeText } from "../../model/code.js";
import type { Importer } from "../imports/importer.js";
import type { Typed } from "./typed.js";

/** What the writing of one type needs. Every function gives undefined for a type that it cannot write exactly. */
export interface Writer {
  readonly importer: Importer;
  readonly checker: ts.TypeChecker;
  /** False to accept only names that can be imported. True to work around the others. */
  readonly lenient: boolean;
  /** Text for type parameters that stay parameters. */
  readonly parameters: ReadonlyMap<ts.Symbol, TypeText>;
  /** Writes a type nested in the current one. */
  write(typed: Typed, parameters?: ReadonlyMap<ts.Symbol, TypeText>): TypeText | undefined;
  /** Reaches a type through the members of the product. */
  derive(type: ts.Type): TypeText | undefined;
}
