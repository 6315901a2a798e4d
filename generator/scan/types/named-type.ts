import { ts } from "ts-morph";
import type { NamedType } from "../../model/model.js";
import { exportPath } from "../imports/exports.js";
import type { Importer } from "../imports/importer.js";
import { type Name, asReference, declaredName, hopsOf, lastWord, prefixesOf, symbolAt } from "../source/symbols.js";
import { type Typed, ownTypeArguments, substituted } from "./typed.js";

const NAMED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum;

/** The type's declared name, if it is one with no type arguments. */
export function namedType(importer: Importer, given: Typed): NamedType | undefined {
  const { checker } = importer;
  const typed = substituted(checker, given);
  if ("type" in typed) {
    const { type } = typed;
    const generic = type.aliasSymbol ? type.aliasTypeArguments?.length : ownTypeArguments(checker, type).length;
    const isInstance = type.aliasSymbol ?? (type.isClassOrInterface() || type.flags & ts.TypeFlags.EnumLike);
    return isInstance && !generic ? ofSymbol(checker, type.aliasSymbol ?? type.symbol) : undefined;
  }
  const name = bareName(typed.node);
  const symbol = name && symbolAt(checker, name);
  return symbol ? ofSymbol(checker, symbol) : name && ofUnresolved(importer, name);
}

function bareName(node: ts.Node): Name | undefined {
  const reference = asReference(node);
  return reference?.typeArguments.length === 0 ? reference.name : undefined;
}

function ofSymbol(checker: ts.TypeChecker, symbol: ts.Symbol): NamedType | undefined {
  const [declaration] = symbol.declarations ?? [];
  if (!declaration || !(symbol.flags & NAMED) || ts.isClassExpression(declaration)) return undefined;
  const name = declaredName(symbol);
  const path = exportPath(checker, symbol, "type");
  if (path?.kind === "global") return { name, origin: "", identity: [path.top.name, ...path.members].join(".") };
  const target = lastAlias(checker, symbol).declarations?.[0] ?? declaration;
  const identity = `${target.getSourceFile().fileName}:${String(target.pos)}`;
  return { name, origin: declaration.getSourceFile().fileName, identity };
}

/** Follows `type A = B`: both are names of one type. */
function lastAlias(checker: ts.TypeChecker, start: ts.Symbol): ts.Symbol {
  const chain = [start];
  for (const symbol of chain) {
    const declaration = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    const name = declaration && bareName(declaration.type);
    const next = name && symbolAt(checker, name);
    if (next && next.flags & NAMED && !chain.includes(next)) chain.push(next);
  }
  return chain.at(-1) ?? start;
}

function ofUnresolved(importer: Importer, name: Name): NamedType | undefined {
  const imported = importer.name(name);
  if (!imported) return undefined;
  const { head, members } = imported;
  const [first = name] = prefixesOf(name);
  const isImported = hopsOf(importer.checker, importer.checker.getSymbolAtLocation(first)).length > 0;
  if (head.kind === "global" || !isImported) {
    return { name: lastWord(name), origin: "", identity: prefixesOf(name).map(lastWord).join(".") };
  }
  const origin = head.module.kind === "package" ? head.module.specifier : head.module.path;
  return { name: members.at(-1) ?? head.name, origin, identity: [origin, head.exported, ...members].join(":") };
}
