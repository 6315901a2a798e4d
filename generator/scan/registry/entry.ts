// A registry as its source has it, before anything in it is resolved.
import { ts } from "ts-morph";
import type { RegistryShape } from "../../model/registry.js";
import { Evaluator } from "../keys/constants.js";
import type { Program } from "../loading/program.js";
import { declaredName, isAssignment, nodesIn, pathText, symbolAt } from "../source/symbols.js";

export interface RegistryEntry {
  /** Undefined in a list, where a product carries its own. */
  readonly key: ts.Expression | string | undefined;
  /** All that the entry may give. It is empty for a `case` that only throws. */
  readonly values: readonly ts.Node[];
  /** What the report points at. */
  readonly node: ts.Node;
}

export interface WrittenRegistry {
  readonly name: string;
  readonly shape: RegistryShape;
  /** Of two with one key, the later counts. */
  readonly entries: readonly RegistryEntry[];
  readonly fallback?: ts.Node | undefined;
}

/** What a member that holds a key is usually called, the likeliest first. */
export const KEY_NAMES = ["name", "id", "key", "type", "kind"];

/** The names of the declarations around a node, outermost first, as in `DriverFactory.create`. */
export function namePath(node: ts.Node): string {
  const names: string[] = [];
  for (let above = node; !ts.isSourceFile(above); above = above.parent) {
    const own = isAssignment(above) ? pathText(above.left).replace(/^this\./, "") : ownName(above);
    if (own) names.unshift(own);
  }
  return names.join(".");
}

function ownName(node: ts.Node): string | undefined {
  const isNamed =
    ts.isVariableDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isObjectLiteralElement(node);
  const name = isNamed ? node.name : undefined;
  if (name && "text" in name) return name.text;
  return ts.isExportAssignment(node) || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)
    ? "default"
    : undefined;
}

/** The one string that a key is sure to be. */
export function keyText(program: Program, key: RegistryEntry["key"]): string | undefined {
  if (typeof key !== "object") return key;
  const value = new Evaluator(program).expression(key, []);
  const isOwnName = typeof value === "string" && ts.isPropertyAccessExpression(key) && key.name.text === "name";
  const owner = isOwnName ? symbolAt(program.checker, key.expression) : undefined;
  if (owner && owner.flags & ts.SymbolFlags.Class) return declaredName(owner);
  return typeof value !== "string" && value.length === 1 ? value[0] : undefined;
}

/** What these statements return, apart from the functions in them. */
export function returnedBy(statements: readonly ts.Node[]): ts.Expression[] {
  return statements.flatMap((statement) => {
    const owner = ts.findAncestor(statement.parent, ts.isFunctionLike);
    return nodesIn(statement, ts.isReturnStatement, "return")
      .filter((node) => ts.findAncestor(node, ts.isFunctionLike) === owner)
      .flatMap(({ expression }) => expression ?? []);
  });
}
