// Which of a product's parameters are dependencies, and which are settings.
import { ts } from "ts-morph";
import { type Parameter, type WiredParameter, dependenciesOf } from "../../model/model.js";
import { concat, operand } from "../../model/type-text.js";
import { Importer } from "../imports/importer.js";
import { parameterName, takesUndefined } from "../products/parameters.js";
import { docCommentOf } from "../source/doc-comment.js";
import { isClosed } from "../types/from-source.js";
import { NO_SCOPE, categoryOf } from "../types/typed.js";
import { writeNamed } from "../types/write-type.js";
import { withMembers } from "./members.js";

/** A parameter, with what the compiler knows of it. */
export interface ScannedParameter {
  readonly parameter: WiredParameter;
  readonly type: ts.Type;
  readonly node: Declared["node"];
}

interface Declared {
  readonly parameter: Parameter;
  readonly type: ts.Type;
  readonly node: ts.ParameterDeclaration | ts.NamedTupleMember | undefined;
}

/** `written` are the signature's parameters as the factory has them. `holder` may have their `@param` tags too. */
export function wiredParameters(
  importer: Importer,
  signature: ts.Signature | undefined,
  written: readonly Parameter[],
  holder: ts.Node,
  inject: readonly string[],
): ScannedParameter[] {
  const { checker } = importer;
  const declared = written.flatMap((parameter, index): Declared[] => {
    const symbol = signature?.parameters[index];
    return symbol
      ? [{ parameter, type: checker.getTypeOfSymbol(symbol), node: symbol.declarations?.find(ts.isParameter) }]
      : [];
  });
  const wire = ({ parameter, type, node }: Declared): ScannedParameter => {
    const injected = parameter.kind !== "rest" && inject.includes(parameter.name);
    const names = injected || parameter.kind === "rest" ? [] : memberNames(inject);
    const initializer = node && ts.isParameter(node) ? node.initializer : undefined;
    const documented = node && docCommentOf(node.parent, holder).parameters.get(parameter.name);
    const description = documented ?? (node ? docCommentOf(node).summary : "");
    return {
      parameter: { ...withMembers(importer, parameter, type, initializer, names), injected, description },
      type,
      node,
    };
  };
  return declared.flatMap((each) => {
    // Other rest parameters stay lists in a config.
    const handedOn = inject.length > 0 ? elementsOf(importer, each).map(wire) : [];
    return dependenciesOf(handedOn.map(({ parameter }) => parameter)).length > 0 ? handedOn : wire(each);
  });
}

function memberNames(inject: readonly string[]): string[] {
  return inject.filter((name) => name.startsWith("*.")).map((name) => name.slice(2));
}

/** The parameters that `...args: ConstructorParameters<typeof Base>` stands for. None for any other parameter. */
function elementsOf(importer: Importer, { parameter, type }: Declared): Declared[] {
  const { checker } = importer;
  if (parameter.kind !== "rest" || !checker.isTupleType(type)) return [];
  const { elementFlags, fixedLength, labeledElementDeclarations: labels } = (type as ts.TupleTypeReference).target;
  if (!labels || elementFlags.length > fixedLength + 1) return [];
  const types = checker.getTypeArguments(type as ts.TypeReference);
  return elementFlags.flatMap((flags, index) => {
    const [node, element] = [labels[index], types[index]];
    if (!node || !element) return [];
    const kind = index === fixedLength ? "rest" : flags & ts.ElementFlags.Optional ? "optional" : "required";
    const isExact =
      node.type &&
      isClosed(checker, node.type) &&
      (kind !== "required" || !("initializer" in node && node.initializer));
    const text =
      (isExact ? writeNamed(importer, { node: node.type, scope: NO_SCOPE }) : undefined) ??
      concat(operand(parameter.type), `[${String(index)}]`, kind === "rest" ? "[]" : "") ??
      [];
    const dispensable = kind !== "required" || takesUndefined(element);
    const whole = kind === "rest" && node.type ? checker.getTypeFromTypeNode(node.type) : element;
    return {
      parameter: { name: parameterName(node.name), kind, type: text, category: categoryOf(element), dispensable },
      type: whole,
      node,
    };
  });
}
