// The model for a template of the user's own, in which all code is already printed.
import type { FactoryConfig } from "../config/config.js";
import type { Code } from "../model/code.js";
import { associatedNames, baseName } from "../model/export-names.js";
import type { ListedFactory } from "../model/listing.js";
import type { FactoryModel } from "../model/model.js";
import { propertyName, stringLiteral } from "../text/identifiers.js";
import { spreadingBuilder } from "./builders.js";
import { docComment, keyedProducts, parametersIn } from "./entries.js";
import { importStatements } from "./imports.js";
import { printed } from "./name-table.js";
import { factoryNames, usualNames } from "./names.js";
import { tuplesOf } from "./parameters.js";
import type { TemplateEntry, TemplateModel } from "./template-model.js";

export function templateModel(model: FactoryModel, factory: FactoryConfig, listed: ListedFactory): TemplateModel {
  const { lazy, registry, functionName } = factory;
  const names = factoryNames(model, factory, usualNames(model, factory));
  const associatedTypes = associatedNames(model.contract);
  const print = (source: Code = []): string => printed(source, names);
  const entries = keyedProducts(model, factory).map(({ key, product }): TemplateEntry => ({
    key,
    name: product.name,
    literal: stringLiteral(key),
    property: propertyName(key),
    type: print(product.type),
    types: Object.fromEntries(associatedTypes.map((name, index) => [name, print(product.associated[index]?.text)])),
    args: print(tuplesOf(product.builder.signatures)),
    parameters: print(parametersIn(product.builder)),
    needsArguments: product.builder.needsArguments,
    builder: print(spreadingBuilder(product.builder, { lazy, style: model.style })),
    doc: docComment(product),
  }));
  return {
    ...listed,
    name: baseName(factory, model.contract),
    functionName,
    lazy,
    registry,
    contractType: print(model.contract.type),
    associatedTypes,
    imports: importStatements(names.imports.bindings),
    entries,
  };
}
