// Which shapes JSON can hold. An optional member that it cannot is left out, and a union keeps its other members.
import type { Definition, Member, Shape } from "../../model/shapes.js";
import { sortedBy } from "../../text/order.js";

/** Why JSON cannot hold a shape: the names that lead to the part at fault, and what that is. */
export interface Obstacle {
  readonly path: readonly string[];
  readonly what: string;
}

/** Gives the obstacle to a shape, if there is one. A recursive type has one only if some part of it brings that in. */
export function obstaclesIn(definitions: readonly Definition[]): (shape: Shape) => Obstacle | undefined {
  const known = new Map<number, Obstacle>();
  const under = (name: string, shape: Shape): Obstacle | undefined => {
    const inner = obstacleTo(shape);
    return inner && { ...inner, path: [name, ...inner.path] };
  };
  const amongNeeded = (members: readonly Member[]): Obstacle | undefined =>
    members
      .filter(({ optional }) => !optional)
      .map(({ name, shape }) => under(name, shape))
      .find(Boolean);

  function obstacleTo(shape: Shape): Obstacle | undefined {
    switch (shape.kind) {
      case "opaque":
        return { path: [], what: shape.what };
      case "reference":
        return known.get(shape.definition);
      case "branded":
        return obstacleTo(shape.shape);
      case "array":
        return isNever(shape.item) ? undefined : under("[]", shape.item);
      case "tuple":
        return amongNeeded(shape.items);
      case "object": {
        const { members, index } = shape;
        const isRecord = index && members.length === 0 && !isNever(index.value);
        return isRecord ? (obstacleTo(index.key) ?? under("[]", index.value)) : amongNeeded(members);
      }
      case "union": {
        const obstacles = shape.members.map(obstacleTo);
        return obstacles.every((each) => each !== undefined)
          ? sortedBy(obstacles, (each) => JSON.stringify(each))[0]
          : undefined;
      }
      default:
        return undefined;
    }
  }

  for (let size = -1; size < known.size;) {
    size = known.size;
    const found = definitions.map(
      ({ shape }, index) => [index, known.has(index) ? undefined : obstacleTo(shape)] as const,
    );
    for (const [index, obstacle] of found) if (obstacle) known.set(index, obstacle);
  }
  return obstacleTo;
}

function isNever(shape: Shape): boolean {
  return shape.kind === "opaque" && shape.what === "never";
}
