// The lists of keys that are kept in files which people also edit.
import type { FactoryConfig } from "../config/config.js";
import { baseName } from "../model/export-names.js";
import type { FactoryModel } from "../model/model.js";
import { upperFirst } from "../text/identifiers.js";
import { infoValues, keyedProducts } from "./entries.js";
import type { PlannedOutput } from "./planned-output.js";

export function planLists(model: FactoryModel, factory: FactoryConfig): PlannedOutput[] {
  return factory.lists.map(({ file, pointer }): PlannedOutput => {
    const keyed = keyedProducts(model, factory);
    if (pointer !== undefined) return { kind: "keys", path: file, pointer, keys: keyed.map(({ key }) => key) };
    const fields = [...new Set([...Object.keys(factory.info).filter((name) => name !== "description"), "description"])];
    const rows = keyed.map(({ key, product }) => {
      const info = infoValues(product);
      return [keyCell(key), ...fields.map((name) => textCell(info[name]))];
    });
    const heading = ["key", ...fields].map((name) => textCell(upperFirst(name)));
    return {
      kind: "table",
      path: file,
      name: baseName(factory, model.contract),
      rows: [heading, heading.map(() => "---"), ...rows],
    };
  });
}

/** A key as a code span, unless it has a character that one cannot hold in a table. */
function keyCell(key: string): string {
  return /[`\\\p{Cc}]|^\s|\s$/u.test(key) ? textCell(JSON.stringify(key)) : `\`${key.replaceAll("|", "\\|")}\``;
}

/** Code spans stay, and any other character that has a meaning in Markdown or HTML is escaped. */
function textCell(value: unknown): string {
  if (value === undefined) return "";
  if (Array.isArray(value) && value.every((each) => typeof each !== "object")) return value.map(textCell).join(", ");
  const text = (typeof value === "string" ? value : JSON.stringify(value)).replace(/\s+/g, " ").trim();
  return text.replace(/`[^`\\]+`|[\\`*[\]<|~$]|&(?=#?\w+;)|\b_|_\b|(?<=\b_+)_|_(?=_+\b)/g, (part) =>
    part.length > 1 ? part.replaceAll("|", "\\|") : `\\${part}`,
  );
}
