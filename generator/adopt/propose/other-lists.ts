// The other places that list a registry's products, and that a new product would be missing from.
import path from "node:path";
import { ts } from "ts-morph";
import { asReference, isStandIn, isWithin, nodesIn, placeOf, symbolAt, unwrapped } from "../../scan/shared.js";
import { groupBy } from "../../text/order.js";
import type { OpenProject } from "../read/project.js";
import type { EntryProduct, Named, Registry } from "../read/registry.js";
import { keyText, namePath } from "../read/written.js";
import { documentLists } from "./document-lists.js";
import type { AdoptedEntry } from "./verdicts.js";

export interface OtherList extends Named {
  /** A document is a JSON or Markdown file. */
  readonly kind: "enum" | "document" | "code";
}

/** A list is one of the same products if it has this share of them, and at least half of its items are such. */
const SHARE = 0.75;

export function otherLists(
  { program, sources, inputs }: OpenProject,
  registry: Registry,
  adopted: readonly AdoptedEntry[],
): OtherList[] {
  const { checker } = program;
  const products = new Set(adopted.map(({ product }) => product));
  const least = Math.max(2, Math.ceil(products.size * SHARE));
  const byKey = new Map(adopted.map(({ key, product }) => [bare(key), product]));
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
    const named = type?.isNumberLiteral()
      ? type.getSymbol()?.name
      : ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
        ? keyText(program, node)
        : undefined;
    const text = type?.isStringLiteral() ? type.value : named;
    return text === undefined ? undefined : byKey.get(bare(text));
  };
  const productOf = (item: ts.Node): EntryProduct | undefined =>
    partsOf(item)
      .map((part) => declared(part) ?? keyed(part))
      .find(Boolean);

  const matches = <T>(items: readonly T[], productIn: (item: T) => EntryProduct | undefined): boolean => {
    if (items.length < least || items.length > adopted.length * 2) return false;
    const found = items.flatMap((item) => productIn(item) ?? []);
    return new Set(found).size >= least && found.length * 2 >= items.length;
  };
  const isOwn = (list: ts.Node): boolean => registry.entries.some(({ node }) => isWithin(node, list));
  const inCode = sources
    .filter((file) => !isStandIn(file))
    .flatMap((file) =>
      nodesIn(file, (node): node is ts.Node => matches(itemsOf(node) ?? [], productOf) && !isOwn(node)),
    )
    .map((list): OtherList => ({
      name: listName(list),
      place: placeOf(list),
      kind: ts.isEnumDeclaration(list) ? "enum" : "code",
    }));
  const inDocuments = documentLists(path.dirname(registry.file.fileName), inputs)
    .filter(({ items }) => matches(items, (texts) => texts.map((text) => byKey.get(bare(text))).find(Boolean)))
    .map(({ name, place }): OtherList => ({ name, place, kind: "document" }));
  return [...inCode, ...inDocuments];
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

function listName(list: ts.Node): string {
  const type = ts.findAncestor(
    list,
    (node) => ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
  );
  return type?.name.text ?? (namePath(list) || "a list");
}
