// A registry as its source has it, before anything in it is resolved.
import { ts } from "ts-morph";
import {
  Evaluator,
  type Program,
  declaredName,
  declaredSymbol,
  isAssignment,
  nodesIn,
  pathText,
  symbolAt,
  unwrapped,
} from "../../scan/shared.js";
import type { Findings } from "./reasons.js";

export type RegistryShape =
  "switch" | "chain of ifs" | "object" | "Map" | "series of calls" | "list" | "file of exports";

export interface WrittenEntry extends Findings {
  /** Undefined in a list, where a product carries its own. */
  readonly writtenKey: ts.Expression | string | undefined;
  /** All that the entry may give. It is empty for a `case` that only throws. */
  readonly values: readonly ts.Node[];
  /** The clause, `if`, property, element or call that is the entry. Several keys may share an `if`. */
  readonly node: ts.Node;
  /** What the report points at. No two entries share it. */
  readonly shown: ts.Node;
  /** For a branch: the statements that run, and what is compared with the key. */
  readonly code?: readonly ts.Statement[] | undefined;
  readonly subject?: ts.Expression;
  /** False for a branch whose condition asks for more than the key. */
  readonly testsKeyAlone?: boolean;
}

export interface WrittenRegistry {
  readonly name: string;
  readonly shape: RegistryShape;
  /** If two entries have the same key, the later one counts. */
  readonly entries: readonly WrittenEntry[];
  /** The function that decides; or the table, or what it is called where it is filled. */
  readonly holder: ts.Node;
  /** What a branching registry compares with its keys. */
  readonly subject?: ts.Expression | undefined;
  /** Code that is not an entry, but affects what the registry returns. */
  readonly otherCode: readonly OtherCode[];
}

export interface OtherCode {
  readonly node: ts.Node;
  readonly kind: "default" | "decides first" | "goes on" | "adds later";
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
  if (name && ts.isComputedPropertyName(name)) return pathText(name.expression);
  return ts.isExportAssignment(node) || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)
    ? "default"
    : undefined;
}

/** The one string that a key is sure to be. A member of a numeric enum has its name. */
export function keyText(program: Program, key: WrittenEntry["writtenKey"]): string | undefined {
  if (typeof key !== "object") return key;
  const member = enumMemberAt(program.checker, key);
  if (member && typeof program.checker.getConstantValue(member) === "number")
    return declaredSymbol(program.checker, member)?.name;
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

export function enumMemberAt(checker: ts.TypeChecker, key: ts.Expression): ts.EnumMember | undefined {
  const node = unwrapped(key);
  const declaration = ts.isPropertyAccessExpression(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
  return declaration && ts.isEnumMember(declaration) ? declaration : undefined;
}

/** True if the code after this statement never follows it. */
export function ends(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return ends(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) return ends(statement.thenStatement) && ends(statement.elseStatement);
  if (ts.isTryStatement(statement))
    return ends(statement.tryBlock) && (!statement.catchClause || ends(statement.catchClause.block));
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}

export type Link = ts.IfStatement | ts.ConditionalExpression;

/** What runs, or is given, if the link's condition does not hold. */
export function otherwiseOf(link: Link): ts.Node | undefined {
  return ts.isIfStatement(link) ? link.elseStatement : link.whenFalse;
}

/** The first link of the chain of `else if`s or `? :`s that a node is in. */
export function chainStart(node: ts.Node): ts.Node {
  const { parent } = node;
  const isLater = (ts.isIfStatement(parent) || ts.isConditionalExpression(parent)) && otherwiseOf(parent) === node;
  return isLater ? chainStart(parent) : node;
}

/** The statements beside a node, itself included. None if it is not in a list of them. */
export function statementsAround({ parent }: ts.Node): readonly ts.Statement[] {
  const hasList =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseClause(parent) ||
    ts.isDefaultClause(parent);
  return hasList ? parent.statements : [];
}

export function isImportOrExport(node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}

/** True for a file that only imports and re-exports. */
export function isBarrelFile({ statements }: ts.SourceFile): boolean {
  return statements.every(isImportOrExport);
}

/** The barrel that has all of a registry's entries, if it only goes through another file's exports. */
export function barrelOf({ entries, holder }: Pick<WrittenRegistry, "entries" | "holder">): ts.SourceFile | undefined {
  const [file, ...others] = new Set(entries.map(({ node }) => node.getSourceFile()));
  return file && others.length === 0 && file !== holder.getSourceFile() && isBarrelFile(file) ? file : undefined;
}
