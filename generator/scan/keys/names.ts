// Keys that come from names.
import { camelCase, constantCase, kebabCase, snakeCase } from "change-case";
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { CASE_OPTIONS, pascalName } from "../../text/identifiers.js";
import { moduleName } from "../../text/paths.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import { withoutPlatform } from "../project/platforms.js";

export type KeyOptions = Pick<FactoryConfig, "key" | "keyPattern" | "keyCase">;

export interface ProductNames extends Pick<ProductDeclaration, "kind" | "name" | "keyName"> {
  /** What its module is called. */
  readonly fileName: string;
}

export function namesOf({ kind, name, keyName, node }: ProductDeclaration, options: ts.CompilerOptions): ProductNames {
  return {
    kind,
    name,
    keyName,
    fileName: moduleName(withoutPlatform(node.getSourceFile().fileName, options)).normalize(),
  };
}

/** The key of a product that has no other. */
export function usualKey(names: ProductNames, keyCase: FactoryConfig["keyCase"], contractName: string): string {
  return inCase(stemOf(names, contractName), keyCase);
}

/** The name that the option `key` stands for, if it is one. */
export function nameAt(key: string | undefined, { name, fileName }: ProductNames): string | undefined {
  if (key === "declared name") return name;
  return key === "file name" ? fileName : undefined;
}

/** Makes a key of a name. `keyPattern` may match before or after the change of case, and the key is empty if it matches neither. */
export function keyOfName(name: string, { keyPattern, keyCase }: KeyOptions): string {
  return inCase(cut(name, keyPattern), keyCase) || cut(inCase(name, keyCase), keyPattern);
}

export function cut(text: string, pattern: string | undefined): string {
  if (pattern === undefined) return text;
  const match = new RegExp(pattern).exec(text);
  return match?.[1] ?? match?.[0] ?? "";
}

/** The name less the contract's at its end. */
function stemOf({ kind, keyName, fileName }: ProductNames, contractName: string): string {
  const whole = keyName ?? fileName;
  if (keyName?.endsWith(contractName)) return whole.slice(0, -contractName.length) || whole;
  return (keyName === undefined || kind === "value" ? withoutLastWords(whole, contractName) : whole) || whole;
}

function inCase(text: string, keyCase: FactoryConfig["keyCase"]): string {
  if (keyCase === "none") return text;
  const convert = { kebab: kebabCase, snake: snakeCase, camel: camelCase, constant: constantCase }[keyCase];
  return convert(text, CASE_OPTIONS) || text;
}

/** `amazon.service` or `AMAZON_SERVICE` less `Service`. */
function withoutLastWords(fileName: string, contractName: string): string {
  const starts = [...fileName.matchAll(/[^\p{L}\d]+|(?=\p{Lu})/gu)].map(({ index }) => index);
  return fileName.slice(
    0,
    starts.find((start) => pascalName(fileName.slice(start)) === pascalName(contractName)),
  );
}
