// The shapes of what a factory's schemas cover: the parameters that are not injected, and the associated types.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { type Contract, type Product, type TypeText, isInjected } from "../../model/model.js";
import type { Member, ProductShapes, Shape, Shapes } from "../../model/shapes.js";
import { upperFirst } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import type { Importer } from "../imports/importer.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Outcome } from "../products/collect.js";
import { questionText } from "../products/structural.js";
import { docCommentOf } from "../source/doc-comment.js";
import { isClosed } from "../types/from-source.js";
import { checkerType } from "../types/typed.js";
import { opaque } from "./leaves.js";
import { MAX_DEFINITIONS, MAX_SHAPE_DEPTH, ShapeReader } from "./reader.js";

/** Undefined if a limit is passed, which leaves an error. */
export function shapesOf(
  importer: Importer,
  outcomes: ReadonlyMap<ProductDeclaration, Outcome>,
  { name, inject }: Pick<FactoryConfig, "name" | "inject">,
  contract: Contract,
  {
    exactOptionalPropertyTypes: exactOptional = false,
    strict = true,
    strictNullChecks: strictNulls = strict,
  }: ts.CompilerOptions,
  diagnostics: Diagnostic[],
): Shapes | undefined {
  const { program, checker } = importer;
  const reader = new ShapeReader(importer, `${upperFirst(name ?? contract.name)}Config`);
  const faults: Diagnostic[] = [];
  const found = [...outcomes].flatMap(([declaration, outcome]) =>
    outcome.kind === "product" ? { declaration, ...outcome } : [],
  );

  /** Where type parameters stand in a type, the checker is asked for the text that the output has for it. */
  function read(product: Product, what: string, known: ts.Type | undefined, text: TypeText, node?: ts.TypeNode): Shape {
    const asked = known ? undefined : program.typeOf(`[${questionText(text)}]`);
    const type = known ?? (asked && checker.getTypeArguments(asked as ts.TypeReference)[0]);
    const shape = type && faults.length === 0 ? reader.read(type, text, node) : opaque("a type that does not resolve");
    if (typeof shape === "object") return shape;
    const message =
      shape === "deep"
        ? `the type of ${what} of ${product.name} expands without end, or is nested more than ${String(MAX_SHAPE_DEPTH)} deep`
        : `with ${what} of ${product.name}, the schemas need more than ${MAX_DEFINITIONS.toLocaleString("en-US")} types`;
    faults.push(
      error(
        "schema-too-large",
        product.place,
        message,
        'give it a smaller type, as with Pick; a parameter can also go under "inject"',
      ),
    );
    return opaque("too large");
  }

  const products = sortedBy(found, ({ product }) => product.keys[0] ?? "").map(
    ({ declaration, product, associatedTypes }): ProductShapes => {
      const construction = declaration.construction();
      const [signature] = construction?.signatures ?? [];
      const documented =
        signature?.declaration && docCommentOf(signature.declaration, declaration.node.parent).parameters;
      const parameters = (product.builder.signatures[0] ?? []).flatMap((parameter, index): Member[] => {
        const symbol = signature?.parameters[index];
        if (!symbol || isInjected(parameter, inject)) return [];
        const node = symbol.declarations?.find(ts.isParameter);
        const known = construction?.typeParameters.length === 0 ? checker.getTypeOfSymbol(symbol) : undefined;
        const shape = read(product, `the parameter ${parameter.name}`, known, parameter.type, node?.type);
        const description = documented?.get(parameter.name) ?? (node ? docCommentOf(node).summary : "");
        return [{ name: parameter.name, shape, optional: parameter.dispensable, description }];
      });
      const associated = associatedTypes.map((typed, index) => {
        const node = "node" in typed ? typed.node : undefined;
        const isKnown = node ? isClosed(checker, node) : typed.scope.size === 0;
        const what = `the ${contract.parameters[index]?.name ?? "type"}`;
        return read(
          product,
          what,
          isKnown ? checkerType(checker, typed) : undefined,
          product.associated[index]?.text ?? [],
          node,
        );
      });
      return { parameters, associated };
    },
  );
  diagnostics.push(...faults);
  return faults.length > 0 ? undefined : { definitions: reader.definitions(), products, exactOptional, strictNulls };
}
