// A function with `@factory` is called. So is a tagged constant that holds one, or a class such as a mixin's result.
import { ts } from "ts-morph";
import { docCommentOf } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { nodesIn } from "../source/symbols.js";
import { constructionBy, publicConstructors } from "./construction.js";
import { type ProductDeclaration, type ProductKind, heldValue, located } from "./declaration.js";

/** Anything else that has the tag is listed too, with no construction, so that its tag is not passed over in silence. */
export const taggedFunctions: ProductKind = (checker, file) =>
  (file.text.includes("@factory") ? nodesIn(file, canBeTagged) : []).flatMap((node): ProductDeclaration[] => {
    const symbol = ts.isFunctionDeclaration(node) ? declaredSymbol(checker, node) : undefined;
    const overloads = symbol?.declarations?.filter(ts.isFunctionDeclaration) ?? [node];
    const doc = docCommentOf(...overloads);
    if (!doc.keys || overloads[0] !== node) return [];
    const place = located(checker, node);
    const isValue = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node) || ts.isExportAssignment(node);
    const type = isValue && place.exported ? checker.getTypeOfSymbol(place.exported) : undefined;
    const construction =
      type &&
      (constructionBy(checker, "function", type.getCallSignatures()) ??
        constructionBy(checker, "new", publicConstructors(type)));
    return [
      {
        kind: "function",
        ...place,
        keyName: place.keyName && withoutVerb(place.keyName),
        doc,
        classSymbol: undefined,
        lineage: construction?.lineage ?? { ancestors: [], unresolved: [] },
        construction: () => construction,
      },
    ];
  });

function withoutVerb(name: string): string {
  return name.replace(/^(?:create|make|get)(?:_+(?=.)|(?=[\p{Lu}\d]))/u, "");
}

function canBeTagged(node: ts.Node): node is ts.Node {
  const value = heldValue(node);
  if (value && ts.isClassExpression(value)) return false;
  if (ts.isVariableDeclaration(node)) return ts.isVariableStatement(node.parent.parent);
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isExportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isClassElement(node)
  );
}
