// What JSON could hold, and a schema leaves out. None of that goes without a warning.
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import { associatedNames } from "../../model/export-names.js";
import { type FactoryModel, settingsOf } from "../../model/model.js";
import { type Shape, type Shapes, stepsOf } from "../../model/shapes.js";
import { lacksSchema } from "./checks.js";
import { type ObstacleTo, isRepresentable, obstacleText } from "./json.js";

/** Each type is looked into once, so a gap in a shared type is reported for the first product that has it. */
export function gapWarnings(
  { products, contract }: FactoryModel,
  shapes: Shapes,
  obstacleTo: ObstacleTo,
): Diagnostic[] {
  const seen = new Set<number>();
  const gapsIn = (shape: Shape, name: string): string[] => {
    const obstacle = obstacleTo(shape);
    if (obstacle) return isRepresentable(obstacle) ? [obstacleText(name, obstacle)] : [];
    if (shape.kind === "reference") {
      const definition = seen.has(shape.definition) ? undefined : shapes.definitions[shape.definition];
      seen.add(shape.definition);
      return definition ? gapsIn(definition.shape, name) : [];
    }
    const own =
      shape.kind === "object"
        ? [
            ...(shape.unseenBase === undefined ? [] : [`${name} extends ${shape.unseenBase}, which does not resolve`]),
            ...shape.indexes.flatMap(({ key }) => gapsIn(key, `a key of ${name}`)),
          ]
        : [];
    return [...own, ...stepsOf(shape).flatMap(([step, part]) => gapsIn(part, name + step))];
  };
  const typeNames = associatedNames(contract);
  return products.flatMap((product, at) => {
    const { settings = [], associated = [] } = shapes.products[at] ?? {};
    const names = product.configurable ? settingsOf(product).map(({ name }) => name) : [];
    const gaps = [
      ...names.flatMap((name, index) => (settings[index] ? gapsIn(settings[index].shape, name) : [])),
      ...associated.flatMap((slot, index) =>
        lacksSchema(slot, obstacleTo) ? [] : gapsIn(slot.shape, typeNames[index] ?? ""),
      ),
    ];
    const fix = "install or mend what does not resolve, or give that part a simpler type";
    const message = `the schemas of ${product.name} leave out what they cannot check: ${[...new Set(gaps)].sort().join("; ")}`;
    return gaps.length > 0 ? warning("unchecked-type", product.place, message, fix) : [];
  });
}
