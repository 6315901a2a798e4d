// The one emitter of generated code. A file has the declarations that its exports reach, under the imports that those need.

import runtime from "handlebars/runtime.js";
import collections from "../../templates/collections.hbs";
import errors from "../../templates/errors.hbs";
import frameTemplate from "../../templates/file.hbs";
import functions from "../../templates/functions.hbs";
import internals from "../../templates/internals.hbs";
import registry from "../../templates/registry.hbs";
import schemaHelpers from "../../templates/schema-helpers.hbs";
import schemas from "../../templates/schemas.hbs";
import tables from "../../templates/tables.hbs";
import types from "../../templates/types.hbs";
import wiring from "../../templates/wiring.hbs";
import type { CodeReference } from "../model/code.js";
import { importStatements } from "../plan/imports.js";
import { printed } from "../plan/name-table.js";
import type { DeclaredFile } from "../plan/planned-output.js";
import { groupBy } from "../text/order.js";
import { ALWAYS, type Declaration, declarationsOf } from "./declarations.js";

/** The templates of each kind of file, in the order of the file: tables first, and fixed helpers last. */
export const TEMPLATES = {
  factory: [tables, collections, wiring, types, functions, registry, errors, internals],
  schemas: [schemas, schemaHelpers],
};

export interface Emitted {
  readonly body: string;
  /** The end of the body, which comes from the templates after the first. */
  readonly end: string;
  /** The rules of typescript-eslint that the body breaks. */
  readonly lints: readonly string[];
}

/** `directiveFor` gives the list of rules in the comment that turns them off. */
export function emit(
  templates: readonly TemplateSpecification[],
  file: DeclaredFile,
  directiveFor: (lints: readonly string[]) => string,
): Emitted {
  const [start = [], ...later] = templates.map((template) => declarationsOf(template, file));
  const { texts, names, values, lints } = reach([...start, ...later.flat()], file);
  const textsOf = (declarations: readonly Declaration[]): string[] =>
    declarations.flatMap((each) => texts.get(each) || []);
  const used = file.names.imports.bindings
    .filter(({ local }) => names.has(local))
    .map((each) => ({ ...each, value: values.has(each.local) }));
  if (used.some(({ exported }) => exported === "export=")) lints.add("no-require-imports");
  const sorted = [...lints].sort();
  const end = textsOf(later.flat());
  const frame: Frame = {
    lints: directiveFor(sorted),
    imports: importStatements(used, true),
    declarations: [...textsOf(start), ...end],
  };
  return {
    body: runtime.template(frameTemplate)(frame, { helpers: { print: String } }),
    end: end.map((text) => `\n${text}\n`).join(""),
    lints: sorted,
  };
}

/** What `file.hbs` is given. */
export interface Frame {
  readonly lints: string;
  readonly imports: readonly string[];
  readonly declarations: readonly string[];
}

interface Reached {
  readonly texts: Map<Declaration, string>;
  /** The names of the declarations and imports that the texts refer to, and those among them that are used as values. */
  readonly names: Set<string>;
  readonly values: Set<string>;
  readonly lints: Set<string>;
}

function reach(all: readonly Declaration[], { exported, names: table }: DeclaredFile): Reached {
  const reached: Reached = {
    texts: new Map(),
    names: new Set([ALWAYS, ...exported]),
    values: new Set(),
    lints: new Set(),
  };
  const { texts, names, values, lints } = reached;
  const refer = (part: CodeReference): void => {
    if (part.kind === "lint") lints.add(part.rule);
    if (part.kind === "import") names.add(table.imports.localName(part));
    if (part.kind === "declaration" || part.kind === "value") names.add(printed([part], table));
    if (part.kind === "value") values.add(printed([part], table));
  };
  // A declaration that asked for a name before that was reached is rendered again once it is.
  const waiting = new Map([...groupBy(all, ({ name }) => name)].map(([name, group]) => [name, new Set(group)]));
  for (const name of names) {
    for (const declaration of waiting.get(name) ?? []) {
      const has = (other: string): boolean => {
        if (!names.has(other)) waiting.get(other)?.add(declaration);
        return names.has(other);
      };
      texts.set(declaration, declaration.render({ has, refer }));
    }
  }
  return reached;
}
