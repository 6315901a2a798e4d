// Dependencies that a product takes inside an object, as with `inject: ["*.logger"]`.
import { ts } from "ts-morph";
import type { TypeText } from "../../model/code.js";
import type { Dependency, Parameter, WiredParameter } from "../../model/model.js";
import { concat, globalType } from "../../model/type-text.js";
import { memberName, stringLiteral } from "../../text/identifiers.js";
import { Importer } from "../imports/importer.js";
import { takesUndefined } from "../products/parameters.js";
import { isOptional, isPublic } from "../source/symbols.js";
import { NO_SCOPE, categoryOf } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";

/** The parameter as a setting, less those of its members that have one of these names. */
export function withMembers(
  importer: Importer,
  parameter: Parameter,
  type: ts.Type,
  initializer: ts.Expression | undefined,
  names: readonly string[],
): Omit<WiredParameter, "injected" | "description"> {
  const { checker } = importer;
  const choices = type.isUnion() ? type.types : [type];
  const objects = names.length > 0 ? choices.filter(isObject) : [];
  const members = objects.every((each) => canBeCopied(checker, each))
    ? names.flatMap((name) => membersCalled(importer, name, objects, parameter.type))
    : [];
  if (members.length === 0) return { ...parameter, members, otherwise: [] };

  const others = choices.filter((each) => !isObject(each) && !(each.flags & ts.TypeFlags.VoidLike));
  const takesNull = others.some(({ flags }) => flags & ts.TypeFlags.Null);
  const takesPrimitive = others.length > Number(takesNull);
  const needsMore = objects.some((each) =>
    each.getProperties().some((member) => !isOptional(member) && !names.includes(member.name)),
  );
  // Passing an object of only the dependencies would replace the parameter's default value, and lose its members.
  const hasDefault = initializer && !(ts.isObjectLiteralExpression(initializer) && initializer.properties.length === 0);
  const needsNothing = others.length === 0 && !needsMore && !hasDefault;
  const cases = {
    objects: objects.length > 1,
    nullish: takesNull || (parameter.dispensable && !needsNothing && !takesPrimitive),
    primitive: takesPrimitive,
  };
  const otherwise = (["objects", "nullish", "primitive"] as const).filter((each) => cases[each]);
  return { ...parameter, members, dispensable: parameter.dispensable || needsNothing, otherwise };
}

function isObject(type: ts.Type): boolean {
  return type.isIntersection() ? type.types.every(isObject) : (type.flags & ts.TypeFlags.Object) !== 0;
}

/** False for a function, a list, and an instance that is more than its public fields. */
function canBeCopied(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isField = ({ valueDeclaration: node, name }: ts.Symbol): boolean =>
    !node || !ts.isClassElement(node) || (ts.isPropertyDeclaration(node) && isPublic(node) && !name.startsWith("#"));
  return (
    type.getCallSignatures().length + type.getConstructSignatures().length === 0 &&
    !checker.isArrayLikeType(type) &&
    type.getProperties().every((member) => isField(member) && isPublic(member.valueDeclaration))
  );
}

/** One for each of `objects` that has the member. `whole` is the text of the parameter's type. */
function membersCalled(importer: Importer, name: string, objects: readonly ts.Type[], whole: TypeText): Dependency[] {
  const { checker } = importer;
  return objects.flatMap((object) => {
    const member = object.getProperty(name);
    if (!member) return [];
    const type = checker.getTypeOfSymbol(member);
    const [declaration, ...merged] = member.declarations ?? [];
    const node =
      declaration && (ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration))
        ? declaration.type
        : undefined;
    const isAsWritten =
      node &&
      merged.length === 0 &&
      checker.getNonNullableType(checker.getTypeFromTypeNode(node)) === checker.getNonNullableType(type);
    const having =
      objects.length > 1
        ? globalType("Extract", whole, `{ ${memberName(name)}${isOptional(member) ? "?" : ""}: unknown }`)
        : globalType("NonNullable", whole);
    const text =
      (isAsWritten ? writeNamed(importer, { node, scope: NO_SCOPE }) : undefined) ??
      concat(having, `[${stringLiteral(name)}]`);
    return {
      name,
      type: text ?? [],
      category: categoryOf(type),
      dispensable: isOptional(member) || takesUndefined(type),
      optional: isOptional(member),
    };
  });
}
