import { ts } from "ts-morph";
import { error } from "../../diagnostics/diagnostic.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { type NoProduct, failed, skipped } from "../products/outcome.js";
import { declaredSymbol } from "../source/internals.js";
import { hopsOf, isName, lastWord, placeOf, prefixesOf } from "../source/symbols.js";
import { Evaluator } from "./constants.js";
import type { PropertyPath, Value } from "./literal-types.js";
import { assignmentTo, classChain, ownerOf, valueOfMember } from "./members.js";
import { type KeyOptions, type ProductNames, cut, keyOfName, nameAt, usualKey } from "./names.js";

export interface FoundKeys {
  readonly keys: readonly string[];
  /** True if they come from a member that the class does not declare itself. */
  readonly inherited: boolean;
}

/** What the option `key` points at, and the class's own declaration of it if it has one. */
export interface Reading {
  readonly value: Value;
  readonly own: ts.Node | undefined;
  /** Where a base class gives it a value, if one does. */
  readonly inherited?: ts.Node | undefined;
}

/** A declaration's keys: from its tag, else from the option `key`, else from its name. */
export function keysOf(
  program: Program,
  declaration: ProductDeclaration,
  names: ProductNames,
  factory: KeyOptions,
  contractName: string,
): FoundKeys | NoProduct {
  const { doc } = declaration;
  if (doc.keys?.length) return found(doc.keys, false);
  const fromName = (): FoundKeys => found([usualKey(names, factory.keyCase, contractName)], false);
  const name = nameAt(factory.key, names);
  if (name !== undefined) {
    const key = keyOfName(name, factory);
    if (key !== "") return found([key], false);
    return doc.keys
      ? fromName()
      : skipped(`its ${factory.key === "file name" ? "file's " : ""}name does not match keyPattern`);
  }
  const reading = factory.key === undefined ? undefined : read(program, declaration, factory.key);
  if (factory.key === undefined || !reading) return fromName();
  const { value, own } = reading;
  if (value === "unreadable" && own) {
    const message = `cannot read the key of ${declaration.name} from "${factory.key}" without running it`;
    const fix =
      "make it a constant string, give the key with /** @factory the-key */, or leave the class out with /** @factoryIgnore */";
    return failed(error("unreadable-key", placeOf(own), message, fix));
  }
  const texts = typeof value === "string" ? [] : value;
  const keys = texts.map((text) => cut(text, factory.keyPattern)).filter((key) => key !== "");
  if (keys.length > 0) return found(keys, own === undefined);
  if (doc.keys) return fromName();
  if (!texts.some(Boolean)) return { ...skipped(`it has no key of its own in "${factory.key}"`), lacksKey: true };
  return skipped(`its key ${texts.map((text) => JSON.stringify(text)).join(", ")} does not match keyPattern`);
}

function found(keys: readonly string[], inherited: boolean): FoundKeys {
  return { keys: [...new Set(keys)].sort(), inherited };
}

/** Evaluates what `key` points at. It is undefined for a tagged function, which has no members to read. */
export function read(
  program: Program,
  { kind, node, exported, classSymbol, isStructural }: ProductDeclaration,
  key: string,
  evaluator = new Evaluator(program, classSymbol),
): Reading | undefined {
  const { checker } = program;
  const absent = { value: "absent", own: undefined } as const;
  const [, source, rest = key] = /^(static|export) +(.*)/.exec(key) ?? [];
  const path = rest.split(".");
  if (source === "export") {
    const module = declaredSymbol(checker, node.getSourceFile());
    const other = module && checker.tryGetMemberInModuleExports(path[0] ?? "", module);
    const own = other && (ts.getNameOfDeclaration(other.declarations?.[0]) ?? node);
    return other ? { value: evaluator.symbol(other, path.slice(1)), own } : absent;
  }
  if (classSymbol)
    return key.startsWith("@")
      ? readDecorator(checker, evaluator, classSymbol, key)
      : readMember(checker, evaluator, classSymbol, source === "static", path);
  if (kind === "function") return undefined;
  if (!exported || key.startsWith("@")) return absent;
  const value = evaluator.symbol(exported, source === "static" && !isStructural ? ["constructor", ...path] : path);
  const isDeclared = source === undefined && checker.getTypeOfSymbol(exported).getProperty(path[0] ?? "") !== undefined;
  return { value, own: isDeclared || value !== "unreadable" ? node : undefined };
}

function readMember(
  checker: ts.TypeChecker,
  evaluator: Evaluator,
  symbol: ts.Symbol,
  isStatic: boolean,
  path: PropertyPath,
): Reading {
  const declarations = evaluator.memberSymbol(symbol, isStatic, path[0] ?? "")?.declarations ?? [];
  const own = declarations.find((node) => ownerOf(checker, node) === symbol);
  const chain = classChain(checker, symbol);
  const assignment = assignmentTo(chain, isStatic, path[0] ?? "");
  const isOwn = assignment?.owner === chain[0] && !ts.findAncestor(assignment?.value, ts.isConstructorDeclaration);
  const declared = own && (ts.getNameOfDeclaration(own) ?? own);
  return {
    value: evaluator.member(symbol, isStatic, path),
    own: (isOwn ? assignment?.value : undefined) ?? declared,
    inherited: assignment?.value ?? declarations.map(valueOfMember).find(Boolean),
  };
}

/** `@Component.selector` reads that property of the argument, unless a decorator has that very name. */
function readDecorator(checker: ts.TypeChecker, evaluator: Evaluator, symbol: ts.Symbol, key: string): Reading {
  const words = key.slice(1).split(".");
  const decorators = symbol.declarations?.filter(ts.isClassLike).flatMap((node) => ts.getDecorators(node) ?? []) ?? [];
  const readings = decorators.flatMap(({ expression: call }): Reading[] => {
    if (!ts.isCallExpression(call) || !isName(call.expression) || !call.arguments[0]) return [];
    const callee = call.expression;
    const isWhole = prefixesOf(callee).map(lastWord).join(".") === key.slice(1);
    const imported = (): string[] =>
      hopsOf(checker, checker.getSymbolAtLocation(callee)).map(({ exported }) => exported);
    if (!isWhole && lastWord(callee) !== words[0] && !imported().includes(words[0] ?? "")) return [];
    const [argument] = call.arguments;
    const path = isWhole ? [] : words.slice(1);
    const value = evaluator.expression(argument, path);
    return [
      {
        value: evaluator.orType(value, () => checker.getTypeAtLocation(argument), path),
        own: argument,
      },
    ];
  });
  const all = readings.flatMap(({ value }) => (typeof value === "string" ? [] : value));
  return readings.find(({ value }) => value === "unreadable") ?? { value: all, own: readings[0]?.own };
}
