// The entries of a table that is written out: an object, a `Map` or a list.
import { ts } from "ts-morph";
import {
  finalSymbol,
  heldValue,
  isName,
  pathText,
  unwrapped,
  valueOfMember,
  valueSymbolAt,
} from "../../scan/shared.js";
import { because } from "./reasons.js";
import { KEY_NAMES, type WrittenEntry } from "./written.js";

const MAX_DEPTH = 20;

type Inner = (part: ts.Expression) => WrittenEntry[] | undefined;

/** Undefined if the expression is no table. */
export function entriesOf(checker: ts.TypeChecker, wrapped: ts.Expression, depth = 0): WrittenEntry[] | undefined {
  const node = unwrapped(wrapped);
  const inner: Inner = (part) => (depth < MAX_DEPTH ? entriesOf(checker, part, depth + 1) : undefined);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((each) =>
      ts.isSpreadAssignment(each) ? spreadEntries(each, inner) : propertyEntry(each),
    );
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((each) =>
      ts.isSpreadElement(each) ? spreadEntries(each, inner) : elementEntry(each),
    );
  if (ts.isElementAccessExpression(node))
    return ts.isObjectLiteralExpression(unwrapped(node.expression)) ? inner(node.expression) : undefined;
  if (ts.isNewExpression(node) || ts.isCallExpression(node)) return callEntries(node, inner);
  const symbol = isName(node) ? finalSymbol(checker, valueSymbolAt(checker, node)) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (declaration && ts.isSourceFile(declaration)) return exportEntries(checker, declaration);
  const held = declaration && (heldValue(declaration) ?? valueOfMember(declaration));
  return held && inner(held);
}

function spreadEntries(part: ts.SpreadAssignment | ts.SpreadElement, inner: Inner): WrittenEntry[] {
  const unsupported = because("unknown-spread");
  return (
    inner(part.expression) ?? [
      { writtenKey: undefined, values: [part.expression], node: part, shown: part, unsupported },
    ]
  );
}

function propertyEntry(part: Exclude<ts.ObjectLiteralElementLike, ts.SpreadAssignment>): WrittenEntry {
  const { name } = part;
  const written = ts.isPropertyAssignment(part) ? part.initializer : part;
  const value = ts.isShorthandPropertyAssignment(part) ? name : written;
  if (ts.isComputedPropertyName(name)) return { writtenKey: name.expression, values: [value], node: part, shown: name };
  const unsupported =
    name.text === "__proto__" && ts.isPropertyAssignment(part) ? because("sets-prototype") : undefined;
  return { writtenKey: name.text, values: [value], node: part, shown: name, unsupported };
}

/** A pair, a record such as `{ name: "a", class: A }`, or a product that carries its own key. */
export function elementEntry(part: ts.Expression): WrittenEntry {
  const node = unwrapped(part);
  const [key, value, ...more] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (key && value && more.length === 0) return { writtenKey: key, values: [value], node: part, shown: key };
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  const named = KEY_NAMES.map((wanted) => properties.find(({ name }) => name.getText() === wanted)).find(Boolean);
  return { writtenKey: named?.initializer, values: [part], node: part, shown: part };
}

function callEntries(
  { expression, arguments: given }: ts.NewExpression | ts.CallExpression,
  inner: Inner,
): WrittenEntry[] | undefined {
  const callee = pathText(expression);
  const parts = given ?? [];
  const [first] = parts;
  if (
    ts.isPropertyAccessExpression(expression) &&
    /\.(?:map|flatMap|concat|reduce|filter|find|some|forEach|sort|toSorted|slice)$/.test(callee)
  ) {
    // A table that has a name is a registry by that name, wherever it is gone through.
    const isDerived = /\.(?:map|concat|reduce)$/.test(callee) || !isName(unwrapped(expression.expression));
    const start = isDerived ? inner(expression.expression) : undefined;
    return start && callee.endsWith(".concat")
      ? [...start, ...parts.flatMap((part) => inner(part) ?? elementEntry(part))]
      : start;
  }
  if (callee === "Object.assign") return parts.flatMap((part) => inner(part) ?? []);
  if (callee === "Object.values") {
    const pinned = because("other-table");
    return first && inner(first)?.map((entry) => ({ ...entry, writtenKey: undefined, pinned }));
  }
  if (!first) return callee === "Map" ? [] : undefined;
  // Any other call counts if it is handed a table that is written out, as in `createRegistry({ … })`.
  const isKnown = /^(?:Map|Set|Array\.from|Object\.(?:freeze|seal|entries|fromEntries))$/.test(callee);
  return isKnown || (parts.length === 1 && !isName(unwrapped(first))) ? inner(first) : undefined;
}

/** The values that a module exports. Each entry is the name, or the `export *`, that hands one on. */
export function exportEntries(checker: ts.TypeChecker, file: ts.SourceFile): WrittenEntry[] {
  const exportsOf = (node: ts.Node | undefined): ts.Symbol[] => {
    const module = node && checker.getSymbolAtLocation(node);
    return module ? checker.getExportsOfModule(module) : [];
  };
  const stars = file.statements.filter(ts.isExportDeclaration).filter(({ exportClause }) => !exportClause);
  const starOf = new Map(
    stars.toReversed().flatMap((star) => exportsOf(star.moduleSpecifier).map((symbol) => [symbol, star] as const)),
  );
  return exportsOf(file).flatMap((exported) => {
    const value = finalSymbol(checker, exported)?.valueDeclaration;
    const [declaration] = exported.declarations ?? [];
    const node = starOf.get(exported) ?? declaration;
    if (!value || !node || ts.isTypeOnlyExportDeclaration(node)) return [];
    return { writtenKey: exported.name, values: [value], node, shown: ts.getNameOfDeclaration(declaration) ?? value };
  });
}
