// What the schemas of the project's own change in the schemas file.
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import { type Definition, type Member, type Shape, type Shapes, partsOfShape } from "../../model/shapes.js";

/**
 * A stored value has been parsed once, and must not be transformed again. So each definition that a schema of the project
 * checks gets a twin with only the structure of what that schema gives, and `stored` leads from a shape to its twin.
 */
export function withStoredTwins(given: readonly Definition[]): {
  definitions: Definition[];
  stored: (shape: Shape) => Shape;
} {
  const twins = new Map<number, number>();
  const hasOwn = (shape: Shape): boolean =>
    shape.kind === "own" ||
    (shape.kind === "reference" ? twins.has(shape.definition) : partsOfShape(shape).some(hasOwn));
  for (let size = -1; size < twins.size;) {
    size = twins.size;
    for (const [index, { shape }] of given.entries())
      if (!twins.has(index) && hasOwn(shape)) twins.set(index, given.length + twins.size);
  }
  const members = (all: readonly Member[]): Member[] =>
    all.map((member) => ({ ...member, shape: stored(member.shape) }));
  function stored(shape: Shape): Shape {
    if (!hasOwn(shape)) return shape;
    if (shape.kind === "own") return stored(shape.parsed);
    if (shape.kind === "reference") return { ...shape, definition: twins.get(shape.definition) ?? shape.definition };
    if (shape.kind === "branded") return { ...shape, shape: stored(shape.shape) };
    if (shape.kind === "array") return { ...shape, item: stored(shape.item) };
    if (shape.kind === "union") return { ...shape, members: shape.members.map(stored) };
    if (shape.kind === "tuple")
      return { ...shape, items: members(shape.items), rest: shape.rest && stored(shape.rest) };
    if (shape.kind !== "object") return shape;
    return {
      ...shape,
      members: members(shape.members),
      indexes: shape.indexes.map(({ key, value }) => ({ key, value: stored(value) })),
    };
  }
  const copies = [...twins.keys()]
    .flatMap((index) => given[index] ?? [])
    .map((each) => ({ ...each, shape: stored(each.shape) }));
  return {
    definitions: [...given.map((each, index) => (twins.has(index) ? { ...each, hasOwn: true } : each)), ...copies],
    stored,
  };
}

/** Names each schema of the project that a type was inferred from, and that does not check it. */
export function unusedSchemaDiagnostics({ unusedSchemas }: Shapes): Diagnostic[] {
  return unusedSchemas.map(({ name, place, cause }) => {
    if (cause === "not-exported") {
      const fix = "export it, or make it a public static member of an exported class";
      return error("not-exported", place, `the schemas file needs ${name}, which is not exported`, fix);
    }
    const lost = "so its defaults, transforms and refinements do not apply";
    return cause === "option"
      ? warning(
          "unused-schema",
          place,
          `a type that is inferred from ${name} is checked by its structure alone, ${lost}`,
          'set "ownSchemas": true',
        )
      : warning(
          "unused-schema",
          place,
          `this type is not exactly what ${name} gives, and is checked by its structure alone, ${lost}`,
          "make a schema for the whole type, and infer the type from that",
        );
  });
}
