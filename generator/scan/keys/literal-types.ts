// What a type says of a key, where no constant does.
import type { ts } from "ts-morph";

/** The result of evaluating an expression: its strings, `absent` if there is no such member, or `unreadable` if only running it would tell. */
export type Value = readonly string[] | "absent" | "unreadable";

/** The properties still to be read from a value. */
export type PropertyPath = readonly string[];

/** The type's string literals: one, or each of a union. A whole enum says nothing about which member is meant. */
function literalsOf(checker: ts.TypeChecker, start: ts.Type, path: PropertyPath): Value {
  let type = checker.getNonNullableType(start);
  for (const name of path) {
    const property = type.getProperty(name);
    if (!property) return "unreadable";
    type = checker.getNonNullableType(checker.getTypeOfSymbol(property));
  }
  const members = type.isUnion() ? type.types : [type];
  const isWholeEnum = members.some((member) => {
    const base = checker.getBaseTypeOfLiteralType(member);
    return base.isUnion() && base.types.every((each) => members.includes(each));
  });
  const literals = members.filter((member) => member.isStringLiteral());
  return !isWholeEnum && literals.length === members.length ? literals.map(({ value }) => value) : "unreadable";
}

/** The value, or failing that the literals of its type. Of several strings, only those that the type allows. */
export function withType(checker: ts.TypeChecker, value: Value, type: () => ts.Type, path: PropertyPath): Value {
  if (value === "absent" || (value !== "unreadable" && value.length < 2)) return value;
  const allowed = literalsOf(checker, type(), path);
  if (value === "unreadable") return allowed;
  const both = typeof allowed === "string" ? [] : value.filter((text) => allowed.includes(text));
  return both.length > 0 ? both : value;
}
