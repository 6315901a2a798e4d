// Asks the checker whether a type fits a contract that it does not name, and with which associated types.
import type { ts } from "ts-morph";
import type { Contract, Import, TypeText } from "../../model/model.js";
import { stringLiteral } from "../../text/identifiers.js";
import { FILE_SCHEME, type Program } from "../loading/program.js";
import { applied, concat } from "../types/text.js";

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

function questionText(text: TypeText): string {
  return text
    .map((part) => {
      if (typeof part === "string") return part;
      if (part.kind === "import") return importType(part);
      return part.kind === "derived" ? questionText(part.text) : "name" in part ? part.name : "";
    })
    .join("");
}

function importType({ module, exported }: Import): string {
  const specifier =
    module.kind === "package" && module.path === undefined ? module.specifier : FILE_SCHEME + (module.path ?? "");
  return `import(${stringLiteral(specifier)})${exported === "*" || exported === "export=" ? "" : `.${exported}`}`;
}
