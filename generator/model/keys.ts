// How a key is written in code, which depends on the option `keyType`.
import { memberName, stringLiteral } from "../text/identifiers.js";
import { type Code, code, separated } from "./code.js";
import type { FactoryModel } from "./model.js";

export interface KeyCode {
  /** The key as a string, as a type, and as the name of a member in a type. */
  readonly value: string;
  readonly literal: Code;
  readonly member: Code;
  readonly isEnumMember: boolean;
}

export type KeyWriter = (key: string) => KeyCode;

/**
 * At run time a key is always its string, even if it is the member of an enum. The enum is then imported only as a type,
 * so it may be a `const enum`, and its module need not have loaded.
 */
export function keyWriter({ keyType }: Pick<FactoryModel, "keyType">): KeyWriter {
  const members = new Map(keyType?.members.map((member) => [member.key, member]));
  return (key) => {
    const { type, isNamed } = members.get(key) ?? {};
    const text = stringLiteral(key);
    return {
      literal: type ?? [text],
      value: text,
      isEnumMember: type !== undefined,
      member: type && isNamed ? code`[${type}]` : [memberName(key)],
    };
  };
}

/** The type that an array of these keys is asserted to have, which follows `as`. */
export function tupleAssertion(keys: readonly KeyCode[]): Code {
  const isPlain = !keys.some(({ isEnumMember }) => isEnumMember);
  return isPlain ? ["const"] : code`unknown as readonly [${separated(keys.map(({ literal }) => literal))}]`;
}
