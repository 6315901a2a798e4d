import { camelCase, kebabCase, snakeCase } from "change-case";
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { CASE_OPTIONS, pascalName } from "../../identifiers.js";
import { moduleName } from "../../paths.js";
import type { Candidate } from "../products/candidates.js";
import type { Round } from "../program/loader.js";
import { hopsOf, isName, lastWord, prefixesOf } from "../symbols.js";
import { Evaluator, type Value } from "./constants.js";
import { ownerOf } from "./members.js";

export type Keys =
  | { readonly kind: "found"; readonly keys: readonly string[]; readonly inherited: boolean }
  | { readonly kind: "none"; readonly reason: string }
  | { readonly kind: "unreadable"; readonly node: ts.Node };

/** What the option `key` points at, and the class's own declaration of it if it has one. */
interface Reading {
  readonly value: Value;
  readonly own: ts.Node | undefined;
}

/** A candidate's keys: from its tag, else from the option `key`, else from its name. */
export function keysOf(round: Round, candidate: Candidate, factory: FactoryConfig, contractName: string): Keys {
  const { doc, classSymbol } = candidate;
  if (doc.keys?.length) return found(doc.keys, false);
  const fromName = (): Keys => found([nameKey(candidate, contractName, factory.keyCase)], false);
  if (factory.key === undefined || !classSymbol) return fromName();
  const read = factory.key.startsWith("@") ? readDecorator : readMember;
  const { value, own } = read(round, classSymbol, factory.key);
  if (value === "unreadable" && own) return { kind: "unreadable", node: own };
  const texts = typeof value === "string" ? [] : value;
  const keys = texts.map((text) => cut(text, factory.keyPattern)).filter((key) => key !== "");
  if (keys.length > 0) return found(keys, own === undefined);
  if (doc.keys) return fromName();
  const reason = texts.some(Boolean)
    ? `its key ${texts.map((text) => JSON.stringify(text)).join(", ")} does not match keyPattern`
    : `it has no key of its own in "${factory.key}"`;
  return { kind: "none", reason };
}

function found(keys: readonly string[], inherited: boolean): Keys {
  return { kind: "found", keys: [...new Set(keys)].sort(), inherited };
}

function cut(text: string, pattern: string | undefined): string {
  if (pattern === undefined) return text;
  const match = new RegExp(pattern).exec(text);
  return match?.[1] ?? match?.[0] ?? "";
}

function readMember(round: Round, symbol: ts.Symbol, key: string): Reading {
  const isStatic = key.startsWith("static ");
  const path = key.replace(/^static +/, "").split(".");
  const evaluator = new Evaluator(round, symbol);
  const own = evaluator
    .memberSymbol(symbol, isStatic, path[0] ?? "")
    ?.declarations?.find((node) => ownerOf(round.checker, node) === symbol);
  return { value: evaluator.member(symbol, isStatic, path), own: own && (ts.getNameOfDeclaration(own) ?? own) };
}

/** `@Component.selector` reads that property of the argument, unless a decorator has that very name. */
function readDecorator(round: Round, symbol: ts.Symbol, key: string): Reading {
  const { checker } = round;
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
    const evaluator = new Evaluator(round, symbol);
    const value = evaluator.expression(argument, path);
    return [
      {
        value: value === "unreadable" ? evaluator.literals(checker.getTypeAtLocation(argument), path) : value,
        own: argument,
      },
    ];
  });
  const all = readings.flatMap(({ value }) => (typeof value === "string" ? [] : value));
  return readings.find(({ value }) => value === "unreadable") ?? { value: all, own: readings[0]?.own };
}

function nameKey(
  { name, anonymous, kind, node }: Candidate,
  contractName: string,
  keyCase: FactoryConfig["keyCase"],
): string {
  const whole = anonymous ? moduleName(node.getSourceFile().fileName).normalize() : name;
  const base = kind === "function" ? whole.replace(/^(?:create|make|get)(?:_+(?=.)|(?=[\p{Lu}\d]))/u, "") : whole;
  const stem =
    (anonymous
      ? withoutLastWords(base, contractName)
      : base.endsWith(contractName)
        ? base.slice(0, -contractName.length)
        : base) || base;
  if (keyCase === "none") return stem;
  const convert = { kebab: kebabCase, snake: snakeCase, camel: camelCase }[keyCase];
  return convert(stem, CASE_OPTIONS) || stem;
}

/** `amazon.service` less `Service`. */
function withoutLastWords(fileName: string, contractName: string): string {
  const starts = [...fileName.matchAll(/[^\p{L}\d]+|(?=\p{Lu})/gu)].map(({ index }) => index);
  return fileName.slice(
    0,
    starts.find((start) => pascalName(fileName.slice(start)) === pascalName(contractName)),
  );
}
