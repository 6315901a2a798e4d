// Registries that are data: an object, a `Map` or a list, and the calls and assignments that fill one.
import { ts } from "ts-morph";
import type { RegistryShape } from "../../model/registry.js";
import { groupBy } from "../../text/order.js";
import { valueOfMember } from "../keys/members.js";
import { heldValue } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { finalSymbol, isAssignment, isName, nodesIn, pathText, unwrapped, valueSymbolAt } from "../source/symbols.js";
import { KEY_NAMES, type RegistryEntry, type WrittenRegistry, keyText, namePath } from "./entry.js";

const ADDING_CALL = /^(?:set|register|add|define|push|use|install|provide|put)/i;
const MAX_DEPTH = 20;

export function tableRegistries(program: Program, file: ts.SourceFile): WrittenRegistry[] {
  const { checker } = program;
  const expressions = nodesIn(file, ts.isExpression);
  const written = expressions.flatMap((node) => {
    const entries = isHeld(node) ? entriesOf(checker, node) : undefined;
    return entries
      ? { name: namePath(node) || (ts.isCallExpression(node) ? pathText(node.expression) : ""), node, entries }
      : [];
  });
  const additions = groupBy(
    expressions.flatMap((node) => additionBy(program, node) ?? []),
    ({ target }) => target,
  );
  const addedTo = (target: string): RegistryEntry[] =>
    (additions.get(target) ?? []).toSorted((a, b) => a.end - b.end).flatMap(({ entries }) => entries);
  const targetOf = (name: string): string =>
    [...additions.keys()].find((target) => `.${name}`.endsWith(`.${target}`)) ?? "";
  const filled = new Set(written.map(({ name }) => targetOf(name)));
  return [
    ...written.map(({ name, node, entries }) => ({
      name,
      shape: entries.length > 0 ? shapeOf(node, entries) : ("series of calls" as const),
      entries: [...entries, ...addedTo(targetOf(name))],
    })),
    ...[...additions.keys()]
      .filter((name) => !filled.has(name))
      .map((name) => ({ name, shape: "series of calls" as const, entries: addedTo(name) })),
  ];
}

function shapeOf(node: ts.Expression, entries: readonly RegistryEntry[]): RegistryShape {
  if (entries.every(({ key }) => key === undefined)) return "list";
  return ts.isNewExpression(unwrapped(node)) ? "Map" : "object";
}

/** True where a value gets a name, is returned, or is a call such as `registerAll([…])`. */
function isHeld(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.initializer === node;
  if (isAssignment(parent)) return parent.right === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    ts.isExportAssignment(parent) ||
    ts.isReturnStatement(parent) ||
    (ts.isExpressionStatement(parent) && ts.isCallExpression(node))
  );
}

/** Undefined if the expression is no table. */
function entriesOf(checker: ts.TypeChecker, wrapped: ts.Expression, depth = 0): RegistryEntry[] | undefined {
  const node = unwrapped(wrapped);
  const inner = (part: ts.Expression): RegistryEntry[] | undefined =>
    depth < MAX_DEPTH ? entriesOf(checker, part, depth + 1) : undefined;
  const spread = (part: ts.Expression): RegistryEntry[] =>
    inner(part) ?? [{ key: `...${part.getText()}`, values: [part], node: part }];
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap((property): RegistryEntry[] => {
      if (ts.isSpreadAssignment(property)) return spread(property.expression);
      const { name } = property;
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
          ? name
          : property;
      return [{ key: ts.isComputedPropertyName(name) ? name.expression : name.text, values: [value], node: name }];
    });
  }
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.flatMap((element) =>
      ts.isSpreadElement(element) ? spread(element.expression) : elementEntry(element),
    );
  }
  if (ts.isElementAccessExpression(node))
    return ts.isObjectLiteralExpression(unwrapped(node.expression)) ? inner(node.expression) : undefined;
  if (ts.isNewExpression(node) || ts.isCallExpression(node)) {
    const callee = pathText(node.expression);
    const parts = node.arguments ?? [];
    const [first] = parts;
    if (ts.isPropertyAccessExpression(node.expression) && /\.(?:map|concat|reduce)$/.test(callee)) {
      const start = inner(node.expression.expression);
      return start && callee.endsWith(".concat")
        ? [...start, ...parts.flatMap((part) => inner(part) ?? elementEntry(part))]
        : start;
    }
    if (callee === "Object.assign") return parts.flatMap((part) => inner(part) ?? []);
    if (callee === "Object.values") return first && inner(first)?.map((entry) => ({ ...entry, key: undefined }));
    if (!first) return callee === "Map" ? [] : undefined;
    // Any other call counts if it is handed a table that is written out, as in `createRegistry({ … })`.
    const isKnown = /^(?:Map|Set|Array\.from|Object\.(?:freeze|seal|entries|fromEntries))$/.test(callee);
    return isKnown || (parts.length === 1 && !isName(unwrapped(first))) ? inner(first) : undefined;
  }
  const symbol = isName(node) ? finalSymbol(checker, valueSymbolAt(checker, node)) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (symbol && declaration && ts.isSourceFile(declaration)) {
    return checker.getExportsOfModule(symbol).flatMap((exported) => {
      const value = finalSymbol(checker, exported)?.valueDeclaration;
      return value
        ? { key: exported.name, values: [value], node: ts.getNameOfDeclaration(exported.declarations?.[0]) ?? value }
        : [];
    });
  }
  const held = declaration && (heldValue(declaration) ?? valueOfMember(declaration));
  return held && inner(held);
}

/** A pair, a record such as `{ name: "a", class: A }`, or a product that carries its own key. */
function elementEntry(element: ts.Expression): RegistryEntry {
  const node = unwrapped(element);
  const [key, value, ...more] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (key && value && more.length === 0) return { key, values: [value], node: key };
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  const named = KEY_NAMES.map((wanted) => properties.find(({ name }) => name.getText() === wanted)).find(Boolean);
  return { key: named?.initializer, values: [element], node: element };
}

/** `target.set(key, X)`, `register(key, X)`, `register(X)`, `target[key] = X`, and such a call in a loop over a table. */
function additionBy(
  program: Program,
  node: ts.Expression,
): { target: string; end: number; entries: RegistryEntry[] } | undefined {
  const added = (target: ts.Expression, entries: RegistryEntry[]): ReturnType<typeof additionBy> => ({
    target:
      pathText(target)
        .replace(/^this\./, "")
        .replace(/^\..*/, "") || namePath(node),
    end: node.end,
    entries: entries.flatMap((entry) => loopedOver(program.checker, entry) ?? entry),
  });
  if (isAssignment(node)) {
    const left = unwrapped(node.left);
    if (!ts.isElementAccessExpression(left) && !ts.isPropertyAccessExpression(left)) return undefined;
    const key = ts.isElementAccessExpression(left) ? left.argumentExpression : left.name.text;
    return pathText(left.expression) === "this"
      ? undefined
      : added(left.expression, [{ key, values: [node.right], node: left }]);
  }
  const verb = ts.isCallExpression(node) ? (pathText(node.expression).split(".").at(-1) ?? "") : "";
  if (!ts.isCallExpression(node) || !ADDING_CALL.test(verb)) return undefined;
  let target: ts.Expression = node.expression;
  while (ts.isPropertyAccessExpression(target) && target.name.text === verb && pathText(target.expression) !== "this") {
    target = ts.isCallExpression(target.expression) ? target.expression.expression : target.expression;
  }
  const [first, second] = node.arguments;
  const isKey = (part: ts.Expression): boolean =>
    keyText(program, part) !== undefined ||
    (program.checker.getTypeAtLocation(part).flags & (ts.TypeFlags.StringLike | ts.TypeFlags.EnumLike)) !== 0;
  if (first && second && (verb === "set" || isKey(first))) {
    // Flags and options may stand beside the product, as in `register("a", true, A, { late: true })`.
    const isSetting = (part: ts.Expression): boolean =>
      ts.isLiteralExpression(part) || ts.isObjectLiteralExpression(part) || /^(?:true|false)$/.test(part.getText());
    const value = node.arguments.slice(1).find((part) => !isSetting(part)) ?? second;
    return added(target, [{ key: first, values: [value], node: first }]);
  }
  if (first && second && isKey(second)) return added(target, [{ key: second, values: [first], node: second }]);
  return added(
    target,
    node.arguments.flatMap((part) =>
      ts.isSpreadElement(part) ? (entriesOf(program.checker, part.expression) ?? []) : elementEntry(part),
    ),
  );
}

/** The entries of the table that a loop goes through, if this entry only adds the loop's variable. */
function loopedOver(checker: ts.TypeChecker, { values: [value] }: RegistryEntry): RegistryEntry[] | undefined {
  const bare = value && ts.isExpression(value) ? unwrapped(value) : undefined;
  const name = bare && ts.isNewExpression(bare) ? bare.expression : bare;
  const declared = name && ts.isIdentifier(name) ? checker.getSymbolAtLocation(name)?.valueDeclaration : undefined;
  const variable = declared && ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
  const loop = variable?.parent.parent;
  if (loop && ts.isForOfStatement(loop)) return entriesOf(checker, loop.expression);
  const callee = loop && ts.isCallExpression(loop) ? loop.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && callee.name.text === "forEach"
    ? entriesOf(checker, callee.expression)
    : undefined;
}
