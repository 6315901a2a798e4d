// Puts a factory's options into the text of a config.
import { nodeAt, withProperty, withoutProperty } from "../../config/json-edit.js";
import { OPTIONS, type OptionSpec, optionsWhere } from "../../config/options.js";
import type { JsonPath } from "../../config/source.js";

type Settings = Readonly<Record<string, unknown>>;

/** These describe the project rather than one factory, and so stay at the top for a new one to inherit. */
const SHARED = ["$schema", ...optionsWhere(({ scope }) => scope === "project")];
/** Inherited, these would change what a new factory finds, or clash with another's. */
const NOT_INHERITED = optionsWhere(({ scope }) => scope === undefined);
const WIDTH = 100;

export function newConfig(options: Settings): string {
  return `${objectText(options, "", "  ", "\n")}\n`;
}

/** Sets options of the object at `at`. */
export function withOptions(original: string, at: JsonPath, options: Settings): string {
  return Object.entries(options).reduce((text, [name, value]) => {
    const old = nodeAt(text, [...at, name]);
    return old
      ? text.slice(0, old.offset) + inline(value) + text.slice(old.offset + old.length)
      : withProperty(text, at, name, inline(value));
  }, original);
}

/** Adds an entry to `factories` in the config at `at`. The factory that a config without that list describes becomes the first. */
export function withFactory(original: string, at: JsonPath, options: Settings): string {
  const newline = original.includes("\r\n") ? "\r\n" : "\n";
  const unit = /^[ \t]+(?=["/])/m.exec(original)?.[0] ?? "  ";
  const listPath = [...at, "factories"];
  let text = nodeAt(original, listPath) ? original : withList(original, at, unit, newline);
  const entry = { ...options };
  for (const name of NOT_INHERITED.filter((each) => !(each in options))) {
    const value = sourceAt(text, [...at, name]);
    const spec: OptionSpec = OPTIONS[name];
    if (value === undefined) continue;
    if (spec.default !== undefined) entry[name] = spec.default;
    else text = movedDown(text, at, name, value);
  }
  const last = nodeAt(text, listPath)?.children?.at(-1);
  if (!last) return text;
  const end = last.offset + last.length;
  const added = objectText(entry, unit.repeat(at.length + 2), unit, newline);
  return `${text.slice(0, end)},${newline}${unit.repeat(at.length + 2)}${added}${text.slice(end)}`;
}

function withList(original: string, at: JsonPath, unit: string, newline: string): string {
  const shared = SHARED.flatMap((name) => {
    const value = sourceAt(original, [...at, name]);
    return value === undefined ? [] : `${JSON.stringify(name)}: ${value},`;
  });
  const text = SHARED.reduce((rest, name) => withoutProperty(rest, [...at, name]), original);
  const object = nodeAt(text, at);
  if (!object) return withList(`${text}${newline}{}${newline}`, at, unit, newline);
  const end = object.offset + object.length;
  const first = text.slice(object.offset, end).replace(/\n(?=[^\r\n])/g, `\n${unit}${unit}`);
  const indent = unit.repeat(at.length);
  const lines = [...shared, '"factories": [', unit + first, "]"].map((line) => newline + indent + unit + line);
  return `${text.slice(0, object.offset)}{${lines.join("")}${newline}${indent}}${text.slice(end)}`;
}

/** An option that has no default cannot be unset again, so it goes from the top to each factory that inherited it. */
function movedDown(original: string, at: JsonPath, name: string, value: string): string {
  const entries = [...(nodeAt(original, [...at, "factories"])?.children?.keys() ?? [])].map((index) => [
    ...at,
    "factories",
    index,
  ]);
  const text = entries.reduce(
    (rest, entry) => (nodeAt(rest, [...entry, name]) ? rest : withProperty(rest, entry, name, value)),
    original,
  );
  return withoutProperty(text, [...at, name]);
}

function sourceAt(text: string, at: JsonPath): string | undefined {
  const node = nodeAt(text, at);
  return node && text.slice(node.offset, node.offset + node.length);
}

function objectText(options: Settings, indent: string, unit: string, newline: string): string {
  const lines = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const head = `${indent}${unit}${JSON.stringify(name)}: `;
      const isLong = head.length + inline(value).length > WIDTH;
      return (
        head + (isLong ? JSON.stringify(value, null, unit).replaceAll("\n", newline + indent + unit) : inline(value))
      );
    });
  return `{${newline}${lines.join(`,${newline}`)}${newline}${indent}}`;
}

export function inline(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(inline).join(", ")}]` : JSON.stringify(value);
}
