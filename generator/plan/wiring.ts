// What `inject` and `schemas` add to a factory's file: which argument comes from where is settled here, once.
import {
  type Dependency,
  type FactoryModel,
  type Parameter,
  type Product,
  type WiredParameter,
  dependenciesOf,
  settingsOf,
} from "../model/model.js";
import { operand, partsOf } from "../model/type-text.js";
import { access, memberName, propertyName, stringLiteral } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { spreadLint } from "./builders.js";
import type { Entry } from "./entries.js";
import { freeName } from "./names.js";
import { commonArgs, overloadOf, parameterList } from "./parameters.js";
import type { Spelling } from "./spelling.js";

export interface WiredEntry extends Pick<Entry, "member" | "property" | "doc" | "literal"> {
  /** The type of its config. */
  readonly config: string;
  /** An arrow function that makes the product from its config. Undefined if it has none. */
  readonly configurer: string | undefined;
  /** The parameters that are not injected, as a tuple, and in a signature with the key. */
  readonly ownArgs: string;
  readonly signature: string;
  /** An arrow function that makes the product from the dependencies and those parameters. */
  readonly injector: string;
}

export interface Wiring {
  readonly entries: readonly WiredEntry[];
  /** Each member of `ServiceDependencies`. */
  readonly dependencies: readonly string[];
  /** The union of the keys that have a config. */
  readonly configKeys: string;
  readonly lacksConfigs: boolean;
  /** The second parameter of `serviceFromConfig` with its comma, or nothing. */
  readonly dependenciesParameter: string;
  readonly commonArgs: string;
}

export function planWiring(
  { products }: FactoryModel,
  entries: readonly Entry[],
  inject: readonly string[],
  spelling: Spelling,
): Wiring {
  const { ServiceName, ServiceDependencies, OwnArgs } = spelling.names;
  const all = products.flatMap(parametersOf);
  const uses = groupBy(dependenciesOf(all), ({ name }) => name);
  const names = [...new Set(inject.map((name) => name.replace(/^\*\./, "")))];
  const optional = new Set(names.filter((name) => uses.get(name)?.every(({ dispensable }) => dispensable) ?? true));
  const byKey = new Map(products.flatMap((product) => product.keys.map((key) => [key, product] as const)));
  const wired = entries.flatMap((entry) => {
    const product = byKey.get(entry.key);
    return product ? wiredEntry(entry, product, optional, spelling) : [];
  });
  const lacking = wired.filter(({ configurer }) => configurer === undefined).map(({ literal }) => literal);
  return {
    entries: wired,
    dependencies: names.map(
      (name) =>
        `readonly ${memberName(name)}${optional.has(name) ? "?" : ""}: ${commonType(uses.get(name) ?? [], spelling)}`,
    ),
    configKeys: lacking.length > 0 ? `Exclude<${ServiceName}, ${lacking.join(" | ")}>` : ServiceName,
    lacksConfigs: lacking.length > 0,
    dependenciesParameter: inject.length > 0 ? `, dependencies: ${ServiceDependencies}` : "",
    commonArgs: commonArgs(
      (keys) => `${OwnArgs}[${keys}]`,
      entries.some(({ irregular }) => irregular),
      spelling,
    ),
  };
}

/** A product with overloads is handed its arguments as they come. */
function parametersOf({ wired }: Product): readonly WiredParameter[] {
  return wired.length === 1 ? (wired[0] ?? []) : [];
}

function commonType(uses: readonly Dependency[], spelling: Spelling): string {
  const types = [...new Map(uses.map(({ type }) => [spelling.type(type), type])).values()];
  const texts = types.map((each) => spelling.type((types.length > 1 ? operand(each) : undefined) ?? each));
  return texts.sort().join(" & ") || "unknown";
}

/** `optional` are the dependencies that the program need not give. */
function wiredEntry(entry: Entry, product: Product, optional: ReadonlySet<string>, spelling: Spelling): WiredEntry {
  const { key, literal, member, property, doc, returns } = entry;
  const shared = { member, property, doc, literal };
  const builder = spelling.names.builders + access(key);
  if (product.wired.length > 1) {
    const injector = `(_dependencies, ...args) => ${builder}(...args)`;
    return {
      ...shared,
      config: "never",
      configurer: undefined,
      ownArgs: entry.args,
      signature: `(${entry.overload}): ${returns}`,
      injector,
    };
  }
  const parameters = parametersOf(product);
  const settings = settingsOf(product);
  const call = (valueOf: (setting: WiredParameter) => string): string =>
    `${builder}(${parameters.map((each) => argumentText(each, valueOf, optional, spelling)).join(", ")}${spreadLint(product.builder, spelling)})`;
  const dependencies = ["dependencies", dependenciesOf(parameters).length > 0] as const;
  const local = (setting: WiredParameter): string => localName(setting, settings, spelling);
  const own = asCallersGive(settings, spelling);
  const list = parameterList(own, spelling);
  const fields = own.map(
    ({ name, type, dispensable }) => `${memberName(name)}${dispensable ? "?" : ""}: ${spelling.type(type)}`,
  );
  return {
    ...shared,
    config: product.configurable ? `{ ${[`kind: ${literal}`, ...fields].join("; ")} }` : "never",
    configurer: product.configurable
      ? arrow([["config", settings.length > 0], dependencies], call(fromConfig))
      : undefined,
    ownArgs: `[${list}]`,
    signature: genericSignature(entry, product, spelling) ?? `(${overloadOf(literal, own, list)}): ${returns}`,
    injector: arrow([dependencies, ...settings.map((each) => [local(each), true] as const)], call(local)),
  };
}

/** A generic product infers its type parameters from its settings, unless those have members that are injected. */
function genericSignature(entry: Entry, product: Product, spelling: Spelling): string | undefined {
  const wired = parametersOf(product);
  const { generic } = product.builder;
  const inject = (index: number): boolean => wired[index]?.injected === true;
  const isBound = ({ type }: Parameter, index: number): boolean =>
    inject(index) && partsOf(type).some(({ kind }) => kind === "bound");
  if (!generic || generic.parameters.some(isBound) || wired.some(({ members }) => members.length > 0)) return undefined;
  const own = generic.parameters.filter((_, index) => !inject(index));
  return `${entry.typeParameters}(${overloadOf(entry.literal, own, parameterList(own, spelling))}): ${entry.overloadReturns}`;
}

/** Less the members that are injected. A setting that is left with nothing that it needs may be left out at the end. */
function asCallersGive(settings: readonly WiredParameter[], spelling: Spelling): Parameter[] {
  const mayGo = ({ kind, members, dispensable }: WiredParameter): boolean =>
    kind !== "required" || (members.length > 0 && dispensable);
  return settings.map((setting, index) => {
    if (setting.members.length === 0) return setting;
    const omitted = [...new Set(setting.members.map(({ name }) => stringLiteral(name)))].join(" | ");
    const type = [`${spelling.names.Without}<`, ...setting.type, `, ${omitted}>`];
    return { ...setting, type, kind: settings.slice(index).every(mayGo) ? "optional" : "required" };
  });
}

function argumentText(
  parameter: WiredParameter,
  valueOf: (setting: WiredParameter) => string,
  optional: ReadonlySet<string>,
  { names }: Spelling,
): string {
  const dependency = (name: string): string => `dependencies${access(name)}`;
  if (parameter.injected) return dependency(parameter.name);
  const value = valueOf(parameter);
  if (parameter.members.length === 0) return value;
  const fields = [...groupBy(parameter.members, ({ name }) => name)].map(([name, uses]) => {
    const field = `${propertyName(name)}: ${dependency(name)}`;
    if (optional.has(name) && uses.every((use) => use.optional))
      return `...(${dependency(name)} !== undefined && { ${field} })`;
    // The compiler lets a field that only some members of a union have pass in a spread.
    return parameter.otherwise.includes("objects") ? `...{ ${field} }` : field;
  });
  const filled = `${parameter.otherwise.includes("nullish") ? `${value} && ` : ""}${names.withMembers}(${value}, { ${[`...${value}`, ...fields].join(", ")} })`;
  return parameter.otherwise.includes("primitive") ? `typeof ${value} === "object" ? ${filled} : ${value}` : filled;
}

function fromConfig({ name, kind, dispensable }: Parameter): string {
  const value = `config${access(name)}`;
  if (kind !== "rest") return value;
  return dispensable ? `...(${value} ?? [])` : `...${value}`;
}

/** What a setting is called as a parameter of its injector. */
function localName(setting: Parameter, settings: readonly Parameter[], spelling: Spelling): string {
  const isTaken = (name: string): boolean => spelling.isTaken(name) || /^_?dependencies$/.test(name);
  const isFirst = settings.find(({ name }) => name === setting.name) === setting;
  const wanted = isFirst ? setting.name : `arg${String(settings.indexOf(setting))}`;
  const name = isTaken(wanted)
    ? freeName(wanted, (each) => isTaken(each) || settings.some((other) => other.name === each))
    : wanted;
  return (setting.kind === "rest" ? "..." : "") + name;
}

/** A parameter that is only there to hold a place has a name that linters pass over. */
function arrow(list: readonly (readonly [name: string, used: boolean])[], body: string): string {
  const needed = list.slice(0, list.findLastIndex(([, used]) => used) + 1);
  return `(${needed.map(([name, used]) => (used ? name : `_${name}`)).join(", ")}) => ${body}`;
}
