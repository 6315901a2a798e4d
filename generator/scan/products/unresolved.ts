// Finds classes that may be implementers behind an import that does not resolve, so that none is missed in silence.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { isInstalled } from "../../text/paths.js";
import type { ScannedContract } from "../contract/describe.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import {
  type Hop,
  type Name,
  hopsOf,
  isName,
  lastWord,
  placeOf,
  prefixesOf,
  symbolAt,
  unwrapped,
} from "../source/symbols.js";
import { type Lineage, lineageOf, pathsTo } from "../types/heritage.js";

const MAX_MIXINS = 50;

/** An error if the declaration names the contract through an import that does not resolve, and a warning if an unresolved base might implement it. */
export function unseenHeritage(
  program: Program,
  contract: ScannedContract,
  declaration: ProductDeclaration,
): Diagnostic | undefined {
  const { checker } = program;
  const found = declaration.lineage.unresolved.flatMap((name): Diagnostic[] => {
    const [head = name] = prefixesOf(name);
    const hops = [head, name].flatMap((node) => hopsOf(checker, checker.getSymbolAtLocation(node)));
    if (hops.length === 0) program.reportMissingGlobal();
    if (isInstalled(name.getSourceFile().fileName)) return [];
    const broken = hops.find(({ specifier }) => !checker.getSymbolAtLocation(specifier));
    const names = [lastWord(name), ...hops.map(({ exported }) => exported)];
    if (names.includes(contract.model.name)) return [lostContract(name, broken, hops.at(-1))];
    if (!broken || !ts.isExternalModuleNameRelative(broken.specifier.text)) return [];
    return [lostBase(declaration, name, `its import "${broken.specifier.text}" does not resolve`)];
  });
  const lostMixin = (): Diagnostic | undefined => {
    const mixin = hidingMixin(checker, contract.symbol, declaration.lineage);
    return mixin && lostBase(declaration, mixin, "that mixin has the type any");
  };
  return found.find(({ severity }) => severity === "error") ?? found[0] ?? lostMixin();
}

function lostContract(name: Name, broken: Hop | undefined, last: Hop | undefined): Diagnostic {
  const cause = broken
    ? `the import "${broken.specifier.text}" does not resolve`
    : last
      ? `"${last.specifier.text}" does not export it`
      : "it is not imported";
  const diagnostic = error(
    "unresolved-contract",
    placeOf(name),
    `cannot find ${name.getText()}: ${cause}`,
    "mend the import",
  );
  const hop = broken ?? last;
  return hop ? { ...diagnostic, related: [{ ...placeOf(hop.specifier), label: "the import" }] } : diagnostic;
}

function lostBase(declaration: ProductDeclaration, node: ts.Node, cause: string): Diagnostic {
  const message = `cannot tell what ${declaration.name} inherits from ${node.getText().replace(/\s+/g, " ")}: ${cause}`;
  return warning(
    "unresolved-base",
    placeOf(node),
    message,
    "mend the import or the type, or mark the class with /** @factoryIgnore */",
  );
}

/** A mixin whose result is `any` hides the implementer that was passed to it. */
function hidingMixin(checker: ts.TypeChecker, contract: ts.Symbol, { ancestors }: Lineage): ts.Expression | undefined {
  for (const { symbol } of ancestors) {
    const clauses = symbol.declarations?.find(ts.isClassLike)?.heritageClauses;
    const base = clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
    const isClass =
      base && isName(base) && (symbolAt(checker, base)?.flags ?? ts.SymbolFlags.Class) & ts.SymbolFlags.Class;
    if (!base || isClass || !(checker.getTypeAtLocation(base).flags & ts.TypeFlags.Any)) continue;
    const pending: ts.Expression[] = [base];
    for (const expression of pending) {
      const node = unwrapped(expression);
      const passed = isName(node) ? symbolAt(checker, node) : undefined;
      const declaration = passed?.valueDeclaration;
      if (
        passed &&
        declaration &&
        ts.isClassLike(declaration) &&
        pathsTo(contract, lineageOf(checker, passed)).length > 0
      ) {
        return base;
      }
      if (pending.length > MAX_MIXINS) break;
      if (ts.isCallExpression(node)) pending.push(...node.arguments);
      if (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer)
        pending.push(declaration.initializer);
    }
  }
  return undefined;
}
