// The build precompiles these templates, so only Handlebars' small runtime is loaded for them.
import runtime from "handlebars/runtime.js";
import collections from "../../templates/collections.hbs";
import errors from "../../templates/errors.hbs";
import file from "../../templates/file.hbs";
import functions from "../../templates/functions.hbs";
import internals from "../../templates/internals.hbs";
import registry from "../../templates/registry.hbs";
import schemaHelpers from "../../templates/schema-helpers.hbs";
import schemas from "../../templates/schemas.hbs";
import tables from "../../templates/tables.hbs";
import types from "../../templates/types.hbs";
import wiring from "../../templates/wiring.hbs";
import { lintList } from "../plan/header.js";
import { markedSilently, unmarked } from "../plan/marks.js";
import type { BuiltInModel } from "../plan/plan.js";
import type { RenderRequest } from "./messages.js";
import { type Declaration, reachedBy } from "./reach.js";

/** In the order of the file: tables first, fixed helpers last. */
const DECLARATIONS = [tables, collections, wiring, types, functions, registry, errors, internals];

interface BlockOptions {
  readonly data: { readonly has: (name: string) => boolean };
  readonly hash: { readonly apart?: boolean };
  fn(context: unknown, options?: { data: object }): string;
}

/** `end` is the part of the body after the tables. */
export function renderBuiltIn({ model, lints, hasOldLinter }: RenderRequest): {
  body: string;
  lints: readonly string[];
  end?: string;
} {
  if ("configSchema" in model)
    return {
      body: runtime.template(schemas)(model, { partials: { schemaHelpers: runtime.template(schemaHelpers) } }),
      lints,
    };
  const { exported, bindings, productExports } = model as BuiltInModel;
  const roots = { name: "", render: () => productExports.join("\n") };
  const [first = [], ...others] = DECLARATIONS.map((template) => declarationsOf(template, model as BuiltInModel));
  const reached = reachedBy([...exported, ""], [roots, ...first, ...others.flat()], bindings);
  const later = new Set(others.flat().map(({ name }) => name));
  const declarations = [...reached.declarations.values()].filter(Boolean);
  return {
    body: runtime.template(file)({
      imports: reached.imports,
      declarations,
      lints: lintList(reached.lints, hasOldLinter),
    }),
    lints: reached.lints,
    end: [...reached.declarations].flatMap(([name, text]) => (later.has(name) && text ? `\n${text}\n` : [])).join(""),
  };
}

/** Each `{{#declare name}}` of a template. In it, `@export` is that word if the file exports the name. */
function declarationsOf(template: typeof tables, model: BuiltInModel): Declaration[] {
  const declarations: Declaration[] = [];
  const exported = new Set(model.exported);
  const helpers = {
    declare(this: unknown, mark: string, block: BlockOptions): string {
      const name = unmarked(mark);
      const isApart = exported.has(name) && block.hash.apart === true;
      const word = exported.has(name) && !isApart ? "export " : "";
      // The data of a loop changes as the loop goes on.
      const data = { ...block.data, export: word, exported: exported.has(name) };
      const render: Declaration["render"] = (has) =>
        block.fn(this, { data: { ...data, has } }).trim() + (isApart ? `\nexport { ${name} };` : "");
      declarations.push({ name, render });
      return "";
    },
    has: (mark: string, { data }: BlockOptions): boolean => data.has(unmarked(mark)),
    named: unmarked,
    needs: (mark: string): string => markedSilently(unmarked(mark)),
    promised(this: unknown, block: BlockOptions): string {
      return model.promise.join(block.fn(this));
    },
  };
  runtime.template(template)(model, { helpers });
  return declarations;
}
