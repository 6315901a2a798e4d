import { camelCase, constantCase, kebabCase, pascalCase, snakeCase } from "change-case";
import Handlebars from "handlebars";
import { type Diagnostic, causeOf, error, placeIn } from "../diagnostics/diagnostic.js";
import {
  CASE_OPTIONS,
  commentText,
  isIdentifierName,
  isReservedWord,
  propertyName,
  stringLiteral,
} from "../text/identifiers.js";
import type { Template } from "./format/messages.js";

const HELPERS: Record<string, (value: unknown) => string> = {
  literal: (value) => stringLiteral(String(value)),
  property: (value) => propertyName(String(value)),
  comment: (value) => commentText(String(value)).replace(/\s*[\r\n\u2028\u2029]\s*/g, " "),
  identifier: (value) => identifier(String(value)),
  json: (value) => JSON.stringify(value),
  camelCase: (value) => camelCase(String(value), CASE_OPTIONS),
  pascalCase: (value) => pascalCase(String(value), CASE_OPTIONS),
  kebabCase: (value) => kebabCase(String(value), CASE_OPTIONS),
  snakeCase: (value) => snakeCase(String(value), CASE_OPTIONS),
  constantCase: (value) => constantCase(String(value), CASE_OPTIONS),
};

/** The text, or the fault in the template. A name that the model lacks is a fault, not an empty string. */
export function renderTemplate({ file, text: saved }: Template, model: object): string | Diagnostic {
  const text = saved.replaceAll("\r\n", "\n");
  try {
    return createEngine().compile(text, { noEscape: true, strict: true })(model);
  } catch (thrown) {
    const message = causeOf(thrown).split("\n");
    const cause = (message.length > 1 ? `${message[0] ?? ""} ${message.at(-1) ?? ""}` : causeOf(thrown)).replace(
      /(?: in \[object Object\])? - \d+:\d+$/,
      "",
    );
    const fix = "correct the template; the manual's page on templates lists the model and the helpers";
    return error("template-error", placeIn(file, text, offsetOf(thrown, text), 1), cause, fix);
  }
}

/** Handlebars gives a position as fields, or in its message, or for a missing partial only the name. */
function offsetOf(thrown: unknown, text: string): number {
  const { lineNumber, column = 0 } = thrown as { lineNumber?: number; column?: number };
  const message = causeOf(thrown);
  const line = lineNumber ?? Number(/on line (\d+)/.exec(message)?.[1] ?? 0);
  if (line === 0) return Math.max(0, text.indexOf(/partial (\S+)|"(.+)"/.exec(message)?.slice(1).find(Boolean) ?? ""));
  const before = text.split("\n").slice(0, line - 1);
  return Math.min(text.length, before.reduce((sum, each) => sum + each.length + 1, 0) + column);
}

function identifier(text: string): string {
  const name = text.replace(/[^\p{ID_Continue}$]/gu, "_");
  return isIdentifierName(name) && !isReservedWord(name) ? name : `_${name}`;
}

function createEngine(): typeof Handlebars {
  const engine = Handlebars.create();
  const misuse = (name: string, args: readonly unknown[]): Error => {
    const { line, column } = (args.at(-1) as { loc: hbs.AST.SourceLocation }).loc.start;
    return Object.assign(new Error(`${name} needs one value that the model has`), { lineNumber: line, column });
  };
  for (const [name, helper] of Object.entries(HELPERS)) {
    engine.registerHelper(name, function (this: unknown, ...args: unknown[]): unknown {
      // A helper would hide a field of its name, such as an entry's `literal`, if it did not hand that on.
      const isField = args.length === 1 && typeof this === "object" && this !== null && name in this;
      if (isField) return Reflect.get(this, name);
      if (args.length !== 2 || args[0] === undefined) throw misuse(name, args);
      return helper(args[0]);
    });
  }
  // Strict mode does not look at arguments, so a misspelt list would give an empty block.
  const each = engine.helpers.each as (this: unknown, ...args: unknown[]) => unknown;
  engine.registerHelper("each", function (this: unknown, ...args: unknown[]): unknown {
    if (args.length !== 2 || args[0] === undefined) throw misuse("each", args);
    return each.apply(this, args);
  });
  return engine;
}
