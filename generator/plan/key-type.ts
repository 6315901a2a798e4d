// Checks the keys of a factory against its key type.
import { constantCase } from "change-case";
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { displayType } from "../model/code.js";
import { baseName, exportNames } from "../model/export-names.js";
import type { FactoryModel, KeyType } from "../model/model.js";
import { CASE_OPTIONS, pascalName, stringLiteral } from "../text/identifiers.js";
import { factoryTag } from "../text/tags.js";

/** The key type of a factory that has the keys of another. `models` are those of all factories, in the order of the config. */
export function borrowedKeyType(
  index: number,
  factories: readonly FactoryConfig[],
  models: readonly (FactoryModel | undefined)[],
): KeyType | undefined {
  const [factory, model] = [factories[index], models[index]];
  if (!factory || !model || model.failures.length > 0) return undefined;
  const chain = new Set([index]);
  for (const each of chain) chain.add(factories[each]?.keysFrom ?? each);
  const declared = [...chain].map((each) => models[each]?.keyType).find(Boolean);
  const inDeclared = new Map(declared?.members.map((member) => [member.key, member]));
  return {
    name: exportNames(baseName(factory, model.contract), "").ServiceName,
    type: declared?.type,
    place: model.contract.place,
    declaredAs: "factory",
    members: model.products.flatMap(({ keys, place }) => keys.map((key) => ({ ...inDeclared.get(key), key, place }))),
  };
}

/** An error for each member that has no product, and for each key that is no member. */
export function keyMismatches({ keyType, contract, products }: FactoryModel): Diagnostic[] {
  if (!keyType) return [];
  const keys = new Set(products.flatMap((product) => product.keys));
  const members = new Set(keyType.members.map(({ key }) => key));
  const missing = keyType.members.filter(({ key }) => !keys.has(key));
  const missingKeys = missing.map(({ key }) => key);
  const strangers = products.flatMap(({ name, place, keys: own }) =>
    own.filter((key) => !members.has(key)).map((key) => ({ name, place, key, likely: nearest(key, missingKeys) })),
  );
  // A key that resembles a member without a product is probably that member, spelled in another way.
  const misspelled = strangers.filter(({ likely }) => likely !== undefined);
  const retagging = (key: string | undefined, name = misspelled.find(({ likely }) => likely === key)?.name): string => {
    if (name === undefined || key === undefined) return "";
    const options = misspelled.length > 1 ? 'set "key", "keyPattern" or "keyCase" for all products, or ' : "";
    return `${options}give ${name} the key ${JSON.stringify(key)} with /** ${factoryTag([key])} */, or else `;
  };
  const otherwise =
    keyType.declaredAs === "factory" ? "" : ', or set "keyType" to a type that leaves it out with Exclude';
  return [
    ...missing.map(({ key, place }) => {
      const message = `${keyType.name} has ${JSON.stringify(key)}, and no product of ${contract.name} has that key`;
      return error("key-mismatch", place, message, `${retagging(key)}add a product with that key${otherwise}`);
    }),
    ...strangers.map(({ name, place, key, likely }) => {
      const message = `${name} has the key ${JSON.stringify(key)}, which is no member of ${keyType.name}`;
      return {
        ...error("key-mismatch", place, message, retagging(likely, name) + addition(keyType, key)),
        related: [{ ...keyType.place, label: keyType.name }],
      };
    }),
  ];
}

function addition({ name, declaredAs, members }: KeyType, key: string): string {
  const literal = stringLiteral(key);
  if (declaredAs === "factory") return `add a product with the key ${literal} to the factory that has ${name}`;
  if (declaredAs === "union") return `add ${literal} to ${name}`;
  const isConstantCase = members.every(({ type = [] }) => /\.[^\p{Ll}.]+$/u.test(displayType(type)));
  const member = isConstantCase ? constantCase(pascalName(key), CASE_OPTIONS) : pascalName(key);
  return `add this line to the enum: ${member} = ${literal},`;
}
