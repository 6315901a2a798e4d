// What keeps a factory from having schemas.
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.js";
import type { FactoryModel } from "../../model/model.js";
import type { ProductShapes, Shape } from "../../model/shapes.js";
import { associatedNames } from "../names.js";
import type { Obstacle } from "./json.js";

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

/** An error for each setting that no file can hold, and a warning for each associated type that cannot be stored. */
export function checkJson(
  { products, contract }: FactoryModel,
  shapes: readonly ProductShapes[],
  obstacleTo: (shape: Shape) => Obstacle | undefined,
): Diagnostic[] {
  const cause = (name: string, { path: steps, what }: Obstacle): string =>
    `${[name, ...steps].join(".").replaceAll(".[]", "[]")} is ${what}, which JSON cannot hold`;
  return products.flatMap(({ name, place }, at) => [
    ...(shapes[at]?.parameters ?? []).flatMap((parameter) => {
      const obstacle = parameter.optional ? undefined : obstacleTo(parameter.shape);
      const fix = `add "${parameter.name}" to "inject", or make ${obstacle?.path.length ? "that member" : "it"} optional`;
      return obstacle
        ? error("not-json", place, `a config cannot describe ${name}: ${cause(parameter.name, obstacle)}`, fix)
        : [];
    }),
    ...associatedNames(contract).flatMap((type, index) => {
      const shape = shapes[at]?.associated[index];
      const obstacle = shape && obstacleTo(shape);
      const fix = "make that part optional, or check such values by hand";
      return obstacle
        ? warning("not-json", place, `the ${type} of ${name} gets no schema: ${cause(type, obstacle)}`, fix)
        : [];
    }),
  ]);
}
