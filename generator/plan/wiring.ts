// What `inject` and `schemas` add to a factory's file: which argument comes from where is settled here, once.
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { type FactoryModel, type Parameter, displayType, isInjected } from "../model/model.js";
import { operand } from "../model/type-text.js";
import { access, memberName } from "../text/identifiers.js";
import { type Entry, overloadOf, parameterList } from "./entries.js";
import { freeName } from "./names.js";
import type { Spelling } from "./spelling.js";

export interface WiredEntry extends Pick<Entry, "member" | "property" | "doc" | "returns"> {
  /** The type of its config. */
  readonly config: string;
  /** An arrow function that makes the product from its config. */
  readonly configurer: string;
  /** The parameters that are not injected, as a tuple, and after the key as those of an overload. */
  readonly ownArgs: string;
  readonly overload: string;
  /** An arrow function that makes the product from the dependencies and those parameters. */
  readonly injector: string;
}

export interface Wiring {
  readonly entries: readonly WiredEntry[];
  /** Each member of `ServiceDependencies`. */
  readonly dependencies: readonly string[];
  /** The rules of typescript-eslint that passing the user's types on trips. */
  readonly lints: readonly string[];
}

export function isWired({ inject, schemas }: FactoryConfig): boolean {
  return inject.length > 0 || schemas !== undefined;
}

export function planWiring(
  { products }: FactoryModel,
  entries: readonly Entry[],
  inject: readonly string[],
  spelling: Spelling,
): Wiring {
  const parametersOf = new Map(
    products.flatMap(({ keys, builder }) => keys.map((key) => [key, builder.signatures[0] ?? []] as const)),
  );
  const dependencies = inject.map((name) => {
    const uses = [...parametersOf.values()].flat().filter((parameter) => isInjected(parameter, [name]));
    const types = [...new Map(uses.map(({ type }) => [spelling.type(type), type])).values()];
    const type = types
      .map((each) => spelling.type((types.length > 1 ? operand(each) : undefined) ?? each))
      .sort()
      .join(" & ");
    return `readonly ${memberName(name)}${uses.every(({ dispensable }) => dispensable) ? "?" : ""}: ${type || "unknown"}`;
  });
  const spreadsAny = [...parametersOf.values()]
    .flat()
    .some(({ kind, type }) => kind === "rest" && /^(?:readonly )?any\[\]$/.test(displayType(type)));
  return {
    dependencies,
    lints: spreadsAny ? ["no-unsafe-argument"] : [],
    entries: entries.map((entry) => wired(entry, parametersOf.get(entry.key) ?? [], inject, spelling)),
  };
}

function wired(
  { key, literal, member, property, doc, returns }: Entry,
  parameters: readonly Parameter[],
  inject: readonly string[],
  spelling: Spelling,
): WiredEntry {
  const { builders } = spelling.privates;
  const own = parameters.filter((parameter) => !isInjected(parameter, inject));
  const needsDependencies = own.length < parameters.length;
  const call = (argumentOf: (parameter: Parameter) => string): string =>
    `${builders}${access(key)}(${parameters.map((each) => (own.includes(each) ? argumentOf(each) : `dependencies${access(each.name)}`)).join(", ")})`;
  // A parameter that is only there to hold a place has a name that linters pass over.
  const arrow = (list: readonly (readonly [name: string, used: boolean])[], body: string): string => {
    const needed = list.slice(0, list.findLastIndex(([, used]) => used) + 1);
    return `(${needed.map(([name, used]) => (used ? name : `_${name}`)).join(", ")}) => ${body}`;
  };
  const isTaken = (name: string): boolean => [builders, "dependencies", "_dependencies"].includes(name);
  const local = ({ name, kind }: Parameter): string =>
    (kind === "rest" ? "..." : "") +
    (isTaken(name) ? freeName(name, (each) => isTaken(each) || own.some((other) => other.name === each)) : name);
  const fromConfig = ({ name, kind, dispensable }: Parameter): string => {
    const value = `config${access(name)}`;
    return kind !== "rest" ? value : dispensable ? `...(${value} ?? [])` : `...${value}`;
  };
  const members = own.map(
    ({ name, type, dispensable }) => `${memberName(name)}${dispensable ? "?" : ""}: ${spelling.type(type)}`,
  );
  const list = parameterList(own, spelling);
  return {
    member,
    property,
    doc,
    returns,
    config: `{ ${[`kind: ${literal}`, ...members].join("; ")} }`,
    configurer: arrow(
      [
        ["config", own.length > 0],
        ["dependencies", needsDependencies],
      ],
      call(fromConfig),
    ),
    ownArgs: `[${list}]`,
    overload: overloadOf(literal, own, list),
    injector: arrow(
      [["dependencies", needsDependencies], ...own.map((each) => [local(each), true] as const)],
      call(local),
    ),
  };
}

/** What keeps parameters from being given by name. */
export function checkWiring({ products }: FactoryModel, factory: FactoryConfig, complete: boolean): Diagnostic[] {
  const { inject } = factory;
  const all = products.flatMap(({ builder }) => builder.signatures.flat());
  const unknown = inject
    .filter((name) => complete && products.length > 0 && !all.some((parameter) => isInjected(parameter, [name])))
    .map((name) => {
      const likely = nearest(
        name,
        all.filter(({ kind }) => kind !== "rest").map((parameter) => parameter.name),
      );
      const fix = likely === undefined ? 'remove it from "inject"' : `did you mean "${likely}"?`;
      return error("unknown-dependency", factory.placeOf("inject"), `no product has a parameter called "${name}"`, fix);
    });
  const unconfigurable = products.flatMap(({ name, place, builder: { signatures } }) => {
    const fault = (cause: string, mend: string): Diagnostic =>
      error(
        "unconfigurable",
        place,
        `a config cannot describe ${name}: ${cause}`,
        `${mend}, or tag it /** @factoryIgnore */ and offer it with a @factory function`,
      );
    if (signatures.length > 1) return fault("it has several overloads", "give it one signature");
    const names = (signatures[0] ?? [])
      .filter((parameter) => !isInjected(parameter, inject))
      .map((parameter) => parameter.name);
    if (names.includes("kind"))
      return fault("it has a parameter called kind, which is where a config has the key", "rename the parameter");
    const twice = names.find((each, index) => names.indexOf(each) < index);
    return twice === undefined
      ? []
      : fault(`two of its parameters would be called ${twice}`, "give the destructured one a name");
  });
  return [...unknown, ...unconfigurable];
}
