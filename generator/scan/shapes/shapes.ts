// The shapes of what a factory's schemas cover: the settings, and the associated types.
import type { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { TypeText } from "../../model/code.js";
import { settingsOf } from "../../model/model.js";
import type { ProductShapes, Shapes, Slot } from "../../model/shapes.js";
import { sortedBy } from "../../text/order.js";
import { Importer } from "../imports/importer.js";
import type { Program } from "../loading/program.js";
import type { Outcome } from "../products/outcome.js";
import { questionText } from "../products/structural.js";
import type { Target } from "../project/layout.js";
import { isClosed } from "../types/from-source.js";
import { checkerType } from "../types/typed.js";
import { UNRESOLVED } from "./leaves.js";
import { OwnSchemas } from "./own-schemas.js";
import { ShapeReader } from "./reader.js";
import type { Written } from "./structure.js";

export function shapesOf(
  program: Program,
  importer: Importer,
  outcomes: Iterable<Outcome>,
  { output, project }: Target,
  { ownSchemas }: Pick<FactoryConfig, "ownSchemas">,
): Shapes {
  const { checker } = program;
  const own = new OwnSchemas(importer, ownSchemas);
  const reader = new ShapeReader(importer, output, own);

  /** Where type parameters stand in a type, the checker is asked for the text that the output has for it. */
  function read(known: ts.Type | undefined, text: TypeText, written?: Written, omitted?: readonly string[]): Slot {
    const asked = known ? undefined : program.typeOf(`[${questionText(text)}]`);
    const type = known ?? (asked && checker.getTypeArguments(asked as ts.TypeReference)[0]);
    return type ? reader.read(type, text, written, omitted) : { shape: UNRESOLVED, takesUndefined: false };
  }

  const found = [...outcomes].filter((outcome) => outcome.kind === "product");
  const products = sortedBy(found, ({ product }) => product.keys[0] ?? "").map(
    ({ product, settingTypes, settingSources, associatedTypes }): ProductShapes => ({
      key: product.keys[0] ?? "",
      settings: (product.configurable ? settingsOf(product) : []).map(({ type, members }, index) =>
        read(settingTypes?.[index], type, settingSources[index], [...new Set(members.map(({ name }) => name))]),
      ),
      associated: associatedTypes.map((typed, index) => {
        const isKnown = "node" in typed ? isClosed(checker, typed.node) : typed.scope.size === 0;
        return read(
          isKnown ? checkerType(checker, typed) : undefined,
          product.associated[index]?.text ?? [],
          "node" in typed ? typed : undefined,
        );
      }),
    }),
  );
  const {
    exactOptionalPropertyTypes: exactOptional = false,
    strict = true,
    strictNullChecks = strict,
  } = project.parsed.options;
  const unusedSchemas = sortedBy(own.unused, ([place]) => place).map(([, schema]) => schema);
  return { unusedSchemas, definitions: reader.definitions(), products, exactOptional, strictNulls: strictNullChecks };
}
