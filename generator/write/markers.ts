// Puts a table between the markers of a Markdown page.
import { type Diagnostic, error, placeIn } from "../diagnostics/diagnostic.js";
import { withLineFeeds } from "../text/identifiers.js";

const END = "<!-- /factorygen -->";
/** A line that is a marker, or that opens or closes a code fence. */
const LINE =
  /^(?:( {0,3})<!--\s*(?:factorygen:\s*(\S+?)|\/factorygen)\s*-->[ \t]*|[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}|~{3,})(.*))(\r\n?|\n|$)/gm;

interface Marker {
  /** Undefined for the marker that ends a table. */
  readonly name: string | undefined;
  readonly start: number;
  readonly end: number;
  readonly indent: string;
  readonly newline: string;
}

/** The page with the table between each pair of markers that has this name, or the error that says what the page lacks. */
export function withTable(file: string, text: string, name: string, table: string): string | Diagnostic {
  const markers = markersIn(text);
  const opening = `<!-- factorygen: ${name} -->`;
  const fault = ({ start, end }: Pick<Marker, "start" | "end">, message: string, fix: string): Diagnostic =>
    error("invalid-list", placeIn(file, text, start, end - start), message, fix);
  const stray = markers.find((marker, index) => marker.name === undefined && markers[index - 1]?.name === undefined);
  if (stray)
    return fault(stray, "this marker ends a table that nothing starts", `add ${opening} on a line of its own above it`);
  if (!markers.some((marker) => marker.name === name))
    return fault(
      markers[0] ?? { start: 0, end: 0 },
      `this page has no markers for ${name}`,
      `add the lines ${opening} and ${END} where the table belongs`,
    );
  let page = text;
  for (const [index, marker] of [...markers.entries()].filter(([, each]) => each.name === name).reverse()) {
    const next = markers[index + 1];
    if (!next || next.name !== undefined)
      return fault(
        marker,
        "this marker starts a table that nothing ends",
        `add ${END} on a line of its own where the table ends`,
      );
    const inside = `\n${table.replace(/^(?=.)/gm, marker.indent)}\n`;
    if (withLineFeeds(text.slice(marker.end, next.start)) !== inside)
      page = page.slice(0, marker.end) + inside.replaceAll("\n", marker.newline) + page.slice(next.start);
  }
  return page;
}

function markersIn(text: string): Marker[] {
  const markers: Marker[] = [];
  let fence: string | undefined;
  for (const { 0: line, 1: indent = "", 2: name, 3: ticks, 4: rest = "", 5: newline = "", index } of text.matchAll(
    LINE,
  )) {
    if (ticks === undefined) {
      if (fence === undefined) markers.push({ name, start: index, end: index + line.length, indent, newline });
    } else if (fence === undefined) fence = ticks.startsWith("`") && rest.includes("`") ? undefined : ticks;
    else if (ticks.startsWith(fence) && rest.trim() === "") fence = undefined;
  }
  return markers;
}
