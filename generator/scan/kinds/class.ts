// A class is built by its constructor, or else by its `static create`.
import { ts } from "ts-morph";
import { type DocComment, docCommentOf } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { isPublic, nodesIn } from "../source/symbols.js";
import { type Lineage, jsDocHeritage, lineageOf } from "../types/heritage.js";
import { NO_SCOPE, typeParametersOf } from "../types/typed.js";
import { type Construction, constructionBy, publicConstructors } from "./construction.js";
import { type ProductDeclaration, type ProductKind, exportStatement, heldValue, located } from "./declaration.js";

export const classes: ProductKind = (checker, file, wanted) =>
  nodesIn(file, ts.isClassLike, "class").flatMap((node) => {
    // An interface of the same name adds its heritage to the class's.
    const mayInherit =
      node.heritageClauses !== undefined ||
      jsDocHeritage(node).length > 0 ||
      declaredSymbol(checker, node)?.declarations?.length !== 1;
    const isListed = (mayInherit && wanted.includes("classes")) || (file.text.includes("@factory") && docOf(node).keys);
    return (isListed && describeClass(checker, node)) || [];
  });

export function describeClass(checker: ts.TypeChecker, node: ts.ClassLikeDeclaration): ProductDeclaration | undefined {
  const classSymbol = declaredSymbol(checker, node);
  if (!classSymbol) return undefined;
  const identity = located(checker, holderOf(node), node);
  const lineage = lineageOf(checker, classSymbol);
  const construction = (): Construction | undefined =>
    identity.exported && constructionOf(checker, checker.getTypeOfSymbol(identity.exported), classSymbol, lineage);
  return { kind: "class", ...identity, doc: docOf(node), classSymbol, lineage, construction };
}

function docOf(node: ts.ClassLikeDeclaration): DocComment {
  return docCommentOf(...new Set([exportStatement(node) ?? holderOf(node), node]));
}

/** The variable or default export that holds a class expression, or else the class itself. */
function holderOf(node: ts.ClassLikeDeclaration): ts.Node {
  const holder = ts.findAncestor(node.parent, (above) => !ts.isExpression(above));
  return holder && heldValue(holder) === node ? holder : node;
}

/** Undefined for a class that has neither a public constructor nor a public `static create`. */
function constructionOf(
  checker: ts.TypeChecker,
  statics: ts.Type,
  symbol: ts.Symbol,
  lineage: Lineage,
): Construction | undefined {
  const signatures = publicConstructors(statics);
  const itself = {
    typeParameters: typeParametersOf(symbol),
    typeArguments: lineage.ancestors[0]?.typeArguments ?? [],
    scope: lineage.ancestors[0]?.scope ?? NO_SCOPE,
    type: checker.getDeclaredTypeOfSymbol(symbol),
    results: [],
    lineage,
  };
  if (signatures.length > 0) return { ...itself, kind: "new", signatures, promised: false };
  const create = statics.getProperty("create");
  if (!create || !isPublic(create.valueDeclaration)) return undefined;
  const called = constructionBy(checker, "create", checker.getTypeOfSymbol(create).getCallSignatures());
  // `static create<T>(this: { prototype: T }): T` makes whichever class it is called on.
  const isPolymorphic = called?.signatures[0]?.thisParameter !== undefined && called.typeParameters.length > 0;
  if (isPolymorphic) return itself.typeParameters.length === 0 ? { ...called, ...itself } : undefined;
  const isOwn = create.valueDeclaration && declaredSymbol(checker, create.valueDeclaration.parent) === symbol;
  return isOwn || called?.type.getSymbol() === symbol ? called : undefined;
}
