// The members, decorators and exports in which products may have their keys.
import { ts } from "ts-morph";
import { OPTIONS } from "../../config/options.js";
import { type ProductDeclaration, declaredSymbol, isStandard, pathText } from "../../scan/shared.js";

const SAMPLES = 6;

/** Every value of the option `key` that is worth trying, the plainest first. */
export function keySources(checker: ts.TypeChecker, declarations: readonly ProductDeclaration[]): string[] {
  const step = Math.ceil(declarations.length / SAMPLES);
  const members = declarations
    .filter((_, index) => index % step === 0)
    .flatMap((declaration) => keyMembers(checker, declaration));
  const form = new RegExp(OPTIONS.key.form.pattern, "u");
  return [...new Set(members)]
    .filter((key) => form.test(key))
    .sort((a, b) => a.split(".").length - b.split(".").length);
}

/** The member that a value of the option `key` ends in. */
export function lastName(key = ""): string {
  return key.split(/[ .@]/).at(-1) ?? "";
}

function keyMembers(checker: ts.TypeChecker, { kind, node, exported, classSymbol }: ProductDeclaration): string[] {
  const pathsIn = (type: ts.Type, depth: number): string[] =>
    type
      .getProperties()
      .filter(({ name, declarations }) => name !== "prototype" && !declarations?.every(isStandard))
      .flatMap((property) => {
        const own = checker.getNonNullableType(checker.getTypeOfSymbol(property));
        const [call] = own.getCallSignatures();
        const member = call?.parameters.length === 0 ? call.getReturnType() : own;
        if (mayBeText(checker, member)) return property.name;
        const isRecord = depth > 0 && !call && !(member.getSymbol()?.flags === ts.SymbolFlags.Class);
        return isRecord ? pathsIn(member, depth - 1).map((inner) => `${property.name}.${inner}`) : [];
      });
  const module = declaredSymbol(checker, node.getSourceFile());
  const own = classSymbol
    ? checker.getDeclaredTypeOfSymbol(classSymbol)
    : kind === "value" && exported
      ? checker.getTypeOfSymbol(exported)
      : undefined;
  const decorators =
    classSymbol?.declarations?.filter(ts.isClassLike).flatMap((each) => ts.getDecorators(each) ?? []) ?? [];
  return [
    ...(classSymbol ? pathsIn(checker.getTypeOfSymbol(classSymbol), 1).map((path) => `static ${path}`) : []),
    ...(own ? pathsIn(own, 1) : []),
    ...decorators.flatMap(({ expression: call }) => {
      if (!ts.isCallExpression(call) || !call.arguments[0]) return [];
      const inner = pathsIn(checker.getTypeAtLocation(call.arguments[0]), 0);
      return ["", ...inner.map((path) => `.${path}`)].map((path) => `@${pathText(call.expression)}${path}`);
    }),
    ...(module
      ? pathsIn(checker.getTypeOfSymbol(module), kind === "module" ? 1 : 0).map((path) => `export ${path}`)
      : []),
  ];
}

function mayBeText(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some((member) => mayBeText(checker, member));
  const item = checker.isArrayType(type) || checker.isTupleType(type) ? type.getNumberIndexType() : undefined;
  return ((item ?? type).flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Any)) !== 0 || (item?.isUnion() ?? false);
}
