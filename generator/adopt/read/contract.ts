// The contract of a registry: its declared type, else what its entries share.
import { ts } from "ts-morph";
import {
  CAN_BE_CONTRACT,
  type ProductDeclaration,
  declaredName,
  isStandard,
  pathsTo,
  typeParametersOf,
} from "../../scan/shared.js";
import { groupBy } from "../../text/order.js";
import type { Followed } from "./follow.js";
import type { WrittenEntry } from "./written.js";

/** Where each entry leads, in the registry's order. */
export type FollowedEntries = ReadonlyMap<WrittenEntry, Followed>;

const MAX_WRAPPERS = 6;

/** What the entries give, each once. */
export function declarationsOf(entries: FollowedEntries): ProductDeclaration[] {
  const all = [...entries.values()].flatMap(({ declaration }) => declaration ?? []);
  return [...new Map(all.map((declaration) => [declaration.node, declaration])).values()];
}

/** `isUsable` is false for a type that a config cannot name. The `configured` contract counts even if a few entries do not fit it. */
export function contractOf(
  checker: ts.TypeChecker,
  entries: FollowedEntries,
  isUsable: (symbol: ts.Symbol) => boolean,
  configured: string | undefined,
): ts.Symbol | undefined {
  const declarations = declarationsOf(entries);
  const implementers = (symbol: ts.Symbol): number =>
    declarations.filter(({ lineage }) => pathsTo(symbol, lineage).length > 0).length;
  const isEntry = (symbol: ts.Symbol): boolean => declarations.some(({ classSymbol }) => classSymbol === symbol);

  // Where nothing is declared, the compiler expects each entry to be what it is, so a declared type is one that most have.
  const expected = [...entries]
    .map(([{ values }, found]) =>
      found.declaration && !found.isRecord ? expectedTypes(checker, values[0], found) : [],
    )
    .filter((symbols) => symbols.length > 0);
  const [declared] = [...groupBy(expected.flat(), (symbol) => symbol)]
    .filter(([symbol, uses]) => uses.length > expected.length / 2 && !isEntry(symbol) && isUsable(symbol))
    .map(([symbol]) => symbol)
    .sort((a, b) => implementers(b) - implementers(a));
  if (declared) return declared;

  // An entry that does not name a type still shares it, if it has every member that the type requires.
  const isShared = (symbol: ts.Symbol): boolean => {
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    const required = members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    return declarations.every((each) => {
      const type = pathsTo(symbol, each.lineage).length > 0 ? undefined : each.construction()?.type;
      return !type || required.every(({ name }) => type.getProperty(name));
    });
  };

  const ancestors = declarations.flatMap(({ lineage }) => lineage.ancestors);
  const shared = [...new Set(ancestors.map(({ symbol }) => symbol))]
    .filter((symbol) => implementers(symbol) > declarations.length / 2 && isUsable(symbol))
    .filter((symbol) => declaredName(symbol) === configured || isShared(symbol))
    .filter((symbol) => !isEntry(symbol) || implementers(symbol) > 1);
  const score = (symbol: ts.Symbol): number => implementers(symbol) - Number(isEntry(symbol));
  const best = shared.filter((symbol) => score(symbol) === Math.max(...shared.map(score)));
  const isGeneric = (symbol: ts.Symbol): boolean => typeParametersOf(symbol).length > 0;
  // The nearest, unless that is a class that only passes an interface on.
  const passesOn = (symbol: ts.Symbol): boolean =>
    implementsAny(symbol) &&
    best.some(
      (other) =>
        !(other.flags & ts.SymbolFlags.Class) &&
        (isGeneric(other) ||
          /^(?:Base|Abstract)/.test(declaredName(symbol)) ||
          declaredName(symbol).includes(declaredName(other))),
    );
  const nearest = best.filter((symbol) => !passesOn(symbol));
  return nearest[0]?.flags === ts.SymbolFlags.Interface ? (nearest.find(isGeneric) ?? nearest[0]) : nearest[0];
}

/** The names of the type that an entry has to have, past the constructor, function or promise around it. */
function expectedTypes(checker: ts.TypeChecker, value: ts.Node | undefined, found: Followed): ts.Symbol[] {
  let type = value && ts.isExpression(value) ? checker.getContextualType(value) : undefined;
  for (let count = 0; type && count < MAX_WRAPPERS; count++) {
    const present = checker.getNonNullableType(checker.getAwaitedType(type) ?? type);
    const property =
      found.loads.length > 0 && found.declaration?.kind !== "module" ? present.getProperty("default") : undefined;
    const [made] = [
      ...(found.gives === "class" ? present.getConstructSignatures() : []),
      ...(found.parameters ? present.getCallSignatures() : []),
    ];
    const isWrapped = present.aliasSymbol?.declarations?.every(isStandard) ?? false;
    type =
      made?.getReturnType() ??
      (property && checker.getTypeOfSymbol(property)) ??
      (isWrapped ? present.aliasTypeArguments?.[0] : undefined);
    if (type) continue;
    if (present.isUnion()) return [];
    const symbols = [present, ...(present.isIntersection() ? present.types : [])].flatMap((each) => [
      each.getSymbol(),
      each.aliasSymbol,
    ]);
    return [...new Set(symbols)]
      .filter((symbol) => symbol !== undefined)
      .filter(({ flags }) => flags & CAN_BE_CONTRACT);
  }
  return [];
}

function implementsAny({ valueDeclaration: node }: ts.Symbol): boolean {
  return (
    !!node &&
    ts.isClassLike(node) &&
    !!node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
  );
}
