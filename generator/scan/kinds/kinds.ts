import type { ts } from "ts-morph";
import { classes } from "./class.js";
import type { ProductDeclaration, ProductKind } from "./declaration.js";
import { taggedFunctions } from "./function.js";

const KINDS: readonly ProductKind[] = [classes, taggedFunctions];

/** All that may be a product in a file, in the order of the source. */
export function declarationsIn(checker: ts.TypeChecker, file: ts.SourceFile): ProductDeclaration[] {
  return KINDS.flatMap((kind) => kind(checker, file)).sort((a, b) => a.node.pos - b.node.pos);
}
