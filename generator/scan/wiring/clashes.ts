// One dependency has to suit every product that takes it. Where no value can, the run says so.
import { ts } from "ts-morph";
import { type Diagnostic, type Place, warning } from "../../diagnostics/diagnostic.js";
import { displayType } from "../../model/code.js";
import { type Product, dependenciesOf } from "../../model/model.js";
import { some } from "../../text/lists.js";
import { groupBy } from "../../text/order.js";
import type { Program } from "../loading/program.js";
import { questionText } from "../products/structural.js";
import { isOptional, isPublic } from "../source/symbols.js";

const MAX_DEPTH = 3;
const NAMES_SHOWN = 3;

export function dependencyClashes(
  program: Program,
  products: readonly Product[],
  place: Place | undefined,
): Diagnostic[] {
  const uses = products.flatMap((product) =>
    dependenciesOf(product.wired[0] ?? []).map((use) => ({ ...use, product })),
  );
  return [...groupBy(uses, ({ name }) => name)].flatMap(([name, all]) => {
    const byType = [...groupBy(all, ({ type }) => `NonNullable<${questionText(type)}>`)];
    if (
      byType.length < 2 ||
      !clash(
        program,
        byType.map(([text]) => text),
      )
    )
      return [];
    const sides = byType.map(
      ([, group]) =>
        `${displayType(group[0].type)} for ${some(
          group.map(({ product }) => product.name),
          NAMES_SHOWN,
        )}`,
    );
    const fix = 'give the parameters that mean different things different names, or take it out of "inject"';
    const related = byType.map(([, [{ product }]]) => ({ ...product.place, label: product.name }));
    const message = `no one value can be the dependency "${name}": it is ${sides.join(", and ")}`;
    return { ...warning("dependency-clash", place ?? all[0].product.place, message, fix), related };
  });
}

function clash(program: Program, texts: readonly string[]): boolean {
  const { checker } = program;
  const answer = program.typeOf(`[${[texts.join(" & "), ...texts].join(", ")}]`);
  const [all, ...parts] = answer ? checker.getTypeArguments(answer as ts.TypeReference) : [];
  return (
    all !== undefined && !parts.some((part) => checker.isTypeAssignableTo(part, all)) && hasNoValue(checker, all, 0)
  );
}

function hasNoValue(checker: ts.TypeChecker, type: ts.Type, depth: number): boolean {
  if (checker.isTypeAssignableTo(type, checker.getNeverType())) return true;
  if (type.isUnion()) return type.types.every((member) => hasNoValue(checker, member, depth));
  if (!type.isIntersection() || depth > MAX_DEPTH) return false;
  const required = (part: ts.Type): ts.Symbol[] => part.getProperties().filter((member) => !isOptional(member));
  const [primitive] = type.types.filter(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)));
  if (primitive) {
    const isMore = (part: ts.Type): boolean => required(part).length + part.getCallSignatures().length > 0;
    return type.types.some((part) => isMore(part) && !checker.isTypeAssignableTo(primitive, part));
  }
  // Only a subclass has the private members of a class, and no class extends two others.
  const closed = type.types.filter((part) =>
    part.getProperties().some(({ name, valueDeclaration }) => name.startsWith("#") || !isPublic(valueDeclaration)),
  );
  if (closed.length > 0 && !closed.some((subtype) => closed.every((part) => checker.isTypeAssignableTo(subtype, part))))
    return true;
  const shared = required(type).filter(({ name }) => type.types.filter((part) => part.getProperty(name)).length > 1);
  return shared.some((member) => hasNoValue(checker, checker.getTypeOfSymbol(member), depth + 1));
}
