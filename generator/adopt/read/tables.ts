// Registries that are data: an object, a `Map` or a list, with the calls and assignments that fill it.
import { ts } from "ts-morph";
import { type Program, deferredBy, isAssignment, isName, nodesIn, pathText, unwrapped } from "../../scan/shared.js";
import { groupBy } from "../../text/order.js";
import { type Addition, additionBy } from "./additions.js";
import { entriesOf, exportEntries } from "./literals.js";
import { type RegistryShape, type WrittenEntry, type WrittenRegistry, isBarrelFile, namePath } from "./written.js";

export function tableRegistries(program: Program, file: ts.SourceFile): WrittenRegistry[] {
  if (isBarrelFile(file))
    return [
      {
        name: "",
        shape: "file of exports",
        holder: file,
        entries: exportEntries(program.checker, file),
        otherCode: [],
      },
    ];
  const expressions = nodesIn(file, ts.isExpression);
  const written = expressions.flatMap((node) => {
    const entries = mayBeTable(node) ? entriesOf(program.checker, node) : undefined;
    return entries
      ? {
          name: namePath(node) || (ts.isCallExpression(node) ? pathText(node.expression).replace(/^\.+/, "") : ""),
          node,
          entries,
        }
      : [];
  });
  const all = expressions.flatMap((node) => additionBy(program, node) ?? []).sort((a, b) => a.node.end - b.node.end);
  const additions = groupBy(all, targetName);
  // A table in the body of a function has that function's name, and is not what calls of it fill.
  const targetOf = ({ name, node: { parent } }: (typeof written)[number]): string | undefined =>
    ts.isStatement(parent) || ts.isArrowFunction(parent)
      ? undefined
      : [...additions.keys()].find((target) => `.${name}`.endsWith(`.${target}`));
  const addedTo = (target: string | undefined): Addition[] =>
    target === undefined ? [] : (additions.get(target) ?? []);
  const filled = new Set(written.map(targetOf));
  return [
    ...written.map((table) => withAdditions(table.name, table.node, table.entries, addedTo(targetOf(table)))),
    ...[...additions].flatMap(([name, own]) => (filled.has(name) ? [] : withAdditions(name, own[0].target, [], own))),
  ];
}

/** What the table is called that this adds to. A chain of calls on a new one has the name that it is given. */
function targetName({ target, node }: Addition): string {
  return (
    pathText(target)
      .replace(/^this\./, "")
      .replace(/^\..*/, "") || namePath(node)
  );
}

/** What is added under a condition, or by a function to a table that has its entries already, is added at run time. */
function withAdditions(
  name: string,
  holder: ts.Expression,
  written: readonly WrittenEntry[],
  additions: readonly Addition[],
): WrittenRegistry {
  const isBeside = ({ node }: Addition): boolean => startOf(node) === startOf(holder);
  const isFilled =
    written.length > 0 || (!isName(holder) && additions.some((each) => isBeside(each) && !each.forwards));
  const later = additions.filter((each) => each.forwards || each.isConditional || (isFilled && !isBeside(each)));
  return {
    name,
    holder,
    shape: written.length > 0 ? shapeOf(holder, written) : "series of calls",
    entries: [...written, ...additions.filter((each) => !later.includes(each)).flatMap(({ entries }) => entries)],
    otherCode: later.map(({ node }) => ({ node, kind: "adds later" })),
  };
}

/** The function or class whose call or construction evaluates a node. It is undefined if loading the file does. */
function startOf(node: ts.Node): ts.Node | undefined {
  const owner = deferredBy(node);
  return owner && (ts.isConstructorDeclaration(owner) || ts.isPropertyDeclaration(owner)) ? owner.parent : owner;
}

function shapeOf(node: ts.Expression, entries: readonly WrittenEntry[]): RegistryShape {
  if (entries.every(({ writtenKey }) => writtenKey === undefined)) return "list";
  return ts.isNewExpression(unwrapped(node)) ? "Map" : "object";
}

/** True where a value gets a name, is returned, or is a call such as `registerAll([…])`; and for a list that is an argument, or is gone through. */
function mayBeTable(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.initializer === node;
  if (isAssignment(parent)) return parent.right === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    ts.isExportAssignment(parent) ||
    ts.isReturnStatement(parent) ||
    (ts.isArrayLiteralExpression(node) && (ts.isForOfStatement(parent) || ts.isCallOrNewExpression(parent))) ||
    (ts.isExpressionStatement(parent) && ts.isCallExpression(node))
  );
}
