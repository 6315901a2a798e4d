import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { pascalName } from "../../identifiers.js";
import type { Contract, TypeText } from "../../model.js";
import { moduleName } from "../../paths.js";
import { nameNode } from "../contract.js";
import { isDeprecated } from "../doc-comment.js";
import { declaredSymbol } from "../internals.js";
import { declaredName, placeOf } from "../symbols.js";
import { type Site, reachSymbol, reachText } from "../types/references.js";
import { lint } from "../types/text.js";
import { NO_SCOPE, typeParametersOf } from "../types/typed.js";
import { writeNamed, writeType } from "../types/write-type.js";
import { findWitness } from "./witness.js";

/** A factory whose contract has been found. */
export interface Target {
  readonly factory: FactoryConfig;
  readonly site: Site;
  readonly symbol: ts.Symbol;
  readonly contract: Contract;
  /** The names of the contract's members, its witnesses first. */
  readonly members: readonly string[];
}

export function targetOf(
  factory: FactoryConfig,
  site: Site,
  symbol: ts.Symbol,
  diagnostics: Diagnostic[],
): Target | undefined {
  const { checker } = site.round;
  const place = placeOf(nameNode(symbol));
  const name =
    [factory.contract.names.at(-1), declaredName(symbol)].find((each) => each !== "default") ??
    pascalName(moduleName(place.file));
  const reach = reachSymbol(site, symbol);
  if (!reach) {
    const fix = 'name it by a module that exports it, as in "package#Name"';
    diagnostics.push(error("invalid-contract", place, `the output cannot import ${name}`, fix));
    return undefined;
  }
  const declared = typeParametersOf(symbol);
  const own = new Map<ts.Symbol, TypeText>();
  for (const [index, parameter] of declared.entries()) {
    const parameterSymbol = declaredSymbol(checker, parameter);
    if (parameterSymbol) own.set(parameterSymbol, [{ kind: "associated", index }]);
  }
  const defaults = declared.map(({ default: node }) => node && writeNamed(site, { node, scope: NO_SCOPE }));
  const parameters = declared.map((parameter, index) => {
    const node = parameter.constraint;
    const restricts = node && node.kind !== ts.SyntaxKind.AnyKeyword && node.kind !== ts.SyntaxKind.UnknownKeyword;
    const constraint = restricts ? writeType(site, { node, scope: NO_SCOPE }, { parameters: own }) : undefined;
    if (restricts && !constraint) {
      const message = `the output cannot name the constraint of ${parameter.name.text}`;
      diagnostics.push(error("unnameable-type", placeOf(node), message, "export the types that it uses"));
    }
    const fallback = defaults.slice(index).every(Boolean) ? defaults[index] : undefined;
    return {
      name: parameter.name.text,
      constraint,
      default: fallback,
      witness: findWitness(checker, symbol, parameter),
    };
  });
  const type = [...(isDeprecated(symbol.declarations) ? [lint("no-deprecated")] : []), ...reachText(reach)];
  const properties = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
  const members = [
    ...parameters.flatMap(({ witness }) => witness?.member ?? []),
    ...properties.map((each) => each.name),
  ];
  const weak = properties.length > 0 && properties.every(({ flags }) => flags & ts.SymbolFlags.Optional);
  return { factory, site, symbol, members, contract: { name, place, type, weak, parameters } };
}
