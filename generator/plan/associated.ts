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
  /** A pattern that infers it as `Found` from a product, if the contract has a member that shows it. */
  readonly pattern: string | undefined;
  readonly groups: readonly { readonly property: string; readonly literals: string }[];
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
    const { QueryOf, AnyQuery, serviceNamesByQuery } = associatedExportNames(base, name);
    return {
      QueryOf: spelling.own(QueryOf),
      AnyQuery: spelling.own(AnyQuery),
      serviceNamesByQuery: spelling.own(serviceNamesByQuery),
      name,
      parameter,
      pattern: shownBy && patternOf(shownBy),
      groups: groupsOf(model, index, order),
    };
  });
}

/** The contract and its type parameters, in each form that the templates need. */
export interface ContractTexts {
  readonly contractType: string;
  /** `Query extends Constraint`, for each associated type; the same in angle brackets; and each with its default. */
  readonly declaredParameters: string;
  readonly generic: string;
  readonly defaultedParameters: string;
  readonly parameterNames: string;
  readonly nevers: string;
  /** `Service<Query>`, and that as a row's constraint. */
  readonly contractOfParameters: string;
  readonly rowConstraint: string;
  /** `Service<never>`: what an implementer of unknown associated types is passed as. */
  readonly contractOfNever: string;
  /** `Service<QueryOf<K>>`. */
  readonly contractOfKey: string;
  /** The row of a table that has no keys. */
  readonly emptyRow: string;
}

export function contractTexts(
  { contract }: FactoryModel,
  associated: readonly Associated[],
  spelling: Spelling,
): ContractTexts {
  const contractType = spelling.type(contract.type);
  const names = spelling.typeParameters;
  const nevers = names.map(() => "never");
  const angled = (list: readonly string[]): string => (list.length > 0 ? `<${list.join(", ")}>` : "");
  const clauses = (word: string, part: "constraint" | "default"): string[] =>
    names.map((name, index) => {
      const type = contract.parameters[index]?.[part];
      return type ? `${name} ${word} ${spelling.type(type)}` : name;
    });
  return {
    contractType,
    declaredParameters: clauses("extends", "constraint").join(", "),
    generic: angled(clauses("extends", "constraint")),
    defaultedParameters: clauses("=", "default").join(", "),
    parameterNames: names.join(", "),
    nevers: nevers.join(", "),
    contractOfParameters: contractType + angled(names),
    rowConstraint: contractType + angled(names) + (contract.weak ? " & object" : ""),
    contractOfNever: contractType + angled(nevers),
    contractOfKey: contractType + angled(associated.map(({ QueryOf }) => `${QueryOf}<K>`)),
    emptyRow: `{ ${["service: never", "args: []", ...associated.map(({ name }) => `${name}: never`)].join("; ")} }`,
  };
}

function patternOf({ member, position }: ShowingMember): string {
  const inferred = "infer Found";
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
    literals: inOrder(keys, (key) => key, order)
      .map(stringLiteral)
      .join(", "),
  }));
  return sortedBy(groups, ({ name }) => name).map(({ name, literals }) => ({ property: propertyName(name), literals }));
}
