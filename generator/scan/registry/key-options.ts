// Finds the options `key` and `keyCase` that need the fewest tags, by trying them with the scan's own rules.
import { ts } from "ts-morph";
import { OPTIONS } from "../../config/options.js";
import { sameKeys } from "../../text/order.js";
import type { KeyOptions } from "../keys/keys.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { declaredSymbol } from "../source/internals.js";
import { isStandard, pathText } from "../source/symbols.js";
import { KEY_NAMES } from "./entry.js";

const SAMPLES = 6;

/** The options that give the most products their keys. `mentioned` are the members that the registry reads keys from. */
export function bestKeyOptions(
  wanted: ReadonlyMap<ProductDeclaration, readonly string[]>,
  choices: readonly KeyOptions[],
  mentioned: readonly string[],
  keysUnder: (declaration: ProductDeclaration, options: KeyOptions) => readonly string[],
): KeyOptions | undefined {
  const scored = choices.map((options) => {
    const hits = [...wanted].filter(([declaration, keys]) => sameKeys(keysUnder(declaration, options), keys)).length;
    return { options, score: hits > 0 && mentioned.includes(lastName(options.key)) ? hits + 0.5 : hits };
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.options;
}

/** For a list: the member in which most products have a key that is their own. Without one, names have to do. */
export function carriedKeyOptions(
  declarations: readonly ProductDeclaration[],
  choices: readonly KeyOptions[],
  mentioned: readonly string[],
  keysUnder: (declaration: ProductDeclaration, options: KeyOptions) => readonly string[],
): KeyOptions | undefined {
  const scored = choices
    .filter(({ key }) => key !== undefined && key !== "file name")
    .map((options) => {
      const firsts = declarations.flatMap((declaration) => keysUnder(declaration, options)[0] ?? []);
      const name = lastName(options.key);
      const isUsual = KEY_NAMES.some((usual) => name.toLowerCase().endsWith(usual));
      const rank = (mentioned.includes(name) ? 8 : 0) + (KEY_NAMES.includes(name) ? 4 : 0) + (isUsual ? 2 : 0);
      // Text with spaces in it is more likely a label.
      return { options, count: new Set(firsts).size, rank: rank - (firsts.some((key) => /\s/.test(key)) ? 5 : 0) };
    })
    .filter(({ count, rank }) => count > declarations.length / 2 && rank >= 0);
  return scored.sort((a, b) => b.rank - a.rank || b.count - a.count)[0]?.options ?? choices[0];
}

/** Every option worth trying, the plainest first. */
export function keyChoices(checker: ts.TypeChecker, declarations: readonly ProductDeclaration[]): KeyOptions[] {
  const step = Math.ceil(declarations.length / SAMPLES);
  const members = declarations
    .filter((_, index) => index % step === 0)
    .flatMap((declaration) => keyMembers(checker, declaration));
  const cased = (key: string | undefined): KeyOptions[] =>
    OPTIONS.keyCase.type.map((keyCase) => ({ key, keyCase, keyPattern: undefined }));
  const form = new RegExp(OPTIONS.key.form.pattern, "u");
  const byDepth = [...new Set(members)]
    .filter((key) => form.test(key))
    .sort((a, b) => a.split(".").length - b.split(".").length);
  return [...cased(undefined), ...byDepth.flatMap((key) => cased(key).slice(0, 1)), ...cased("file name")];
}

function lastName(key = ""): string {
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
