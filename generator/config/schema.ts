import { FACTORIES_DESCRIPTION, OPTION_SPECS, type OptionSpec } from "./options.js";

/** The content of schema.json, which gives editors completion and checks in a config file. */
export function configSchema(): object {
  const properties = Object.fromEntries(OPTION_SPECS.map(([name, spec]) => [name, propertySchema(spec)]));
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "factorygen config",
    type: "object",
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      ...properties,
      factories: {
        description: FACTORIES_DESCRIPTION,
        type: "array",
        minItems: 1,
        items: { type: "object", additionalProperties: false, properties },
      },
    },
  };
}

function propertySchema({ type, description, default: fallback, otherwise, form, items, word }: OptionSpec): object {
  const shared = { description: otherwise ? `${description} Default: ${otherwise}.` : description, default: fallback };
  if (typeof type !== "string") return { ...shared, enum: type };
  if (items) return { ...shared, type: "array", minItems: 1, items: { enum: items } };
  const list = { type: "array", items: { type: "string", pattern: form?.pattern } };
  if (type === "strings") return { ...shared, ...(word === undefined ? list : { anyOf: [list, { const: word }] }) };
  if (type === "fields")
    return { ...shared, type: "object", additionalProperties: { type: "string", pattern: form?.pattern } };
  return type === "string" ? { ...shared, type, minLength: 1, pattern: form?.pattern } : { ...shared, type };
}
