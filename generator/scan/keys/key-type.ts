// Reads the type that the option `keyType` names.
import { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { code } from "../../model/code.js";
import type { KeyType } from "../../model/model.js";
import { stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import { findType, nameNode } from "../contract/find.js";
import { type Importer, nameText } from "../imports/importer.js";
import type { Program } from "../loading/program.js";
import type { FactoryLayout } from "../project/layout.js";
import { declaredSymbol } from "../source/internals.js";
import { declaredName, nodesIn, placeOf } from "../source/symbols.js";

export function keyTypeOf(
  program: Program,
  importer: Importer,
  { factory, keyType }: FactoryLayout,
  diagnostics: Diagnostic[],
): KeyType | undefined {
  const symbol = keyType && findType(program, "keyType", keyType, factory.placeOf("keyType"), diagnostics);
  if (!symbol) return undefined;
  const name = declaredName(symbol);
  const place = placeOf(nameNode(symbol));
  const whole = program.checker.getDeclaredTypeOfSymbol(symbol);
  const types = whole.isUnion() ? whole.types : [whole];
  const literals = types.filter((each) => each.isStringLiteral());
  const imported = importer.symbol(symbol);
  if (literals.length < types.length || !imported) {
    const isNumeric = types.some(({ flags }) => flags & ts.TypeFlags.NumberLike || flags & ts.TypeFlags.Enum);
    const cause = isNumeric
      ? "keys are strings, and it has members that are numbers"
      : "it is not an exported string enum or union of strings";
    const fix = isNumeric ? 'give each member a string, as in Ebay = "ebay"' : "name one that is";
    diagnostics.push(error("invalid-key-type", place, `${name} cannot be the key type: ${cause}`, fix));
    return undefined;
  }
  const type = nameText(imported);
  const members = literals.map((literal): KeyType["members"][number] => {
    const key = literal.value;
    const declaration = literal.flags & ts.TypeFlags.EnumLiteral ? memberOf(literal) : undefined;
    if (!declaration) return { key, place: placeOf(literalIn(symbol, key)) };
    const member = declaredSymbol(program.checker, declaration);
    const own = member && importer.symbol(member);
    const extracted = code`Extract<${type}, ${stringLiteral(key)}>`;
    return { key, place: placeOf(declaration.name), type: own ? nameText(own) : extracted, isNamed: own !== undefined };
  });
  const declaredAs = members.some((each) => each.type) ? "enum" : "union";
  return { name, type, place, declaredAs, members: sortedBy(members, ({ key }) => key) };
}

/** The type of an enum with one member may have the symbol of the enum itself. */
function memberOf({ symbol: { valueDeclaration: node } }: ts.Type): ts.EnumMember | undefined {
  return node && (ts.isEnumDeclaration(node) ? node.members[0] : ts.isEnumMember(node) ? node : undefined);
}

/** Where the file of a union spells one of its members, preferably in the union itself. */
function literalIn(union: ts.Symbol, key: string): ts.Node {
  const name = nameNode(union);
  const spelled = [name.parent, name.getSourceFile()].flatMap((root) => nodesIn(root, ts.isStringLiteral));
  return spelled.find(({ text }) => text === key) ?? name;
}
