// What each associated type adds to a generated file.
import { type AssociatedExportNames, associatedExportNames } from "../model/export-names.js";
import type { FactoryModel, ShowingMember } from "../model/model.js";
import { memberName, propertyName, stringLiteral } from "../text/identifiers.js";
import { groupBy, sortedBy } from "../text/order.js";
import { assignNames } from "./aliases.js";
import { inOrder } from "./order.js";
import { specifierOf } from "./specifier.js";
import type { Spelling } from "./spelling.js";

export interface Associated extends AssociatedExportNames {
  readonly name: string;
  /** Its name where it is a type parameter. */
  readonly parameter: string;
  /** A pattern that infers it from a product, if the contract has a member that shows it. */
  readonly pattern: string | undefined;
  readonly groups: readonly { readonly property: string; readonly literals: readonly string[] }[];
}

export function planAssociated(
  model: FactoryModel,
  base: string,
  names: readonly string[],
  order: readonly string[],
  spelling: Spelling,
): Associated[] {
  return names.map((name, index) => {
    const parameter = spelling.typeParameters[index] ?? name;
    const shownBy = model.contract.parameters[index]?.shownBy;
    return {
      ...associatedExportNames(base, name),
      name,
      parameter,
      pattern: shownBy && patternOf(shownBy, parameter),
      groups: groupsOf(model, index, order),
    };
  });
}

function patternOf({ member, position }: ShowingMember, parameter: string): string {
  const inferred = `infer ${parameter}`;
  if (position === "property") return `{ ${memberName(member)}: ${inferred} }`;
  if (position === "return") return `{ ${memberName(member)}: (...rest: never) => ${inferred} }`;
  const before = Array.from({ length: position }, (_, index) => `arg${String(index)}: never, `).join("");
  return `{ ${memberName(member)}: (${before}value: ${inferred}, ...rest: never) => unknown }`;
}

/** The keys of each named type, under every name that a product gives that type. */
function groupsOf(
  { products, output, style }: FactoryModel,
  index: number,
  order: readonly string[],
): Associated["groups"] {
  const named = products.flatMap(({ keys, associated }) => {
    const type = associated[index]?.named;
    return type ? { ...type, keys } : [];
  });
  const byIdentity = groupBy(named, ({ identity }) => identity);
  const claims = [...groupBy(named, ({ name, identity }) => `${name} ${identity}`).values()].map(
    ([{ name, origin, identity }]) => {
      const specifier = /^(?:\/|\w:)/.test(origin)
        ? specifierOf({ kind: "file", path: origin }, output, style)
        : origin;
      const keys = (byIdentity.get(identity) ?? []).flatMap((each) => each.keys).sort();
      return { id: [name, specifier, keys[0]].join("#"), name, origin: specifier, keys };
    },
  );
  const names = assignNames(claims, () => false);
  const groups = claims.map(({ id, name, keys }) => ({
    name: names.get(id) ?? name,
    literals: inOrder(keys, (key) => key, order).map(stringLiteral),
  }));
  return sortedBy(groups, ({ name }) => name).map(({ name, literals }) => ({ property: propertyName(name), literals }));
}
