// The other places that list a registry's products, and that a new product would be missing from.
import { ts } from "ts-morph";
import { isStandIn } from "../../scan/loading/sources.js";
import { asReference, isWithin, nodesIn, placeOf, symbolAt, unwrapped } from "../../scan/source/symbols.js";
import { groupBy } from "../../text/order.js";
import type { TakenEntry } from "./verdicts.js";
import type { OpenProject } from "../read/project.js";
import type { EntryProduct, Named, Registry } from "../read/registry.js";
import { namePath } from "../read/written.js";

export interface OtherList extends Named {
  readonly kind: "enum" | "union" | "union of products" | "table" | "list" | "switch";
}

/** A list is one of the same products if it has this share of them, and at least half of its items are such. */
const SHARE = 0.75;

export function otherLists(
  { program: { checker }, sources }: OpenProject,
  registry: Registry,
  taken: readonly TakenEntry[],
): OtherList[] {
  const products = new Set(taken.map(({ product }) => product));
  const least = Math.max(2, Math.ceil(products.size * SHARE));
  const byKey = new Map(taken.map(({ key, product }) => [bare(key), product]));
  const byFile = groupBy([...products], ({ place }) => place.file);

  const declared = (node: ts.Node): EntryProduct | undefined => {
    const name = ts.isNewExpression(node) || ts.isTypeOfExpression(node) ? node.expression : node;
    const symbol = symbolAt(checker, ts.isTypeQueryNode(name) ? name.exprName : (asReference(name)?.name ?? name));
    const declaration = symbol?.valueDeclaration;
    const own = declaration && byFile.get(declaration.getSourceFile().fileName);
    return declaration && own?.find(({ place }) => place.line === placeOf(declaration).line);
  };
  const keyed = (node: ts.Node): EntryProduct | undefined => {
    if (ts.isStringLiteralLike(node)) return byKey.get(bare(node.text));
    if (ts.isMemberName(node) && ts.getNameOfDeclaration(node.parent as ts.Declaration) === node)
      return byKey.get(bare(node.text));
    const type = ts.isExpression(node) || ts.isTypeNode(node) ? checker.getTypeAtLocation(node) : undefined;
    const text = type?.isStringLiteral() ? type.value : type?.isNumberLiteral() ? type.getSymbol()?.name : undefined;
    return text === undefined ? undefined : byKey.get(bare(text));
  };
  const productOf = (item: ts.Node): EntryProduct | undefined =>
    partsOf(item)
      .map((part) => declared(part) ?? keyed(part))
      .find(Boolean);

  const isOwn = (list: ts.Node): boolean => registry.entries.some(({ node }) => isWithin(node, list));
  const lists = sources
    .filter((file) => !isStandIn(file))
    .flatMap((file) => nodesIn(file, (node): node is ts.Node => (itemsOf(node)?.length ?? 0) >= least))
    .filter((list) => {
      const items = itemsOf(list) ?? [];
      const found =
        isOwn(list) || items.length > taken.length * 2 ? [] : items.flatMap((item) => productOf(item) ?? []);
      return new Set(found).size >= least && found.length * 2 >= items.length;
    });
  return lists.map((list) => ({
    name: nameOf(list),
    place: placeOf(list),
    kind: ts.isUnionTypeNode(list) && list.types.some(declared) ? "union of products" : kindOf(list),
  }));
}

/** `BEST_BUY`, `bestBuy` and `best-buy` are one word. */
function bare(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

function itemsOf(node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isEnumDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node)) return node.members;
  if (ts.isUnionTypeNode(node)) return node.types;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  return ts.isCaseBlock(node) ? node.clauses.filter(ts.isCaseClause).map(({ expression }) => expression) : undefined;
}

/** What in an item may name a product: its name and its value, or the fields of a record or a pair. */
function partsOf(item: ts.Node, isInner = false): ts.Node[] {
  const node = ts.isExpression(item) ? unwrapped(item) : ts.isLiteralTypeNode(item) ? item.literal : item;
  if (ts.isEnumMember(node) || ts.isPropertyAssignment(node) || ts.isPropertySignature(node)) {
    const name = ts.isComputedPropertyName(node.name) ? node.name.expression : node.name;
    const value = ts.isPropertySignature(node) ? node.type : node.initializer;
    return [...(isInner ? [] : [name]), ...(value ? partsOf(value, true) : [])];
  }
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (!itemsOf(node)) return [node];
  return isInner ? [] : (itemsOf(node) ?? []).flatMap((part) => partsOf(part, true));
}

function kindOf(list: ts.Node): OtherList["kind"] {
  if (ts.isEnumDeclaration(list)) return "enum";
  if (ts.isUnionTypeNode(list)) return "union";
  if (ts.isCaseBlock(list)) return "switch";
  return ts.isArrayLiteralExpression(list) ? "list" : "table";
}

function nameOf(list: ts.Node): string {
  const type = ts.findAncestor(
    list,
    (node) => ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
  );
  return type?.name.text ?? (namePath(list) || kindOf(list));
}
