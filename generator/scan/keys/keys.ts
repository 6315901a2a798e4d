import { ts } from "ts-morph";
import { error } from "../../diagnostics/diagnostic.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { type NoProduct, failed, skipped } from "../products/outcome.js";
import { declaredSymbol } from "../source/internals.js";
import { hopsOf, isName, lastWord, placeOf, prefixesOf } from "../source/symbols.js";
import { Evaluator } from "./constants.js";
import { type PropertyPath, type Value, literalsOf } from "./literal-types.js";
import { assignmentTo, classChain, ownerOf } from "./members.js";
import { type KeyOptions, type ProductNames, cut, keyOfName, nameAt, usualKey } from "./names.js";

export interface FoundKeys {
  readonly keys: readonly string[];
  /** True if they come from a member that the class does not declare itself. */
  readonly inherited: boolean;
}

/** What the option `key` points at, and the class's own declaration of it if it has one. */
interface Reading {
  readonly value: Value;
  readonly own: ts.Node | undefined;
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
  const reason = texts.some(Boolean)
    ? `its key ${texts.map((text) => JSON.stringify(text)).join(", ")} does not match keyPattern`
    : `it has no key of its own in "${factory.key}"`;
  return skipped(reason);
}

function found(keys: readonly string[], inherited: boolean): FoundKeys {
  return { keys: [...new Set(keys)].sort(), inherited };
}

/** Undefined for a function, which has no members to read. */
function read(
  program: Program,
  { kind, node, exported, classSymbol }: ProductDeclaration,
  key: string,
): Reading | undefined {
  const { checker } = program;
  const absent = { value: "absent", own: undefined } as const;
  const [, source, rest = key] = /^(static|export) +(.*)/.exec(key) ?? [];
  const path = rest.split(".");
  if (source === "export") {
    const module = declaredSymbol(checker, node.getSourceFile());
    const other = module && checker.tryGetMemberInModuleExports(path[0] ?? "", module);
    const own = other && (ts.getNameOfDeclaration(other.declarations?.[0]) ?? node);
    return other ? { value: new Evaluator(program).symbol(other, path.slice(1)), own } : absent;
  }
  if (classSymbol)
    return key.startsWith("@")
      ? readDecorator(program, classSymbol, key)
      : readMember(program, classSymbol, source === "static", path);
  if (kind === "function") return undefined;
  if (!exported || key.startsWith("@")) return absent;
  const value = new Evaluator(program).symbol(exported, source === "static" ? ["constructor", ...path] : path);
  const isDeclared = source === undefined && checker.getTypeOfSymbol(exported).getProperty(path[0] ?? "") !== undefined;
  return { value, own: isDeclared || value !== "unreadable" ? node : undefined };
}

function readMember(program: Program, symbol: ts.Symbol, isStatic: boolean, path: PropertyPath): Reading {
  const evaluator = new Evaluator(program, symbol);
  const own = evaluator
    .memberSymbol(symbol, isStatic, path[0] ?? "")
    ?.declarations?.find((node) => ownerOf(program.checker, node) === symbol);
  const chain = classChain(program.checker, symbol);
  const assignment = assignmentTo(chain, isStatic, path[0] ?? "");
  const isOwn = assignment?.owner === chain[0] && !ts.findAncestor(assignment?.value, ts.isConstructorDeclaration);
  const declared = own && (ts.getNameOfDeclaration(own) ?? own);
  return { value: evaluator.member(symbol, isStatic, path), own: (isOwn ? assignment?.value : undefined) ?? declared };
}

/** `@Component.selector` reads that property of the argument, unless a decorator has that very name. */
function readDecorator(program: Program, symbol: ts.Symbol, key: string): Reading {
  const { checker } = program;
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
    const evaluator = new Evaluator(program, symbol);
    const value = evaluator.expression(argument, path);
    return [
      {
        value: value === "unreadable" ? literalsOf(checker, checker.getTypeAtLocation(argument), path) : value,
        own: argument,
      },
    ];
  });
  const all = readings.flatMap(({ value }) => (typeof value === "string" ? [] : value));
  return readings.find(({ value }) => value === "unreadable") ?? { value: all, own: readings[0]?.own };
}
