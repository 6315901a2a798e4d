// A module is a whole file. Its exports together fit the contract, and the factory gives its namespace.
import type { ts } from "ts-morph";
import { moduleName } from "../../text/paths.js";
import { fileComment } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { existing } from "./construction.js";
import { NO_LINEAGE, ONLY_DECLARED, type ProductDeclaration, type ProductKind } from "./declaration.js";

export const modules: ProductKind = (checker, file, wanted) =>
  wanted.includes("modules") ? [describeModule(checker, file)] : [];

export function describeModule(checker: ts.TypeChecker, file: ts.SourceFile): ProductDeclaration {
  const exported = declaredSymbol(checker, file);
  return {
    kind: "module",
    name: moduleName(file.fileName),
    keyName: undefined,
    node: file,
    doc: fileComment(file),
    exported,
    classSymbol: undefined,
    obstacle: file.isDeclarationFile ? ONLY_DECLARED : undefined,
    lineage: NO_LINEAGE,
    construction: () => exported && existing(checker.getTypeOfSymbol(exported), NO_LINEAGE),
  };
}
