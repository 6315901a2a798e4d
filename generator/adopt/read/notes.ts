// What else a registry does, and what its code names.
import { ts } from "ts-morph";
import {
  assignmentsIn,
  declarationAt,
  heldValue,
  located,
  nodesIn,
  placeOf,
  readsVariable,
  unwrapped,
  writtenText,
} from "../../scan/shared.js";
import { isInstalled, moduleName } from "../../text/paths.js";
import { destructured } from "./declared.js";
import type { Named, Note } from "./registry.js";
import { keysAskedFor, outermost } from "./usage.js";
import type { OtherCode, WrittenRegistry } from "./written.js";

const OTHER_CODE: Readonly<Record<OtherCode["kind"], string>> = {
  default: "It has a default for other keys, where the factory would throw.",
  "decides first": "This code may decide before the key does.",
  "goes on": "This code goes on with the product that was picked.",
  "adds later": "This adds entries at run time.",
};
const MAX_MENTION_DEPTH = 2;

/** `uses` are where the project names a table, and `walk` is one that goes through it. */
export function notesOf(
  checker: ts.TypeChecker,
  { otherCode, subject }: WrittenRegistry,
  uses: readonly ts.Node[],
  walk: ts.Node | undefined,
): Note[] {
  const keys = subject ? [subject] : keysAskedFor(uses);
  const changes = new Set(keys.flatMap((key) => changeOf(checker, key) ?? []));
  const defaults = keysAskedFor(uses).flatMap((key) => fallbackAfter(key) ?? []);
  return [
    ...[...changes].map((node) => ({
      place: placeOf(node),
      text: `The key is computed first, as ${writtenText(node)}.`,
    })),
    ...[...otherCode, ...defaults.map((node) => ({ node, kind: "default" }) as const)].map(({ node, kind }) => ({
      place: placeOf(node),
      text: OTHER_CODE[kind],
    })),
    ...(walk ? [{ place: placeOf(walk), text: "This goes through the entries, so their order can be seen." }] : []),
  ];
}

/** The expression that changes a key before it is used, as `name.toLowerCase()` or `name ?? "default"` does. */
function changeOf(checker: ts.TypeChecker, written: ts.Expression): ts.Expression | undefined {
  const key = unwrapped(written);
  if (
    ts.isCallExpression(key) ||
    (ts.isBinaryExpression(key) && /^(?:\?\?|\|\||\+)$/.test(key.operatorToken.getText())) ||
    ts.isConditionalExpression(key) ||
    ts.isTemplateExpression(key)
  )
    return key;
  const declaration = ts.isIdentifier(key) ? declarationAt(checker, key) : undefined;
  const owner = ts.findAncestor(key, ts.isFunctionLike);
  if (!declaration || !owner || ts.findAncestor(declaration, ts.isFunctionLike) !== owner) return undefined;
  const assigned = assignmentsIn(owner, key.getText()).find(({ end }) => end <= key.pos);
  const held = heldValue(declaration);
  return assigned?.right ?? (held && changeOf(checker, held));
}

/** What stands after the `??` in `table[name] ?? other`. */
function fallbackAfter({ parent: lookup }: ts.Expression): ts.Node | undefined {
  const { parent } = outermost(lookup);
  const hasOther =
    ts.isBinaryExpression(parent) &&
    /^(?:\?\?|\|\|)$/.test(parent.operatorToken.getText()) &&
    parent.left.end >= lookup.end;
  return hasOther ? parent.right : undefined;
}

/** The declarations that these nodes name, and those that the functions and constants among them do. */
export function mentionsIn(checker: ts.TypeChecker, roots: readonly ts.Node[]): Named[] {
  const depths = new Map(roots.map((node) => [node, 0]));
  const named = new Set<ts.Node>();
  for (const [root, depth] of depths) {
    const isRead = (node: ts.Node): node is ts.Expression =>
      (ts.isIdentifier(node) && readsVariable(node)) || ts.isPropertyAccessExpression(node);
    for (const name of nodesIn(root, isRead)) {
      const found = declarationAt(checker, name);
      const declaration = found && ts.isBindingElement(found) ? destructured(checker, found) : found;
      if (!declaration || isInstalled(declaration.getSourceFile().fileName)) continue;
      named.add(declaration);
      const isCode = ts.isFunctionLike(declaration) || ts.isVariableDeclaration(declaration);
      if (isCode && depth < MAX_MENTION_DEPTH && !depths.has(declaration)) depths.set(declaration, depth + 1);
    }
  }
  return [...named].map((node) => ({
    name: ts.isSourceFile(node)
      ? moduleName(node.fileName)
      : located(checker, node, ts.isClassLike(node) ? node : undefined).name,
    place: placeOf(node),
  }));
}
