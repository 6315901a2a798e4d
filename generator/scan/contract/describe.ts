import { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { type TypeText, lint } from "../../model/code.js";
import type { Contract } from "../../model/model.js";
import { pascalName } from "../../text/identifiers.js";
import { moduleName } from "../../text/paths.js";
import { type Importer, nameText } from "../imports/importer.js";
import { isDeprecated } from "../source/doc-comment.js";
import { declaredSymbol } from "../source/internals.js";
import { declaredName, placeOf } from "../source/symbols.js";
import { NO_SCOPE, typeParametersOf } from "../types/typed.js";
import { writeNamed, writeType } from "../types/write-type.js";
import { nameNode } from "./find.js";
import { findWitness } from "./witness.js";

export interface ScannedContract {
  readonly symbol: ts.Symbol;
  readonly model: Contract;
  /** The names of its members, with the witnesses of the associated types first. */
  readonly members: readonly string[];
}

/** Describes the contract as plain data. `givenName` is the name under which the config refers to it. */
export function describeContract(
  importer: Importer,
  symbol: ts.Symbol,
  givenName: string | undefined,
  diagnostics: Diagnostic[],
): ScannedContract | undefined {
  const { checker } = importer;
  const place = placeOf(nameNode(symbol));
  const name =
    [givenName, declaredName(symbol)].find((each) => each !== "default") ?? pascalName(moduleName(place.file));
  const imported = importer.symbol(symbol);
  if (!imported) {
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
  const defaults = declared.map(({ default: node }) => node && writeNamed(importer, { node, scope: NO_SCOPE }));
  const parameters = declared.map((parameter, index) => {
    const node = parameter.constraint;
    const restricts = node && node.kind !== ts.SyntaxKind.AnyKeyword && node.kind !== ts.SyntaxKind.UnknownKeyword;
    const constraint = restricts ? writeType(importer, { node, scope: NO_SCOPE }, { parameters: own }) : undefined;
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
  const type = [...(isDeprecated(symbol.declarations) ? lint("no-deprecated") : []), ...nameText(imported)];
  const properties = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
  const members = [
    ...parameters.flatMap(({ witness }) => witness?.member ?? []),
    ...properties.map((each) => each.name),
  ];
  const weak = properties.length > 0 && properties.every(({ flags }) => flags & ts.SymbolFlags.Optional);
  return { symbol, members, model: { name, place, type, weak, parameters } };
}
