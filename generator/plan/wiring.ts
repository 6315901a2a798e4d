// What `inject` and `schemas` add to a factory's file: which argument comes from where is settled here, once.
import { type Code, code, referencesOf, separated } from "../model/code.js";
import { type Parameter, type Product, type WiredParameter, dependenciesOf, settingsOf } from "../model/model.js";
import { access, memberName, propertyName, stringLiteral } from "../text/identifiers.js";
import { groupBy } from "../text/order.js";
import { spreadLint } from "./builders.js";
import type { Entry } from "./entries.js";
import { type IsTaken, OWN, freeName } from "./names.js";
import { commonArgs, commonType, isIrregular, parameterList, withKeyParameter } from "./parameters.js";

export interface WiredEntry extends Pick<Entry, "member" | "property" | "doc" | "literal"> {
  /** The type of its config. */
  readonly config: Code;
  /** An arrow function that makes the product from its config. Undefined if it has none. */
  readonly configurer: Code | undefined;
  /** The parameters that are not injected, as a tuple, and in a signature with the key. */
  readonly ownArgs: Code;
  readonly signature: Code;
  /** An arrow function that makes the product from the dependencies and those parameters. */
  readonly injector: Code;
}

export interface Wiring {
  readonly entries: readonly WiredEntry[];
  /** Each member of `ServiceDependencies`. */
  readonly dependencies: readonly Code[];
  /** The union of the keys that have a config. */
  readonly configKeys: Code;
  readonly lacksConfigs: boolean;
  /** The second parameter of `serviceFromConfig` with its comma, or nothing. */
  readonly dependenciesParameter: Code;
  readonly commonArgs: Code;
}

export function planWiring(entries: readonly Entry[], inject: readonly string[], isTaken: IsTaken): Wiring {
  const products = entries.map(({ product }) => product);
  const uses = groupBy(dependenciesOf(products.flatMap(parametersOf)), ({ name }) => name);
  const names = [...new Set(inject.map((name) => name.replace(/^\*\./, "")))];
  const optional = new Set(names.filter((name) => uses.get(name)?.every(({ dispensable }) => dispensable) ?? true));
  const wired = entries.map((entry) => wiredEntry(entry, optional, isTaken));
  const lacking = wired.filter(({ configurer }) => configurer === undefined).map(({ literal }) => literal);
  return {
    entries: wired,
    dependencies: names.map(
      (name) => code`readonly ${memberName(name)}${optional.has(name) ? "?" : ""}: ${commonType(uses.get(name) ?? [])}`,
    ),
    configKeys: lacking.length > 0 ? code`Exclude<${OWN.ServiceName}, ${separated(lacking, " | ")}>` : OWN.ServiceName,
    lacksConfigs: lacking.length > 0,
    dependenciesParameter: inject.length > 0 ? code`, dependencies: ${OWN.ServiceDependencies}` : [],
    commonArgs: commonArgs(
      (keys) => code`${OWN.OwnArgs}[${keys}]`,
      products.some(({ builder }) => isIrregular(builder.signatures)),
    ),
  };
}

/** The parameters that can be wired. A product with overloads has none, and is given its arguments as they come. */
function parametersOf({ wired }: Product): readonly WiredParameter[] {
  return wired.length === 1 ? (wired[0] ?? []) : [];
}

/** `optional` are the dependencies that the program need not give. */
function wiredEntry(entry: Entry, optional: ReadonlySet<string>, isTaken: IsTaken): WiredEntry {
  const { key, product, literal, member, property, doc, returns } = entry;
  const shared = { member, property, doc, literal };
  const builder = code`${OWN.builders}${access(key)}`;
  if (product.wired.length > 1) {
    return {
      ...shared,
      config: ["never"],
      configurer: undefined,
      ownArgs: entry.args,
      signature: code`(${entry.overload}): ${returns}`,
      injector: code`(_dependencies, ...args) => ${builder}(...args)`,
    };
  }
  const parameters = parametersOf(product);
  const settings = settingsOf(product);
  const call = (valueOf: (setting: WiredParameter) => string): Code =>
    code`${builder}(${separated(parameters.map((each) => argumentFor(each, valueOf, optional)))}${spreadLint(product.builder)})`;
  const dependencies = ["dependencies", dependenciesOf(parameters).length > 0] as const;
  const local = (setting: WiredParameter): string => localName(setting, settings, isTaken);
  const own = withoutInjectedMembers(settings);
  const list = parameterList(own);
  const fields = own.map(({ name, type, dispensable }) => code`${memberName(name)}${dispensable ? "?" : ""}: ${type}`);
  return {
    ...shared,
    config: product.configurable ? code`{ ${separated([code`kind: ${literal}`, ...fields], "; ")} }` : ["never"],
    configurer: product.configurable
      ? arrow([["config", settings.length > 0], dependencies], call(fromConfig))
      : undefined,
    ownArgs: code`[${list}]`,
    signature: genericSignature(entry) ?? code`(${withKeyParameter(literal, own, list)}): ${returns}`,
    injector: arrow([dependencies, ...settings.map((each) => [local(each), true] as const)], call(local)),
  };
}

/** A generic product infers its type parameters from its settings, unless those have members that are injected. */
function genericSignature({ product, literal, typeParameters, overloadReturns }: Entry): Code | undefined {
  const wired = parametersOf(product);
  const { generic } = product.builder;
  const isInjected = (index: number): boolean => wired[index]?.injected === true;
  const isBound = ({ type }: Parameter, index: number): boolean =>
    isInjected(index) && referencesOf(type).some(({ kind }) => kind === "bound");
  if (!generic || generic.parameters.some(isBound) || wired.some(({ members }) => members.length > 0)) return undefined;
  const own = generic.parameters.filter((_, index) => !isInjected(index));
  return code`${typeParameters}(${withKeyParameter(literal, own, parameterList(own))}): ${overloadReturns}`;
}

/** The settings as callers give them. One at the end that has no required member left becomes optional. */
function withoutInjectedMembers(settings: readonly WiredParameter[]): Parameter[] {
  const canBeOmitted = ({ kind, members, dispensable }: WiredParameter): boolean =>
    kind !== "required" || (members.length > 0 && dispensable);
  return settings.map((setting, index) => {
    if (setting.members.length === 0) return setting;
    const omitted = [...new Set(setting.members.map(({ name }) => stringLiteral(name)))].join(" | ");
    const type = code`${OWN.Without}<${setting.type}, ${omitted}>`;
    return { ...setting, type, kind: settings.slice(index).every(canBeOmitted) ? "optional" : "required" };
  });
}

function argumentFor(
  parameter: WiredParameter,
  valueOf: (setting: WiredParameter) => string,
  optional: ReadonlySet<string>,
): Code | string {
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
  const guard = parameter.otherwise.includes("nullish") ? `${value} && ` : "";
  const filled = code`${guard}${OWN.withMembers}(${value}, { ${[`...${value}`, ...fields].join(", ")} })`;
  return parameter.otherwise.includes("primitive") ? code`typeof ${value} === "object" ? ${filled} : ${value}` : filled;
}

function fromConfig({ name, kind, dispensable }: Parameter): string {
  const value = `config${access(name)}`;
  if (kind !== "rest") return value;
  return dispensable ? `...(${value} ?? [])` : `...${value}`;
}

/** What a setting is called as a parameter of its injector. */
function localName(setting: Parameter, settings: readonly Parameter[], isHidden: IsTaken): string {
  const isTaken = (name: string): boolean => isHidden(name) || /^_?dependencies$/.test(name);
  const isFirst = settings.find(({ name }) => name === setting.name) === setting;
  const wanted = isFirst ? setting.name : `arg${String(settings.indexOf(setting))}`;
  const name = isTaken(wanted)
    ? freeName(wanted, (each) => isTaken(each) || settings.some((other) => other.name === each))
    : wanted;
  return (setting.kind === "rest" ? "..." : "") + name;
}

/** An unused parameter in front of a used one gets a leading underscore, which linters accept. */
function arrow(list: readonly (readonly [name: string, used: boolean])[], body: Code): Code {
  const needed = list.slice(0, list.findLastIndex(([, used]) => used) + 1);
  return code`(${needed.map(([name, used]) => (used ? name : `_${name}`)).join(", ")}) => ${body}`;
}
