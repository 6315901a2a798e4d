import type { ts } from "ts-morph";
import type { KindName } from "../../config/options.js";
import { fileComment } from "../source/doc-comment.js";
import { classes } from "./class.js";
import type { ProductDeclaration, ProductKind } from "./declaration.js";
import { taggedFunctions } from "./function.js";
import { functionValues } from "./function-value.js";
import { modules } from "./module.js";
import { values } from "./value.js";

const KINDS: readonly ProductKind[] = [modules, classes, taggedFunctions, values, functionValues];

/** All that may be a product in a file, in the order of the source. */
export function declarationsIn(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  wanted: readonly KindName[],
): ProductDeclaration[] {
  const all = KINDS.flatMap((kind) => kind(checker, file, wanted)).sort((a, b) => a.node.pos - b.node.pos);
  return wanted.includes("modules") ? all.filter((declaration) => !hasFileTag(declaration)) : all;
}

/** True if its tag stands at the top of its file, where it is the module's if that is a product. */
export function hasFileTag({ node, doc }: ProductDeclaration): boolean {
  const file = node.getSourceFile();
  const isFirst = node !== file && node.end <= (file.statements[0]?.end ?? 0);
  return isFirst && doc.keys !== undefined && String(fileComment(file).keys) === String(doc.keys);
}
