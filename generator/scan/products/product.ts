// Turns an implementer into a product, or into the errors that stand in the way.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { Exports } from "../../model/model.js";
import type { ScannedContract } from "../contract/describe.js";
import type { ImportedName, Importer } from "../imports/importer.js";
import { infoOf, summaryOf } from "../keys/info.js";
import type { FoundKeys } from "../keys/keys.js";
import type { ProductNames } from "../keys/names.js";
import type { Construction } from "../kinds/construction.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { declaredSymbol } from "../source/internals.js";
import { placeOf } from "../source/symbols.js";
import type { Origin } from "../types/derive.js";
import { pathsTo } from "../types/heritage.js";
import { wiredParameters } from "../wiring/parameters.js";
import { type Fit, associatedTypesOf } from "./associated-types.js";
import { builderOf } from "./builder.js";
import { calleeOf } from "./callee.js";
import { mayNotConform } from "./conformance.js";
import { type Implementer, moduleMismatch } from "./implementer.js";
import { type NoProduct, type Outcome, failed } from "./outcome.js";
import { scopeAround } from "./parameters.js";
import { structuralFit, unfitMember } from "./structural.js";

/** An implementer that the output can import, and that has keys. */
export interface KeyedImplementer extends Implementer, FoundKeys {
  readonly imported: ImportedName;
  readonly names: ProductNames;
}

/** Undefined if it turns out not to fit the contract. */
export function productOf(
  program: Program,
  importer: Importer,
  contract: ScannedContract,
  declaration: ProductDeclaration,
  { paths, imported, keys, names }: KeyedImplementer,
  factory: Pick<FactoryConfig, "lazy" | "inject" | "info">,
  { isWired, hasClasses }: Exports,
): Outcome | undefined {
  const { name, doc } = declaration;
  const construction = declaration.construction();
  if (!construction) return cannotConstruct(declaration, "no public static create");
  const callee = calleeOf(importer, declaration, construction, imported);

  const made = construction.kind === "create" ? pathsTo(contract.symbol, construction.lineage) : paths;
  const inferred = made.length > 0 ? undefined : structuralFit(program, contract.model, callee.type);
  const fit: Fit | undefined = made.length > 0 ? { paths: made } : inferred && { inferred };
  if (!fit && declaration.kind === "module") {
    const member = unfitMember(program, contract.model, construction.type);
    return moduleMismatch(
      declaration,
      contract.model.name,
      member === undefined ? "its exports disagree" : `its ${member} has another type`,
    );
  }
  if (!fit)
    return paths.length > 0
      ? cannotConstruct(declaration, `its static create returns no ${contract.model.name}`)
      : undefined;

  const errors = optionErrors(program.checker, declaration, construction, {
    lazy: factory.lazy,
    classLookup: hasClasses,
  });
  const info = infoOf(program, declaration, names, factory.info, errors);
  const origin: Origin = { type: construction.type, text: callee.type, preferred: contract.members };
  const builder = builderOf(importer, construction, callee, origin);
  if ("unnameable" in builder) errors.push(unnameable(declaration, "a parameter", builder.unnameable));
  const associated = associatedTypesOf(program, importer, contract.model, construction, fit, origin).flatMap(
    (each, index) => {
      if (!("unnameable" in each)) return [each];
      errors.push(unnameable(declaration, `the ${contract.model.parameters[index]?.name ?? "type"}`, each.unnameable));
      return [];
    },
  );
  if ("unnameable" in builder || errors.length > 0) return failed(...errors);

  const wired = (isWired ? builder.signatures : []).map((written, index) =>
    wiredParameters(importer, construction.signatures[index], written, declaration.node.parent, factory.inject),
  );
  const settings = (wired[0] ?? []).filter(({ parameter }) => !parameter.injected);
  const unchecked = mayNotConform(construction.lineage);
  return {
    kind: "product",
    product: {
      name,
      place: placeOf(declaration.node),
      keys,
      summary: summaryOf(program.checker, declaration),
      deprecated: doc.deprecated,
      type: callee.type,
      associated: associated.map(({ text, named, isWitnessed }) => ({ text, named, isWitnessed })),
      builder,
      isClass: construction.kind === "new" || construction.kind === "create",
      info,
      wired: wired.map((list) => list.map(({ parameter }) => parameter)),
      configurable: !doc.noConfig,
      unchecked,
    },
    settingTypes: construction.typeParameters.length === 0 ? settings.map(({ type }) => type) : undefined,
    settingSources: settings.map(
      ({ node }) =>
        node?.type && {
          node: node.type,
          scope: scopeAround(program.checker, ts.isParameter(node) ? node : undefined, construction),
        },
    ),
    associatedTypes: associated.map(({ typed }) => typed),
  };
}

/** What the product needs of the options `lazy` and `classLookup`, and does not get. */
function optionErrors(
  checker: ts.TypeChecker,
  { name, node, exported }: ProductDeclaration,
  { kind, promised, type }: Construction,
  { lazy, classLookup }: Pick<FactoryConfig, "lazy" | "classLookup">,
): Diagnostic[] {
  const place = placeOf(node);
  const errors: Diagnostic[] = [];
  if (promised && !lazy) {
    const message = `${name}${kind === "create" ? ".create" : ""} returns a promise, which only a lazy factory can wait for`;
    errors.push(error("async-product", place, message, 'set "lazy": true, or make it synchronous'));
  }
  const module = declaredSymbol(checker, node.getSourceFile());
  const awaited = [
    [name, type],
    [`the module of ${name}`, lazy && module && checker.getTypeOfSymbol(module)],
    [`the class ${name}`, lazy && classLookup && exported && checker.getTypeOfSymbol(exported)],
  ] as const;
  const [thenable] = (lazy ? awaited : []).find(([, each]) => each && hasThen(checker, each)) ?? [];
  if (thenable !== undefined) {
    const message = `${thenable} has a function called then, so a promise would call that and never give it`;
    errors.push(error("async-product", place, message, 'rename then, or give it a factory without "lazy"'));
  }
  if (classLookup && kind !== "new" && kind !== "create") {
    const fix = 'leave it out with /** @factoryIgnore */, or give it a factory of its own without "classLookup"';
    errors.push(
      error("not-a-class", place, `${name} is no class, and "classLookup" and its exports need one for each key`, fix),
    );
  }
  return errors;
}

function hasThen(checker: ts.TypeChecker, type: ts.Type): boolean {
  const then = type.getProperty("then");
  return then !== undefined && checker.getNonNullableType(checker.getTypeOfSymbol(then)).getCallSignatures().length > 0;
}

function cannotConstruct({ name, node }: ProductDeclaration, cause: string): NoProduct {
  const fix = `add a public static create that returns ${name}, or leave it out with /** @factoryIgnore */ and offer it with a @factory function`;
  return failed(error("private-constructor", placeOf(node), `${name} has no public constructor, and ${cause}`, fix));
}

function unnameable({ name, node }: ProductDeclaration, what: string, type: ts.Node | undefined): Diagnostic {
  const fix = "export the types that it uses, or mend the imports that they come from";
  const diagnostic = error("unnameable-type", placeOf(node), `the output cannot name ${what} of ${name} exactly`, fix);
  return { ...diagnostic, related: type ? [{ ...placeOf(type), label: "the type" }] : [] };
}
