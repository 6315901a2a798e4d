// Finds classes that may be implementers behind an import that does not resolve, so that none is missed in silence.
import { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { type Lineage, lineageOf, pathsTo } from "../heritage.js";
import type { Round } from "../program/loader.js";
import { type Hop, type Name, hopsOf, isName, lastWord, placeOf, prefixesOf, symbolAt, unwrapped } from "../symbols.js";
import type { Subject } from "./subjects.js";
import type { Target } from "./target.js";

const MAX_MIXINS = 50;

/** An error if the subject names the contract in vain. A warning if it may have a path to it that cannot be seen. */
export function suspicionOf(target: Target, subject: Subject): Diagnostic | undefined {
  const { round } = target.site;
  const { checker } = round;
  const found = subject.lineage.unresolved.flatMap((name): Diagnostic[] => {
    const [head = name] = prefixesOf(name);
    const hops = [head, name].flatMap((node) => hopsOf(checker, checker.getSymbolAtLocation(node)));
    if (hops.length === 0) round.doubt();
    if (name.getSourceFile().fileName.includes("/node_modules/")) return [];
    const broken = hops.find(({ specifier }) => !checker.getSymbolAtLocation(specifier));
    const names = [lastWord(name), ...hops.map(({ exported }) => exported)];
    if (names.includes(target.contract.name)) return [lostContract(name, broken, hops.at(-1))];
    if (!broken || !ts.isExternalModuleNameRelative(broken.specifier.text)) return [];
    return [lostBase(subject, name, `its import "${broken.specifier.text}" does not resolve`)];
  });
  const lostMixin = (): Diagnostic | undefined => {
    const mixin = hidingMixin(round, target.symbol, subject.lineage);
    return mixin && lostBase(subject, mixin, "that mixin has the type any");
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

function lostBase(subject: Subject, node: ts.Node, cause: string): Diagnostic {
  const message = `cannot tell what ${subject.name} inherits from ${node.getText().replace(/\s+/g, " ")}: ${cause}`;
  return warning(
    "unresolved-base",
    placeOf(node),
    message,
    "mend the import or the type, or mark the class with /** @factoryIgnore */",
  );
}

/** A mixin whose result is `any` hides the implementer that was passed to it. */
export function hidingMixin(
  { checker, program }: Round,
  contract: ts.Symbol,
  { ancestors }: Lineage,
): ts.Expression | undefined {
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
        pathsTo(contract, lineageOf(program, passed)).length > 0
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
