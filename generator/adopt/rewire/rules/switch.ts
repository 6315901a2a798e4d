// A `switch` loses its plain cases to a test in its default. With no case left, that test takes its place.
import { ts } from "ts-morph";
import { nodesIn, unwrapped } from "../../../scan/source/symbols.js";
import { ends, statementsAround } from "../../read/written.js";
import {
  type Edit,
  gapAt,
  indentOf,
  insert,
  reindented,
  remove,
  replace,
  startWithComments,
  startsLine,
} from "../edits.js";
import { Habits } from "../habits.js";
import { largest } from "../moving.js";
import type { Part, Rewrite, Rule, Site } from "../rule.js";
import { type Key, givingStatement, guardsFor, keyOf } from "./branch.js";
import { keysThatReach, linksToMove, withoutLinks } from "./ifs.js";

export const switchRule: Rule = (site) => {
  const cases = largest(
    site.parts.filter(({ node }) => ts.isCaseClause(node)),
    ({ node }) => node.parent,
  );
  const statement = cases[0]?.node.parent.parent;
  if (!statement || !ts.isSwitchStatement(statement) || statementsAround(statement).length === 0) return [];
  const going = casesToMove(statement, cases, site);
  if (going.length === 0) return [];
  // The `if`s just before it can go too. They may also be what narrows the type of an argument, and then they stay.
  const before = linksToMove(
    site,
    site.parts.filter(({ node }) => ts.isIfStatement(node)),
    statement,
  );
  const returns = going[0]?.entry.way.assigns === undefined;
  return [
    ...(before.length > 0 && returns ? rewrites(statement, going, before, site) : []),
    ...rewrites(statement, going, [], site),
  ];
};

/** Not one that another clause falls into, nor one whose key a later case might match by a value that is not known. */
function casesToMove(
  { caseBlock: { clauses } }: ts.SwitchStatement,
  cases: readonly Part[],
  { entries }: Site,
): Part[] {
  const isOpen = (clause: ts.Node): boolean =>
    ts.isCaseClause(clause) && !entries.get(clause)?.every(({ key }) => key !== undefined);
  const going: Part[] = [];
  let isFallenInto = false;
  for (const [index, clause] of clauses.entries()) {
    const part: Part | undefined =
      isFallenInto || clauses.slice(index).some(isOpen) ? undefined : cases.find(({ node }) => node === clause);
    if (part) going.push(part);
    isFallenInto = !part && !ends(clause.statements.at(-1));
  }
  return going;
}

function rewrites(
  statement: ts.SwitchStatement,
  cases: readonly Part[],
  links: readonly Part[],
  site: Site,
): Rewrite[] {
  const { phrases, habits } = site;
  const gone = [...links, ...cases];
  const staying = statement.caseBlock.clauses.filter((clause) => !cases.some(({ node }) => node === clause));
  const fallback = staying.find(ts.isDefaultClause);
  const key = keyOf(statement.expression, statement, site);
  const omitted = keysThatReach(
    site,
    gone,
    statement,
    staying.filter((clause) => !fallsIntoDefault(staying, clause)),
  );
  const giving = (value: string): string => givingStatement(gone, value, habits);
  const guarded = guardsFor(site, gone, key.name, omitted).flatMap((guard) =>
    phrases.values(gone, key.name).map((value): Ending => ({ guard, giving: giving(value) })),
  );
  // The compiler knows that a switch covers every key, but not that a test does.
  const isLast =
    !fallback &&
    gone[0]?.entry.way.assigns === undefined &&
    statementsAround(statement).at(-1) === statement &&
    ts.isFunctionLike(statement.parent.parent);
  const unguarded =
    isLast && omitted.length === 0
      ? phrases.unguarded(gone, key.name).map((value): Ending => ({ giving: giving(value) }))
      : [];
  const unreached = ["// No key that the types allow comes this far.", `return undefined!${habits.semicolon}`];
  const endings = [
    ...guarded,
    ...unguarded,
    ...(isLast ? guarded.map((ending) => ({ ...ending, after: unreached })) : []),
  ];
  return endings.flatMap((ending) => {
    const edits = staying.some(ts.isCaseClause)
      ? inDefault(statement, staying, key, ending, habits)
      : dissolved(statement, fallback, key, ending, habits);
    return edits
      ? { edits: [...withoutLinks(new Set(links.map(({ node }) => node))), ...edits], gone, changed: statement }
      : [];
  });
}

/** What takes the place of the cases that go. */
interface Ending {
  readonly guard?: string;
  readonly giving: string;
  readonly after?: readonly string[];
}

/** A default that is added comes last. */
function fallsIntoDefault(clauses: readonly ts.CaseOrDefaultClause[], start: ts.Node): boolean {
  const following = clauses.slice(clauses.findIndex((clause) => clause === start));
  const stop = following.find((clause) => ts.isDefaultClause(clause) || ends(clause.statements.at(-1)));
  return stop ? ts.isDefaultClause(stop) : !clauses.some(ts.isDefaultClause);
}

function tested({ guard, giving }: Ending, more: readonly string[], indent: string, habits: Habits): string {
  if (guard === undefined) return giving;
  return `if (${guard}) ${habits.bracesIfs || more.length > 0 ? habits.block([giving, ...more], indent) : giving}`;
}

function inDefault(
  statement: ts.SwitchStatement,
  staying: readonly ts.CaseOrDefaultClause[],
  key: Key,
  ending: Ending,
  habits: Habits,
): Edit[] {
  const { clauses } = statement.caseBlock;
  const fallback = staying.find(ts.isDefaultClause);
  const last = staying.at(-1) ?? statement;
  const leaves = ending.giving.startsWith("return") || !fallback ? [] : [`break${habits.semicolon}`];
  const [first] = fallback ? statementsOf(fallback) : [];
  const indent = first && startsLine(first) ? indentOf(first) : indentOf(fallback ?? last) + habits.unit;
  const lines = [tested(ending, leaves, indent, habits), ...(ending.after ?? [])].join(`\n${indent}`);
  const label = fallback ? "" : `${gapAt(last)}default:`;
  const added = first
    ? insert(startWithComments(first), lines + gapAt(first))
    : insert(endOfLine(fallback ?? last), `${label}\n${indent}${lines}`);
  return [
    ...key.declarations.map((each) => insert(startWithComments(statement), each + gapAt(statement))),
    ...(key.subject === unwrapped(statement.expression).getText() ? [] : [replace(statement.expression, key.subject)]),
    ...clauses.filter((clause) => !staying.includes(clause)).map((clause) => remove(clause)),
    added,
  ];
}

/** Undefined if the default leaves the switch anywhere but at its end. */
function dissolved(
  statement: ts.SwitchStatement,
  fallback: ts.DefaultClause | undefined,
  key: Key,
  ending: Ending,
  habits: Habits,
): Edit[] | undefined {
  const all = fallback ? statementsOf(fallback) : [];
  const rest = all.filter((each) => !(each === all.at(-1) && ts.isBreakStatement(each) && !each.label));
  const leavesSwitch = (node: ts.BreakStatement): boolean =>
    !node.label &&
    ts.findAncestor(node, (above) => ts.isSwitchStatement(above) || ts.isIterationStatement(above, false)) ===
      statement;
  if (rest.some((each) => nodesIn(each, ts.isBreakStatement).some(leavesSwitch))) return undefined;
  const indent = indentOf(statement);
  const declares = rest.some(
    (each) => ts.isVariableStatement(each) || ts.isFunctionDeclaration(each) || ts.isClassDeclaration(each),
  );
  const needsElse =
    rest.length > 0 && (!ending.giving.startsWith("return") || (declares && statementsAround(statement).length > 1));
  const code = fallback ? codeOf(fallback, rest, needsElse ? indent + habits.unit : indent) : [];
  const lines = needsElse
    ? [`if (${ending.guard ?? ""}) ${habits.block([ending.giving], indent)} else ${habits.block(code, indent)}`]
    : [tested(ending, [], indent, habits), ...code, ...(ending.after ?? [])];
  return [replace(statement, [...key.declarations, ...lines].join(`\n${indent}`))];
}

function statementsOf({ statements }: ts.DefaultClause): readonly ts.Statement[] {
  const [only] = statements;
  return statements.length === 1 && only && ts.isBlock(only) ? only.statements : statements;
}

/** The text of the default's statements, with its comments, at another depth. */
function codeOf(clause: ts.DefaultClause, statements: readonly ts.Statement[], indent: string): string[] {
  const { text } = clause.getSourceFile();
  const [first = statementsOf(clause)[0]] = statements;
  const last = statements.at(-1);
  const above = reindented(text.slice(startWithComments(clause), clause.getStart()), indentOf(clause), indent).trim();
  const inside = first
    ? reindented(text.slice(first.pos, last ? endOfLine(last) : first.getStart()), indentOf(first), indent).trim()
    : "";
  return [above, inside].filter(Boolean);
}

/** The end of a node, or of the comment that follows it on its line. */
function endOfLine(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}
