// Whether the generated file would load an entry's product as the entry does.
import path from "node:path";
import { ts } from "ts-morph";
import type { Inputs } from "../../inputs/inputs.js";
import { nearestPackageJson } from "../../inputs/packages.js";
import { deferredBy, hopsOf, isWithin, localSymbolAt, statementOf } from "../../scan/shared.js";
import { moduleName } from "../../text/paths.js";
import type { Followed } from "./follow.js";
import { type Findings, because } from "./reasons.js";
import { rootOf } from "./statements.js";
import type { WrittenEntry } from "./written.js";

export function loadingReasons(
  checker: ts.TypeChecker,
  entry: WrittenEntry,
  { declaration, loads, names }: Followed,
  inputs: Inputs,
): Findings {
  const imports = names
    .map(rootOf)
    .flatMap((root) => (root && ts.isIdentifier(root) ? hopsOf(checker, localSymbolAt(checker, root)) : []))
    .map(({ specifier }) => specifier);
  const specifiers = [...imports, ...loads.flatMap((call) => call.arguments.filter(ts.isStringLiteralLike))];
  const conditional = specifiers.find((each) => isConditional(each, inputs));
  if (conditional) return { unsupported: because("conditional-import", conditional.getText()) };
  const isDeferred = ({ parent }: ts.Node): boolean =>
    ts.isImportDeclaration(parent) && parent.importClause?.phaseModifier === ts.SyntaxKind.DeferKeyword;
  if (imports.some(isDeferred)) return { unsupported: because("loads-later") };

  const file = declaration?.node.getSourceFile();
  const isOwnCall = (call: ts.Node): boolean =>
    [entry.node, ...(entry.code ?? [])].some((each) => isWithin(call, each))
      ? deferredBy(call) !== undefined
      : deferredBy(call) !== undefined && deferredBy(call) !== deferredBy(statementOf(entry.node));
  for (const call of loads) {
    const [specifier, ...more] = call.arguments;
    if (call.expression.kind !== ts.SyntaxKind.ImportKeyword) return { pinned: because("uses-require") };
    if (!isOwnCall(call)) return { pinned: because("loads-early") };
    if (!specifier || more.length > 0 || /\/[*/]/.test(call.getText().replace(specifier.getText(), "")))
      return { pinned: because("import-options") };
    if (checker.getSymbolAtLocation(specifier)?.valueDeclaration !== file)
      return { pinned: because("indirect-import") };
  }
  return {};
}

/** True for a specifier of the field `imports` that leads to modules of different names. */
function isConditional(specifier: ts.StringLiteralLike, inputs: Inputs): boolean {
  if (!specifier.text.startsWith("#")) return false;
  const { imports } = nearestPackageJson(path.dirname(specifier.getSourceFile().fileName), inputs);
  const targetsOf = (value: unknown): string[] =>
    typeof value === "string" ? [moduleName(value)] : Object.values(value ?? {}).flatMap(targetsOf);
  return Object.entries(imports ?? {})
    .filter(([pattern]) => specifier.text.startsWith(pattern.split("*", 1).join("")))
    .some(([, value]) => new Set(targetsOf(value)).size > 1);
}
