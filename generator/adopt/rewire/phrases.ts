// The expressions by which a registry uses the generated file.
import { ts } from "ts-morph";
import { classCollectionNames, classLookupNames, collectionNames, exportNames } from "../../model/export-names.js";
import { nodesIn } from "../../scan/source/symbols.js";
import { upperFirst } from "../../text/identifiers.js";
import type { Taken } from "../propose/verdicts.js";
import { filledIn, handedOn, placeholder } from "../read/argument-text.js";
import { readsVariable } from "../read/references.js";
import type { Argument, KeyEnum, Way } from "../read/registry.js";
import { Habits } from "./habits.js";
import { type Offer, largest, longestWay } from "./moving.js";

type Export =
  | "serviceNames"
  | "isServiceName"
  | "serviceBuilders"
  | "serviceList"
  | "serviceRecord"
  | "serviceClass"
  | "serviceClassList"
  | "serviceClassRecord";

export class Phrases {
  /** For each export of the generated file that may be used, what the registry's file calls it. */
  readonly imports: ReadonlyMap<string, string>;
  readonly #names: Readonly<Record<Export, string>>;
  readonly #habits: Habits;
  readonly #keyEnum: KeyEnum | undefined;
  readonly #offer: Offer;

  /** `imported` are the names that the file has from the generated one already. */
  constructor(
    file: ts.SourceFile,
    habits: Habits,
    offer: Offer,
    keyEnum: KeyEnum | undefined,
    imported: ReadonlyMap<string, string>,
  ) {
    const { base } = offer;
    const { serviceNames, isServiceName } = exportNames(base, "");
    const exported = {
      serviceNames,
      isServiceName,
      serviceClass: classLookupNames(base).serviceClass,
      ...collectionNames(base),
      ...classCollectionNames(base),
    };
    const local = (name: string): string =>
      imported.get(name) ?? freeIn([file], [name, `generated${upperFirst(name)}`]);
    this.imports = new Map(Object.values(exported).map((name) => [name, local(name)]));
    this.#names = Object.fromEntries(Object.entries(exported).map(([role, name]) => [role, local(name)])) as Record<
      Export,
      string
    >;
    this.#habits = habits;
    this.#keyEnum = keyEnum;
    this.#offer = offer;
  }

  /** The generated key for the registry's, or the other way round: a numeric enum leads from each to the other. */
  translated(key: string): string {
    return this.#keyEnum?.isNumeric ? `${this.#keyEnum.text}[${key}]` : key;
  }

  get hasNumericKeys(): boolean {
    return this.#keyEnum?.isNumeric === true;
  }

  /** Tests that `name` is a key of the factory, and none of `omitted`. */
  guard(name: string, omitted: readonly string[]): string {
    return [`${this.#names.isServiceName}(${name})`, ...this.#unequal(name, omitted)].join(" && ");
  }

  /** Ways to list the keys less `omitted`, the plainest first. A table that is typed by an enum needs that enum's members. */
  nameLists(name: string, omitted: readonly string[], inOrder: readonly string[] | undefined): string[] {
    const { text, keys, isNumeric } = this.#keyEnum ?? {};
    const keepsOrder = !inOrder || String(keys?.filter((key) => inOrder.includes(key))) === String(inOrder);
    const members =
      text !== undefined && !isNumeric && keepsOrder
        ? [`Object.values(${text})${this.#filter(name, this.guard(name, omitted), "boolean")}`]
        : [];
    const rest = `${name} is Exclude<typeof ${name}, ${omitted.map((key) => this.#habits.string(key)).join(" | ")}>`;
    return [this.#names.serviceNames + this.#filter(name, this.#unequal(name, omitted).join(" && "), rest), ...members];
  }

  /** What the entries give for the key in the variable `name`: without their casts, then with them if they had any. */
  values(entries: readonly Taken[], name: string): string[] {
    return this.#variants(entries, { argument: name, access: `[${name}]` });
  }

  /** The same for one entry, by its own key. */
  valuesOf(entry: Taken): string[] {
    return this.#variants([entry], {
      argument: this.#habits.string(entry.key),
      access: this.#habits.access(entry.key),
    });
  }

  /** As `values`, but gives `undefined` for a word that is no key, with no test before it. */
  unguarded(entries: readonly Taken[], name: string): string[] {
    const way = longestWay(entries);
    const isCall = way && way.gives !== "class" && !way.parameters && !this.hasNumericKeys;
    return isCall ? this.#variants(entries, { argument: name, access: `[${name}]?.` }) : [];
  }

  /** One expression for all of the factory's products, if that does just what `entries` did. `others` are the factory's other entries. */
  collection(form: "record" | "list", entries: readonly Taken[], others: readonly Taken[]): string | undefined {
    const way = longestWay(entries);
    const names = this.#names;
    if (!way || (form === "record" && this.hasNumericKeys)) return undefined;
    if (!this.#offer.mayDropCasts && entries.some(({ entry }) => hasCast(entry.way))) return undefined;
    if (way.parameters) return form === "record" && this.#areBuilders(entries) ? names.serviceBuilders : undefined;
    if (this.#offer.lazy) return undefined;
    if (way.gives === "class") return `${form === "list" ? names.serviceClassList : names.serviceClassRecord}()`;
    const built = entries.filter(({ entry }) => entry.way.gives === "instance");
    const sharesInstance = form === "record" && new Set(built.map(({ entry }) => entry.product)).size < built.length;
    const buildsMore = others.some(({ entry }) => entry.product.kind === "class" || entry.product.kind === "function");
    if (sharesInstance || buildsMore || way.args.some(({ work }) => work !== "none")) return undefined;
    return `${form === "list" ? names.serviceList : names.serviceRecord}(${way.args.map(({ text }) => text).join(", ")})`;
  }

  /** Where the project's compiler would not work out the test's `result`, that is written down, so that both read it alike. */
  #filter(name: string, test: string, result: string): string {
    if (test === "") return "";
    return `.filter(${this.#offer.filterNarrows ? this.#habits.arrow([name], test) : `(${name}): ${result} => ${test}`})`;
  }

  #unequal(name: string, keys: readonly string[]): string[] {
    return keys.map((key) => `${name} !== ${this.#habits.string(key)}`);
  }

  /** True if the generated builders are these entries' functions: they take the same arguments, and hand on no more. */
  #areBuilders(entries: readonly Taken[]): boolean {
    return entries.every(({ entry: { way, product } }) => {
      const handsOn =
        way.passesAll ||
        (way.args.every(({ id }, index) => id === handedOn(index).id) && way.args.length === product.arity);
      return way.gives !== "class" && handsOn && (way.isAsync || way.imports) === this.#offer.lazy;
    });
  }

  #variants(entries: readonly Taken[], key: KeyUse): string[] {
    const way = longestWay(entries);
    if (!way) return [];
    const builder = this.#names.serviceBuilders + key.access;
    const direct = way.parameters && this.#areBuilders(entries) ? [builder] : [];
    // A function of its own would drop what such an entry hands on.
    const dropsSome = entries.some(
      ({ entry }) => entry.way.passesAll && (entry.product.arity ?? Infinity) > way.args.length,
    );
    if (dropsSome) return direct;
    const casts = entries.map(({ entry }) => entry.way);
    const [resultCast] = largest(
      casts.flatMap(({ cast }) => cast ?? []),
      (cast) => cast,
    );
    const bare = this.#written(
      way,
      key,
      way.args.map(({ text }) => text),
      undefined,
    );
    const cast = this.#written(
      way,
      key,
      way.args.map(({ text }, index) =>
        withCast(
          text,
          casts.flatMap(({ args }) => args[index] ?? []),
        ),
      ),
      resultCast,
    );
    if (!casts.some(hasCast)) return [...direct, bare];
    return this.#offer.mayDropCasts ? [...direct, bare, cast] : [cast];
  }

  #written(way: Way, key: KeyUse, args: readonly string[], cast: string | undefined): string {
    const names = way.parameters?.map(({ name }) => name) ?? [];
    const call =
      way.gives === "class"
        ? `${this.#names.serviceClass}(${key.argument})`
        : `${this.#names.serviceBuilders}${key.access}(${args.map((text) => filledIn(text, names)).join(", ")})`;
    const awaited = way.awaits && !way.parameters ? `await ${call}` : call;
    const result = cast === undefined ? awaited : `${awaited === call ? call : `(${awaited})`} as ${cast}`;
    if (!way.parameters) return result;
    const used = way.parameters.slice(
      0,
      way.parameters.findLastIndex((_, index) => args.some((text) => text.includes(placeholder(index)))) + 1,
    );
    return `${way.isAsync && !this.#offer.lazy ? "async " : ""}${this.#habits.arrow(
      used.map(({ text }) => text),
      result,
    )}`;
  }
}

/** A key as the argument of a call, and as what reads a property. */
interface KeyUse {
  readonly argument: string;
  readonly access: string;
}

function hasCast({ cast, args }: Way): boolean {
  return cast !== undefined || args.some((each) => each.cast !== undefined);
}

/** Where each entry casts an argument to a type of its own, only `never` suits them all. */
function withCast(text: string, uses: readonly Argument[]): string {
  const casts = new Set(uses.map(({ cast }) => cast));
  if (![...casts].some(Boolean)) return text;
  const operand = /^[\w$.\0]+$/.test(text) ? text : `(${text})`;
  return `${operand} as ${casts.size === 1 ? [...casts].join("") : "never"}`;
}

/** The first of these names that nothing in `scope` has, or else the last with a number. */
export function freeIn(scope: readonly ts.Node[], wanted: readonly string[]): string {
  const isVariable = (name: ts.Identifier): boolean =>
    readsVariable(name) ||
    !(
      ts.isPropertyAccessExpression(name.parent) ||
      ts.isObjectLiteralElement(name.parent) ||
      ts.isClassElement(name.parent) ||
      ts.isTypeElement(name.parent)
    );
  const taken = new Set(
    scope
      .flatMap((node) => nodesIn(node, ts.isIdentifier))
      .filter(isVariable)
      .map(({ text }) => text),
  );
  const numbered = Array.from({ length: taken.size + 1 }, (_, index) => `${wanted.at(-1) ?? ""}${String(index + 2)}`);
  return [...wanted, ...numbered].find((name) => !taken.has(name)) ?? "";
}
