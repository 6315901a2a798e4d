// Asks the checker whether a type fits a contract that it does not name, and with which associated types.
import { ts } from "ts-morph";
import { stringLiteral } from "../../identifiers.js";
import type { Import, TypeText } from "../../model.js";
import { PROBE_SCHEME } from "../program/loader.js";
import { applied, concat } from "../types/text.js";
import type { Target } from "./target.js";

/** The associated types, or undefined if the type does not fit. */
export function structuralFit({ site, contract }: Target, type: TypeText): readonly ts.Type[] | undefined {
  const names = contract.parameters.map((_, index) => `Inferred${String(index)}`);
  const pattern = applied(
    contract.type,
    names.map((name) => `infer ${name}`),
  );
  const question = concat("[", type, "] extends [", pattern, `] ? [${names.join(", ")}] : false`);
  const answer = question && site.round.probe(probeText(question));
  const { checker } = site.round;
  return answer && checker.isTupleType(answer) ? checker.getTypeArguments(answer as ts.TypeReference) : undefined;
}

function probeText(text: TypeText): string {
  return text
    .map((part) => {
      if (typeof part === "string") return part;
      if (part.kind === "import") return importType(part);
      return part.kind === "derived" ? probeText(part.text) : "name" in part ? part.name : "";
    })
    .join("");
}

function importType({ module, exported }: Import): string {
  const specifier =
    module.kind === "package" && module.path === undefined ? module.specifier : PROBE_SCHEME + (module.path ?? "");
  return `import(${stringLiteral(specifier)})${exported === "*" || exported === "export=" ? "" : `.${exported}`}`;
}
