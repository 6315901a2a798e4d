// Registries that decide: a `switch`, a chain of `if`s or of `? :`, or all of them in one function.
import { ts } from "ts-morph";
import { groupBy } from "../../text/order.js";
import type { Program } from "../loading/program.js";
import { isAssignment, isName, nodesIn, unwrapped } from "../source/symbols.js";
import { type RegistryEntry, type WrittenRegistry, keyText, namePath, returnedBy } from "./entry.js";

interface Branch {
  /** The text of what is compared with the key. */
  readonly compared: string;
  readonly entry: RegistryEntry;
  readonly statement: ts.Node;
}

export function branchingRegistries(program: Program, file: ts.SourceFile): WrittenRegistry[] {
  const branches = nodesIn(file, isBranching).flatMap((node) =>
    ts.isSwitchStatement(node) ? casesOf(node) : testsOf(program, node),
  );
  const ownerOf = ({ statement }: Branch): ts.Node =>
    ts.findAncestor(statement, ts.isFunctionLike) ?? statement.getSourceFile();
  return [...groupBy(branches, ownerOf)].flatMap(([owner, own]) => {
    const groups = [...groupBy(own, ({ compared }) => compared)];
    return groups.map(([compared, group]): WrittenRegistry => {
      const switches = group.map(({ statement }) => statement).filter(ts.isSwitchStatement);
      const fallback = switches.flatMap(({ caseBlock }) => caseBlock.clauses.filter(ts.isDefaultClause));
      const name = namePath(owner) || namePath(group[0].statement);
      return {
        name: [name, groups.length > 1 || name === "" ? compared.replace(/[^\w$.]/g, "") : ""]
          .filter(Boolean)
          .join("."),
        shape: switches.length > 0 ? "switch" : "chain of ifs",
        // The first branch for a key is the one that runs.
        entries: group.map(({ entry }) => entry).toReversed(),
        fallback: fallback.find(({ statements }) =>
          resultsOf(statements).some((result) => ts.isNewExpression(unwrapped(result))),
        ),
      };
    });
  });
}

function isBranching(node: ts.Node): node is ts.SwitchStatement | ts.IfStatement | ts.ConditionalExpression {
  return ts.isSwitchStatement(node) || ts.isIfStatement(node) || ts.isConditionalExpression(node);
}

function casesOf(statement: ts.SwitchStatement): Branch[] {
  const { clauses } = statement.caseBlock;
  return clauses.flatMap((clause, index) => {
    if (!ts.isCaseClause(clause)) return [];
    const last = clauses.findIndex((each, at) => at >= index && ends(each.statements.at(-1)));
    const run = clauses.slice(index, last < 0 ? undefined : last + 1).flatMap(({ statements }) => statements);
    const entry = { key: clause.expression, values: resultsOf(run), node: clause.expression };
    return { compared: unwrapped(statement.expression).getText(), entry, statement };
  });
}

function ends(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return ends(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) return ends(statement.thenStatement) && ends(statement.elseStatement);
  if (ts.isTryStatement(statement)) return ends(statement.tryBlock);
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}

function testsOf(program: Program, statement: ts.IfStatement | ts.ConditionalExpression): Branch[] {
  const values = ts.isIfStatement(statement) ? resultsOf([statement.thenStatement]) : [statement.whenTrue];
  return comparisons(program, ts.isIfStatement(statement) ? statement.expression : statement.condition).map(
    ([compared, key]) => ({
      compared: unwrapped(compared).getText(),
      entry: { key, values, node: key },
      statement,
    }),
  );
}

/** The pairs in `x === "a" || x === "b"`, beside other conditions too, and in `["a", "b"].includes(x)`. */
function comparisons(program: Program, condition: ts.Expression): [compared: ts.Expression, key: ts.Expression][] {
  const node = unwrapped(condition);
  if (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === "includes"
  ) {
    const [list, [compared]] = [unwrapped(node.expression.expression), node.arguments];
    return compared && ts.isArrayLiteralExpression(list) ? list.elements.map((key) => [compared, key]) : [];
  }
  if (!ts.isBinaryExpression(node)) return [];
  const { left, right, operatorToken } = node;
  if ([ts.SyntaxKind.BarBarToken, ts.SyntaxKind.AmpersandAmpersandToken].includes(operatorToken.kind))
    return [left, right].flatMap((side) => comparisons(program, side));
  if (![ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.EqualsEqualsToken].includes(operatorToken.kind)) return [];
  if (keyText(program, right) !== undefined) return [[left, right]];
  return keyText(program, left) === undefined ? [] : [[right, left]];
}

/** What a branch returns, or else what it assigns: an instance for choice, else a name, else its last value. */
function resultsOf(statements: readonly ts.Statement[]): ts.Expression[] {
  const returned = returnedBy(statements);
  if (returned.length > 0) return returned;
  const assigned = statements.flatMap((statement) => nodesIn(statement, isAssignment)).map(({ right }) => right);
  const instances = assigned.filter((value) => ts.isNewExpression(unwrapped(value)));
  return instances.length > 0 ? instances : [assigned.findLast(isName) ?? assigned.at(-1) ?? []].flat();
}
