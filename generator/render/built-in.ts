// The build precompiles these templates, so only Handlebars' small runtime is loaded for them.
import runtime from "handlebars/runtime.js";
import collections from "../../templates/collections.hbs";
import errors from "../../templates/errors.hbs";
import factory from "../../templates/factory.hbs";
import functions from "../../templates/functions.hbs";
import internals from "../../templates/internals.hbs";
import registry from "../../templates/registry.hbs";
import schemaHelpers from "../../templates/schema-helpers.hbs";
import schemas from "../../templates/schemas.hbs";
import tables from "../../templates/tables.hbs";
import types from "../../templates/types.hbs";
import wiring from "../../templates/wiring.hbs";

export function renderBuiltIn(model: object): string {
  const parts = Object.entries({
    tables,
    collections,
    wiring,
    types,
    functions,
    registry,
    errors,
    internals,
    schemaHelpers,
  });
  const partials = Object.fromEntries(parts.map(([name, spec]) => [name, runtime.template(spec)]));
  return runtime.template("configSchema" in model ? schemas : factory)(model, { partials });
}
