// Which shapes JSON can hold. An optional member that it cannot is left out, and a union keeps its other members.
import { type Definition, type Member, type Opaque, type Shape, stepsOf } from "../../model/shapes.js";
import { sortedBy } from "../../text/order.js";

/** Why a shape can have no schema: the part at fault, and the steps that lead to it, such as `.pool` and `[]`. */
export interface Obstacle extends Pick<Opaque, "what" | "cause"> {
  readonly path: readonly string[];
}

export type ObstacleTo = (shape: Shape) => Obstacle | undefined;

export function mayBeAbsent({ optional, takesUndefined }: Member): boolean {
  return optional || takesUndefined;
}

/** Gives the obstacle to a shape, if there is one. A recursive type has one only if some part of it brings that in. */
export function obstaclesIn(definitions: readonly Definition[]): ObstacleTo {
  const known = new Map<number, Obstacle>();
  for (let size = -1; size < known.size;) {
    size = known.size;
    const found = definitions.map(
      ({ shape }, index) => [index, known.has(index) ? undefined : obstacleTo(shape, known)] as const,
    );
    for (const [index, obstacle] of found) if (obstacle) known.set(index, obstacle);
  }
  return (shape) => obstacleTo(shape, known);
}

function obstacleTo(shape: Shape, known: ReadonlyMap<number, Obstacle>): Obstacle | undefined {
  if (shape.kind === "opaque") return { path: [], what: shape.what, cause: shape.cause };
  if (shape.kind === "reference") return known.get(shape.definition);
  const parts = neededParts(shape);
  const obstacles = parts.flatMap(([step, part]) => {
    const inner = obstacleTo(part, known);
    return inner ? { ...inner, path: step === "" ? inner.path : [step, ...inner.path] } : [];
  });
  // JSON holds a union if it holds one member, and anything else only if it holds all that is needed.
  if (shape.kind !== "union") return obstacles.find((each) => !isRepresentable(each)) ?? obstacles[0];
  const sorted = obstacles.length === parts.length ? sortedBy(obstacles, (each) => JSON.stringify(each)) : [];
  return sorted.find(isRepresentable) ?? sorted[0];
}

function neededParts(shape: Shape): ReturnType<typeof stepsOf> {
  const hasValues = (part: Shape): boolean => part.kind !== "opaque" || part.cause !== "empty";
  const needed = (members: readonly Member[]): ReturnType<typeof stepsOf> =>
    members.filter((member) => !mayBeAbsent(member)).map((member) => [`.${member.name}`, member.shape]);
  if (shape.kind === "array") return hasValues(shape.item) ? stepsOf(shape) : [];
  if (shape.kind === "tuple") return needed(shape.items);
  if (shape.kind !== "object") return stepsOf(shape);
  const isRecord = shape.members.length === 0 && shape.indexes.length === 1;
  return isRecord ? stepsOf(shape).filter(([, value]) => hasValues(value)) : needed(shape.members);
}

/** True if JSON could represent the value, and it is only factorygen that cannot check it. */
export function isRepresentable({ cause }: Pick<Obstacle, "cause">): boolean {
  return cause === "unchecked" || cause === "limit";
}

/** As in `options.pool[].at is a function`. */
export function obstacleText(name: string, { path, what }: Obstacle): string {
  return `${name}${path.join("")} is ${what}`;
}
