// The plan: from the model of a factory to the list of its outputs.
import type { FactoryConfig } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import type { ListedFactory } from "../model/listing.js";
import type { FactoryModel } from "../model/model.js";
import { planFactoryFile } from "./factory-file.js";
import { planLists } from "./lists.js";
import { templateModel } from "./own-template.js";
import type { PlannedOutput } from "./planned-output.js";
import { planSchemas } from "./schemas/schemas.js";

/** The factory's own file comes first. */
export function planOutputs(
  model: FactoryModel,
  factory: FactoryConfig,
  listed: ListedFactory,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): PlannedOutput[] {
  const { template } = factory;
  const lists = planLists(model, factory);
  if (template !== undefined)
    return [{ kind: "template", path: model.output, template, model: templateModel(model, factory, listed) }, ...lists];
  const schemas = planSchemas(model, factory, inputs, diagnostics);
  return [
    planFactoryFile(model, factory, schemas?.needs ?? [], diagnostics),
    ...(schemas ? [schemas.output] : []),
    ...lists,
  ];
}
