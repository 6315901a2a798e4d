// Methods compare their parameters both ways, so "the product is a Service<Query>" stays true of some changed queries.
// A witness is a member whose type is the query type itself. From one, the generated file can infer that type and compare it exactly.
import { ts } from "ts-morph";
import type { Witness } from "../../model/model.js";
import { declaredSymbol } from "../source/internals.js";
import { hasModifier, isPublic, symbolAt } from "../source/symbols.js";

/** The first member of the contract that has the bare type parameter: as a parameter if any has, else as its type. */
export function findWitness(
  checker: ts.TypeChecker,
  contract: ts.Symbol,
  parameter: ts.TypeParameterDeclaration,
): Witness | undefined {
  const wanted = declaredSymbol(checker, parameter);
  const properties = checker.getDeclaredTypeOfSymbol(contract).getProperties();
  const positions = [0, 1, 2, 3, "property", "return"] as const;
  return positions
    .flatMap((position) => properties.map((property) => ({ property, witness: { member: property.name, position } })))
    .find(({ property, witness }) => {
      const node = annotationAt(property, witness)?.type;
      return node !== undefined && ts.isTypeReferenceNode(node) && symbolAt(checker, node.typeName) === wanted;
    })?.witness;
}

/** The type written at that position in a member, if that member is plain enough to be read back. */
export function annotationAt(
  property: ts.Symbol | undefined,
  { position }: Witness,
): { member: ts.Declaration; type: ts.TypeNode } | undefined {
  const [member, ...overloads] = property?.declarations ?? [];
  if (!property || !member || overloads.length > 0 || property.flags & ts.SymbolFlags.Optional) return undefined;
  if (!isPublic(member) || hasModifier(member, ts.ModifierFlags.Static) || /^(?:__[@#]|#)/.test(property.name))
    return undefined;
  const type = position === "property" ? propertyType(member) : methodType(signatureOf(member), position);
  return type && { member, type };
}

function propertyType(member: ts.Node): ts.TypeNode | undefined {
  return ts.isPropertySignature(member) ||
    ts.isPropertyDeclaration(member) ||
    ts.isGetAccessor(member) ||
    ts.isVariableDeclaration(member)
    ? member.type
    : undefined;
}

/** A method, or the function that a property is declared or initialised as. */
function signatureOf(member: ts.Node): ts.SignatureDeclaration | undefined {
  if (ts.isMethodSignature(member) || ts.isMethodDeclaration(member) || ts.isFunctionDeclaration(member)) return member;
  const hasInitializer =
    ts.isPropertyDeclaration(member) || ts.isPropertyAssignment(member) || ts.isVariableDeclaration(member);
  const value = propertyType(member) ?? (hasInitializer ? member.initializer : undefined);
  return value && (ts.isFunctionTypeNode(value) || ts.isArrowFunction(value)) ? value : undefined;
}

function methodType(member: ts.SignatureDeclaration | undefined, position: number | "return"): ts.TypeNode | undefined {
  if (!member) return undefined;
  if (member.typeParameters || member.parameters[0]?.name.getText() === "this") return undefined;
  if (position === "return") return member.type;
  const parameter = member.parameters[position];
  return parameter && !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken
    ? parameter.type
    : undefined;
}
