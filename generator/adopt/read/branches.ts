// Registries that decide: a `switch`, a chain of `if`s or of `? :`, or all of them in one function.
import { ts } from "ts-morph";
import { type Program, isAssignment, isName, nodesIn, unwrapped } from "../../scan/shared.js";
import { groupBy } from "../../text/order.js";
import type { Safety } from "../safety/safety.js";
import { because } from "./reasons.js";
import {
  type Link,
  type OtherCode,
  type WrittenEntry,
  type WrittenRegistry,
  chainStart,
  ends,
  keyText,
  namePath,
  otherwiseOf,
  returnedBy,
  statementsAround,
} from "./written.js";

type Branching = ts.SwitchStatement | Link;

interface Branch extends WrittenEntry {
  /** What is compared with the key. */
  readonly subject: ts.Expression;
  readonly statement: Branching;
}

export function branchingRegistries(program: Program, safety: Safety, file: ts.SourceFile): WrittenRegistry[] {
  const branches = nodesIn(file, isBranching).flatMap((node) =>
    ts.isSwitchStatement(node) ? casesOf(node) : testsOf(program, safety, node),
  );
  const ownerOf = ({ statement }: Branch): ts.Node => ts.findAncestor(statement, ts.isFunctionLike) ?? file;
  return [...groupBy(branches, ownerOf)].flatMap(([owner, own]) => {
    const groups = [...groupBy(own, ({ subject }) => safety.identityOf(subject)).values()];
    return groups.map((group): WrittenRegistry => {
      const name = namePath(owner) || namePath(group[0].statement);
      const suffix = groups.length > 1 || name === "" ? group[0].subject.getText().replace(/[^\w$.]/g, "") : "";
      return {
        name: [name, suffix].filter(Boolean).join("."),
        holder: owner,
        subject: group[0].subject,
        ...registryOf(program, group),
      };
    });
  });
}

/** The registry is the branches of the block that has most. One that stands under another condition is no part of it. */
function registryOf(
  program: Program,
  all: readonly Branch[],
): Pick<WrittenRegistry, "shape" | "entries" | "otherCode"> {
  const weight = (group: readonly Branch[]): number => group.filter(({ testsKeyAlone }) => testsKeyAlone).length;
  const [main = []] = [...groupBy(all, ({ statement }) => topOf(statement).parent).values()].sort(
    (a, b) => weight(b) - weight(a),
  );
  const hasSwitch = main.some(({ statement }) => ts.isSwitchStatement(statement));
  const byKey = groupBy(main, (branch) => keyText(program, branch.writtenKey) ?? branch);
  const entries = [...byKey.values()].flatMap((branches): WrittenEntry[] => {
    const alone = branches.filter(({ testsKeyAlone }) => testsKeyAlone);
    if (alone.length > 0) return deciding(alone);
    return hasSwitch || branches[0].values.length === 0
      ? []
      : [{ ...branches[0], unsupported: because("more-than-key") }];
  });
  return {
    shape: hasSwitch ? "switch" : "chain of ifs",
    entries,
    otherCode: otherCodeOf(main.filter(({ testsKeyAlone }) => testsKeyAlone)),
  };
}

/** Of the branches for one key, the first that gives a value or exits. Earlier branches make the entry a custom one. */
function deciding(branches: readonly Branch[]): WrittenEntry[] {
  const index = branches.findIndex(({ values, code }) => values.length > 0 || ends(code?.at(-1)));
  const branch = branches[index];
  if (!branch) return branches.filter(({ statement }) => ts.isSwitchStatement(statement)).slice(0, 1);
  const goesOn = branch.code !== undefined && !ends(branch.code.at(-1)) && index < branches.length - 1;
  if (index > 0 || goesOn) return [{ ...branch, custom: because("second-branch") }];
  return [branches.length > 1 ? { ...branch, pinned: because("second-branch") } : branch];
}

/** The statement of the block, or the body of the function, that a branch is in. */
function topOf(branching: Branching): ts.Node {
  const start = chainStart(branching);
  const top = ts.findAncestor(start, (node) => ts.isStatement(node) || ts.isArrowFunction(node.parent)) ?? start;
  const { parent } = top;
  const isOnlyOtherwise =
    ts.isBlock(parent) &&
    parent.statements.length === 1 &&
    ts.isIfStatement(parent.parent) &&
    parent.parent.elseStatement === parent;
  return isOnlyOtherwise ? topOf(parent.parent) : top;
}

function otherCodeOf(branches: readonly Branch[]): OtherCode[] {
  const own = new Set<ts.Node>(branches.map(({ statement }) => statement));
  const last = branches.at(-1)?.statement;
  if (!last) return [];
  const top = topOf(last);
  const around = statementsAround(top);
  const tops = new Set(branches.map(({ statement }) => topOf(statement)));
  const links = [...tops].flatMap(linksFrom).filter((link) => link.pos < last.pos && !own.has(link));
  const earlier = [
    ...around.filter((each) => each.end <= top.pos && !tops.has(each)),
    ...links.map(({ thenStatement }) => thenStatement),
  ];
  const next = around.find(({ pos }) => pos >= top.end);
  const fallback = ts.isSwitchStatement(last) ? last.caseBlock.clauses.find(ts.isDefaultClause) : otherwiseOf(last);
  const assigns = branches.some(({ code, values }) => code && values.length > 0 && returnedBy(code).length === 0);
  const others = [
    ...earlier
      .filter((each) => returnedBy([each]).length > 0)
      .map((node) => ({ node, kind: "decides first" }) as const),
    { node: fallback ?? (assigns ? undefined : next), kind: "default" } as const,
    { node: assigns && next && !ts.isReturnStatement(next) ? next : undefined, kind: "goes on" } as const,
  ];
  return others.flatMap(({ node, kind }) => (node ? { node, kind } : []));
}

function linksFrom(node: ts.Node | undefined): ts.IfStatement[] {
  return node && ts.isIfStatement(node) ? [node, ...linksFrom(node.elseStatement)] : [];
}

function isBranching(node: ts.Node): node is Branching {
  return ts.isSwitchStatement(node) || ts.isIfStatement(node) || ts.isConditionalExpression(node);
}

function casesOf(statement: ts.SwitchStatement): Branch[] {
  const { clauses } = statement.caseBlock;
  return clauses.flatMap((clause, index) => {
    if (!ts.isCaseClause(clause)) return [];
    const last = clauses.findIndex((each, at) => at >= index && ends(each.statements.at(-1)));
    const code = clauses.slice(index, last < 0 ? undefined : last + 1).flatMap(({ statements }) => statements);
    const { expression: key } = clause;
    return {
      writtenKey: key,
      values: resultsOf(code),
      node: clause,
      shown: key,
      code,
      subject: unwrapped(statement.expression),
      statement,
      testsKeyAlone: true,
    };
  });
}

function testsOf(program: Program, safety: Safety, statement: Link): Branch[] {
  const code = ts.isIfStatement(statement) ? [statement.thenStatement] : undefined;
  const values = ts.isIfStatement(statement) ? resultsOf([statement.thenStatement]) : [statement.whenTrue];
  const terms = termsOf(ts.isIfStatement(statement) ? statement.expression : statement.condition);
  const pairs = terms.map(({ term }) => comparisons(program, term));
  const subjects = new Set(pairs.flat().map(([subject]) => safety.identityOf(subject)));
  const testsKeyAlone = subjects.size === 1 && terms.every(({ isEnough }, index) => isEnough && pairs[index]?.length);
  return pairs.flat().map(([subject, key]) => ({
    writtenKey: key,
    values,
    node: statement,
    shown: key,
    pinned: isLoose(safety.checker, subject, key) ? because("loose-equality") : undefined,
    code,
    subject: unwrapped(subject),
    statement,
    testsKeyAlone,
  }));
}

/** True for `==` on what may be no string, and so may equal a key without being it. */
function isLoose(checker: ts.TypeChecker, subject: ts.Expression, { parent }: ts.Expression): boolean {
  if (!ts.isBinaryExpression(parent) || parent.operatorToken.kind !== ts.SyntaxKind.EqualsEqualsToken) return false;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(subject));
  return !(type.isUnion() ? type.types : [type]).every(({ flags }) => flags & ts.TypeFlags.StringLike);
}

/** The operands of a condition. An operand `isEnough` to make it true if only `||` joins it to the others. */
function termsOf(condition: ts.Expression, isEnough = true): { term: ts.Expression; isEnough: boolean }[] {
  const term = unwrapped(condition);
  const operator = ts.isBinaryExpression(term) ? term.operatorToken.kind : undefined;
  const isOr = operator === ts.SyntaxKind.BarBarToken;
  if (!ts.isBinaryExpression(term) || !(isOr || operator === ts.SyntaxKind.AmpersandAmpersandToken))
    return [{ term, isEnough }];
  return [term.left, term.right].flatMap((side) => termsOf(side, isEnough && isOr));
}

/** The pairs in `x === "a"`, and in `["a", "b"].includes(x)`. */
function comparisons(program: Program, node: ts.Expression): [subject: ts.Expression, key: ts.Expression][] {
  if (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === "includes"
  ) {
    const [list, [subject]] = [unwrapped(node.expression.expression), node.arguments];
    return subject && ts.isArrayLiteralExpression(list) ? list.elements.map((key) => [subject, key]) : [];
  }
  if (!ts.isBinaryExpression(node)) return [];
  const { left, right, operatorToken } = node;
  if (![ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.EqualsEqualsToken].includes(operatorToken.kind)) return [];
  if (keyText(program, right) !== undefined) return [[left, right]];
  return keyText(program, left) === undefined ? [] : [[right, left]];
}

/** What a branch returns. If it only assigns, an instance is preferred, then a name, and then the last value. */
function resultsOf(statements: readonly ts.Statement[]): ts.Expression[] {
  const returned = returnedBy(statements);
  if (returned.length > 0) return returned;
  const assigned = statements.flatMap((statement) => nodesIn(statement, isAssignment)).map(({ right }) => right);
  const instances = assigned.filter((value) => ts.isNewExpression(unwrapped(value)));
  return instances.length > 0 ? instances : [assigned.findLast(isName) ?? assigned.at(-1) ?? []].flat();
}
