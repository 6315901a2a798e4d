// Asks the checker whether a type fits a contract that it does not name, and with which associated types.
import type { ts } from "ts-morph";
import { type CodePart, type CodeReference, type Import, type TypeText, flattened } from "../../model/code.js";
import type { Contract } from "../../model/model.js";
import { applied, compound, concat, operand } from "../../model/type-text.js";
import { stringLiteral } from "../../text/identifiers.js";
import { FILE_SCHEME, type Program } from "../loading/program.js";
import { isErrorType } from "../source/internals.js";
import { isSameType } from "../types/derive.js";
import { writtenText } from "../types/from-source.js";
import { type Typed, checkerType } from "../types/typed.js";

/** The associated types, or undefined if the type does not fit. */
export function structuralFit(program: Program, contract: Contract, type: TypeText): readonly ts.Type[] | undefined {
  const names = contract.parameters.map((_, index) => `Inferred${String(index)}`);
  const pattern = applied(
    contract.type,
    names.map((name) => `infer ${name}`),
  );
  const question = concat("[", type, "] extends [", pattern, `] ? [${names.join(", ")}] : false`);
  const answer = question && program.typeOf(questionText(question));
  const { checker } = program;
  return answer && checker.isTupleType(answer) ? checker.getTypeArguments(answer as ts.TypeReference) : undefined;
}

/** The type as source text that the checker can be asked about, with an `import()` type for each import. */
export function questionText(text: TypeText): string {
  const print = (part: string | CodeReference): string => {
    if (typeof part === "string") return part;
    if (part.kind === "import") return importType(part);
    return "name" in part ? part.name : "";
  };
  return flattened(text).map(print).join("");
}

function importType({ module, exported }: Import): string {
  const specifier =
    module.kind === "package" && module.path === undefined ? module.specifier : FILE_SCHEME + (module.path ?? "");
  return `import(${stringLiteral(specifier)})${exported === "*" || exported === "export=" ? "" : `.${exported}`}`;
}

/** An associated type that has no other name, as the compiler infers it from the product. Undefined unless that is exact. */
export function byInference(
  program: Program,
  contract: Contract,
  product: TypeText,
  wanted: Typed,
  index: number,
): TypeText | undefined {
  const { checker } = program;
  const inferred = structuralFit(program, contract, product)?.[index];
  if (!inferred || isErrorType(inferred) || !isSameType(checker, inferred, checkerType(checker, wanted)))
    return undefined;
  const item = (at: number): CodePart => ({ kind: "bound", name: at === index ? "Item" : `_Other${String(at)}` });
  const pattern = applied(
    contract.type,
    contract.parameters.map((_, at) => concat("infer ", item(at))),
  );
  const text = compound(operand(product), " extends ", pattern, " ? ", item(index), " : never");
  return (
    text && [
      { kind: "derived", written: "node" in wanted ? writtenText(wanted.node) : checker.typeToString(inferred), text },
    ]
  );
}

/** A member whose type does not suit the contract, whatever its associated types are. */
export function unfitMember(program: Program, contract: Contract, type: ts.Type): string | undefined {
  const { checker } = program;
  const widest = program.typeOf(
    questionText(
      applied(
        contract.type,
        contract.parameters.map(() => "any"),
      ) ?? [],
    ),
  );
  return widest?.getProperties().find((wanted) => {
    const member = type.getProperty(wanted.name);
    return member && !checker.isTypeAssignableTo(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(wanted));
  })?.name;
}
