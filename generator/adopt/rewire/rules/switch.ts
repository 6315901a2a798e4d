// Before:  switch (name) { case "amazon": return new Amazon(config); default: throw new Error(name); }
// After:   if (isServiceName(name)) return serviceBuilders[name](config);
//          throw new Error(name);
//
// Where cases stay, so does the switch, and the test goes into its default. It leaves a case that another falls into,
// and one that would move past a case whose value is not known.
import { ts } from "ts-morph";
import { isWithin, nodesIn, pathText, unwrapped } from "../../../scan/shared.js";
import type { AdoptedEntry } from "../../propose/verdicts.js";
import { commentsIn } from "../../read/comments.js";
import { ends, statementsAround } from "../../read/written.js";
import type { Safety } from "../../safety/safety.js";
import { type Key, givingStatement, guardsFor, keyOf, keysThatReach, linksToMove, withoutLinks } from "../branch.js";
import { type Code, type Piece, code, joined } from "../code.js";
import {
  type Edit,
  copyOf,
  endOfLine,
  extentOf,
  gapAt,
  indentOf,
  insert,
  remove,
  replace,
  startWithComments,
  startsLine,
} from "../edits.js";
import type { FactoryCode } from "../factory-code.js";
import type { Entries, Rewrite, Rule } from "../rule.js";
import type { CodeStyle } from "../style.js";

/** The code that replaces the removed cases. */
interface Ending {
  readonly guard?: Code;
  readonly giving: Code;
  readonly returns: boolean;
  readonly after?: readonly string[];
}

export const switchRule: Rule<ts.SwitchStatement> = (statement, entries, factory, safety) => {
  const cases = casesToMove(statement, entries.members, safety);
  if (cases.length === 0 || statementsAround(statement).length === 0) return [];
  // The `if`s just before it can be replaced too. They may also be what narrows the type of an argument, and then they stay.
  const links = cases[0]?.form.target ? [] : linksToMove(entries, safety, statement);
  return [...(links.length > 0 ? [[...links, ...cases]] : []), cases].flatMap((replaced) =>
    keysFor(statement, replaced, factory, safety).flatMap((key) =>
      rewrites(statement, replaced, key, entries, factory, safety),
    ),
  );
};

function casesToMove(
  { caseBlock: { clauses } }: ts.SwitchStatement,
  cases: readonly AdoptedEntry[],
  safety: Safety,
): AdoptedEntry[] {
  const lastOpen = clauses.findLastIndex((clause) => ts.isCaseClause(clause) && !safety.isConstant(clause.expression));
  const replaceable: AdoptedEntry[] = [];
  let isFallenInto = false;
  for (const [index, clause] of clauses.entries()) {
    const entry: AdoptedEntry | undefined =
      isFallenInto || index <= lastOpen ? undefined : cases.find(({ node }) => node === clause);
    if (entry) replaceable.push(entry);
    isFallenInto = !entry && !ends(clause.statements.at(-1));
  }
  return replaceable;
}

/** A variable is read again. Anything else gets a name, unless the cases that stay need the switch to narrow it. */
function keysFor(
  statement: ts.SwitchStatement,
  replaced: readonly AdoptedEntry[],
  factory: FactoryCode,
  safety: Safety,
): Key[] {
  const { expression: subject } = statement;
  const remaining = remainingIn(statement, replaced);
  const between = remaining
    .filter((each) => ts.isCaseClause(each) && fallsIntoDefault(remaining, each))
    .flatMap(({ statements }) => statements);
  const mayRepeat = /^[^.]/.test(pathText(subject)) && safety.mayRepeat(subject, between);
  const choices = mayRepeat ? (ts.isIdentifier(unwrapped(subject)) ? [false] : [true, false]) : [true];
  return choices.map((once) => keyOf(subject, once, factory));
}

function remainingIn({ caseBlock }: ts.SwitchStatement, replaced: readonly AdoptedEntry[]): ts.CaseOrDefaultClause[] {
  return caseBlock.clauses.filter((clause) => !replaced.some(({ node }) => node === clause));
}

function rewrites(
  statement: ts.SwitchStatement,
  replaced: readonly AdoptedEntry[],
  key: Key,
  entries: Entries,
  factory: FactoryCode,
  safety: Safety,
): Rewrite[] {
  const { style } = factory;
  const remaining = remainingIn(statement, replaced);
  const stopping = remaining.filter((clause) => !fallsIntoDefault(remaining, clause));
  const omitted = keysThatReach(entries, replaced, statement, safety, stopping);
  const returns = !replaced[0]?.form.target;
  const giving = givingStatement(replaced, factory.value(replaced, key.name), factory);
  const endings = guardsFor(entries, replaced, key, omitted, factory).map((guard): Ending => ({
    guard,
    giving,
    returns,
  }));
  // The compiler knows that a switch covers every key, but not that a test does.
  const isLast = statementsAround(statement).at(-1) === statement && ts.isFunctionLike(statement.parent.parent);
  if (isLast && returns && !remaining.some(ts.isDefaultClause)) {
    const value = omitted.length === 0 ? factory.unguarded(replaced, key.name) : undefined;
    const after = [
      "// This is unreachable as long as the key has its declared type.",
      `return undefined!${style.semicolon}`,
    ];
    const unguarded = value ? [{ giving: givingStatement(replaced, value, factory), returns }] : [];
    endings.push(...unguarded, ...endings.map((ending) => ({ ...ending, after })));
  }
  const links = withoutLinks(new Set(replaced.map(({ node }) => node).filter((node) => !ts.isCaseClause(node))));
  return endings.flatMap((ending) => {
    const edits =
      (remaining.some(ts.isCaseClause) ? undefined : dissolved(statement, key, ending, style)) ??
      inDefault(statement, remaining, key, ending, style);
    return remaining.length > 0 || edits.length === 1
      ? { edits: [...links, ...edits], replaced, changed: statement }
      : [];
  });
}

/** A default that is added comes last. */
function fallsIntoDefault(clauses: readonly ts.CaseOrDefaultClause[], start: ts.Node): boolean {
  const following = clauses.slice(clauses.findIndex((clause) => clause === start));
  const stop = following.find((clause) => ts.isDefaultClause(clause) || ends(clause.statements.at(-1)));
  return stop ? ts.isDefaultClause(stop) : !clauses.some(ts.isDefaultClause);
}

function tested({ guard, giving }: Ending, more: readonly string[], indent: string, style: CodeStyle): Code {
  if (!guard) return giving;
  return code`if (${guard}) ${style.bracesIfs || more.length > 0 ? style.block([giving, ...more], indent) : giving}`;
}

function inDefault(
  statement: ts.SwitchStatement,
  remaining: readonly ts.CaseOrDefaultClause[],
  key: Key,
  ending: Ending,
  style: CodeStyle,
): Edit[] {
  const fallback = remaining.find(ts.isDefaultClause);
  const last = remaining.at(-1) ?? statement;
  const leaves = ending.returns || !fallback ? [] : [`break${style.semicolon}`];
  const [first] = fallback ? statementsOf(fallback) : [];
  const indent = first && startsLine(first) ? indentOf(first) : indentOf(fallback ?? last) + style.unit;
  const lines = joined([tested(ending, leaves, indent, style), ...(ending.after ?? [])], `\n${indent}`);
  return [
    insert(startWithComments(statement), joined([...key.declarations, ""], gapAt(statement))),
    ...(key.variable === undefined ? [] : [replace(statement.expression, key.variable)]),
    ...statement.caseBlock.clauses.filter((clause) => !remaining.includes(clause)).map(remove),
    first
      ? insert(startWithComments(first), code`${lines}${gapAt(first)}`)
      : insert(endOfLine(fallback ?? last), code`${fallback ? "" : `${gapAt(last)}default:`}\n${indent}${lines}`),
  ];
}

/** Undefined if the default leaves the switch anywhere but at its end. */
function dissolved(statement: ts.SwitchStatement, key: Key, ending: Ending, style: CodeStyle): Edit[] | undefined {
  const fallback = statement.caseBlock.clauses.find(ts.isDefaultClause);
  const all = fallback ? statementsOf(fallback) : [];
  const rest = all.filter((each) => !(each === all.at(-1) && ts.isBreakStatement(each) && !each.label));
  const leavesSwitch = (node: ts.BreakStatement): boolean =>
    !node.label &&
    ts.findAncestor(node, (above) => ts.isSwitchStatement(above) || ts.isIterationStatement(above, false)) ===
      statement;
  if (rest.some((each) => nodesIn(each, ts.isBreakStatement).some(leavesSwitch))) return undefined;
  const indent = indentOf(statement);
  const needsElse =
    rest.length > 0 && (!ending.returns || (fallback !== undefined && hidesName(fallback, statement.parent)));
  const { before, after } = remainingParts(statement, rest, indent, needsElse ? indent + style.unit : indent);
  const lines: Piece[] =
    needsElse && ending.guard
      ? [code`if (${ending.guard}) ${style.block([ending.giving], indent)} else ${style.block(after, indent)}`]
      : [tested(ending, [], indent, style), ...after, ...(ending.after ?? [])];
  return [replace(statement, joined([...key.declarations, ...before, ...lines], `\n${indent}`))];
}

/** True if the clause declares a name that other code in the block has too. */
function hidesName(clause: ts.DefaultClause, block: ts.Node): boolean {
  const declared = nodesIn(clause, ts.isIdentifier).filter(
    (name) => ts.getNameOfDeclaration(name.parent as ts.Declaration) === name && !ts.isExpression(name.parent),
  );
  const scope = ts.isFunctionLike(block.parent) ? block.parent : block;
  return nodesIn(scope, ts.isIdentifier).some(
    (name) => !isWithin(name, clause) && declared.some(({ text }) => text === name.text),
  );
}

function statementsOf({ statements }: ts.DefaultClause): readonly ts.Statement[] {
  const [only] = statements;
  return statements.length === 1 && only && ts.isBlock(only) ? only.statements : statements;
}

/** The default's statements, and the comments that belong to no case: those that stand `before` the default, and the rest. */
function remainingParts(
  { caseBlock }: ts.SwitchStatement,
  statements: readonly ts.Statement[],
  outer: string,
  inner: string,
): { before: Code[]; after: Code[] } {
  const [first] = statements;
  const last = statements.at(-1);
  const body = first && last ? [{ start: first.getStart(), end: endOfLine(last) }] : [];
  const owned = [...caseBlock.clauses.filter(ts.isCaseClause).map(extentOf), ...body];
  const comments = commentsIn(caseBlock)
    .filter(({ pos }) => pos > caseBlock.getStart() && !owned.some(({ start, end }) => pos >= start && pos < end))
    .map(({ pos, end }) => ({ start: pos, end }));
  const fallback = caseBlock.clauses.find(ts.isDefaultClause);
  const turn = fallback ? startWithComments(fallback) : (caseBlock.clauses.at(-1)?.end ?? 0);
  const from = indentOf(first ?? caseBlock.clauses[0] ?? caseBlock);
  const ranges = [...comments, ...body].sort((a, b) => a.start - b.start);
  return {
    before: ranges.filter(({ start }) => start < turn).map((range) => copyOf(caseBlock, range, [from, outer])),
    after: ranges.filter(({ start }) => start >= turn).map((range) => copyOf(caseBlock, range, [from, inner])),
  };
}
