// A function that itself fits the contract, such as a component or a handler. The factory gives that same function.
import { ts } from "ts-morph";
import { exportPath } from "../imports/exports.js";
import { docCommentOf } from "../source/doc-comment.js";
import { nodesIn } from "../source/symbols.js";
import { type Construction, existing } from "./construction.js";
import { NO_LINEAGE, type ProductDeclaration, type ProductKind, located } from "./declaration.js";
import { describeValue, isExportedConstant, isValueNode } from "./value.js";

export const functionValues: ProductKind = (checker, file, wanted) => {
  const isWanted = wanted.includes("functions");
  if (!isWanted && !file.text.includes("@factory")) return [];
  return nodesIn(file, (node) => ts.isFunctionDeclaration(node) || isValueNode(node)).flatMap(
    (node): ProductDeclaration[] => {
      if (!ts.isFunctionDeclaration(node)) {
        // `export default name` only exports a function or a constant that is described by its own declaration.
        const isAlias = ts.isExportAssignment(node) && ts.isIdentifier(node.expression);
        const value =
          isWanted && !isAlias && isExportedConstant(checker, node) ? describeValue(checker, node) : undefined;
        return value?.construction()?.type.getCallSignatures().length ? [{ ...value, isStructural: true }] : [];
      }
      const identity = located(checker, node);
      const { exported } = identity;
      const overloads = exported?.declarations?.filter(ts.isFunctionDeclaration) ?? [];
      const path = exported && overloads[0] === node ? exportPath(checker, exported, "value") : undefined;
      const doc = docCommentOf(...overloads);
      if (!exported || path?.kind !== "file" || !(isWanted || doc.keys)) return [];
      const keyName = path.exported === "default" ? undefined : identity.keyName;
      const construction = (): Construction => existing(checker.getTypeOfSymbol(exported), NO_LINEAGE);
      return [
        {
          kind: "value",
          ...identity,
          keyName,
          doc,
          classSymbol: undefined,
          original: node,
          lineage: NO_LINEAGE,
          isStructural: true,
          construction,
        },
      ];
    },
  );
};
