// How the members of a union are told apart.
import type { Literal, ObjectShape, Shape } from "../../model/shapes.js";
import { SchemaGraph } from "./graph.js";
import { mayBeAbsent } from "./json.js";

/** A member that every one of these objects has, with values of its own. With it, an error names the field at fault. */
export function discriminantOf(graph: SchemaGraph, members: readonly Shape[]): string | undefined {
  const objects = members.map((member) => graph.resolved(member)).filter((shape) => shape.kind === "object");
  const isRecord = ({ members: own }: ObjectShape): boolean => own.length === 0;
  if (objects.length < 2 || objects.length < members.length || objects.some(isRecord)) return undefined;
  return objects[0]?.members.find(({ name }) => {
    const values = objects.flatMap((object) => {
      const member = object.members.find((each) => each.name === name && !mayBeAbsent(each));
      const own = member ? valuesOf(graph, member.shape) : [undefined];
      // Both together are written as `z.boolean()`, which lists no values.
      return own.includes(true) && own.includes(false) ? [undefined] : own;
    });
    return !values.includes(undefined) && new Set(values).size === values.length;
  })?.name;
}

function valuesOf(graph: SchemaGraph, given: Shape): (Literal | undefined)[] {
  const shape = graph.resolved(given);
  if ("values" in shape) return [...shape.values];
  return shape.kind === "union" ? shape.members.flatMap((member) => valuesOf(graph, member)) : [undefined];
}

/**
 * Sorts the members of a union for Zod, which uses the first that accepts a value. Strings come before dates and URLs,
 * and an object with more fields before one with fewer.
 */
export function inTrialOrder(graph: SchemaGraph, members: readonly Shape[]): Shape[] {
  const rank = (given: Shape): number => {
    const shape = graph.resolved(given);
    if (shape.kind === "branded") return rank(shape.shape);
    if (shape.kind === "object") return 2 + 1 / (1 + shape.members.length);
    return shape.kind === "date" || shape.kind === "url" ? 1 : 0;
  };
  return members.toSorted((a, b) => rank(a) - rank(b));
}
