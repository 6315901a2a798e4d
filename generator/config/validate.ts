import { type Diagnostic, type Place, error } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { type FactoryOptions, OPTIONS, OPTION_SPECS, type OptionName, type OptionSpec } from "./options.js";
import type { JsonPath, OptionSource } from "./source.js";

/** Checked options from one object, with what is needed to resolve and to blame them. */
export interface Layer {
  readonly options: FactoryOptions;
  readonly folder: string;
  placeOf(name: OptionName): Place | undefined;
}

export interface Layers {
  readonly top: Layer;
  readonly factories: readonly Layer[] | undefined;
}

const NAMES = OPTION_SPECS.map(([name]) => name);

/** Reports every faulty option, and leaves it out of the result. */
export function validate(source: OptionSource, diagnostics: Diagnostic[]): Layers {
  function invalid(path: JsonPath, message: string, fix: string): void {
    diagnostics.push(error("invalid-option", source.placeOf(path, "value"), message, fix));
  }

  function layerAt(path: JsonPath, value: unknown, others: readonly string[]): Layer {
    const options: Record<string, unknown> = {};
    if (!isRecord(value)) invalid(path, `expected an object of options, not ${shown(value)}`, "write { … }");
    for (const [name, given] of Object.entries(isRecord(value) ? value : {})) {
      if (given === undefined || others.includes(name)) continue;
      if (!isOption(name)) {
        diagnostics.push(unknownOption(name, [...NAMES, ...others], source.placeOf([...path, name], "name")));
        continue;
      }
      const expected = unmet(name, given);
      if (expected === undefined) options[name] = given;
      else {
        const [part, value] = faultyPart(name, given) ?? [undefined, given];
        const where =
          typeof part === "string"
            ? `the field "${part}" of "${name}" cannot be`
            : `the option "${name}" cannot ${part === undefined ? "be" : "have"}`;
        invalid([...path, name, ...(part === undefined ? [] : [part])], `${where} ${shown(value)}`, `give ${expected}`);
      }
    }
    return { options, folder: source.folder, placeOf: (name) => source.placeOf([...path, name], "value") };
  }

  const top = layerAt([], source.value, ["factories", "$schema"]);
  const entries = isRecord(source.value) ? source.value.factories : undefined;
  if (Array.isArray(entries) && entries.length > 0) {
    return { top, factories: entries.map((entry, index) => layerAt(["factories", index], entry, [])) };
  }
  if (entries !== undefined) {
    invalid(["factories"], `the option "factories" cannot be ${shown(entries)}`, "give a list of one or more objects");
  }
  return { top, factories: undefined };
}

/** The first field or item that would be refused on its own, if the value is the right kind of container. */
function faultyPart(name: OptionName, value: unknown): [string | number, unknown] | undefined {
  const { type }: OptionSpec = OPTIONS[name];
  if (type === "strings" && Array.isArray(value))
    return [...(value as unknown[]).entries()].find(([, item]) => unmet(name, [item]));
  return type === "fields" && isRecord(value)
    ? Object.entries(value).find(([field, each]) => unmet(name, { [field]: each }))
    : undefined;
}

/** What the option needs, if the value is not that. */
function unmet(name: OptionName, value: unknown): string | undefined {
  const { type, form, items, word, check }: OptionSpec = OPTIONS[name];
  if (type === "boolean") return typeof value === "boolean" ? undefined : "true or false";
  if (items) {
    const isList =
      Array.isArray(value) && value.length > 0 && value.every((item) => items.some((each) => each === item));
    return isList ? undefined : `a list of one or more of ${items.map(shown).join(", ")}`;
  }
  const fits = (each: unknown): boolean => typeof each === "string" && new RegExp(form?.pattern ?? "", "u").test(each);
  if (type === "strings") {
    const expected = form?.expected ?? `a list of strings${word === undefined ? "" : `, or "${word}"`}`;
    return (Array.isArray(value) && value.every(fits)) || value === word ? undefined : expected;
  }
  if (type === "fields") return isRecord(value) && Object.values(value).every(fits) ? undefined : form?.expected;
  if (type !== "string")
    return type.some((choice) => choice === value) ? undefined : `one of ${type.map(shown).join(", ")}`;
  if (typeof value !== "string" || value === "") return form?.expected ?? "a string that is not empty";
  if (form && !new RegExp(form.pattern, "u").test(value)) return form.expected;
  return check?.(value);
}

function unknownOption(name: string, known: readonly string[], place: Place | undefined): Diagnostic {
  const likely = nearest(name, known);
  const fix = likely ? `did you mean "${likely}"?` : `remove it; the options are ${NAMES.join(", ")}`;
  return error("unknown-option", place, `there is no option ${shown(name)}`, fix);
}

function isOption(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return value.length > 0 ? "this list" : "an empty list";
  return isRecord(value) ? "an object" : typeof value === "function" ? "a function" : String(value);
}
