// The expressions by which a registry uses the generated file.
import { ts } from "ts-morph";
import type { ExportRole } from "../../model/export-names.js";
import { declarationAt, isWithin, nodesIn } from "../../scan/shared.js";
import { type AdoptedEntry, longestOf } from "../propose/verdicts.js";
import type { Argument } from "../read/form.js";
import type { KeyEnum } from "../read/registry.js";
import type { Safety } from "../safety/safety.js";
import { type Code, type Piece, code, joined } from "./code.js";
import { copyWith, replace } from "./edits.js";
import { largest } from "./entries.js";
import { isBuilder } from "./replaceable.js";
import type { CodeStyle } from "./style.js";

export interface FactoryCodeOptions {
  /** Each export as the registry's file calls it. */
  readonly names: Readonly<Record<ExportRole, Code>>;
  /** The string by which the registry's file imports the generated one. */
  readonly specifier: string;
  readonly keyEnum: KeyEnum | undefined;
  readonly lazy: boolean;
  /** False if the project's compiler does not learn from the test in a `filter` what is left of a list. */
  readonly filterNarrows: boolean;
  /** True to write the casts that the entries had. */
  readonly keepsCasts: boolean;
}

export class FactoryCode {
  readonly style: CodeStyle;
  readonly specifier: string;
  readonly hasNumericKeys: boolean;
  readonly #options: FactoryCodeOptions;
  readonly #safety: Safety;

  constructor(style: CodeStyle, safety: Safety, options: FactoryCodeOptions) {
    this.style = style;
    this.specifier = options.specifier;
    this.hasNumericKeys = options.keyEnum?.isNumeric === true;
    this.#options = options;
    this.#safety = safety;
  }

  /** The generated key for the registry's, or the other way round: a numeric enum leads from each to the other. */
  translated(key: Piece): Piece {
    const { keyEnum } = this.#options;
    return keyEnum?.isNumeric ? code`${keyEnum.name}[${key}]` : key;
  }

  /** Tests that `name` is a key of the factory, and none of `omitted`. */
  guard(name: Piece, omitted: readonly string[]): Code {
    return joined([code`${this.#options.names.isServiceName}(${name})`, ...this.#unequal(name, omitted)], " && ");
  }

  /** Ways to list the keys less `omitted`, the plainest first. A table that is typed by an enum needs that enum's members. */
  nameLists(name: string, omitted: readonly string[], inOrder: readonly string[] | undefined): Code[] {
    const { keyEnum, names } = this.#options;
    const rest = `${name} is Exclude<typeof ${name}, ${omitted.map((key) => this.style.string(key)).join(" | ")}>`;
    const all =
      omitted.length > 0
        ? this.#filtered(names.serviceNames, name, joined(this.#unequal(name, omitted), " && "), rest)
        : names.serviceNames;
    const members = keyEnum?.isNumeric === false ? keyEnum.keys : undefined;
    if (!keyEnum || !members || (inOrder && String(members.filter((key) => inOrder.includes(key))) !== String(inOrder)))
      return [all];
    return [all, this.#filtered(code`Object.values(${keyEnum.name})`, name, this.guard(name, omitted), "boolean")];
  }

  /** What the entries give for the key in `name`. */
  value(entries: readonly AdoptedEntry[], name: Piece): Code {
    return this.#value(entries, name, code`[${name}]`);
  }

  /** The same for one entry, by its own key. */
  valueFor(entry: AdoptedEntry): Code {
    return this.#value([entry], this.style.string(entry.key), this.style.access(entry.key));
  }

  /** As `value`, but gives `undefined` for a word that is no key, with no test before it. */
  unguarded(entries: readonly AdoptedEntry[], name: Piece): Code | undefined {
    const form = longestOf(entries)?.form;
    const isCall = form && form.gives !== "class" && !form.parameters && !this.hasNumericKeys;
    return isCall ? this.#value(entries, name, code`[${name}]?.`) : undefined;
  }

  /**
   * One expression for all of the factory's products, if that does just what `entries` did. `others` are the factory's
   * other entries. Unless it `isNew`, it is the generated file's own object.
   */
  collection(
    shape: "record" | "list",
    entries: readonly AdoptedEntry[],
    others: readonly AdoptedEntry[],
  ): { code: Code; isNew: boolean } | undefined {
    const { names, lazy } = this.#options;
    const form = longestOf(entries)?.form;
    if (!form || (shape === "record" && this.hasNumericKeys) || this.#hasCasts(entries)) return undefined;
    if (form.parameters)
      return shape === "record" && this.#areBuilders(entries)
        ? { code: names.serviceBuilders, isNew: false }
        : undefined;
    if (lazy) return undefined;
    if (form.gives === "class")
      return { code: code`${shape === "list" ? names.serviceClassList : names.serviceClassRecord}()`, isNew: true };
    const built = entries.filter((entry) => entry.form.gives === "instance");
    const sharesInstance = shape === "record" && new Set(built.map(({ product }) => product)).size < built.length;
    const buildsMore = others.some(({ product }) => product.kind === "class" || product.kind === "function");
    // The arguments are then evaluated once, before the first product is built.
    const between = built.map(({ node }) => node);
    const isOnce = ({ node }: Argument, index: number): boolean =>
      this.#safety.mayRepeat(node, between) &&
      (index < (built[0]?.form.args.length ?? 0) || this.#safety.isHarmless(node));
    if (sharesInstance || buildsMore || !form.args.every(isOnce)) return undefined;
    const args = joined(
      form.args.map(({ node }) => node),
      ", ",
    );
    return { code: code`${shape === "list" ? names.serviceList : names.serviceRecord}(${args})`, isNew: true };
  }

  /** The callback's `result` type is annotated where the project's compiler would not infer it. */
  #filtered(list: Code, name: string, test: Code, result: string): Code {
    const callback = this.#options.filterNarrows
      ? this.style.arrow([name], test)
      : code`(${name}): ${result} => ${test}`;
    return code`${list}.filter(${callback})`;
  }

  #unequal(name: Piece, keys: readonly string[]): Code[] {
    return keys.map((key) => code`${name} !== ${this.style.string(key)}`);
  }

  #areBuilders(entries: readonly AdoptedEntry[]): boolean {
    return entries.every((entry) => isBuilder(entry, this.#options.lazy));
  }

  #hasCasts(entries: readonly AdoptedEntry[]): boolean {
    return this.#options.keepsCasts && entries.some(hasCast);
  }

  /** `key` is the key as an argument, and `access` the same as what reads a property. */
  #value(entries: readonly AdoptedEntry[], key: Piece, access: Piece): Code {
    const { names, lazy, keepsCasts } = this.#options;
    const builder = code`${names.serviceBuilders}${access}`;
    const form = longestOf(entries)?.form;
    const isDirect =
      this.#areBuilders(entries) && (!this.#hasCasts(entries) || entries.some((each) => each.form.passesAll));
    if (!form || isDirect) return builder;
    const args = form.args.map(({ node }, index) =>
      keepsCasts
        ? this.#withCast(
            node,
            entries.flatMap((entry) => entry.form.args[index] ?? []),
          )
        : node,
    );
    const call = form.gives === "class" ? code`${names.serviceClass}(${key})` : code`${builder}(${joined(args, ", ")})`;
    const isAwaited = form.awaits && !form.parameters;
    const allCasts = entries.map((entry) => entry.form.casts).filter(({ length }) => keepsCasts && length > 0);
    const [casts = []] = largest(allCasts, (each) => this.#castIdentity(each));
    const awaited = isAwaited ? code`await ${call}` : call;
    const result = joined([isAwaited && casts.length > 0 ? code`(${awaited})` : awaited, ...casts], " as ");
    if (!form.parameters) return result;
    const read = form.args
      .flatMap(({ node }) => nodesIn(node, ts.isIdentifier))
      .map((name) => declarationAt(this.#safety.checker, name));
    const used = form.parameters.findLastIndex((each) =>
      read.some((declaration) => declaration && isWithin(declaration, each)),
    );
    return code`${form.isAsync && !lazy ? "async " : ""}${this.style.arrow(form.parameters.slice(0, used + 1), result)}`;
  }

  /** Where each entry casts an argument to a type of its own, only `never` suits them all. */
  #withCast(node: ts.Expression, uses: readonly Argument[]): Piece {
    const [first] = uses;
    const inner = spreadCastsIn(node);
    if (!first || (inner.length === 0 && uses.every(({ casts }) => casts.length === 0))) return node;
    const castsOf = (use: Argument): string =>
      this.#castIdentity([...use.casts, ...spreadCastsIn(use.node).map(({ type }) => type)]);
    const isOne = uses.every((use) => castsOf(use) === castsOf(first));
    const value = isOne
      ? node
      : copyWith(
          node,
          inner.map(({ type }) => replace(type, "object")),
        );
    return joined(
      [ts.isLeftHandSideExpression(node) ? value : code`(${value})`, ...(isOne ? first.casts : ["never"])],
      " as ",
    );
  }

  #castIdentity(casts: readonly ts.TypeNode[]): string {
    return casts.map((each) => this.#safety.identityOf(each)).join(" ");
  }
}

export function hasCast({ form }: AdoptedEntry): boolean {
  return form.casts.length > 0 || form.args.some(({ casts, node }) => casts.length + spreadCastsIn(node).length > 0);
}

/** The casts in `{ ...(settings as AmazonSettings) }`. */
function spreadCastsIn(node: ts.Node): ts.AsExpression[] {
  return nodesIn(node, ts.isSpreadAssignment).flatMap(({ expression: part }) =>
    ts.isParenthesizedExpression(part) && ts.isAsExpression(part.expression) ? part.expression : [],
  );
}
