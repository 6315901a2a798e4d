// What each associated type adds to a generated file.
import { type Code, code, declared, separated } from "../model/code.js";
import { type AssociatedExportNames, associatedNames } from "../model/export-names.js";
import { keyWriter, tupleAssertion } from "../model/keys.js";
import type { Contract, FactoryModel, Witness } from "../model/model.js";
import { memberName, propertyName } from "../text/identifiers.js";
import { groupBy, sortedBy } from "../text/order.js";
import { assignNames } from "./aliases.js";
import { associatedId } from "./names.js";
import { inOrder } from "./order.js";
import { specifierOf } from "./specifier.js";

export interface Associated extends Record<keyof AssociatedExportNames, Code> {
  readonly name: string;
  /** Its name where it is a type parameter. */
  readonly parameter: Code;
  /** A pattern that infers it as `Found` from a product, if the contract has a witness for it. */
  readonly pattern: string | undefined;
  readonly groups: readonly { readonly property: string; readonly keys: Code }[];
}

export function planAssociated(model: FactoryModel, order: readonly string[]): Associated[] {
  return associatedNames(model.contract).map((name, index) => {
    const witness = model.contract.parameters[index]?.witness;
    return {
      QueryOf: declared(associatedId("QueryOf", index)),
      AnyQuery: declared(associatedId("AnyQuery", index)),
      serviceNamesByQuery: declared(associatedId("serviceNamesByQuery", index)),
      name,
      parameter: [{ kind: "associated", index }],
      pattern: witness && patternOf(witness),
      groups: groupsOf(model, index, order),
    };
  });
}

/** The contract and its type parameters, in each form that the templates need. */
export interface ContractTexts {
  readonly contractType: Code;
  /** `Query extends Constraint`, for each associated type; the same in angle brackets; and each with its default. */
  readonly declaredParameters: Code;
  readonly generic: Code;
  readonly defaultedParameters: Code;
  readonly parameterNames: Code;
  /** `Service<Query>`, and that as a row's constraint. */
  readonly contractOfParameters: Code;
  readonly rowConstraint: Code;
  /** `Service<QueryOf<K>>`. */
  readonly contractOfKey: Code;
  /** The row of a table that has no keys. */
  readonly emptyRow: string;
}

export function contractTexts({ type, parameters, weak }: Contract, associated: readonly Associated[]): ContractTexts {
  const names = associated.map(({ parameter }) => parameter);
  const angled = (list: readonly Code[]): Code => (list.length > 0 ? code`<${separated(list)}>` : []);
  const clauses = (word: string, part: "constraint" | "default"): Code[] =>
    names.map((name, index) => {
      const text = parameters[index]?.[part];
      return text ? code`${name} ${word} ${text}` : name;
    });
  return {
    contractType: type,
    declaredParameters: separated(clauses("extends", "constraint")),
    generic: angled(clauses("extends", "constraint")),
    defaultedParameters: separated(clauses("=", "default")),
    parameterNames: separated(names),
    contractOfParameters: code`${type}${angled(names)}`,
    rowConstraint: code`${type}${angled(names)}${weak ? " & object" : ""}`,
    contractOfKey: code`${type}${angled(associated.map(({ QueryOf }) => code`${QueryOf}<K>`))}`,
    emptyRow: `{ ${["service: never", "args: []", ...associated.map(({ name }) => `${name}: never`)].join("; ")} }`,
  };
}

function patternOf({ member, position }: Witness): string {
  const inferred = "infer Found";
  if (position === "property") return `{ ${memberName(member)}: ${inferred} }`;
  if (position === "return") return `{ ${memberName(member)}: (...rest: never) => ${inferred} }`;
  const before = Array.from({ length: position }, (_, index) => `arg${String(index)}: never, `).join("");
  return `{ ${memberName(member)}: (${before}value: ${inferred}, ...rest: never) => unknown }`;
}

/** The keys of each named type, under every name that a product gives that type. */
function groupsOf(
  { products, output, style, keyType }: FactoryModel,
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
  const keyCode = keyWriter({ keyType });
  const groups = claims.map(({ id, name, keys }) => {
    const codes = inOrder(keys, (key) => key, order).map(keyCode);
    const assertion = codes.some(({ isEnumMember }) => isEnumMember) ? code` as ${tupleAssertion(codes)}` : "";
    return { name: names.get(id) ?? name, keys: code`[${codes.map(({ value }) => value).join(", ")}]${assertion}` };
  });
  return sortedBy(groups, ({ name }) => name).map(({ name, keys }) => ({ property: propertyName(name), keys }));
}
