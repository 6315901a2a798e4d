// Splits a built-in template into its declarations, each of which can be rendered on its own.
import runtime from "handlebars/runtime.js";
import { type Code, type CodeReference, referencesOf } from "../model/code.js";
import { printed } from "../plan/name-table.js";
import type { DeclaredFile } from "../plan/planned-output.js";

/** The name of the block `{{#always}}`, which every file has. */
export const ALWAYS = "";

/** What a declaration is rendered with. */
interface Rendering {
  /** Says whether the file has another declaration, for a part that is only there for that one's sake. */
  readonly has: (name: string) => boolean;
  /** Is called with each reference in the code that is printed. */
  readonly refer: (part: CodeReference) => void;
}

export interface Declaration {
  readonly name: string;
  render(rendering: Rendering): string;
}

interface HelperOptions {
  readonly data: Rendering & { readonly root: { readonly lazy?: boolean } };
  readonly hash: { readonly apart?: boolean };
  fn(context: unknown, options?: { data: object }): string;
}

/** Each `{{#declare name}}` of a template. In it, `@export` is that word if the file exports the name. */
export function declarationsOf(
  template: TemplateSpecification,
  { model, names, exported }: DeclaredFile,
): Declaration[] {
  const declarations: Declaration[] = [];
  const declare = (name: string, context: unknown, block: HelperOptions): string => {
    const isExported = exported.includes(name);
    const isApart = isExported && block.hash.apart === true;
    // Handlebars changes the data of a loop as the loop goes on, so it is copied now.
    const data = { ...block.data, export: isExported && !isApart ? "export " : "", exported: isExported };
    const ending = isApart ? `\nexport { ${name} };` : "";
    declarations.push({
      name,
      render: (rendering) => block.fn(context, { data: { ...data, ...rendering } }).trim() + ending,
    });
    return "";
  };
  const needs = (source: Code, { data }: HelperOptions): string => {
    referencesOf(source).forEach(data.refer);
    return "";
  };
  const helpers = {
    declare(this: unknown, name: Code, block: HelperOptions): string {
      return declare(printed(name, names), this, block);
    },
    always(this: unknown, block: HelperOptions): string {
      return declare(ALWAYS, this, block);
    },
    // The build turns each `{{value}}` into `{{print value}}`.
    print: (value: string | Code, options: HelperOptions): string =>
      typeof value === "string" ? value : needs(value, options) + printed(value, names),
    needs,
    named: (name: Code): string => printed(name, names),
    has: (name: Code, { data }: HelperOptions): boolean => data.has(printed(name, names)),
    promised(this: unknown, block: HelperOptions): string {
      return block.data.root.lazy ? `Promise<${block.fn(this)}>` : block.fn(this);
    },
  };
  runtime.template(template)(model, { helpers });
  return declarations;
}
