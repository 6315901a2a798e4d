// What the rules for a `switch` and for `if`s share.
import { ts } from "ts-morph";
import { unwrapped } from "../../scan/shared.js";
import { type AdoptedEntry, longestOf } from "../propose/verdicts.js";
import { isConditionalLink } from "../read/container.js";
import { chainStart, ends, otherwiseOf, statementsAround } from "../read/written.js";
import type { Safety } from "../safety/safety.js";
import { type Code, type Piece, code, joined } from "./code.js";
import { type Edit, edit, remove } from "./edits.js";
import { bestStretch, keysIn, without } from "./entries.js";
import type { FactoryCode } from "./factory-code.js";
import type { Entries } from "./rule.js";
import { freeIn } from "./style.js";

export interface Key {
  /** What the registry compares with its keys, if that has been given a name. */
  readonly variable: string | undefined;
  /** The same as a key of the factory. */
  readonly name: Piece;
  /** What has to be tested besides the name. */
  readonly conditions: readonly Code[];
  /** The statements that have to come first. */
  readonly declarations: readonly Code[];
}

/** With `once`, the subject is evaluated once and stored in a constant. */
export function keyOf(subject: ts.Expression, once: boolean, factory: FactoryCode): Key {
  const scope = [ts.findAncestor(subject, ts.isFunctionLike) ?? subject.getSourceFile()];
  const declare = (name: string, value: Piece): Code => code`const ${name} = ${value}${factory.style.semicolon}`;
  const variable = once ? freeIn(scope, ["key", "kind"]) : undefined;
  const declarations = variable === undefined ? [] : [declare(variable, subject)];
  const value = variable ?? unwrapped(subject);
  if (!factory.hasNumericKeys) return { variable, name: value, conditions: [], declarations };
  const name = freeIn(scope, ["name", "keyName"]);
  // An enum's object also leads from the string "1" to a name, where the comparison with the number was false.
  const conditions = [code`${factory.translated(name)} === ${value}`];
  return { variable, name, conditions, declarations: [...declarations, declare(name, factory.translated(value))] };
}

/** The statement that returns or assigns a value in the way that these entries do. */
export function givingStatement([first]: readonly AdoptedEntry[], value: Code, { style }: FactoryCode): Code {
  const target = first?.form.target;
  return code`${target ? code`${target} =` : "return"} ${value}${style.semicolon}`;
}

/**
 * Tests that `name` is a key, and none of `omitted`. The compiler does not see that the entries which stay have caught
 * their keys, so where their products take other arguments, the test has to name those too.
 */
export function guardsFor(
  { adopted }: Entries,
  replaced: readonly AdoptedEntry[],
  { name, conditions }: Key,
  omitted: readonly string[],
  factory: FactoryCode,
): Code[] {
  const remaining = without(adopted, replaced);
  const given = longestOf(replaced)?.form.args.length ?? 0;
  const needMore = remaining.filter(({ product }) => product.needs.length > given);
  const lists = [[], needMore, remaining].map((more) => [...new Set([...omitted, ...keysIn(more)])]);
  return lists
    .filter((keys, at) => keys.length !== lists[at - 1]?.length)
    .map((keys) => joined([factory.guard(name, keys), ...conditions], " && "));
}

/** The longest run of replaceable branches that can be reordered safely. With `end`, the run that leads up to that statement. */
export function linksToMove(entries: Entries, safety: Safety, end?: ts.Statement): AdoptedEntry[] {
  const whole = entries.replaceable.filter(
    ({ node }) =>
      isConditionalLink(node) &&
      entries.byNode.get(node)?.every(({ shown }) => entries.replaceable.some((each) => each.shown === shown)),
  );
  const [first] = whole;
  if (!first) return [];
  const pieces = piecesAround(first.node);
  const stretch = end
    ? linksBefore(end, entries, safety)
    : bestStretch(
        pieces,
        whole.map(({ node }) => node),
        (piece) => !mayPass(piece, pieces, entries, safety),
      );
  const run = stretch.flatMap((link) => whole.filter(({ node }) => node === link));
  const host = end ?? run.at(-1)?.node ?? first.node;
  const isPassed = (piece: ts.Node): boolean => mayPass(piece, pieces, entries, safety);
  // A link that leaves its chain is no longer held back by those before it, and holds back those after its new place.
  const mayLeave = (link: ts.Node): boolean =>
    isSurelyTried(link, isPassed) && (isEnding(link) || piecesOf(host).every(isPassed));
  return run.filter(({ node }) => chainStart(node) === chainStart(host) || mayLeave(node));
}

function isEnding(piece: ts.Node): boolean {
  return ts.isIfStatement(piece) && ends(piece.thenStatement);
}

/** True if no earlier link of its chain can lead its key past it, to the code after the chain. */
function isSurelyTried(link: ts.Node, isPassed: (piece: ts.Node) => boolean): boolean {
  return piecesOf(chainStart(link)).every((piece) => piece.pos >= link.pos || isPassed(piece) || isEnding(piece));
}

/** True for a link that tests the key alone, against constants, and that cannot change the key for the links after it. */
function mayPass(piece: ts.Node, pieces: readonly ts.Node[], { byNode }: Entries, safety: Safety): boolean {
  const own = byNode.get(piece) ?? [];
  const subject = own[0]?.subject;
  if (
    !isConditionalLink(piece) ||
    !subject ||
    !own.every((each) => each.testsKeyAlone && safety.isConstant(each.shown as ts.Expression))
  )
    return false;
  const isLastChain = pieces.every(
    (other) => other.pos <= piece.pos || !byNode.has(other) || chainStart(other) === chainStart(piece),
  );
  const hasSwitch = pieces.some(ts.isSwitchStatement);
  const goesOn = ts.isIfStatement(piece) && !ends(piece.thenStatement) && (hasSwitch || !isLastChain);
  return safety.mayRepeat(subject, goesOn ? [piece.thenStatement] : []);
}

/** The statements around a link or a switch, with each chain among them taken apart. */
function piecesAround(node: ts.Node): ts.Node[] {
  const start = chainStart(node);
  const around = statementsAround(start);
  return (around.length > 0 ? around : [start]).flatMap(piecesOf);
}

/** The links that are tried right before this one, or before this switch. */
function linksBefore(host: ts.Node, entries: Entries, safety: Safety): ts.Node[] {
  const pieces = piecesAround(host);
  const earlier = pieces.slice(0, pieces.indexOf(host));
  return earlier.slice(earlier.findLastIndex((piece) => !mayPass(piece, pieces, entries, safety)) + 1);
}

/** The links of a chain, and what comes after its last. */
function piecesOf(node: ts.Node | undefined): ts.Node[] {
  if (!node) return [];
  return isConditionalLink(node) ? [node, ...piecesOf(otherwiseOf(node))] : [node];
}

/** The keys of the remaining entries that can reach a guard at `host`. The keys of the `stopped` cases cannot. */
export function keysThatReach(
  entries: Entries,
  replaced: readonly AdoptedEntry[],
  host: ts.Node,
  safety: Safety,
  stopped: readonly ts.Node[] = [],
): string[] {
  const before = linksBefore(host, entries, safety);
  const stops = (link: ts.Node): boolean =>
    chainStart(link) === chainStart(host) || (isEnding(link) && isSurelyTried(link, (piece) => before.includes(piece)));
  const caught = new Set([...before.filter(stops), ...stopped]);
  const isCaught = ({ node, shown }: AdoptedEntry): boolean =>
    caught.has(node) && safety.isConstant(shown as ts.Expression);
  return keysIn(without(entries.adopted, replaced).filter((entry) => !isCaught(entry)));
}

export function withoutLinks(links: ReadonlySet<ts.Node>): Edit[] {
  return [...new Set([...links].map(chainStart))].flatMap((start) => {
    const pieces = piecesOf(start);
    const last = pieces.findLastIndex((piece) => !links.has(piece));
    const survivor = pieces[last];
    if (!survivor) return remove(start);
    const ending =
      last < pieces.length - 1 && ts.isIfStatement(survivor) ? [edit(survivor.thenStatement.end, start.end)] : [];
    const inner = pieces
      .slice(0, last)
      .flatMap((piece, index) =>
        links.has(piece) ? edit(piece.getStart(), pieces[index + 1]?.getStart() ?? piece.end) : [],
      );
    return [...inner, ...ending];
  });
}
