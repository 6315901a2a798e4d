// What keeps a factory from having schemas.
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, type DiagnosticCode, error, warning } from "../../diagnostics/diagnostic.js";
import { associatedNames } from "../../model/export-names.js";
import type { FactoryModel } from "../../model/model.js";
import type { Shapes, Slot } from "../../model/shapes.js";
import { type Obstacle, type ObstacleTo, isRepresentable, obstacleText } from "./json.js";

/** The first version of Zod 4 with `exactOptional`. */
const EXACT_OPTIONAL_MINOR = 3;

/** The method that makes a member optional in the project's Zod, or the error that there is none that will do. */
export function optionalMethod(
  factory: FactoryConfig,
  version: string | undefined,
  isExact: boolean,
): string | Diagnostic {
  const [major = 0, minor = 0] = version?.split(".").map(Number) ?? [];
  if (major > 4 || (major === 4 && minor >= EXACT_OPTIONAL_MINOR)) return "exactOptional";
  if (major === 4 && !isExact) return "optional";
  const needed = major === 4 ? `Zod 4.${String(EXACT_OPTIONAL_MINOR)} under exactOptionalPropertyTypes` : "Zod 4";
  const message = `the schemas need ${needed}, and the project has ${version ?? "none"}`;
  return error("zod-not-found", factory.placeOf("schemas"), message, "install it, as with npm install zod@4");
}

/** Why an associated type gets no schema, if it gets none. One that has no value but `undefined` does. */
export function lacksSchema({ shape, takesUndefined }: Slot, obstacleTo: ObstacleTo): Obstacle | undefined {
  const obstacle = obstacleTo(shape);
  return takesUndefined && obstacle?.cause === "empty" ? undefined : obstacle;
}

export function causeText(name: string, obstacle: Obstacle): string {
  return obstacleText(name, obstacle) + (isRepresentable(obstacle) ? "" : ", which JSON cannot hold");
}

export function diagnosticCodeOf({ cause }: Obstacle): DiagnosticCode {
  return cause === "limit" ? "schema-too-large" : "not-json";
}

/** A warning for each associated type that cannot be stored. */
export function checkAssociated(
  { products, contract }: FactoryModel,
  shapes: Shapes,
  obstacleTo: ObstacleTo,
): Diagnostic[] {
  return products.flatMap(({ name, place }, at) =>
    associatedNames(contract).flatMap((type, index) => {
      const slot = shapes.products[at]?.associated[index];
      const obstacle = slot && lacksSchema(slot, obstacleTo);
      if (!obstacle) return [];
      const message = `the ${type} of ${name} gets no schema: ${causeText(type, obstacle)}`;
      return warning(
        diagnosticCodeOf(obstacle),
        place,
        message,
        "make that part optional, or check such values by hand",
      );
    }),
  );
}
