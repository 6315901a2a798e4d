// A chain of `if`s or of `? :`s keeps one link for all of its plain entries: `if (isServiceName(name)) return …`.
import { ts } from "ts-morph";
import { nodesIn, unwrapped } from "../../../scan/source/symbols.js";
import { workOf } from "../../read/arguments.js";
import { type Link, chainStart, ends, otherwiseOf, statementsAround } from "../../read/written.js";
import { type Edit, gapAt, indentOf, insert, remove, replace, startWithComments } from "../edits.js";
import { type Part, type Rule, type Site, bestStretch, keysBeside } from "../rule.js";
import { givingStatement, guardsFor, keyOf } from "./branch.js";

export const ifsRule: Rule = (site) => {
  const run = linksToMove(
    site,
    site.parts.filter(({ node }) => isLinkNode(node)),
  );
  const host = run.at(-1)?.node;
  const subject = run[0] && subjectOf(run[0]);
  if (!host || !isLinkNode(host) || !subject) return [];
  const start = chainStart(host);
  const statement = ts.findAncestor(start, (node) => statementsAround(node).length > 0 || ts.isFunctionLike(node));
  const key = keyOf(subject, host, site);
  // The key is worked out before the chain. That is the same only if the chain's first test did so, and it changes nothing.
  const canDeclare = statement && !ts.isFunctionLike(statement) && ts.isIfStatement(start) && isRepeatable(subject);
  if (key.declarations.length > 0 && !canDeclare) return [];
  const declared =
    key.declarations.length > 0 && statement
      ? [insert(startWithComments(statement), key.declarations.map((each) => each + gapAt(statement)).join(""))]
      : [];
  const guards = guardsFor(site, run, key.name, keysThatReach(site, run, host));
  const others = new Set(run.map(({ node }) => node).filter((node) => node !== host));
  return guards.flatMap((guard) =>
    site.phrases.values(run, key.name).map((value) => ({
      edits: [...declared, ...withoutLinks(others), ...inLink(host, guard, value, run, site)],
      gone: run,
      changed: host,
    })),
  );
};

export function isLinkNode(node: ts.Node): node is Link {
  return ts.isIfStatement(node) || ts.isConditionalExpression(node);
}

/** The longest run of links with nothing between them but other entries that end. With `end`, the one that leads up to that statement. */
export function linksToMove(site: Site, parts: readonly Part[], end?: ts.Statement): Part[] {
  const whole = parts.filter(({ node }) =>
    site.entries.get(node)?.every((entry) => parts.some((part) => part.entry === entry)),
  );
  const [first] = whole;
  if (!first) return [];
  const stretch = end
    ? linksBefore(end, site)
    : bestStretch(piecesAround(first.node), whole, (piece) => divides(piece, site));
  return stretch.flatMap((link) => whole.filter(({ node }) => node === link));
}

/** True for code that is no entry, and for an entry that stays and may change the key for those after it. */
function divides(piece: ts.Node, { entries, parts }: Site): boolean {
  if (!isLinkNode(piece) || !entries.has(piece)) return true;
  const isOnlyChain =
    statementsAround(chainStart(piece)).filter((each) => ts.isIfStatement(each) || ts.isSwitchStatement(each)).length <=
    1;
  return !(
    isOnlyChain ||
    !ts.isIfStatement(piece) ||
    ends(piece.thenStatement) ||
    parts.some(({ node }) => node === piece)
  );
}

/** The statements around a link or a switch, with each chain among them taken apart. */
function piecesAround(node: ts.Node): ts.Node[] {
  const start = chainStart(node);
  const around = statementsAround(start);
  return (around.length > 0 ? around : [start]).flatMap(piecesOf);
}

/** The links that are tried right before this one, or before this switch. */
function linksBefore(host: ts.Node, site: Site): ts.Node[] {
  const pieces = piecesAround(host);
  const earlier = pieces.slice(0, pieces.indexOf(host));
  return earlier.slice(earlier.findLastIndex((piece) => divides(piece, site)) + 1);
}

/** The links of a chain, and what comes after its last. */
function piecesOf(node: ts.Node | undefined): ts.Node[] {
  if (!node) return [];
  return isLinkNode(node) ? [node, ...piecesOf(otherwiseOf(node))] : [node];
}

/** The keys of the factory that stay where they are, and that a guard at `host` would catch. `stopped` are cases that keep theirs from it. */
export function keysThatReach(
  site: Site,
  gone: readonly Part[],
  host: ts.Node,
  stopped: readonly ts.Node[] = [],
): string[] {
  const stops = (link: ts.Node): boolean =>
    chainStart(link) === chainStart(host) || (ts.isIfStatement(link) && ends(link.thenStatement));
  const caught = new Set(
    [...linksBefore(host, site).filter(stops), ...stopped].flatMap((part) => site.entries.get(part) ?? []),
  );
  return keysBeside(site.taken, gone)
    .filter(({ entry }) => !caught.has(entry))
    .map(({ key }) => key);
}

export function withoutLinks(links: ReadonlySet<ts.Node>): Edit[] {
  return [...new Set([...links].map(chainStart))].flatMap((start) => {
    const pieces = piecesOf(start);
    const last = pieces.findLastIndex((piece) => !links.has(piece));
    const survivor = pieces[last];
    if (!survivor) return remove(start);
    const ending =
      last < pieces.length - 1 && ts.isIfStatement(survivor)
        ? [{ start: survivor.thenStatement.end, end: start.end, text: "" }]
        : [];
    const inner = pieces
      .slice(0, last)
      .flatMap((piece, index) =>
        links.has(piece) ? { start: piece.getStart(), end: pieces[index + 1]?.getStart() ?? piece.end, text: "" } : [],
      );
    return [...inner, ...ending];
  });
}

function inLink(link: Link, guard: string, value: string, parts: readonly Part[], { habits }: Site): Edit[] {
  if (!ts.isIfStatement(link)) return [replace(link.condition, guard), replace(link.whenTrue, value)];
  const { thenStatement: body } = link;
  const statement = givingStatement(parts, value, habits);
  const block = body.getText().includes("\n") ? habits.block([statement], indentOf(link)) : habits.braces(statement);
  return [replace(link.expression, guard), replace(body, ts.isBlock(body) ? block : statement)];
}

/** What an entry's link compares with its key. */
function subjectOf({ node, ranges }: Part): ts.Expression | undefined {
  const key = nodesIn(node, ts.isExpression).find(
    (each) => each.getStart() === ranges.key?.start && each.end === ranges.key.end,
  );
  const test = ts.findAncestor(
    key?.parent,
    (above): above is ts.BinaryExpression | ts.CallExpression =>
      ts.isBinaryExpression(above) || ts.isCallExpression(above),
  );
  if (!test || !ts.isBinaryExpression(test)) return test?.arguments[0];
  return test.left === key ? test.right : test.left;
}

/** True for a name, and for one with calls such as `.trim().toLowerCase()`. */
function isRepeatable(written: ts.Expression): boolean {
  const node = unwrapped(written);
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return workOf(node) === "none";
  return (
    /^(?:trim\w*|to\w+Case|normalize)$/.test(node.expression.name.text) && isRepeatable(node.expression.expression)
  );
}
