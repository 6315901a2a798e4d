// A function with `@factory` is called. So is a tagged constant that holds one, or a class such as a mixin's result.
import { ts } from "ts-morph";
import { docCommentOf } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { nodesIn } from "../source/symbols.js";
import { constructionBy, publicConstructors } from "./construction.js";
import { NO_LINEAGE, type ProductDeclaration, type ProductKind, heldValue, located } from "./declaration.js";

/** Also lists tagged declarations that can never be products, such as interfaces, so that their tags can be reported. */
export const taggedFunctions: ProductKind = (checker, file) =>
  (file.text.includes("@factory") ? nodesIn(file, canBeTagged) : []).flatMap((node) => {
    const overloads = overloadsOf(checker, node);
    if (overloads[0] !== node || !docCommentOf(...overloads).keys) return [];
    const declaration = describeFunction(checker, node);
    return declaration.construction() || !holdsValue(node) ? declaration : [];
  });

export function describeFunction(checker: ts.TypeChecker, node: ts.Node): ProductDeclaration {
  const identity = located(checker, node);
  const type =
    identity.exported && (ts.isFunctionDeclaration(node) || holdsValue(node))
      ? checker.getTypeOfSymbol(identity.exported)
      : undefined;
  const construction =
    type &&
    (constructionBy(checker, "function", type.getCallSignatures()) ??
      constructionBy(checker, "new", publicConstructors(type)));
  return {
    kind: "function",
    ...identity,
    keyName: identity.keyName && withoutVerb(identity.keyName),
    doc: docCommentOf(...overloadsOf(checker, node)),
    classSymbol: undefined,
    lineage: construction?.lineage ?? NO_LINEAGE,
    construction: () => construction,
  };
}

function holdsValue(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) || ts.isExportAssignment(node);
}

function overloadsOf(checker: ts.TypeChecker, node: ts.Node): ts.Node[] {
  const symbol = ts.isFunctionDeclaration(node) ? declaredSymbol(checker, node) : undefined;
  return symbol?.declarations?.filter(ts.isFunctionDeclaration) ?? [node];
}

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
