// Whether the generated file would load an entry's product as the entry does.
import path from "node:path";
import { parse } from "jsonc-parser";
import { ts } from "ts-morph";
import type { Inputs } from "../../inputs/inputs.js";
import { deferredBy } from "../../scan/modules/on-load.js";
import { hopsOf, isWithin, localSymbolAt, statementOf } from "../../scan/source/symbols.js";
import { moduleName } from "../../text/paths.js";
import type { Followed } from "./follow.js";
import { rootOf } from "./statements.js";
import type { Reasons, WrittenEntry } from "./written.js";

export function loadingReasons(
  checker: ts.TypeChecker,
  entry: WrittenEntry,
  { declaration, loads, names }: Followed,
  inputs: Inputs,
): Reasons {
  const imports = names
    .map(rootOf)
    .flatMap((root) => (root && ts.isIdentifier(root) ? hopsOf(checker, localSymbolAt(checker, root)) : []))
    .map(({ specifier }) => specifier);
  const specifiers = [...imports, ...loads.flatMap((call) => call.arguments.filter(ts.isStringLiteralLike))];
  const conditional = specifiers.find((each) => isConditional(each, inputs));
  if (conditional) return { left: `package.json decides by conditions which file ${conditional.getText()} is` };

  const file = declaration?.node.getSourceFile();
  const isOwnCall = (call: ts.Node): boolean =>
    [entry.node, ...(entry.code ?? [])].some((each) => isWithin(call, each))
      ? deferredBy(call) !== undefined
      : deferredBy(call) !== undefined && deferredBy(call) !== deferredBy(statementOf(entry.node));
  for (const call of loads) {
    const [specifier, ...more] = call.arguments;
    if (call.expression.kind !== ts.SyntaxKind.ImportKeyword) return { stays: "it loads its product with require()" };
    if (!isOwnCall(call)) return { stays: "its module starts loading before it is asked for" };
    if (!specifier || more.length > 0 || /\/[*/]/.test(call.getText().replace(specifier.getText(), "")))
      return { stays: "its import() has a hint or an option, which the generated file would lack" };
    if (checker.getSymbolAtLocation(specifier)?.valueDeclaration !== file)
      return { stays: "its import() loads another file than the product's own" };
  }
  return {};
}

/** True for a specifier of the field `imports` that leads to modules of different names. */
function isConditional(specifier: ts.StringLiteralLike, inputs: Inputs): boolean {
  if (!specifier.text.startsWith("#")) return false;
  const manifest = inputs.findUp(path.dirname(specifier.getSourceFile().fileName), "package.json");
  const { imports = {} } = (parse((manifest && inputs.read(manifest)) ?? "") ?? {}) as { imports?: object };
  const targetsOf = (value: unknown): string[] =>
    typeof value === "string" ? [moduleName(value)] : Object.values(value ?? {}).flatMap(targetsOf);
  return Object.entries(imports)
    .filter(([pattern]) => specifier.text.startsWith(pattern.split("*", 1).join("")))
    .some(([, value]) => new Set(targetsOf(value)).size > 1);
}
