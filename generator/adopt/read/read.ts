// Reads a registry that is kept by hand.
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { contractOption, findContract, syntaxError } from "../../scan/shared.js";
import { Refusal, refusalAt } from "../refusal.js";
import { type Choice, type PossibleRegistry, chooseRegistry, registriesIn } from "./choose.js";
import { contractOf } from "./contract.js";
import { describeRegistry } from "./describe.js";
import type { OpenProject } from "./project.js";
import type { Registry } from "./registry.js";
import { type Rewired, rewiredIn } from "./rewired.js";

export interface RegistryRequest extends Choice {
  readonly file: string;
  /** True if the factory's `contract` is the user's word, and not just the default. */
  readonly hasContract: boolean;
  /** The collections of the factories that the project has. */
  readonly collections: ReadonlySet<string>;
}

export function readRegistry(project: OpenProject, request: RegistryRequest): Registry | Rewired {
  const { program, layout } = project;
  const file = program.file(request.file);
  if (!file) {
    const message = "this is no source file of the project";
    throw refusalAt("registry-not-found", { file: request.file }, message, "name the file that has the registry");
  }
  const fault = syntaxError(file);
  if (fault) throw new Refusal(fault);
  const given = request.hasContract ? givenContract(project) : undefined;
  return (
    rewiredIn(program.checker, file, request.name, request.collections) ??
    describeRegistry(
      project,
      chooseRegistry(possibleIn(project, file, given), request, request.file, unresolvedIn(program.checker, file)),
      layout.factory.key,
    )
  );
}

/** The specifiers of a file's imports that lead nowhere. */
export function unresolvedIn(checker: ts.TypeChecker, { statements }: ts.SourceFile): string[] {
  return statements
    .filter(ts.isImportDeclaration)
    .filter(({ importClause, moduleSpecifier }) => importClause && !checker.getSymbolAtLocation(moduleSpecifier))
    .map(({ moduleSpecifier }) => moduleSpecifier.getText());
}

/** The contract that the user has named. */
export function givenContract({ program, layout }: OpenProject): ts.Symbol {
  const diagnostics: Diagnostic[] = [];
  const symbol = findContract(program, layout, diagnostics);
  if (!symbol) throw new Refusal(...diagnostics);
  return symbol;
}

/** All in a file that may be a registry. `given` is a contract that the user has named. */
export function possibleIn(project: OpenProject, file: ts.SourceFile, given?: ts.Symbol): PossibleRegistry[] {
  const { program, safety, importer, root } = project;
  const isUsable = (symbol: ts.Symbol): boolean => contractOption(importer, symbol, root) !== undefined;
  return registriesIn(
    program,
    safety,
    file,
    (entries) => given ?? contractOf(program.checker, entries, isUsable, project.layout.factory.contract.names.at(-1)),
  );
}
