// Reads a registry that is kept by hand, and works out the options that give its keys.
import type { FactoryConfig } from "../../config/config.js";
import { type Diagnostic, error, hasErrors } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import type { Registry } from "../../model/registry.js";
import { findContract } from "../contract/find.js";
import { Importer } from "../imports/importer.js";
import type { Program } from "../loading/program.js";
import { loadWorkspace } from "../project/workspace.js";
import { openWorkspace } from "../scan.js";
import { syntaxError } from "../syntax-errors.js";
import { chooseRegistry } from "./choose.js";
import { describeRegistry } from "./describe.js";

export interface RegistryRequest {
  readonly file: string;
  /** The file as the user wrote it. */
  readonly shown: string;
  /** What stands after the `#`. */
  readonly name: string | undefined;
  /** True if the factory's `contract` is the user's word, and not just the default. */
  readonly hasContract: boolean;
}

/** `factory` says which project to look in. It loads every file: adopting is done once, and asks much of the checker. */
export function readRegistry(
  request: RegistryRequest,
  factory: FactoryConfig,
  root: string,
  inputs: Inputs,
): Registry | Diagnostic[] {
  const faults: Diagnostic[] = [];
  const workspace = loadWorkspace(factory.tsconfig, inputs, faults);
  if (hasErrors(faults)) return faults;
  const { loader, resolver, layouts, files } = openWorkspace(workspace, [factory], root, inputs);
  const [layout] = layouts;
  const placement = layout?.placements.find(({ scope }) => scope.includes(request.file)) ?? layout?.placements[0];
  if (!layout || !placement) return faults;
  const work = (program: Program): Registry | Diagnostic[] => {
    const diagnostics: Diagnostic[] = [];
    const file = program.file(request.file);
    const given = request.hasContract ? findContract(program, layout, diagnostics) : undefined;
    const broken = file && syntaxError(file);
    if (!file)
      return [
        error(
          "registry-not-found",
          { file: request.file },
          "this is no source file of the project",
          "name the file that has the registry",
        ),
      ];
    if (broken ?? diagnostics.length > 0) return broken ? [broken] : diagnostics;
    const importer = new Importer(program, resolver, placement);
    const chosen = chooseRegistry(importer, file, request, given);
    return "severity" in chosen
      ? [chosen]
      : describeRegistry(importer, chosen, program.declaringFiles(placement.scope), file, factory.key, root);
  };
  return loader.run({ ...files, all: [...files.all, request.file] }, work, true);
}
