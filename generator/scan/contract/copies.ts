// A contract can reach a program twice: as the ESM and the CommonJS typings of its package, as two versions, as source
// and as built declarations, or through a symlink. The copies are different symbols, so their implementers match nothing.
import type { ts } from "ts-morph";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Resolver } from "../project/resolver.js";
import { declaredName, placeOf } from "../source/symbols.js";
import { nameNode } from "./find.js";

/** A warning, if the declaration implements a copy of the contract. */
export function copyWarning(
  resolver: Resolver,
  contract: ts.Symbol,
  { name, node, lineage }: ProductDeclaration,
): Diagnostic | undefined {
  const copy = lineage.ancestors.find(({ symbol }) =>
    isCopy(resolver, symbol, contract, node.getSourceFile().fileName),
  );
  if (!copy) return undefined;
  const message = `${name} implements a second copy of ${declaredName(contract)}, and so is no product`;
  const fix =
    "make the imports lead to one copy; or take it by its shape with /** @factory */, or leave it out with /** @factoryIgnore */";
  const related = [
    { ...placeOf(nameNode(copy.symbol)), label: "the copy" },
    { ...placeOf(nameNode(contract)), label: "the contract" },
  ];
  return { ...warning("contract-copy", placeOf(node), message, fix), related };
}

function isCopy(resolver: Resolver, symbol: ts.Symbol, contract: ts.Symbol, user: string): boolean {
  if (symbol === contract || declaredName(symbol) !== declaredName(contract)) return false;
  const [one, other] = [nameNode(symbol).getSourceFile(), nameNode(contract).getSourceFile()];
  if (one === other) return false;
  if (resolver.realPath(one.fileName) === resolver.realPath(other.fileName)) return true;
  const [first, second] = [resolver.packageOf(one.fileName), resolver.packageOf(other.fileName)];
  if (!first || first.name !== second?.name) return false;
  // Within one package, two types may simply share a name.
  const members = ({ members: table }: ts.Symbol): string => [...(table?.keys() ?? [])].sort().join();
  const isBuilt = one.isDeclarationFile || other.isDeclarationFile || first !== resolver.packageOf(user);
  return first !== second || (isBuilt && members(symbol) === members(contract));
}
